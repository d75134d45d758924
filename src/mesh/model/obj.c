/* Checks an OBJ and restates it. assimp skips a vertex that is indented, begins ".5" or has an odd
 * count of numbers, and every later index then names the wrong vertex. */
#include <string.h>

#include "mesh/model/mtl.h"

typedef enum list_kind { POSITIONS, UVS, NORMALS, LIST_COUNT } list_kind;

typedef struct obj_reader {
    rs_model_source *source;
    rs_mtl_libraries libraries;
    rs_text out;
    int line;
    long long total[LIST_COUNT], so_far[LIST_COUNT];
    bool has_colors, has_curves;
    size_t material;
} obj_reader;

enum { MOST_NUMBERS = 7 };

static const char *const list_keywords[] = {"v", "vt", "vn"};
static const char *const list_items[] = {"vertex", "texture coordinate", "normal"};

static list_kind list_of(rs_span keyword) {
    list_kind kind = POSITIONS;
    while (kind < LIST_COUNT && !rs_span_is(keyword, list_keywords[kind])) {
        kind++;
    }
    return kind;
}

/* Empty at a comment too. */
static rs_span take_value(rs_span *rest) {
    rs_span word = rs_take_word(rest);
    if (word.start < word.end && *word.start == '#') {
        word.start = word.end = rest->start = rest->end;
    }
    return word;
}

/* A comment that ends in a backslash, as a Windows folder does, does not continue. */
static void join_continued_lines(rs_text *text) {
    char *end = text->data + text->length;
    for (char *at = text->data; (at = memmem(at, (size_t)(end - at), "\\\n", 2)); at += 2) {
        const char *start = at;
        while (start > text->data && start[-1] != '\n' && start[-1] != '\r' && *start != '#') {
            start--;
        }
        if (*start != '#') {
            at[0] = ' ';
            at[1] = '\r'; /* a blank, but one that still counts as a line */
        }
    }
}

static rs_span take_statement(obj_reader *reader, rs_span *rest, int *next_line) {
    rs_span line = rs_take_line(rest);
    reader->line = (*next_line)++;
    for (const char *at = line.start; (at = memchr(at, '\r', (size_t)(line.end - at))); at++) {
        ++*next_line;
    }
    return line;
}

static bool survey_statement(obj_reader *reader, rs_span keyword, rs_span rest) {
    list_kind kind = list_of(keyword);
    if (kind < LIST_COUNT) {
        reader->total[kind]++;
    }
    for (int count = 1;
         kind == POSITIONS && !reader->has_colors && rs_span_length(take_value(&rest)) > 0;
         count++) {
        reader->has_colors = count == 6;
    }
    return !rs_span_is(keyword, "mtllib") || rs_mtl_read(&reader->libraries, rest, reader->line);
}

static void write_numbers(rs_text *out, const rs_span *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        rs_text_add(out, *words[i].start == '.' || *words[i].start == ',' ? " 0" : " ");
        rs_text_add_span(out, words[i]);
    }
}

static bool restate_item(obj_reader *reader, list_kind kind, rs_span rest) {
    static const char not_finite[] = "nan";
    rs_span words[MOST_NUMBERS + 1];
    size_t count = 0;
    for (; count <= MOST_NUMBERS && rs_span_length(words[count] = take_value(&rest)) > 0; count++) {
        if (rs_span_is_decimal(words[count])) {
            continue;
        }
        if (!rs_span_is_not_finite(words[count])) {
            return RS_MODEL_FAIL(reader->source, reader->line, "'%.*s' is not a number",
                                 RS_SPAN_QUOTED(words[count]));
        }
        words[count] = (rs_span){not_finite, not_finite + strlen(not_finite)};
    }
    if (count < (kind == UVS ? 1U : 3U) || count == 5 ||
        count > (kind == POSITIONS ? MOST_NUMBERS : 4U)) {
        return RS_MODEL_FAIL(reader->source, reader->line, "a %s cannot have %zu number%s",
                             list_items[kind], count, rs_plural(count));
    }
    /* A fourth number is a weight, which only curves use, and a seventh is alpha. */
    size_t most = kind == UVS ? 2 : count >= 6 ? 6 : 3;
    rs_text_add(&reader->out, list_keywords[kind]);
    write_numbers(&reader->out, words, count < most ? count : most);
    bool lacks_color = kind == POSITIONS && reader->has_colors && count < 6;
    rs_text_add(&reader->out, count == 1 ? " 0\n" : lacks_color ? " 1 1 1\n" : "\n");
    reader->so_far[kind]++;
    return true;
}

/* Writes "v", "v/vt", "v//vn" or "v/vt/vn", less the indices into lists that the file lacks.
 * `shape` gets a bit for each that is written. */
