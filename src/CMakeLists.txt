find_package(Threads REQUIRED)
pkg_check_modules(RS_DEPENDENCIES REQUIRED IMPORTED_TARGET
                  epoxy jansson libdeflate libjpeg libpng libxxhash yaml-0.1)

# Opened by name when a model is first read: linking it would slow every start.
pkg_check_modules(RS_ASSIMP REQUIRED assimp>=5.1)
string(REGEX REPLACE "^([0-9]+).*" "libassimp.so.\\1" RS_ASSIMP_SONAME "${RS_ASSIMP_VERSION}")

# Only OpenEXR's C library: its C++ ones would be loaded at every start for nothing.
pkg_check_modules(RS_OPENEXR REQUIRED OpenEXR>=3.1)
list(FILTER RS_OPENEXR_LINK_LIBRARIES INCLUDE REGEX "OpenEXRCore")
add_library(rs_openexr INTERFACE IMPORTED)
target_include_directories(rs_openexr INTERFACE ${RS_OPENEXR_INCLUDE_DIRS})
target_link_libraries(rs_openexr INTERFACE ${RS_OPENEXR_LINK_LIBRARIES})

# Only its header, which image/stb.c compiles.
pkg_check_modules(RS_STB REQUIRED stb)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS *.c)
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
list(REMOVE_ITEM library_sources ${cli_sources})
list(FILTER cli_sources EXCLUDE REGEX "/main[.]c$")
file(GLOB api_sources CONFIGURE_DEPENDS api/*.c)

file(GLOB_RECURSE embedded_files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     "${PROJECT_SOURCE_DIR}/shaders/*" "${PROJECT_SOURCE_DIR}/src/report/assets/*"
     "${PROJECT_SOURCE_DIR}/src/gl/assets/*" "${PROJECT_SOURCE_DIR}/src/cli/assets/*")
list(TRANSFORM embedded_files PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE embedded_paths)
set(embed_script "${PROJECT_SOURCE_DIR}/ci/cmake/embed.cmake")
add_custom_command(
  OUTPUT embedded_files.c
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DFILES=${embedded_files}"
          -DOUTPUT=embedded_files.c -P "${embed_script}"
  DEPENDS ${embedded_paths} "${embed_script}"
  VERBATIM)

file(GLOB_RECURSE gl_callers CONFIGURE_DEPENDS *.[ch] "${PROJECT_SOURCE_DIR}/tests/*.[ch]")
find_file(RS_GL_REGISTRY epoxy/gl_generated.h HINTS ${RS_DEPENDENCIES_INCLUDE_DIRS} REQUIRED)
set(gl_script "${PROJECT_SOURCE_DIR}/ci/cmake/gl_functions.cmake")
add_custom_command(
  OUTPUT gl_function_table.c
  COMMAND "${CMAKE_COMMAND}" "-DFILES=${gl_callers}" "-DREGISTRY=${RS_GL_REGISTRY}"
          -DOUTPUT=gl_function_table.c -P "${gl_script}"
  DEPENDS ${gl_callers} "${gl_script}"
  VERBATIM)

# Only then does the compiler turn square roots and choices into vector code. No result changes.
set_source_files_properties(compare/flip/tile.c PROPERTIES
                            COMPILE_OPTIONS "-fno-math-errno;-fno-trapping-math")

# Everything but the command line, with its internal headers, for the command and the tests.
add_library(rs_core STATIC ${library_sources} embedded_files.c gl_function_table.c)
target_include_directories(rs_core PUBLIC . include)
target_compile_definitions(rs_core PUBLIC RS_VERSION="${PROJECT_VERSION}"
                           PRIVATE RS_MULTIARCH="${CMAKE_LIBRARY_ARCHITECTURE}")
target_include_directories(rs_core SYSTEM PRIVATE ${RS_ASSIMP_INCLUDE_DIRS} ${RS_STB_INCLUDE_DIRS})
target_compile_definitions(rs_core PRIVATE RS_ASSIMP_SONAME="${RS_ASSIMP_SONAME}")
target_link_libraries(rs_core PUBLIC PkgConfig::RS_DEPENDENCIES rs_openexr
                      Threads::Threads ${CMAKE_DL_LIBS} m)
if(RS_SANITIZE)
  set(is_program "$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>")
  target_sources(rs_core INTERFACE "$<${is_program}:${PROJECT_SOURCE_DIR}/tests/sanitizer.c>")
endif()

add_library(rs_cli OBJECT ${cli_sources})
target_link_libraries(rs_cli PUBLIC rs_core)
add_executable(render-scene cli/main.c)
target_link_libraries(render-scene PRIVATE rs_cli)

# What users link. It exports the public header's functions and nothing else.
add_library(render_scene SHARED ${api_sources})
target_include_directories(render_scene INTERFACE
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_link_libraries(render_scene PRIVATE rs_core)
target_link_options(render_scene PRIVATE "LINKER:--exclude-libs,ALL")
set_target_properties(render_scene PROPERTIES
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# The names that the installed package gives, for a parent project.
add_library(render-scene::library ALIAS render_scene)
add_executable(render-scene::render-scene ALIAS render-scene)

# musl gives a thread 128 KiB of stack, too little for a shader compiler, unless the program or a
# library that it links asks for more in this way. glibc ignores it.
foreach(target render-scene render_scene)
  target_link_options(${target} PRIVATE "LINKER:-z,stack-size=8388608")
endforeach()
