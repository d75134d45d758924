# shellcheck shell=bash
before() {
    render-scene update
    install_product
    printf '%s\n' 'cmake_minimum_required(VERSION 3.18)' 'project(example C)' |
        cat - "$BLOCKS/1.cmake" >CMakeLists.txt
    cmake -B build
    ctest --test-dir build -L gl --no-tests=error
}

after() {
    grep -q mixed/knot@far render-results/results.json
    grep -q mixed/knot@far all-results/results.json
}
