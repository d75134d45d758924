# render_scene_add_tests([PATHS scene-or-folder...] [FILTER glob...] [PREFIX text]
#                        [COMMAND target-or-path] [WORKING_DIRECTORY folder] [OUT folder]
#                        [ARGS option...] [PROPERTIES name value...])
#
# Registers each scene, and each case of a scene, with CTest. They are listed whenever ctest starts,
# by which time the command is built, so ctest reads this file too. See docs/ci.md.
cmake_policy(PUSH)
cmake_policy(VERSION 3.18)

function(render_scene_add_tests)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "COMMAND;OUT;PREFIX;WORKING_DIRECTORY"
                        "ARGS;FILTER;PATHS;PROPERTIES")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "render_scene_add_tests: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  # With --shard or --list, a test could pass without running its scene.
  if(";${arg_ARGS};" MATCHES ";(--(filter|list|list-files|out|shard))[;=]")
    message(FATAL_ERROR "render_scene_add_tests: ARGS cannot hold ${CMAKE_MATCH_1}; "
                        "use FILTER, OUT, or ctest's own -I")
  endif()
  _render_scene_find_command(arg_COMMAND)
  get_filename_component(arg_WORKING_DIRECTORY "${arg_WORKING_DIRECTORY}" ABSOLUTE)
  if(NOT DEFINED arg_OUT)
    set(arg_OUT render-results)
  endif()
  get_filename_component(arg_OUT "${arg_OUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")

  set(script "include([==[${CMAKE_CURRENT_FUNCTION_LIST_FILE}]==])\n")
  foreach(key ARGS COMMAND FILTER OUT PATHS PREFIX PROPERTIES WORKING_DIRECTORY)
    string(APPEND script "set(render_scene_${key} [==[${arg_${key}}]==])\n")
  endforeach()
  string(APPEND script "_render_scene_register_all()\n")

  string(MD5 hash "${script}")
  set(stem "${CMAKE_CURRENT_BINARY_DIR}/render-scene-tests-${hash}")
  get_property(has_configurations GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(has_configurations)
    file(GENERATE OUTPUT "${stem}-$<CONFIG>.cmake" CONTENT "${script}")
    set(script "include(\"\${CMAKE_CURRENT_LIST_DIR}/render-scene-tests-${hash}")
    string(APPEND script "-\${CTEST_CONFIGURATION_TYPE}.cmake\")\n")
  endif()
  file(GENERATE OUTPUT "${stem}.cmake" CONTENT "${script}")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${stem}.cmake")
endfunction()

function(_render_scene_find_command variable)
  foreach(candidate IN ITEMS ${${variable}} render-scene::render-scene render-scene)
    if(TARGET "${candidate}")
      get_target_property(type "${candidate}" TYPE)
      if(type STREQUAL "EXECUTABLE")
        set(${variable} "$<TARGET_FILE:${candidate}>" PARENT_SCOPE)
        return()
      endif()
    elseif(candidate STREQUAL "${${variable}}")
      return()
    endif()
  endforeach()
  find_program(RENDER_SCENE_EXECUTABLE render-scene REQUIRED)
  set(${variable} "${RENDER_SCENE_EXECUTABLE}" PARENT_SCOPE)
endfunction()

# The rest runs inside ctest.

# A listing spells control characters and bytes that are not UTF-8 as \xNN.
function(_render_scene_unescape variable)
  set(text "${${variable}}")
  while(text MATCHES "\\\\x([0-9a-f][0-9a-f])")
    set(digits "${CMAKE_MATCH_1}")
    math(EXPR code "0x${digits}")
    string(ASCII ${code} byte)
    string(REPLACE "\\x${digits}" "${byte}" text "${text}")
  endwhile()
  set(${variable} "${text}" PARENT_SCOPE)
endfunction()

function(_render_scene_register name path)
  set(test "${render_scene_PREFIX}${name}")
  string(REGEX REPLACE "[^A-Za-z0-9_@-]" "_" folder "${test}")
  string(SUBSTRING "${folder}" 0 100 folder)
  string(MD5 hash "${test}\n${render_scene_ARGS}")
  string(SUBSTRING "${hash}" 0 8 hash)

  if(NOT EXISTS "${path}" AND NOT EXISTS "${render_scene_WORKING_DIRECTORY}/${path}")
    _render_scene_unescape(name)
    _render_scene_unescape(path)
  endif()
  string(REGEX REPLACE "([[*?\\])" "\\\\\\1" glob "${name}")
  add_test("${test}" "${render_scene_COMMAND}" test ${render_scene_ARGS} "--filter=${glob}"
           "--out=${render_scene_OUT}/${folder}-${hash}" -- "${path}")
  # A skip exits with 2, as bad input does. Only the summary can begin a line in this way.
  set_tests_properties("${test}" PROPERTIES WORKING_DIRECTORY "${render_scene_WORKING_DIRECTORY}"
                       SKIP_REGULAR_EXPRESSION "\n0 pass, 1 skip in " ${render_scene_PROPERTIES})
endfunction()

function(_render_scene_register_all)
  list(TRANSFORM render_scene_FILTER PREPEND "--filter=")
  set(listing test --list-files ${render_scene_ARGS} ${render_scene_FILTER} -- ${render_scene_PATHS})
  execute_process(COMMAND "${render_scene_COMMAND}" ${listing}
                  WORKING_DIRECTORY "${render_scene_WORKING_DIRECTORY}"
                  OUTPUT_VARIABLE lines RESULT_VARIABLE status ERROR_QUIET)
  if(NOT status EQUAL 0)
    add_test("${render_scene_PREFIX}listing" "${render_scene_COMMAND}" ${listing})
    set_tests_properties("${render_scene_PREFIX}listing" PROPERTIES ${render_scene_PROPERTIES}
                         WORKING_DIRECTORY "${render_scene_WORKING_DIRECTORY}"
                         FAIL_REGULAR_EXPRESSION ".")
    return()
  endif()

  # While the lines are a list, what would break it hides behind control characters.
  set(special ";[]\\")
  foreach(index RANGE 3)
    math(EXPR code "${index} + 1")
    string(ASCII ${code} mask_${index})
    string(SUBSTRING "${special}" ${index} 1 character_${index})
    string(REPLACE "${character_${index}}" "${mask_${index}}" lines "${lines}")
  endforeach()
  string(REGEX MATCHALL "[^\n]+" lines "${lines}")
  foreach(line IN LISTS lines)
    foreach(index RANGE 3)
      string(REPLACE "${mask_${index}}" "${character_${index}}" line "${line}")
    endforeach()
    string(REGEX MATCH "^(.*)\t(.*)$" line "${line}")
    _render_scene_register("${CMAKE_MATCH_1}" "${CMAKE_MATCH_2}")
  endforeach()
endfunction()

cmake_policy(POP)
