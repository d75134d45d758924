pkg_check_modules(CMARK REQUIRED IMPORTED_TARGET libcmark)
rs_add_tests(LIBRARIES rs_cli PkgConfig::CMARK)

# Some pages use the installed product.
add_dependencies(test_manual_examples render-scene render_scene rs_manual_man rs_manual_bash
                 rs_manual_schema)
if(RS_SANITIZE)
  set_tests_properties(manual_examples PROPERTIES ENVIRONMENT "CFLAGS=-fsanitize=address,undefined")
endif()
