/* STL, as text or binary. Its normals are often zero or stale, and the winding says the same. */
#include <string.h>

#include "mesh/model/builder.h"

enum {
    HEADER_BYTES = 80,
    FIRST_FACET = 84,
    FACET_BYTES = 50,
    COLOR_BYTES = 2,
    COLOR_FLAG = 0x8000
};

static const char *facet_color_bytes(const rs_text *bytes, size_t facet) {
    return bytes->data + FIRST_FACET + (facet + 1) * FACET_BYTES - COLOR_BYTES;
}

/* Five bits a channel. With "COLOR=" and a default in the header, red
 * is lowest and the flag asks for the default; without, blue is lowest and the flag marks a colour.
 */
static bool read_colors(rs_model_source *source, const rs_text *bytes, size_t count,
                        rs_geometry *geometry) {
    const char *mark = memmem(bytes->data, HEADER_BYTES - 4, "COLOR=", 6);
    float usual[3] = {0.8F, 0.8F, 0.8F};
    for (int c = 0; mark && c < 3; c++) {
        usual[c] = (float)(unsigned char)mark[6 + c] / 255;
    }
    bool any = mark != NULL;
    for (size_t i = 0; i < count && !any; i++) {
        any = rs_read_unsigned(facet_color_bytes(bytes, i), COLOR_BYTES, false) & COLOR_FLAG;
    }
    float *colors = any ? rs_model_allocate(source, count, sizeof(float[4])) : NULL;
    if (!colors) {
        return !any;
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = rs_read_unsigned(facet_color_bytes(bytes, i), COLOR_BYTES, false);
        bool is_own = mark ? bits != 0 && bits < COLOR_FLAG : bits >= COLOR_FLAG;
        for (int c = 0; c < 3; c++) {
            uint64_t level = bits >> 5 * (mark ? c : 2 - c) & 31;
            colors[4 * i + (size_t)c] = is_own ? (float)level / 31 : usual[c];
        }
    }
    rs_model_make_linear(source, colors, count, 1);
    geometry->face_colors = colors;
    return true;
}

/* This and read_text leave the positions in `bytes`, as floats. */
static bool read_binary(rs_model_source *source, rs_text *bytes, rs_geometry *geometry) {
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
        !read_colors(source, bytes, count, geometry)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const char *corners = bytes->data + FIRST_FACET + i * FACET_BYTES + sizeof(float[3]);
        float positions[9];
        for (size_t k = 0; k < RS_COUNT(positions); k++) {
            positions[k] = rs_read_float(corners + k * sizeof(float), false);
        }
        memcpy(bytes->data + i * sizeof positions, positions, sizeof positions);
    }
    return true;
}

typedef struct text_reader {
    rs_model_source *source;
    rs_words words;
    rs_text out;
} text_reader;

static bool refuse_word(text_reader *reader, rs_span word, const char *wanted) {
    if (word.start == word.end) {
        return RS_MODEL_FAIL(reader->source, reader->words.line_number,
                             "the model is cut short before %s", wanted);
    }
    return RS_MODEL_FAIL(reader->source, reader->words.line_number, "expected %s, not '%.*s'",
                         wanted, RS_SPAN_QUOTED(word));
}

/* What follows "facet". "?" is a number that is dropped, and "#" one that is kept. */
static bool read_facet(text_reader *reader) {
    static const char *const words[] = {
        "normal", "?", "?", "?", "outer",  "loop", "vertex", "#", "#",       "#",
        "vertex", "#", "#", "#", "vertex", "#",    "#",      "#", "endloop", "endfacet"};
    for (size_t i = 0; i < RS_COUNT(words); i++) {
        rs_span word = rs_next_word(&reader->words);
        char kind = words[i][0];
        float value = 0;
        if (kind != '#' && kind != '?') {
            if (!rs_span_is(word, words[i])) {
                return refuse_word(reader, word, words[i]);
            }
        } else if (!rs_span_float(word, &value) || (kind == '#' && !isfinite(value))) {
            return refuse_word(reader, word, "a finite number");
        }
        rs_text_append(&reader->out, &value, kind == '#' ? sizeof value : 0);
    }
    return rs_model_declare(reader->source, 1);
}

static bool read_solids(text_reader *reader) {
    for (rs_span word; rs_span_length(word = rs_next_word(&reader->words)) > 0;) {
        if (!rs_span_is(word, "solid")) {
            return refuse_word(reader, word, "solid");
        }
        reader->words.line.start = reader->words.line.end; /* its name */
        while (rs_span_is(word = rs_next_word(&reader->words), "facet")) {
            if (!read_facet(reader)) {
                return false;
            }
        }
        if (!rs_span_is(word, "endsolid") &&
            !(rs_span_is(word, "end") && rs_span_is(rs_next_word(&reader->words), "solid"))) {
            return refuse_word(reader, word, "facet or endsolid");
        }
        reader->words.line.start = reader->words.line.end;
    }
    return rs_text_check(&reader->out, reader->source->error);
}

static bool read_text(rs_model_source *source, rs_text *bytes) {
    if (!rs_model_decode(source, bytes)) {
        return false;
    }
    text_reader reader = {.source = source, .words = rs_words_of(rs_span_of(bytes))};
    bool ok = read_solids(&reader);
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

const rs_mesh *rs_stl_read(rs_model_source *source, rs_text *bytes) {
    rs_geometry geometry = {.size = 3};
    rs_placement all = {&geometry, .material = rs_model_add_material(source)};
    if (!all.material ||
        !(is_text(bytes) ? read_text(source, bytes) : read_binary(source, bytes, &geometry)) ||
        !(source->declared > 0 || RS_MODEL_FAIL(source, 0, "the model has no triangles"))) {
        return NULL;
    }
    all.face_count = source->declared;
    geometry.vertex_count = 3 * all.face_count;
    geometry.positions = (void *)bytes->data;
    return rs_model_place(source, all) ? rs_model_build(source) : NULL;
}
