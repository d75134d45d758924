# A program that knows nothing of the sanitizers cannot load a library built with them.
if(NOT RS_SANITIZE)
  rs_add_tests()
endif()
