/* Puts includes in place. Conditions and macros stay in the text for the driver to act on. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "glsl/branches.h"
#include "glsl/dialects/markup.h"
#include "glsl/dialects/webgl.h"
#include "glsl/files.h"
#include "glsl/lines.h"

/* Guards let a file be opened again from inside itself, but not this often. */
enum { MAX_REENTRIES = 8 };

typedef struct expander {
    struct rs_glsl_index *index;
    rs_glsl_expansion *out;
    rs_glsl_files files;
    rs_glsl_branches branches;
    rs_glsl_line chain[RS_MAX_INCLUDE_DEPTH + 1]; /* the line being read in each open file */
    size_t depth, include_count, bytes_read;
    rs_macro_origin origin; /* of the macros being read */
    rs_error *error;
} expander;

static bool expand_file(expander *x, const rs_glsl_file *file);

static rs_location here(const expander *x) {
    return rs_glsl_line_location(x->chain[x->depth - 1]);
}

static bool emit(expander *x, const char *start, const char *rest) {
    struct rs_glsl_index *index = x->index;
    rs_glsl_line line = x->chain[x->depth - 1];
    line.dead = rs_glsl_branches_live(&x->branches) == RS_NO;
    line.is_doubtful = rs_glsl_branches_live(&x->branches) == RS_MAYBE;
    rs_text_add(&x->out->text, start);
    rs_text_add(&x->out->text, rest);
    rs_text_add(&x->out->text, "\n");
    return RS_ARENA_PUSH(index->names.arena, index->lines, index->line_count, x->error, line);
}

/* The macro that stands for a file's `#pragma once`. */
static rs_glsl_name *once_macro(expander *x, const rs_glsl_file *file) {
    char name[32];
    snprintf(name, sizeof name, "RS_ONCE_%zu", file->number);
    return rs_glsl_name_add(&x->index->names, name, strlen(name), x->error);
}

static bool expand_unless_once(expander *x, const rs_glsl_file *file) {
    const rs_glsl_name *once = once_macro(x, file);
    if (!once || once->defined == RS_YES) {
        return once != NULL;
    }
    if (once->defined == RS_NO) {
        return expand_file(x, file);
    }
    return emit(x, "#ifndef ", once->text) && expand_file(x, file) && emit(x, "#endif", "");
}

static bool report_cycle(expander *x, size_t first, size_t again) {
    rs_text chain = {0};
    for (size_t i = first; i < again; i++) {
        rs_location where = rs_glsl_line_location(x->chain[i]);
        rs_text_printf(&chain, "%s:%d -> ", where.file, where.line);
    }
    if (rs_text_check(&chain, x->error)) {
        rs_error_set(x->error, RS_ERROR_SHADER, rs_glsl_line_location(x->chain[again - 1]),
                     "the includes form a cycle: %s%s", rs_text_string(&chain),
                     x->chain[first].file->start.file);
        rs_error_hint(x->error, "put `#pragma once` or an include guard in one of these files");
    }
    rs_text_free(&chain);
    return false;
}

static bool check_include(expander *x, const rs_glsl_file *file) {
    size_t entries[RS_MAX_INCLUDE_DEPTH + 1], count = 0;
    for (size_t i = 0; i < x->depth; i++) {
        if (x->chain[i].file == file) {
            entries[count++] = i;
        }
    }
    bool too_deep = x->depth > RS_MAX_INCLUDE_DEPTH;
    if (count >= MAX_REENTRIES || (too_deep && count >= 2)) {
        return report_cycle(x, entries[0], entries[1]);
    }
    if (too_deep) {
        return RS_FAIL_AT(x->error, RS_ERROR_LIMIT, here(x),
                          "includes are nested past the limit of %d", RS_MAX_INCLUDE_DEPTH);
    }
    if (++x->include_count > RS_MAX_INCLUDES) {
        return RS_FAIL_AT(x->error, RS_ERROR_LIMIT, here(x),
                          "the shader is past the limit of %d includes", RS_MAX_INCLUDES);
    }
    return true;
}

