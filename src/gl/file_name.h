#ifndef RS_GL_FILE_NAME_H
#define RS_GL_FILE_NAME_H

#include <stdbool.h>

/* Whether the last part of `path` fits one of `globs`, which "|" separates. */
bool rs_is_named(const char *path, const char *globs);

#endif
