rs_add_tests()
set_tests_properties(report_browser PROPERTIES SKIP_RETURN_CODE 77)
