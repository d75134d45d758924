rs_add_tests()
