#include "cli/render/pattern.h"

#include <string.h>

#include "base/lookup.h"

enum { MOST_WIDTH_DIGITS = 2 };

/* Appends what the field after a % stands for, and returns its last character, or NULL. */
static const char *add_field(rs_text *out, const char *field, const cli_subject *subject,
                             size_t number) {
    size_t digits = strspn(field, "0123456789");
    if (field[digits] == 'd' && digits <= MOST_WIDTH_DIGITS + (field[0] == '0')) {
        int width = 0;
        for (size_t i = 0; i < digits; i++) {
            width = 10 * width + field[i] - '0';
        }
        rs_text_printf(out, "%0*zu", width, number);
        return field + digits;
    }
    const char *text = *field == 's'   ? subject->scene_name
                       : *field == 'c' ? (subject->case_name ? subject->case_name : "default")
                       : *field == 'n' ? subject->name
                       : *field == '%' ? "%"
                                       : NULL;
    rs_text_add(out, text ? text : "");
    return text ? field : NULL;
}

static const char *expand(const char *pattern, const cli_subject *subject, size_t number,
                          rs_arena *arena, rs_error *error) {
    rs_text path = {0};
    for (const char *at = pattern; *at; at++) {
        if (*at != '%') {
            rs_text_append(&path, at, 1);
        } else if (!(at = add_field(&path, at + 1, subject, number))) {
            rs_text_free(&path);
            rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(pattern), "unknown field after %%");
            rs_error_hint(error, "%%d or %%03d is a number, %%s the scene, %%c the case, %%n both "
                                 "and %%%% a percent sign");
            return NULL;
        }
    }
    return rs_arena_take_text(arena, &path, error);
}

const char **cli_expand_pattern(const char *pattern, const cli_shots *shots, rs_arena *arena,
                                rs_error *error) {
    const char **paths = rs_arena_allocate(arena, shots->count, sizeof *paths, error);
    size_t *numbers = rs_arena_allocate(arena, shots->count, sizeof *numbers, error);
    rs_lookup latest = {0}; /* from the name that has the number 0 to the last number given */
    bool ok = paths && numbers;
    for (size_t i = 0; ok && i < shots->count; i++) {
        const cli_subject *subject = cli_shot_at(shots, i).subject;
        const char *first = shots->is_series ? expand(pattern, subject, 0, arena, error) : pattern;
        const size_t *before = first ? rs_lookup_find(&latest, first) : NULL;
        numbers[i] = before ? *before + 1 : 0;
        paths[i] = before ? expand(pattern, subject, numbers[i], arena, error) : first;
        ok = paths[i] && rs_lookup_set(&latest, first, &numbers[i], error);
    }
    rs_lookup_free(&latest);
    return ok ? paths : NULL;
}
