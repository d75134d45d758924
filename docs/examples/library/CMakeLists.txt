cmake_minimum_required(VERSION 3.18)
project(render-scene-example C)

find_package(render-scene REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(EPOXY REQUIRED IMPORTED_TARGET epoxy) # for the example's own GL calls

add_executable(example example.c)
target_link_libraries(example PRIVATE render-scene::library PkgConfig::EPOXY)
