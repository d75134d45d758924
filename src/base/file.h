#ifndef RS_BASE_FILE_H
#define RS_BASE_FILE_H

#include "base/error.h"

/* Appends a regular file's bytes to `out`. A file over `limit` bytes is RS_ERROR_LIMIT, and a
 * Git LFS pointer is RS_ERROR_INPUT with the way to fetch the real file. */
RS_MUST_CHECK bool rs_file_read(const char *path, size_t limit, rs_text *out, rs_error *error);

/* Replaces the file at once or not at all; a link at `path` is replaced, not followed. After a
 * failure errno says why. */
RS_MUST_CHECK bool rs_file_write(const char *path, const void *bytes, size_t size, rs_error *error);

/* rs_file_write in two steps, to learn early whether it can be written. A staged file has no name
 * where the file system allows it, so that a killed process leaves nothing behind. */
typedef struct rs_staged_file {
    char *path, *temporary;
    int descriptor;
    bool named;
} rs_staged_file;

RS_MUST_CHECK bool rs_file_stage(rs_staged_file *file, const char *path, const void *bytes,
                                 size_t size, rs_error *error);
RS_MUST_CHECK bool rs_file_commit(rs_staged_file *file, rs_error *error);
/* Call after either step, whatever its outcome. Accepts a zeroed file. */
void rs_file_release(rs_staged_file *file);

/* write(2) until all is written. On failure errno says why. */
RS_MUST_CHECK bool rs_write_all(int descriptor, const void *bytes, size_t size);

bool rs_is_file(const char *path);
bool rs_is_folder(const char *path);
bool rs_is_empty_folder(const char *path);

/* Whether two paths are spelt alike or lead to one file or folder. */
bool rs_same_file(const char *a, const char *b);

/* As `mkdir -p`, of the path itself or of the folder that holds it. */
RS_MUST_CHECK bool rs_make_folders(const char *path, rs_error *error);
RS_MUST_CHECK bool rs_make_parent_folders(const char *path, rs_error *error);

/* A new private folder under TMPDIR; the caller frees the path. */
char *rs_make_temporary_folder(rs_error *error);

/* As `rm -rf`: links are removed, never followed. */
bool rs_remove_tree(const char *path);

#endif
