# The .deb that `cpack` makes of the installed tree.
set(RS_MAINTAINER "render-scene" CACHE STRING "The .deb's maintainer, as Name <address>")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "${RS_MAINTAINER}")
set(CPACK_PACKAGE_DESCRIPTION
    "Draws meshes and raymarched distance fields into one depth buffer on Mesa's\n\
software rasterizer, and compares colour and depth with golden images.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# dpkg-shlibdeps cannot see what is opened with dlopen.
string(REGEX MATCH "^[0-9]+" assimp_major "${RS_ASSIMP_VERSION}")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libassimp${assimp_major}, libegl1, libegl-mesa0, libgl1-mesa-dri")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "git, libosmesa6, mesa-vulkan-drivers")

set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/stage_deb.cmake")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
file(WRITE "${PROJECT_BINARY_DIR}/generated/triggers" "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_BINARY_DIR}/generated/triggers")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
