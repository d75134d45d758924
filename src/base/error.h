/* A function that can fail returns false or NULL and fills the rs_error that it takes last. */
#ifndef RS_BASE_ERROR_H
#define RS_BASE_ERROR_H

#include "base/attributes.h"
#include "base/text.h"
#include "render_scene.h"

/* A place in a user's file. `file` is borrowed and may be NULL; line and column count from 1. */
typedef struct rs_location {
    const char *file;
    int line, column;
} rs_location;

#define RS_NOWHERE ((rs_location){0})
#define RS_IN_FILE(path) ((rs_location){.file = (path)})

/* Replaces the error. The arguments may point into it, so that a cause can be wrapped. */
void rs_error_set(rs_error *error, rs_error_code code, rs_location where, const char *format, ...)
    RS_PRINTF(4, 5);
void rs_error_hint(rs_error *error, const char *format, ...) RS_PRINTF(2, 3);

/* Puts text before the message and drops the place. The code and the hint stay. */
void rs_error_prefix(rs_error *error, const char *format, ...) RS_PRINTF(2, 3);

/* "cannot ACTION: <errno's text>", as RS_ERROR_NOT_FOUND, RS_ERROR_MEMORY or RS_ERROR_IO. */
void rs_error_from_errno(rs_error *error, const char *path, const char *action);

/* Points an error that has no line yet at `where`; the file that it named moves into the text. */
void rs_error_locate(rs_error *error, rs_location where);

/* These are false, visibly to the static analyser: `return RS_FAIL(...)`. */
#define RS_FAIL(error, code, ...) (rs_error_set(error, code, RS_NOWHERE, __VA_ARGS__), false)
#define RS_FAIL_AT(error, code, where, ...) (rs_error_set(error, code, where, __VA_ARGS__), false)
#define RS_FAIL_ERRNO(error, path, action) (rs_error_from_errno(error, path, action), false)
#define RS_FAIL_MEMORY(error) RS_FAIL(error, RS_ERROR_MEMORY, "out of memory")
#define RS_FAIL_HINT(error, ...) (rs_error_hint(error, __VA_ARGS__), false) /* once it is set */

/* Appends "file:line:column: ", or as much of it as is known. */
void rs_location_format(rs_text *out, rs_location where);

/* Appends "file:line:column: error: message" and "\n  hint: ...", with no final newline. */
void rs_error_format(rs_text *out, const rs_error *error);

/* Appends the line "file:line:column: warning: message\n" to a list of warnings. */
void rs_warn(rs_text *warnings, rs_location where, const char *format, ...) RS_PRINTF(3, 4);

#endif