/* Fragmentarium's raytracers give way to ours, and its missing libraries have stand-ins. */
static const rs_glsl_file *open_named(expander *x, const rs_glsl_file *from, const char *name) {
    bool is_field = x->index->role == RS_GLSL_FIELD;
    if (is_field && rs_markup_is_raytracer(name)) {
        x->index->markup.has_raytracer = true;
        return rs_glsl_open_source(&x->files, &(rs_glsl_source){.text = ""}, x->error);
    }
    const rs_glsl_file *file = rs_glsl_open_include(&x->files, from, name, x->error);
    const char *stand_in =
        !file && is_field && x->error->code == RS_ERROR_NOT_FOUND ? rs_markup_library(name) : NULL;
    return stand_in ? rs_glsl_open_include(&x->files, from, stand_in, x->error) : file;
}

static const rs_glsl_file *open_include(expander *x, const char *operand) {
    const rs_glsl_name *macro =
        rs_glsl_name_find(&x->index->names, operand, rs_glsl_identifier_length(operand));
    if (macro && macro->defined == RS_YES && macro->replacement) {
        operand = macro->replacement;
    }
    const char *end = operand[0] == '"'   ? strchr(operand + 1, '"')
                      : operand[0] == '<' ? strchr(operand + 1, '>')
                                          : NULL;
    if (!end || end == operand + 1) {
        rs_error_set(x->error, RS_ERROR_SHADER, here(x), "#include needs \"FILE\" or <FILE>");
        return NULL;
    }
    char *name = rs_string_printf(x->error, "%.*s", (int)(end - operand - 1), operand + 1);
    const rs_glsl_file *from = x->chain[x->depth - 1].file;
    const rs_glsl_file *file = name ? open_named(x, from, name) : NULL;
    free(name);
    return file;
}

static bool include(expander *x, const char *operand) {
    rs_truth live = rs_glsl_branches_live(&x->branches);
    const rs_glsl_file *file = live == RS_NO ? NULL : open_include(x, operand);
    if (file) {
        return check_include(x, file) && expand_unless_once(x, file);
    }
    if (live == RS_NO || (live == RS_MAYBE && x->error->code == RS_ERROR_NOT_FOUND)) {
        /* It is a fault only if the driver takes this branch. */
        return emit(x, "#error cannot find the file to include", "");
    }
    rs_error_locate(x->error, here(x));
    return false;
}

static bool define(expander *x, const char *line, const char *operand, bool undefine) {
    size_t length = rs_glsl_identifier_length(operand);
    rs_glsl_name *name = rs_glsl_name_add(&x->index->names, operand, length, x->error);
    if (!name) {
        return false;
    }
    if (!undefine && name->defined == RS_YES && name->origin != RS_MACRO_FROM_SOURCE) {
        if (name->origin == RS_MACRO_FROM_SCENE && x->origin == RS_MACRO_FROM_SOURCE) {
            return true;
        }
        if (!emit(x, "#undef ", name->text)) {
            return false;
        }
    }
    const char *definition = undefine ? NULL : operand + length;
    bool ok = rs_glsl_branches_set_macro(&x->branches, name, definition, x->error);
    name->origin = x->origin;
    return ok && emit(x, line, "");
}

static bool set_driver_macro(expander *x, const char *text, const char *definition) {
    rs_glsl_name *name = rs_glsl_name_add(&x->index->names, text, strlen(text), x->error);
    return name && rs_glsl_branches_set_macro(&x->branches, name, definition, x->error);
}

static bool note_version(expander *x, const char *operand) {
    char *profile;
    long number = strtol(operand, &profile, 10);
    if (number < 100 || number > 999) {
        return RS_FAIL_AT(x->error, RS_ERROR_SHADER, here(x),
                          "#version needs a number such as 330");
    }
    bool is_es = number == 100 || rs_starts_with(rs_glsl_skip_blanks(profile), "es");
    bool whole = rs_glsl_is_whole_shader(x->index->role);
    if (whole ? x->out->version_number > 0 : number <= x->out->version_number) {
        return true;
    }
    x->out->version_number = (int)number;
    x->out->is_es = is_es;
    x->index->version_line = x->chain[x->depth - 1];
    rs_text_truncate(&x->out->version, 0);
    rs_text_add(&x->out->version, operand);
    char digits[8];
    snprintf(digits, sizeof digits, "%ld", number);
    return !whole || (set_driver_macro(x, "__VERSION__", digits) &&
                      set_driver_macro(x, "GL_ES", is_es ? "1" : NULL));
}

