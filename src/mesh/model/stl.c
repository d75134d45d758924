/* Checks an STL and restates it. */
#include <string.h>

#include "mesh/model/source.h"

enum {
    HEADER_BYTES = 80,
    FIRST_FACET = 84,
    FACET_BYTES = 50,
    COLOR_BYTES = 2,
    COLOR_FLAG = 0x8000
};

static char *facet_color_bytes(const rs_text *bytes, size_t facet) {
    return bytes->data + FIRST_FACET + (facet + 1) * FACET_BYTES - COLOR_BYTES;
}

/* Five bits a channel, which assimp unpacks wrongly. With "COLOR=" and a default in the header, red
 * is lowest and the flag asks for the default; without, blue is lowest and the flag marks a colour.
 */
static bool read_colors(rs_model_source *source, rs_text *bytes, size_t count) {
    const char *mark = memmem(bytes->data, HEADER_BYTES - 4, "COLOR=", 6);
    float usual[3] = {0.8F, 0.8F, 0.8F};
    for (int c = 0; mark && c < 3; c++) {
        usual[c] = (float)(unsigned char)mark[6 + c] / 255;
    }
    bool any = mark != NULL;
    for (size_t i = 0; i < count && !any; i++) {
        any = rs_read_unsigned(facet_color_bytes(bytes, i), COLOR_BYTES, false) & COLOR_FLAG;
    }
    if (any && !(source->face_colors = rs_arena_allocate(&source->scratch.arena, count,
                                                         sizeof usual, source->error))) {
        return false;
    }
    for (size_t i = 0; any && i < count; i++) {
        uint64_t bits = rs_read_unsigned(facet_color_bytes(bytes, i), COLOR_BYTES, false);
        bool is_own = mark ? bits != 0 && bits < COLOR_FLAG : bits >= COLOR_FLAG;
        for (int c = 0; c < 3; c++) {
            uint64_t level = bits >> 5 * (mark ? c : 2 - c) & 31;
            source->face_colors[i][c] = is_own ? (float)level / 31 : usual[c];
        }
        memset(facet_color_bytes(bytes, i), 0, COLOR_BYTES);
    }
    return true;
}

static bool prepare_binary(rs_model_source *source, rs_text *bytes) {
    if (bytes->length < FIRST_FACET) {
        return RS_MODEL_FAIL(source, 0, "the model is cut short inside its header");
    }
    size_t count = rs_read_unsigned(bytes->data + HEADER_BYTES, 4, false);
    size_t held = (bytes->length - FIRST_FACET) / FACET_BYTES;
    if (count != held) {
        return RS_MODEL_FAIL(source, 0, "the model is %s: it declares %zu triangles and holds %zu",
                             held < count ? "cut short" : "damaged", count, held);
    }
    if (!rs_model_declare(source, count) || !rs_model_record(source, bytes) ||
        !read_colors(source, bytes, count)) {
        return false;
    }
    memset(bytes->data, ' ', HEADER_BYTES);
    rs_text_truncate(bytes, FIRST_FACET + count * FACET_BYTES);
    return true;
}

typedef struct text_reader {
    rs_model_source *source;
    rs_span rest, line;
    int line_number;
    rs_text out;
} text_reader;

static rs_span next_word(text_reader *reader) {
    rs_span word = rs_take_word(&reader->line);
    while (word.start == word.end && reader->rest.start < reader->rest.end) {
        reader->line = rs_take_line(&reader->rest);
        reader->line_number++;
        word = rs_take_word(&reader->line);
    }
    return word;
}

static bool refuse_word(text_reader *reader, rs_span word, const char *wanted) {
    if (word.start == word.end) {
        return RS_MODEL_FAIL(reader->source, reader->line_number,
                             "the model is cut short before %s", wanted);
    }
    return RS_MODEL_FAIL(reader->source, reader->line_number, "expected %s, not '%.*s'", wanted,
                         RS_SPAN_QUOTED(word));
}

