cmake_minimum_required(VERSION 3.19)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}" is_top_level)
if(NOT is_top_level)
  # project() would give our version to a parent that has none, and so to its packages.
  foreach(part "" _MAJOR _MINOR _PATCH _TWEAK)
    set(CMAKE_PROJECT_VERSION${part} "")
  endforeach()
endif()
project(render-scene VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Headless renderer for graphics regression tests")

if(is_top_level)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
else()
  # Under a parent's -ffast-math, a NaN would pass a comparison.
  add_compile_options(-fno-fast-math)
  set(CMAKE_UNITY_BUILD OFF)
endif()

option(RS_WERROR "Treat compiler warnings as errors" OFF)
option(RS_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(RS_TESTS "Build the tests" OFF)
option(RS_FUZZ "Build the fuzz targets with libFuzzer; needs clang and RS_TESTS" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

add_compile_definitions(_GNU_SOURCE)
# Without contraction, matrices and meshes have the same bits on every CPU and compiler.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2
                    -Wstrict-prototypes -Wmissing-prototypes -Wundef -Wvla -Wwrite-strings)
add_link_options("LINKER:--as-needed")
if(RS_WERROR)
  add_compile_options(-Werror)
endif()
if(RS_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g)
  add_link_options(-fsanitize=address,undefined)
endif()
if(RS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -DRS_FUZZ)
endif()

find_package(PkgConfig REQUIRED)
add_subdirectory(src)
include(ci/cmake/RenderSceneTests.cmake)

# The command finds the driver suite from its own place, in the build folder too.
foreach(part scenes golden)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/data/${part}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${part}/driver" "${PROJECT_BINARY_DIR}/data/${part}/driver"
       SYMBOLIC)
endforeach()

if(is_top_level)
  include(ci/cmake/install.cmake)
  include(ci/cmake/package.cmake)
else()
  target_compile_definitions(rs_cli PRIVATE RS_DATA_FROM_PROGRAM="data")
endif()
if(RS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
