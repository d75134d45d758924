# Writes into OUTPUT the table that gl/functions.h declares: every GL function that FILES name,
# and every extension in libepoxy's header REGISTRY.
set(names "")
foreach(path IN LISTS FILES)
  file(READ "${path}" text)
  string(REGEX MATCHALL "gl[A-Z][A-Za-z0-9_]*" found "${text}")
  list(APPEND names ${found})
endforeach()
list(REMOVE_DUPLICATES names)
list(FILTER names EXCLUDE REGEX "^glX")
list(SORT names)

# libepoxy has a macro for each GL function, which tells them from words such as glTF.
set(rows "")
foreach(name IN LISTS names)
  string(APPEND rows "#ifdef ${name}\n    {\"${name}\", &${name}},\n#endif\n")
endforeach()
file(STRINGS "${REGISTRY}" extensions REGEX "^#define GL_[A-Z0-9]+_[A-Za-z0-9_]+ 1$")
list(TRANSFORM extensions REPLACE "^#define ([^ ]+) 1$" "\"\\1\\\\0\"")
list(JOIN extensions "\n" extensions)

file(WRITE "${OUTPUT}" "#include <epoxy/gl.h>\n#include \"gl/functions.h\"\n"
     "const rs_gl_function rs_gl_functions[] = {\n${rows}};\n"
     "const size_t rs_gl_function_count = RS_COUNT(rs_gl_functions);\n"
     "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n"
     "const char rs_gl_extensions[] =\n${extensions};\n")