/* What follows "facet". "?" is a number that is dropped, and "#" one that is kept. */
static bool restate_facet(text_reader *reader) {
    static const char *const words[] = {
        "normal", "?", "?", "?", "outer",  "loop", "vertex", "#", "#",       "#",
        "vertex", "#", "#", "#", "vertex", "#",    "#",      "#", "endloop", "endfacet"};
    rs_text_add(&reader->out, "facet normal 0 0 0");
    for (size_t i = 0; i < RS_COUNT(words); i++) {
        rs_span word = next_word(reader);
        char kind = words[i][0];
        if (kind != '#' && kind != '?') {
            if (!rs_span_is(word, words[i])) {
                return refuse_word(reader, word, words[i]);
            }
        } else if (!rs_span_is_decimal(word) && !(kind == '?' && rs_span_is_not_finite(word))) {
            return refuse_word(reader, word, "a finite number");
        }
        if (kind == 'v') {
            rs_text_add(&reader->out, " vertex");
        } else if (kind == '#') {
            rs_text_add(&reader->out, " ");
            rs_text_add_span(&reader->out, word);
        }
    }
    rs_text_add(&reader->out, "\n");
    return rs_model_declare(reader->source, 1);
}

static bool restate_solids(text_reader *reader) {
    rs_text_add(&reader->out, "solid model\n");
    for (rs_span word; rs_span_length(word = next_word(reader)) > 0;) {
        if (!rs_span_is(word, "solid")) {
            return refuse_word(reader, word, "solid");
        }
        reader->line.start = reader->line.end; /* its name */
        while (rs_span_is(word = next_word(reader), "facet")) {
            if (!restate_facet(reader)) {
                return false;
            }
        }
        if (!rs_span_is(word, "endsolid") &&
            !(rs_span_is(word, "end") && rs_span_is(next_word(reader), "solid"))) {
            return refuse_word(reader, word, "facet or endsolid");
        }
        reader->line.start = reader->line.end;
    }
    rs_text_add(&reader->out, "endsolid model\n");
    return true;
}

static bool prepare_text(rs_model_source *source, rs_text *bytes) {
    if (!rs_model_decode(source, bytes)) {
        return false;
    }
    text_reader reader = {.source = source, .rest = rs_span_of(bytes)};
    reader.line = (rs_span){reader.rest.start, reader.rest.start};
    bool ok = restate_solids(&reader);
    rs_text_free(bytes);
    *bytes = reader.out;
    return ok;
}

/* A binary header may begin with "solid" too. Its count, being under the limit, ends in a control
 * character, which in text only UTF-16 has. */
static bool is_text(const rs_text *bytes) {
    const char *data = bytes->data;
    if (bytes->length < FIRST_FACET || (unsigned char)data[FIRST_FACET - 1] >= '\t') {
        return memchr(data, '\0', bytes->length < FIRST_FACET ? bytes->length : FIRST_FACET) ==
                   NULL ||
               rs_starts_with(data, "\xfe\xff") || (!data[0] && rs_ascii_lower(data[1]) == 's');
    }
    size_t count = rs_read_unsigned(data + HEADER_BYTES, 4, false);
    return count != (bytes->length - FIRST_FACET) / FACET_BYTES &&
           (rs_starts_with(data, "\xff\xfe") || (rs_ascii_lower(data[0]) == 's' && !data[1]));
}

bool rs_stl_prepare(rs_model_source *source, rs_text *bytes) {
    /* The normals in STL files are often zero or stale, and the winding says the same. */
    source->ignores_normals = true;
    if (!rs_model_add_material(source) ||
        !(is_text(bytes) ? prepare_text : prepare_binary)(source, bytes)) {
        return false;
    }
    source->materials[0].declared = source->declared;
    return (source->declared > 0 || RS_MODEL_FAIL(source, 0, "the model has no triangles")) &&
           rs_model_add_file(source, "model.stl", bytes);
}
