#include "base/error.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

void rs_error_set(rs_error *error, rs_error_code code, rs_location where, const char *format, ...) {
    rs_error fresh = {.code = code, .line = where.line, .column = where.column};
    snprintf(fresh.file, sizeof fresh.file, "%s", where.file ? where.file : "");
    va_list arguments;
    va_start(arguments, format);
    rs_vformat(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}

void rs_error_hint(rs_error *error, const char *format, ...) {
    char hint[sizeof error->hint];
    va_list arguments;
    va_start(arguments, format);
    rs_vformat(hint, sizeof hint, format, arguments);
    va_end(arguments);
    memcpy(error->hint, hint, strlen(hint) + 1);
}

void rs_error_prefix(rs_error *error, const char *format, ...) {
    char prefix[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    rs_vformat(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    rs_error cause = *error;
    rs_error_set(error, cause.code, RS_NOWHERE, "%s%s", prefix, cause.message);
    rs_error_hint(error, "%s", cause.hint);
}

void rs_error_from_errno(rs_error *error, const char *path, const char *action) {
    int number = errno;
    rs_error_code code = number == ENOENT   ? RS_ERROR_NOT_FOUND
                         : number == ENOMEM ? RS_ERROR_MEMORY
                                            : RS_ERROR_IO;
    rs_error_set(error, code, RS_IN_FILE(path), "cannot %s: %s", action, strerror(number));
}

void rs_error_locate(rs_error *error, rs_location where) {
    if (error->line > 0 || !where.file) {
        return;
    }
    rs_error cause = *error;
    rs_error_set(error, cause.code, where, "%s%s%s", cause.file, cause.file[0] ? ": " : "",
                 cause.message);
    rs_error_hint(error, "%s", cause.hint);
}

void rs_location_format(rs_text *out, rs_location where) {
    if (!where.file || !where.file[0]) {
        return;
    }
    rs_text_add(out, where.file);
    if (where.line > 0) {
        rs_text_printf(out, ":%d", where.line);
    }
    if (where.line > 0 && where.column > 0) {
        rs_text_printf(out, ":%d", where.column);
    }
    rs_text_add(out, ": ");
}

void rs_error_format(rs_text *out, const rs_error *error) {
    rs_location_format(out, (rs_location){error->file, error->line, error->column});
    rs_text_printf(out, "error: %s", error->message);
    if (error->hint[0]) {
        rs_text_printf(out, "\n  hint: %s", error->hint);
    }
}

void rs_warn(rs_text *warnings, rs_location where, const char *format, ...) {
    rs_location_format(warnings, where);
    rs_text_add(warnings, "warning: ");
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(warnings, format, arguments);
    va_end(arguments);
    rs_text_add(warnings, "\n");
}
