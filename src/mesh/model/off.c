/* Geomview's OFF, as text or binary: [ST][C][N][4][n]OFF, the counts, the vertices, the faces. */
#include <string.h>

#include "base/limits.h"
#include "mesh/model/builder.h"

typedef struct off_header {
    bool has_uvs, has_colors, has_normals, has_weights, has_dimension, is_binary;
    size_t dimension, vertex_count, face_count;
} off_header;

/* A colour is whole numbers up to 255, or fractions. "1 0 0" is like the others in its list. */
typedef struct color_list {
    rs_text values, undecided; /* four floats each; the places of those that could be either */
    bool has_bytes;
} color_list;

enum { POSITIONS, NORMALS, UVS, SIZES, CORNERS, ARRAY_COUNT };

typedef struct off_reader {
    rs_model_source *source;
    off_header header;
    rs_words words;
    bool by_lines; /* each vertex and face is one line */
    rs_text arrays[ARRAY_COUNT];
    color_list colors, face_colors;
    bool has_face_colors, has_color_indices, has_extras;
} off_reader;

#define REFUSE(reader, ...)                                                                        \
    RS_MODEL_FAIL((reader)->source, (reader)->words.line_number, __VA_ARGS__)

static size_t count_words(rs_span line) {
    size_t count = 0;
    while (rs_span_length(rs_take_word(&line)) > 0) {
        count++;
    }
    return count;
}

static void skip_empty_lines(rs_words *words) {
    while (rs_span_length(words->line = rs_span_trim(words->line)) == 0 && rs_next_line(words)) {
        const char *comment = memchr(words->line.start, '#', rs_span_length(words->line));
        words->line.end = comment ? comment : words->line.end;
    }
}

static bool take_word(off_reader *reader, rs_span *word) {
    rs_words *words = &reader->words;
    if (reader->header.is_binary) {
        size_t size = rs_span_length(words->rest) < 4 ? 0 : 4;
        *word = (rs_span){words->rest.start, words->rest.start + size};
        words->rest.start += size;
    } else {
        if (!reader->by_lines) {
            skip_empty_lines(words);
        }
        *word = rs_take_word(&words->line);
    }
    return word->start < word->end ||
           REFUSE(reader, rs_span_length(words->rest) < 4 ? "the model is cut short"
                                                          : "a number is missing");
}

static bool take_floats(off_reader *reader, float *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        rs_span word;
        if (!take_word(reader, &word)) {
            return false;
        }
        if (reader->header.is_binary) {
            values[i] = rs_read_float(word.start, true);
        } else if (!rs_span_float(word, &values[i])) {
            return REFUSE(reader, "'%.*s' is not a number", RS_SPAN_QUOTED(word));
        }
    }
    return true;
}

static bool take_count(off_reader *reader, size_t *count) {
    rs_span word;
    long long value = 0;
    if (!take_word(reader, &word)) {
        return false;
    }
    if (reader->header.is_binary) {
        value = (long long)rs_read_unsigned(word.start, 4, true);
    } else if (!rs_span_integer(word, &value) || value < 0) {
        return REFUSE(reader, "'%.*s' is not a count or an index", RS_SPAN_QUOTED(word));
    }
    *count = (size_t)value;
    return true;
}

/* Takes the keyword, which may be missing or run straight into the first count. */
static void take_keyword(rs_span *line, off_header *header) {
    rs_span rest = *line, word = rs_take_word(&rest);
    const char *end = word.start;
    while (word.end - end >= 3 && !rs_span_is((rs_span){end, end + 3}, "off")) {
        end++;
    }
    size_t length = (size_t)(end - word.start);
    if (word.end - end < 3 || strspn(word.start, "STCN4n") != length) {
        return;
    }
    header->has_uvs = memchr(word.start, 'S', length);
    header->has_colors = memchr(word.start, 'C', length);
    header->has_normals = memchr(word.start, 'N', length);
    header->has_weights = memchr(word.start, '4', length);
    header->has_dimension = memchr(word.start, 'n', length);
    header->is_binary = rs_span_is(rs_take_word(&rest), "binary");
    line->start = end + 3;
}

