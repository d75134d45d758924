/* A driver's compile log, in terms of the user's files. */
#include <stdlib.h>
#include <string.h>

#include "glsl/index.h"

enum { MAX_SHOWN = 5, MAX_SHOWN_LENGTH = 200 };

typedef struct message {
    size_t line; /* as the driver counts; 0 for none */
    const char *text;
    int length;
} message;

static const char *skip_prefix(const char *text, const char *prefix) {
    return text + (rs_starts_with(text, prefix) ? strlen(prefix) : 0);
}

/* Mesa writes "0:12(3): error: text", NVIDIA "0(12) : error C0000: text", and others
 * "ERROR: 0:12: text". False for a line that is not an error. */
static bool parse_message(const char *start, message *out) {
    const char *end = start + strcspn(start, "\n");
    const char *at = skip_prefix(start, "ERROR: ");
    size_t digits = strspn(at, "0123456789");
    *out = (message){0};
    if (digits > 0 && (at[digits] == ':' || at[digits] == '(')) {
        out->line = strtoul(at + digits + 1, NULL, 10);
        at += strspn(at, "0123456789(): ");
    }
    at = skip_prefix(at, "preprocessor ");
    if (at >= end || rs_starts_with(at, "warning") || rs_starts_with(at, "WARNING") ||
        rs_starts_with(at, "error:    ")) {
        return false;
    }
    out->text = skip_prefix(skip_prefix(at, "error: "), "error ");
    out->length = (int)(end - out->text);
    const char *list = "; candidates are:";
    if ((size_t)out->length > strlen(list) && rs_starts_with(end - strlen(list), list)) {
        out->length -= (int)strlen(list);
    }
    return true;
}

static const rs_glsl_line *find_line(const struct rs_glsl_index *index, size_t number) {
    if (number == 1 && rs_glsl_is_whole_shader(index->role) && index->version_line.file) {
        return &index->version_line;
    }
    if (number < index->first_line || index->line_count == 0) {
        return NULL;
    }
    size_t place = number - index->first_line;
    if (place >= index->added_at) {
        if (place < index->added_at + index->added_count) {
            return NULL;
        }
        place -= index->added_count;
    }
    /* An unexpected end of the text is reported on the line after the last. */
    return place > index->line_count ? NULL : &index->lines[place - (place == index->line_count)];
}

/* The linker gives no line, nor does our own call of the user's function, but both quote a name. */
static const rs_glsl_line *find_quoted_name(const struct rs_glsl_index *index, message found) {
    const char *quote = memchr(found.text, '`', (size_t)found.length);
    const char *text = quote ? skip_prefix(quote + 1, RS_GLSL_RENAMED) : "";
    const rs_glsl_name *name =
        rs_glsl_name_find(&index->names, text, rs_glsl_identifier_length(text));
    bool is_telling = name && name->used && strcmp(name->text, "main") != 0;
    return is_telling ? &index->lines[name->first_line] : NULL;
}

static void add_source_line(rs_text *out, const rs_glsl_line *line) {
    const char *text = line->file->text;
    for (int number = 1; number < line->number; number++) {
        text = strchr(text, '\n') + 1;
    }
    size_t length = strcspn(text, "\n");
    bool cut = length > MAX_SHOWN_LENGTH;
    if (cut) {
        for (length = MAX_SHOWN_LENGTH; length > 0 && (text[length] & 0xc0) == 0x80;) {
            length--;
        }
    }
    int number = rs_glsl_line_location(*line).line;
    if (number > 0) {
        rs_text_printf(out, "\n%6d | ", number);
    } else {
        rs_text_add(out, "\n       | ");
    }
    rs_text_printf(out, "%.*s%s", (int)length, text, cut ? "..." : "");
}

static void add_with_own_names(rs_text *out, message found) {
    for (int i = 0; i < found.length; i++) {
        if (rs_starts_with(found.text + i, RS_GLSL_RENAMED)) {
            i += (int)strlen(RS_GLSL_RENAMED) - 1;
        } else {
            rs_text_append(out, found.text + i, 1);
        }
    }
}

/* For faults that the driver can describe only in terms of our own code. */
static void add_hint(rs_error *error) {
    static const char *const hints[][2] = {
        {"`rs_distance_of(",
         "a distance function returns a float, or a vector or a structure that has one"},
        {"`rs_color_of(", "a colour function returns a vec3 or a vec4"},
        {"(sampler2D, vec3", "that channel is a 2D image; give it a `cube` or a `volume`"},
    };
    for (size_t i = 0; i < RS_COUNT(hints); i++) {
        if (strstr(error->message, hints[i][0])) {
            rs_error_hint(error, "%s", hints[i][1]);
        }
    }
}

void rs_glsl_explain_log(const rs_glsl *glsl, const char *log, rs_location fallback,
                         rs_error *error) {
    rs_text text = {0};
    rs_location first = fallback;
    size_t shown = 0, last_line = 0;
    bool in_users_text = false;
    for (const char *at = log; *at && shown < MAX_SHOWN; at += strspn(at, "\n")) {
        message found;
        bool is_error = parse_message(at, &found);
        at += strcspn(at, "\n");
        const rs_glsl_line *line = find_line(glsl->index, found.line);
        /* More faults on one line, or in our code after one in the user's, follow from it. */
        if (!is_error || (found.line > 0 && found.line == last_line) || (in_users_text && !line)) {
            continue;
        }
        line = line ? line : find_quoted_name(glsl->index, found);
        rs_location where =
            line && line->file->start.file ? rs_glsl_line_location(*line) : fallback;
        if (shown++ == 0) {
            first = where;
        } else {
            rs_text_add(&text, "\n");
            rs_location_format(&text, where);
            rs_text_add(&text, "error: ");
        }
        add_with_own_names(&text, found);
        if (line) {
            add_source_line(&text, line);
        }
        in_users_text |= line && found.line > 0;
        last_line = found.line;
    }
    if (rs_text_check(&text, error)) {
        rs_error_set(error, RS_ERROR_SHADER, first, "%s",
                     shown ? rs_text_string(&text)
                           : "the driver refused the shader without a reason");
        add_hint(error);
    }
    rs_text_free(&text);
}