static bool note_required(expander *x, const char *name, size_t length) {
    const char *colon = rs_glsl_skip_blanks(name + length);
    if (rs_glsl_branches_live(&x->branches) != RS_YES || *colon != ':' ||
        !rs_starts_with(rs_glsl_skip_blanks(colon + 1), "require")) {
        return true;
    }
    rs_arena *arena = x->index->names.arena;
    const char *copy = rs_arena_printf(arena, x->error, "%.*s", (int)length, name);
    return copy && RS_ARENA_PUSH(arena, x->out->required, x->out->required_count, x->error, copy);
}

static bool note_extension(expander *x, const char *line, const char *operand) {
    size_t length = rs_glsl_identifier_length(operand);
    bool whole = rs_glsl_is_whole_shader(x->index->role);
    bool desktop = !whole || !x->out->is_es;
    if (rs_glsl_is_one_of(operand, length,
                          "GL_GOOGLE_include_directive GL_GOOGLE_cpp_style_line_directive "
                          "GL_ARB_shading_language_include") ||
        (desktop && rs_glsl_is_one_of(operand, length, "GL_OES_standard_derivatives"))) {
        return true;
    }
    /* A desktop context lists none of the extensions that it gives ES shaders. */
    if (desktop && !note_required(x, operand, length)) {
        return false;
    }
    if (whole) {
        return emit(x, line, "");
    }
    rs_text *out = &x->out->extensions;
    rs_text_printf(out, "#line %zu\n", RS_GLSL_FIRST_USER_LINE + x->index->line_count);
    if (rs_glsl_branches_live(&x->branches) == RS_YES) {
        rs_text_printf(out, "%s\n", line);
    } else {
        rs_text_printf(out, "#extension %.*s : enable\n", (int)length, operand);
    }
    return emit(x, "", "");
}

static bool mark_once(expander *x) {
    rs_glsl_name *once = once_macro(x, x->chain[x->depth - 1].file);
    return once && rs_glsl_branches_set_macro(&x->branches, once, "", x->error) &&
           emit(x, "#define ", once->text);
}

static bool expand_line(expander *x, const char *line) {
    const char *start = rs_glsl_skip_blanks(line);
    if (start[0] != '#') {
        return !start[0] || emit(x, line, "");
    }
    const char *word = rs_glsl_skip_blanks(start + 1);
    size_t length = rs_glsl_identifier_length(word);
    const char *operand = rs_glsl_skip_blanks(word + length);
    if (rs_glsl_is_one_of(word, length, RS_GLSL_BRANCH_DIRECTIVES)) {
        return rs_glsl_branches_follow(&x->branches, word, here(x), x->error) && emit(x, line, "");
    }
    if (rs_glsl_is_one_of(word, length, "include")) {
        return include(x, operand);
    }
    if (rs_glsl_branches_live(&x->branches) == RS_NO) {
        return rs_glsl_is_one_of(word, length, "version line") || emit(x, line, "");
    }
    if (rs_glsl_is_one_of(word, length, "define undef")) {
        return define(x, line, operand, word[0] == 'u');
    }
    if (rs_glsl_is_one_of(word, length, "version")) {
        return note_version(x, operand);
    }
    if (rs_glsl_is_one_of(word, length, "extension")) {
        return note_extension(x, line, operand);
    }
    if (rs_glsl_is_one_of(word, length, "pragma") &&
        rs_glsl_is_one_of(operand, rs_glsl_identifier_length(operand), "once")) {
        return mark_once(x);
    }
    return rs_glsl_is_one_of(word, length, "line") || emit(x, line, "");
}

static bool check_file_end(expander *x, int open_comment) {
    if (open_comment) {
        x->chain[x->depth - 1].number = open_comment;
        return RS_FAIL_AT(x->error, RS_ERROR_SHADER, here(x), "this comment is never closed");
    }
    if (x->branches.depth > x->branches.floor) {
        return RS_FAIL_AT(x->error, RS_ERROR_SHADER, x->branches.open[x->branches.depth - 1].where,
                          "this #if has no #endif in its file");
    }
    return true;
}

