rs_add_tests(LIBRARIES rs_cli)
