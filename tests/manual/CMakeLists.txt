pkg_check_modules(CMARK REQUIRED IMPORTED_TARGET libcmark)
rs_add_tests(LIBRARIES rs_cli PkgConfig::CMARK)

# These install the product.
foreach(test examples links)
  add_dependencies(test_manual_${test} render-scene render_scene rs_manual_man rs_manual_scene-man
                   rs_manual_bash rs_manual_schema)
endforeach()
if(RS_SANITIZE)
  set_tests_properties(manual_examples PROPERTIES ENVIRONMENT "CFLAGS=-fsanitize=address,undefined")
endif()
