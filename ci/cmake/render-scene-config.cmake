# find_package(render-scene) gives the library render-scene::library, the command
# render-scene::render-scene, and the function that registers scenes with CTest.
include("${CMAKE_CURRENT_LIST_DIR}/render-scene-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/RenderSceneTests.cmake")