static bool expand_file(expander *x, const rs_glsl_file *file) {
    x->bytes_read += strlen(file->text);
    if (x->bytes_read > RS_MAX_TEXT_BYTES) {
        return RS_FAIL_AT(x->error, RS_ERROR_LIMIT, x->depth ? here(x) : file->start,
                          "the shader with its includes is past the limit of %zu MiB",
                          RS_MAX_TEXT_BYTES >> 20);
    }
    size_t outer_floor = x->branches.floor;
    x->branches.floor = x->branches.depth;
    rs_glsl_line *current = &x->chain[x->depth++];
    rs_glsl_line_reader reader = {.at = file->text};
    rs_markup_reader markup = {
        .markup = &x->index->markup, .assets = x->files.assets, .error = x->error};
    rs_text line = {0};
    bool ok = true;
    for (int number; ok && (number = rs_glsl_read_line(&reader, &line)) > 0;) {
        *current = (rs_glsl_line){.file = file, .number = number};
        if (x->index->is_webgl) {
            rs_webgl_rename(&line);
        }
        bool is_dead = rs_glsl_branches_live(&x->branches) == RS_NO;
        ok =
            rs_text_check(&line, x->error) &&
            (x->index->role != RS_GLSL_FIELD || rs_markup_read(&markup, &line, here(x), is_dead)) &&
            expand_line(x, rs_text_string(&line));
    }
    rs_text_free(&line);
    ok = ok && rs_markup_check_end(&markup) && check_file_end(x, reader.open_comment);
    x->depth--;
    x->branches.floor = outer_floor;
    return ok;
}

static bool expand_defines(expander *x, const rs_define *defines, size_t count,
                           rs_macro_origin origin) {
    rs_text text = {0};
    for (size_t i = 0; i < count; i++) {
        size_t start = text.length;
        rs_text_printf(&text, "#define %s %s", defines[i].name,
                       defines[i].value ? defines[i].value : "");
        for (size_t at = start; at < text.length; at++) {
            if (text.data[at] == '\n' || text.data[at] == '\r') {
                text.data[at] = ' ';
            }
        }
        rs_text_add(&text, " \n");
    }
    rs_glsl_source source = {.text = rs_text_string(&text)};
    const rs_glsl_file *file =
        rs_text_check(&text, x->error) ? rs_glsl_open_source(&x->files, &source, x->error) : NULL;
    rs_text_free(&text);
    x->origin = origin;
    bool ok = file && expand_file(x, file);
    x->origin = RS_MACRO_FROM_SOURCE;
    return ok;
}

bool rs_glsl_expand(rs_assets *assets, const rs_glsl_request *request, struct rs_glsl_index *index,
                    rs_glsl_expansion *expansion, rs_error *error) {
    static const rs_define shadertoy_define = {"HW_PERFORMANCE", "0"};
    expander x = {.index = index,
                  .out = expansion,
                  .files = {.assets = assets, .request = request},
                  .branches = {.names = &index->names},
                  .error = error};
    bool ok = set_driver_macro(&x, "GL_ES", NULL) &&
              (rs_glsl_is_whole_shader(request->role) ||
               expand_defines(&x, &shadertoy_define, 1, RS_MACRO_DEFAULT)) &&
              (!request->is_webgl ||
               expand_defines(&x, rs_webgl_macros, RS_WEBGL_MACROS, RS_MACRO_DEFAULT)) &&
              expand_defines(&x, request->defines, request->define_count, RS_MACRO_FROM_SCENE);
    for (size_t i = 0; ok && i < request->source_count; i++) {
        size_t known_before = x.files.count;
        const rs_glsl_file *file = rs_glsl_open_source(&x.files, &request->sources[i], error);
        ok = file && (file->number < known_before || expand_file(&x, file));
    }
    rs_glsl_branches_release(&x.branches);
    return ok && rs_text_check(&expansion->text, error) &&
           rs_text_check(&expansion->extensions, error) &&
           rs_text_check(&expansion->version, error);
}