static bool read_header(off_reader *reader, const rs_text *bytes) {
    off_header *header = &reader->header;
    reader->words = rs_words_of(rs_span_of(bytes));
    skip_empty_lines(&reader->words);
    *header = (off_header){.dimension = 3};
    take_keyword(&reader->words.line, header);
    reader->words.line_number *= !header->is_binary;
    size_t edges;
    if ((header->has_dimension && !take_count(reader, &header->dimension)) ||
        !take_count(reader, &header->vertex_count) || !take_count(reader, &header->face_count)) {
        return false;
    }
    if (header->dimension < 1 || header->dimension > 3) {
        return REFUSE(reader, "vertices of %zu dimensions cannot be drawn", header->dimension);
    }
    /* Some writers leave out the count of edges, and some give it a line of its own. */
    rs_words ahead = reader->words;
    skip_empty_lines(&ahead);
    bool has_edges = header->is_binary || ahead.line_number == reader->words.line_number ||
                     count_words(ahead.line) == 1;
    size_t faces = header->face_count, vertices = header->vertex_count;
    return rs_model_declare(reader->source,
                            faces > 0 && vertices / 3 <= RS_MAX_TRIANGLES ? faces : vertices) &&
           (!has_edges || take_count(reader, &edges));
}

/* Fewer than three numbers give the default grey. One is an index into a viewer's own palette. */
static bool take_color(off_reader *reader, size_t count, color_list *list) {
    float color[4] = {0.8F, 0.8F, 0.8F, 1}, ignored[2];
    const char *start = reader->words.line.start;
    if (count > 4) {
        return REFUSE(reader, "a colour cannot have %zu numbers", count);
    }
    if (!take_floats(reader, count >= 3 ? color : ignored, count)) {
        return false;
    }
    reader->has_color_indices |= count == 1 || count == 2;
    if (rs_model_color_scale(color, 1) < 1) {
        list->has_bytes = true;
        for (int c = 0; c < 3; c++) {
            color[c] /= 255;
        }
    } else if (count >= 3 && !reader->header.is_binary &&
               !memchr(start, '.', (size_t)(reader->words.line.start - start))) {
        rs_text_append(&list->undecided, &(size_t){list->values.length / sizeof(float)},
                       sizeof(size_t));
    }
    rs_text_append(&list->values, color, sizeof color);
    return true;
}

static void begin_record(off_reader *reader) {
    if (reader->by_lines) {
        reader->has_extras |= count_words(reader->words.line) > 0;
        reader->words.line.start = reader->words.line.end;
        skip_empty_lines(&reader->words);
    }
}

static bool read_vertex(off_reader *reader) {
    const off_header *header = &reader->header;
    float position[3] = {0}, weight = 1, normal[3], uv[2];
    size_t normals = header->has_normals ? 3 : 0, uvs = header->has_uvs ? 2 : 0;
    begin_record(reader);
    if (!take_floats(reader, position, header->dimension) ||
        !take_floats(reader, &weight, header->has_weights) ||
        !take_floats(reader, normal, normals)) {
        return false;
    }
    size_t left = reader->by_lines ? count_words(reader->words.line) : 4 + uvs;
    if ((header->has_colors && !take_color(reader, left > uvs ? left - uvs : 0, &reader->colors)) ||
        !take_floats(reader, uv, uvs)) {
        return false;
    }
    for (int axis = 0; axis < 3; axis++) {
        position[axis] /= weight;
    }
    rs_text_append(&reader->arrays[POSITIONS], position, sizeof position);
    rs_text_append(&reader->arrays[NORMALS], normal, normals * sizeof(float));
    rs_text_append(&reader->arrays[UVS], uv, uvs * sizeof(float));
    return true;
}

static bool read_face(off_reader *reader) {
    size_t size, index;
    begin_record(reader);
    if (!take_count(reader, &size) || (size > 3 && !rs_model_declare(reader->source, size - 3))) {
        return false;
    }
    /* With no lines to go by, this is the sign of a number that was lost earlier. */
    if (size < 3 && !reader->by_lines && !reader->header.is_binary) {
        return REFUSE(reader, "a face has too few corners");
    }
    rs_text_add_index(&reader->arrays[SIZES], size);
    for (size_t i = 0; i < size; i++) {
        if (!take_count(reader, &index)) {
            return false;
        }
        if (index >= reader->header.vertex_count) {
            return REFUSE(reader, "there is no vertex %zu: the model has %zu, counted from 0",
                          index, reader->header.vertex_count);
        }
        rs_text_add_index(&reader->arrays[CORNERS], index);
    }
    size_t count = count_words(reader->words.line);
    if (reader->header.is_binary && !take_count(reader, &count)) {
        return false;
    }
    reader->has_face_colors |= count >= 3 && count <= 4;
    return take_color(reader, count > 4 && reader->by_lines ? 0 : count, &reader->face_colors);
}

