find_package(Threads REQUIRED)
find_package(OpenEXR 3.1 REQUIRED CONFIG)
pkg_check_modules(RS_DEPENDENCIES REQUIRED IMPORTED_TARGET
                  assimp epoxy jansson libdeflate libjpeg libpng libxxhash yaml-0.1)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS *.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)

file(GLOB_RECURSE embedded_files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     "${PROJECT_SOURCE_DIR}/shaders/*" "${PROJECT_SOURCE_DIR}/src/report/assets/*"
     "${PROJECT_SOURCE_DIR}/src/cli/assets/*")
list(TRANSFORM embedded_files PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE embedded_paths)
set(embed_script "${PROJECT_SOURCE_DIR}/ci/cmake/embed.cmake")
add_custom_command(
  OUTPUT embedded_files.c
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DFILES=${embedded_files}"
          -DOUTPUT=embedded_files.c -P "${embed_script}"
  DEPENDS ${embedded_paths} "${embed_script}"
  VERBATIM)

# Everything but the command line, with its internal headers, for the command and the tests.
add_library(rs_core STATIC ${library_sources} embedded_files.c)
target_include_directories(rs_core PUBLIC . include)
target_compile_definitions(rs_core PUBLIC RS_VERSION="${PROJECT_VERSION}")
target_link_libraries(rs_core PUBLIC PkgConfig::RS_DEPENDENCIES OpenEXR::OpenEXRCore
                      Threads::Threads ${CMAKE_DL_LIBS} m)

add_executable(render-scene ${cli_sources})
target_link_libraries(render-scene PRIVATE rs_core)
