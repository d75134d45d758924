/* Paths as text. Each returned `char *` is the caller's to free, and NULL on failure. */
#ifndef RS_BASE_PATH_H
#define RS_BASE_PATH_H

#include "base/error.h"

/* What follows the last slash. */
const char *rs_path_name(const char *path);

/* What precedes the last slash, or ".". */
char *rs_path_folder(const char *path, rs_error *error);

/* `path` itself when it is absolute or `folder` is ".". */
char *rs_path_join(const char *folder, const char *path, rs_error *error);

/* The file that `named_in` means by `reference`, in which backslashes separate folders too. A ".."
 * is folded away where that leads to the same file. */
char *rs_path_beside(const char *named_in, const char *reference, rs_error *error);

/* From the root, with "." and ".." folded away. Links are kept, and the file need not exist. */
char *rs_path_absolute(const char *path, rs_error *error);

/* The way from `folder` to `path`, with ".." where needed. */
char *rs_path_relative(const char *folder, const char *path, rs_error *error);

/* True for a relative path with no empty, "." or ".." part: it cannot leave its folder. */
bool rs_path_stays_inside(const char *path);

#endif
