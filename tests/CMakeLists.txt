pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(rs_test_support STATIC ${support_sources})
target_include_directories(rs_test_support PUBLIC .)
target_link_libraries(rs_test_support PUBLIC rs_core PkgConfig::CMOCKA)
target_compile_definitions(rs_test_support PUBLIC
                           RS_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           RS_COMMAND_DIR="${PROJECT_BINARY_DIR}")
# Routes the project's own allocations through support/allocation.c, which can fail them.
target_link_options(rs_test_support PUBLIC
                    "LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup"
                    "LINKER:--undefined=__wrap_malloc")

# Makes a program of each test_*.c in the calling folder; the folder's other C files are shared by
# them. With BOTH_BACKENDS each runs twice, and reads its back end from RS_TEST_BACKEND.
function(rs_add_tests)
  cmake_parse_arguments(PARSE_ARGV 0 arg BOTH_BACKENDS "" LIBRARIES)
  get_filename_component(folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  file(GLOB programs CONFIGURE_DEPENDS test_*.c)
  file(GLOB helpers CONFIGURE_DEPENDS *.c)
  list(FILTER helpers EXCLUDE REGEX "/test_[^/]*$")
  if(helpers)
    add_library(${folder}_helpers STATIC ${helpers})
    target_link_libraries(${folder}_helpers PUBLIC rs_test_support ${arg_LIBRARIES})
    list(PREPEND arg_LIBRARIES ${folder}_helpers)
  endif()
  foreach(source IN LISTS programs)
    get_filename_component(stem "${source}" NAME_WE)
    string(REGEX REPLACE "^test_" "${folder}_" name "${stem}")
    add_executable(test_${name} "${source}")
    set_target_properties(test_${name} PROPERTIES
                          RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
    target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} rs_test_support)
    if(arg_BOTH_BACKENDS)
      foreach(backend egl osmesa)
        add_test(NAME ${name}_${backend} COMMAND test_${name})
        set_tests_properties(${name}_${backend} PROPERTIES ENVIRONMENT RS_TEST_BACKEND=${backend})
      endforeach()
    else()
      add_test(NAME ${name} COMMAND test_${name})
    endif()
  endforeach()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt tools/*/CMakeLists.txt)
foreach(list_file IN LISTS folders)
  get_filename_component(folder "${list_file}" DIRECTORY)
  add_subdirectory("${folder}")
endforeach()
