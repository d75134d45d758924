# What `cmake --install` and `cpack` deliver. Every file finds the others by a relative path, so the
# tree works wherever it is put.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(generated "${PROJECT_BINARY_DIR}/generated")
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/render-scene")
file(MAKE_DIRECTORY "${generated}")

# The command writes these from its own tables, so that they cannot fall behind it.
function(rs_install_manual kind file destination)
  add_custom_command(OUTPUT "${generated}/${file}"
                     COMMAND render-scene manual ${kind} "${generated}/${file}"
                     DEPENDS render-scene VERBATIM)
  add_custom_target(rs_manual_${kind} ALL DEPENDS "${generated}/${file}")
  install(FILES "${generated}/${file}" DESTINATION "${destination}")
endfunction()
rs_install_manual(man render-scene.1 "${CMAKE_INSTALL_MANDIR}/man1")
rs_install_manual(scene-man render-scene.5 "${CMAKE_INSTALL_MANDIR}/man5")
rs_install_manual(bash render-scene "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
rs_install_manual(schema scene.schema.json "${CMAKE_INSTALL_DATADIR}/render-scene")

set_target_properties(render_scene PROPERTIES EXPORT_NAME library)
install(TARGETS render-scene render_scene EXPORT render-scene-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES src/include/render_scene.h TYPE INCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES ci/github-actions.example.yml ci/gitlab-ci.example.yml
        DESTINATION "${CMAKE_INSTALL_DOCDIR}/ci")

# The driver suite, which the command finds from its own place.
file(RELATIVE_PATH data_from_program "${CMAKE_INSTALL_FULL_BINDIR}"
     "${CMAKE_INSTALL_FULL_DATADIR}/render-scene")
target_compile_definitions(rs_cli PRIVATE RS_DATA_FROM_PROGRAM="${data_from_program}")
foreach(part scenes golden)
  install(DIRECTORY ${part}/driver DESTINATION "${CMAKE_INSTALL_DATADIR}/render-scene/${part}")
endforeach()
install(DIRECTORY mesa-bugs DESTINATION "${CMAKE_INSTALL_DATADIR}/render-scene")
install(FILES README.md TYPE DOC OPTIONAL)

foreach(part LIBDIR INCLUDEDIR)
  file(RELATIVE_PATH pkgconfig_to_${part} "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
       "${CMAKE_INSTALL_FULL_${part}}")
endforeach()
configure_file(ci/cmake/render-scene.pc.in "${generated}/render-scene.pc" @ONLY)
install(FILES "${generated}/render-scene.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

write_basic_package_version_file("${generated}/render-scene-config-version.cmake"
                                 COMPATIBILITY SameMinorVersion)
install(EXPORT render-scene-targets NAMESPACE render-scene:: DESTINATION "${package_folder}")
install(FILES ci/cmake/render-scene-config.cmake ci/cmake/RenderSceneTests.cmake
              "${generated}/render-scene-config-version.cmake"
        DESTINATION "${package_folder}")
