rs_add_tests()

# GLU and the fixed-function stack are the reference for the matrices, and nothing else links them.
pkg_check_modules(FIXED_FUNCTION REQUIRED IMPORTED_TARGET egl opengl glu)
target_link_libraries(test_math_fixed_function PRIVATE PkgConfig::FIXED_FUNCTION)