static bool read_records(off_reader *reader, const rs_text *bytes, bool by_lines) {
    bool ok = read_header(reader, bytes);
    reader->by_lines = by_lines && !reader->header.is_binary;
    for (size_t i = 0; ok && i < reader->header.vertex_count; i++) {
        ok = read_vertex(reader);
    }
    for (size_t i = 0; ok && i < reader->header.face_count; i++) {
        ok = read_face(reader);
    }
    skip_empty_lines(&reader->words);
    reader->has_extras |= count_words(reader->words.line) > 0 && !reader->header.is_binary;
    return ok && (by_lines || !reader->has_extras);
}

static const float *finish_colors(rs_model_source *source, color_list *list) {
    float *values = (void *)list->values.data;
    const size_t *places = (void *)list->undecided.data;
    for (size_t i = 0; list->has_bytes && i < 3 * list->undecided.length / sizeof *places; i++) {
        values[places[i / 3] + i % 3] /= 255;
    }
    rs_model_make_linear(source, values, list->values.length / sizeof(float[4]), 1);
    return values;
}

static const rs_mesh *build(off_reader *reader) {
    rs_model_source *source = reader->source;
    const off_header *header = &reader->header;
    const rs_text *arrays = reader->arrays;
    rs_model_material *material = rs_model_add_material(source);
    if (!material || !rs_texts_check(arrays, ARRAY_COUNT, source->error) ||
        !rs_texts_check((rs_text[]){reader->colors.values, reader->colors.undecided,
                                    reader->face_colors.values, reader->face_colors.undecided},
                        4, source->error)) {
        return NULL;
    }
    if (reader->has_color_indices) {
        rs_model_omit(source, "colour map indices");
    }
    if (reader->has_extras) {
        rs_model_omit(source, "numbers that its header does not announce");
    }
    if (reader->has_face_colors && header->has_colors) {
        rs_model_omit(source, "face colours beside vertex colours");
    }
    rs_geometry geometry = {.vertex_count = header->vertex_count,
                            .positions = (void *)arrays[POSITIONS].data,
                            .normals = (void *)arrays[NORMALS].data,
                            .uvs = (void *)arrays[UVS].data,
                            .colors = finish_colors(source, &reader->colors),
                            .sizes = (void *)arrays[SIZES].data,
                            .size = 1,
                            .corners = (void *)arrays[CORNERS].data};
    if (reader->has_face_colors && !header->has_colors) {
        geometry.face_colors = finish_colors(source, &reader->face_colors);
    }
    size_t faces = header->face_count > 0 ? header->face_count : header->vertex_count;
    return rs_model_place(source, (rs_placement){&geometry, material, .face_count = faces})
               ? rs_model_build(source)
               : NULL;
}

static void release(off_reader *reader) {
    rs_texts_free(reader->arrays, ARRAY_COUNT);
    rs_texts_free((rs_text[]){reader->colors.values, reader->colors.undecided,
                              reader->face_colors.values, reader->face_colors.undecided},
                  4);
}

const rs_mesh *rs_off_read(rs_model_source *source, rs_text *bytes) {
    rs_words words = rs_words_of(rs_span_of(bytes));
    off_header raw = {0};
    skip_empty_lines(&words);
    take_keyword(&words.line, &raw);
    if (!(raw.is_binary ? rs_model_record(source, bytes) : rs_model_decode(source, bytes))) {
        return NULL;
    }
    off_reader reader = {.source = source};
    bool ok = read_records(&reader, bytes, true);
    if (!ok) {
        /* Lines may break anywhere, but a fault is placed best by taking each as one record. */
        rs_error first = *source->error;
        release(&reader);
        reader = (off_reader){.source = source};
        source->declared = 0;
        ok = read_records(&reader, bytes, false);
        *source->error = first;
    }
    const rs_mesh *mesh = ok ? build(&reader) : NULL;
    release(&reader);
    return mesh;
}