static bool restate_corner(obj_reader *reader, rs_span corner, unsigned *shape) {
    static const char *const separators[][2] = {{" ", " "}, {"/", "/"}, {"//", "/"}};
    rs_span rest = corner;
    *shape = 0;
    for (list_kind kind = POSITIONS; rest.start < rest.end; kind++) {
        rs_span field = {rest.start, rest.start};
        while (field.end < rest.end && *field.end != '/') {
            field.end++;
        }
        rest.start = field.end + (field.end < rest.end);
        long long index = 0;
        if (kind == UVS && field.start == field.end) {
            continue;
        }
        if (kind == LIST_COUNT || !rs_span_integer(field, &index)) {
            return RS_MODEL_FAIL(reader->source, reader->line,
                                 "'%.*s' is not a corner such as 1, 1/2 or 1/2/3",
                                 RS_SPAN_QUOTED(corner));
        }
        if (kind != POSITIONS && reader->total[kind] == 0) {
            continue;
        }
        if (index == 0 || index > reader->total[kind] || -index > reader->so_far[kind]) {
            return RS_MODEL_FAIL(reader->source, reader->line,
                                 "there is no %s %lld: the model has %lld", list_items[kind], index,
                                 reader->total[kind]);
        }
        rs_text_add(&reader->out, separators[kind][*shape >> UVS & 1]);
        rs_text_add_span(&reader->out, (rs_span){field.start + (*field.start == '+'), field.end});
        *shape |= 1U << kind;
    }
    return true;
}

static bool restate_element(obj_reader *reader, char letter, rs_span rest) {
    size_t least = letter == 'f' ? 3 : letter == 'l' ? 2 : 1, count = 0;
    unsigned first_shape = 0, shape = 0;
    rs_text_append(&reader->out, &letter, 1);
    for (rs_span corner; rs_span_length(corner = take_value(&rest)) > 0; count++) {
        if (!restate_corner(reader, corner, &shape)) {
            return false;
        }
        first_shape = count == 0 ? shape : first_shape;
        if (shape != first_shape) {
            return RS_MODEL_FAIL(reader->source, reader->line,
                                 "the corner '%.*s' is not written like the first",
                                 RS_SPAN_QUOTED(corner));
        }
    }
    /* Old exporters write a loose edge as a face; at the very end of a file, it is a cut. */
    least -= least == 3 && count == 2 && *rest.end == '\n';
    if (count < least) {
        return RS_MODEL_FAIL(reader->source, reader->line,
                             "'%c' needs at least %zu corner%s, and has %zu", letter, least,
                             rs_plural(least), count);
    }
    rs_text_add(&reader->out, "\n");
    reader->source->materials[reader->material].declared += count - least + 1;
    return rs_model_declare(reader->source, count - least + 1);
}

static bool restate_statement(obj_reader *reader, rs_span keyword, rs_span rest) {
    if (rs_span_is(keyword, "f") || rs_span_is(keyword, "l") || rs_span_is(keyword, "p")) {
        return restate_element(reader, rs_ascii_lower(*keyword.start), rest);
    }
    list_kind kind = list_of(keyword);
    if (kind < LIST_COUNT) {
        return restate_item(reader, kind, rest);
    }
    if (rs_span_is(keyword, "usemtl")) {
        if (!rs_mtl_use(&reader->libraries, rest, reader->line, &reader->material)) {
            return false;
        }
        rs_text_printf(&reader->out, "usemtl %zu\n", reader->material);
    } else if (rs_span_is(keyword, "cstype") && !reader->has_curves) {
        reader->has_curves = true;
        rs_warn(&reader->source->assets->warnings,
                (rs_location){reader->source->path, reader->line, 0},
                "free-form curves and surfaces are not drawn");
    }
    return true;
}

static bool for_each_statement(obj_reader *reader, rs_span rest,
                               bool (*visit)(obj_reader *reader, rs_span keyword, rs_span rest)) {
    for (int next_line = 1; rest.start < rest.end;) {
        rs_span line = take_statement(reader, &rest, &next_line), keyword = rs_take_word(&line);
        if (!visit(reader, keyword, line)) {
            return false;
        }
    }
    return true;
}

static bool restate_point_cloud(obj_reader *reader) {
    rs_model_source *source = reader->source;
    long long count = reader->total[POSITIONS];
    if (count == 0) {
        return RS_MODEL_FAIL(source, 0, "the model has no vertices");
    }
    if (!rs_model_declare(source, (size_t)count)) {
        return false;
    }
    rs_warn(&source->assets->warnings, RS_IN_FILE(source->path),
            "the model has no faces, so its vertices are drawn as points");
    for (long long i = 1; i <= count; i++) {
        rs_text_printf(&reader->out,
                       reader->total[NORMALS] == count ? "p %lld//%lld\n" : "p %lld\n", i, i);
    }
    return true;
}

bool rs_obj_prepare(rs_model_source *source, rs_text *bytes) {
    if (!rs_model_decode(source, bytes) || !rs_model_add_material(source)) {
        return false;
    }
    if (bytes->length > 0) {
        join_continued_lines(bytes);
    }
    obj_reader reader = {.source = source, .libraries.source = source};
    rs_text_reserve(&reader.out, bytes->length);
    rs_text_add(&reader.out, "o model\nusemtl 0\n");
    bool ok = for_each_statement(&reader, rs_span_of(bytes), survey_statement) &&
              for_each_statement(&reader, rs_span_of(bytes), restate_statement) &&
              (source->declared > 0 || restate_point_cloud(&reader)) &&
              rs_model_add_file(source, "model.obj", &reader.out);
    rs_text_free(&reader.out);
    return ok;
}
