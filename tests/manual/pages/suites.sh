# shellcheck shell=bash
before() {
    render-scene update
    make_history
    git checkout -q v1.2
}

after() {
    git log -1 --format=%s refs/bisect/bad | grep -x "Recolour the ring"
}
