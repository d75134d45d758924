rs_add_tests(LIBRARIES mesh_helpers)
