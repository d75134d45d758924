rs_add_tests(BOTH_BACKENDS)

target_link_options(test_proof_traps PRIVATE
                    "LINKER:--wrap=rs_embedded,--wrap=rs_view_to_world,--wrap=rs_camera_depth_mapping")
