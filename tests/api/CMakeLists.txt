rs_add_tests(BOTH_BACKENDS)
