/* A PLY's data, checked against its header. */
#include <string.h>

#include "base/limits.h"
#include "mesh/model/builder.h"
#include "mesh/model/ply_header.h"

enum {
    POSITIONS,
    NORMALS,
    UVS,
    COLORS,
    SIZES,
    CORNERS,
    CORNER_UVS,
    FACE_COLORS,
    FACE_TEXTURES,
    ARRAY_COUNT
};

typedef struct ply_reader {
    rs_model_source *source;
    const rs_ply_header *header;
    rs_words words; /* binary data is its `rest` */
    bool by_lines;  /* each record is one line of text */
    const rs_ply_element *element;
    size_t index;
    rs_text arrays[ARRAY_COUNT];
} ply_reader;

static bool refuse(const ply_reader *reader, const char *fault) {
    return RS_MODEL_FAIL(reader->source, reader->words.line_number, "%s in %.*s %zu of %zu", fault,
                         RS_SPAN_QUOTED(reader->element->name), reader->index + 1,
                         reader->element->count);
}

static inline double binary_value(const rs_ply_type *type, const char *bytes, bool big_endian) {
    if (type->is_real && type->size == sizeof(float)) {
        return rs_read_float(bytes, big_endian);
    }
    /* A constant size lets the usual case become one load. */
    uint64_t bits = type->size == 4 ? rs_read_unsigned(bytes, 4, big_endian)
                                    : rs_read_unsigned(bytes, type->size, big_endian);
    if (!type->is_real) {
        int64_t sign = type->is_signed ? ((int64_t)1 << 8 * type->size) / 2 : 0;
        return (double)(((int64_t)bits ^ sign) - sign);
    }
    double wide;
    memcpy(&wide, &bits, sizeof wide);
    return wide;
}

static bool take_text_value(ply_reader *reader, const rs_ply_type *type, double *value) {
    rs_words *words = &reader->words;
    rs_span word = reader->by_lines ? rs_take_word(&words->line) : rs_next_word(words);
    if (word.start == word.end) {
        return refuse(reader, words->rest.start == words->rest.end ? "the model is cut short"
                                                                   : "a number is missing");
    }
    long long whole;
    float narrow;
    if (!type->is_real && rs_span_integer(word, &whole)) {
        *value = (double)whole;
    } else if (!type->is_real) {
        return (rs_span_number(word, value) && *value == floor(*value)) ||
               refuse(reader, "a whole number is malformed");
    } else if (type->size == sizeof narrow || !rs_span_number(word, value)) {
        if (!rs_span_float(word, &narrow)) {
            return refuse(reader, "a number is malformed");
        }
        *value = narrow;
    }
    return true;
}

static inline bool take_value(ply_reader *reader, const rs_ply_type *type, double *value) {
    rs_span *rest = &reader->words.rest;
    if (reader->header->is_text) {
        return take_text_value(reader, type, value);
    }
    if (rs_span_length(*rest) < type->size) {
        return refuse(reader, "the model is cut short");
    }
    *value = binary_value(type, rest->start, reader->header->is_big_endian);
    rest->start += type->size;
    return true;
}

static bool check_index(const ply_reader *reader, double value) {
    return (value >= 0 && value < (double)reader->header->vertex_count &&
            value == (double)(size_t)value) ||
           refuse(reader, "an index is past the last vertex");
}

/* An index of -1 starts another strip. A triangle that repeats a vertex only joins two. */
static bool read_strips(ply_reader *reader, const rs_ply_type *type, size_t length) {
    uint32_t last[3] = {0};
    for (size_t i = 0, run = 0; i < length; i++) {
        double value;
        if (!take_value(reader, type, &value) || (value != -1 && !check_index(reader, value))) {
            return false;
        }
        run = value < 0 ? 0 : run + 1;
        last[run % 2 ? 1 : 0] = last[2];
        last[2] = value < 0 ? 0 : (uint32_t)value;
        if (run >= 3 && last[0] != last[1] && last[1] != last[2] && last[0] != last[2]) {
            rs_text_append(&reader->arrays[CORNERS], last, sizeof last);
            rs_text_add_index(&reader->arrays[SIZES], 3);
        }
    }
    return rs_model_declare(reader->source, length);
}

static bool read_list(ply_reader *reader, const rs_ply_property *property) {
    double count, value;
    if (!take_value(reader, property->length_type, &count)) {
        return false;
    }
    /* With no lines to go by, a face that is no polygon is the sign of a number lost earlier. */
    int least = reader->header->is_text && !reader->by_lines ? 3 : 1;
    if (count < (property->role == RS_PLY_CORNERS ? least : 0) ||
        count > (double)RS_MAX_DATA_BYTES) {
        return refuse(reader, "a list has an impossible length");
    }
    size_t length = (size_t)count;
    if (property->role == RS_PLY_STRIPS) {
        return read_strips(reader, property->type, length);
    }
    for (size_t i = 0; i < length; i++) {
        if (!take_value(reader, property->type, &value)) {
            return false;
        }
        if (property->role == RS_PLY_CORNERS) {
            if (!check_index(reader, value)) {
                return false;
            }
            rs_text_add_index(&reader->arrays[CORNERS], (size_t)value);
        } else if (property->role == RS_PLY_CORNER_UVS) {
            rs_text_append(&reader->arrays[CORNER_UVS], &(float){(float)value}, sizeof(float));
        }
    }
    if (property->role != RS_PLY_CORNERS) {
        return true;
    }
    rs_text_add_index(&reader->arrays[SIZES], length);
    return length <= 3 || rs_model_declare(reader->source, length - 3);
}

/* Appends the record's values of `count` roles, if its element has any of them. */
static void keep_values(ply_reader *reader, int array, const float *values, rs_ply_role first,
                        unsigned count) {
    if (reader->element->roles >> first & ((1U << count) - 1)) {
        rs_text_append(&reader->arrays[array], values + first,
                       (first == RS_PLY_RED ? 4 : count) * sizeof(float));
    }
}

static bool read_record(ply_reader *reader) {
    const rs_ply_element *element = reader->element;
    rs_words *words = &reader->words;
    float values[RS_PLY_ROLE_COUNT] = {[RS_PLY_ALPHA] = INFINITY};
    while (reader->by_lines && words->line.start == words->line.end && rs_next_line(words)) {
        words->line = rs_span_trim(words->line);
    }
    for (size_t i = 0; i < element->property_count; i++) {
        const rs_ply_property *property = &element->properties[i];
        double value = 0;
        if (!(property->length_type ? read_list(reader, property)
                                    : take_value(reader, property->type, &value))) {
            return false;
        }
        values[property->role] = (float)value;
    }
    bool is_vertex = element->kind == RS_PLY_VERTEX;
    keep_values(reader, POSITIONS, values, RS_PLY_X, 3);
    keep_values(reader, NORMALS, values, RS_PLY_NORMAL_X, 3);
    keep_values(reader, UVS, values, RS_PLY_U, 2);
    keep_values(reader, is_vertex ? COLORS : FACE_COLORS, values, RS_PLY_RED, 3);
    keep_values(reader, FACE_TEXTURES, values, RS_PLY_TEXTURE, 1);
    return !reader->by_lines || words->line.start == words->line.end ||
           refuse(reader, "there are more numbers than the header declares");
}

static bool read_data(ply_reader *reader, rs_span data, bool by_lines) {
    const rs_ply_header *header = reader->header;
    rs_model_source *source = reader->source;
    size_t faces = header->face_count, vertices = header->vertex_count;
    source->declared = 0;
    if (!rs_model_declare(source,
                          faces > 0 && vertices / 3 <= RS_MAX_TRIANGLES ? faces : vertices)) {
        return false;
    }
    reader->by_lines = by_lines;
    reader->words = rs_words_of(data);
    reader->words.line_number = header->is_text ? header->line_count : 0;
    for (size_t i = 0; i < header->element_count; i++) {
        const rs_ply_element *element = reader->element = &header->elements[i];
        for (reader->index = 0; element->property_count > 0 && reader->index < element->count;
             reader->index++) {
            if (!read_record(reader)) {
                return false;
            }
        }
    }
    return rs_span_length(rs_next_word(&reader->words)) == 0 ||
           RS_MODEL_FAIL(source, 0, "the model is damaged: it holds more than its header declares");
}

/* Lines may break anywhere, but a fault is placed best by taking each as one record. */
static bool read_any_layout(ply_reader *reader, rs_span data) {
    rs_error *error = reader->source->error;
    bool ok = read_data(reader, data, reader->header->is_text);
    if (!ok && reader->header->is_text) {
        rs_error first = *error;
        rs_texts_free(reader->arrays, ARRAY_COUNT);
        ok = read_data(reader, data, false);
        *error = first;
    }
    return ok && rs_texts_check(reader->arrays, ARRAY_COUNT, error);
}

/* Writers put bytes in wider types too, so only a larger value shows that more are meant. */
static const float *finish_colors(rs_model_source *source, rs_text *array,
                                  const rs_ply_type *type) {
    float *colors = (void *)array->data, most = 0;
    size_t count = array->length / sizeof(float[4]);
    if (!colors) {
        return NULL;
    }
    for (size_t i = 0; !type->is_real && i < 4 * count; i++) {
        colors[i] += colors[i] < 0 && type->size == 1 ? 256 : 0;
        most = i % 4 < 3 && colors[i] > most ? colors[i] : most;
    }
    uint32_t full = most > UINT16_MAX              ? UINT32_MAX >> type->is_signed
                    : most > UINT8_MAX             ? UINT16_MAX
                    : most >= 2 || type->size == 1 ? UINT8_MAX
                                                   : 1;
    for (size_t i = 0; !type->is_real && i < 4 * count; i++) {
        colors[i] /= (float)full;
    }
    rs_model_make_linear(source, colors, count,
                         type->is_real ? rs_model_color_scale(colors, count) : 1);
    return colors;
}

static bool describe(ply_reader *reader, rs_geometry *geometry) {
    rs_model_source *source = reader->source;
    const rs_ply_header *header = reader->header;
    rs_text *arrays = reader->arrays;
    *geometry = (rs_geometry){
        .vertex_count = header->vertex_count,
        .positions = (void *)arrays[POSITIONS].data,
        .normals = (void *)arrays[NORMALS].data,
        .uvs = (void *)arrays[UVS].data,
        .colors = finish_colors(source, &arrays[COLORS], header->color_types[RS_PLY_VERTEX]),
        .sizes = (void *)arrays[SIZES].data,
        .size = 1,
        .corners = (void *)arrays[CORNERS].data,
        .is_split = arrays[CORNER_UVS].data || arrays[FACE_TEXTURES].data};
    if (geometry->colors && arrays[FACE_COLORS].data) {
        rs_model_omit(source, "face colours beside vertex colours");
    } else {
        geometry->face_colors =
            finish_colors(source, &arrays[FACE_COLORS], header->color_types[RS_PLY_FACE]);
    }
    if (!arrays[CORNER_UVS].data) {
        return true;
    }
    size_t corners = arrays[CORNERS].length / sizeof(uint32_t);
    if (arrays[CORNER_UVS].length != corners * sizeof(float[2])) {
        return RS_MODEL_FAIL(source, 0,
                             "the faces do not have two texcoord numbers for each corner");
    }
    uint32_t *in_order = rs_model_allocate(source, corners, sizeof *in_order);
    for (size_t i = 0; in_order && i < corners; i++) {
        in_order[i] = (uint32_t)i;
    }
    geometry->uvs = (void *)arrays[CORNER_UVS].data;
    geometry->uv_corners = in_order;
    return in_order != NULL;
}

/* Material N has the Nth texture, and the one after those has none. Each is made at first use. */
static const rs_model_material *material_of(ply_reader *reader, rs_model_material **materials,
                                            size_t face) {
    rs_model_source *source = reader->source;
    const float *numbers = (void *)reader->arrays[FACE_TEXTURES].data;
    size_t count = reader->header->texture_count;
    float number = numbers && count > 1 ? numbers[face] : 0;
    size_t index = number >= 0 && number < (float)count ? (size_t)number : count;
    if (materials[index] || !(materials[index] = rs_model_add_material(source)) || index == count) {
        return materials[index];
    }
    rs_texture texture = {0};
    bool is_loaded = rs_model_load_image(source, RS_IN_FILE(source->path),
                                         reader->header->textures[index], &texture.image);
    return rs_model_set_texture(source, materials[index], is_loaded ? &texture : NULL, false)
               ? materials[index]
               : NULL;
}

static bool place_faces(ply_reader *reader, const rs_geometry *geometry) {
    rs_model_source *source = reader->source;
    size_t faces =
        geometry->sizes ? reader->arrays[SIZES].length / sizeof(uint32_t) : geometry->vertex_count;
    rs_model_material **materials =
        rs_model_allocate(source, reader->header->texture_count + 1, sizeof(rs_model_material *));
    if (reader->header->texture_count > 1 && !reader->arrays[FACE_TEXTURES].data) {
        rs_model_omit(source, "every TextureFile but the first");
    }
    rs_placement open = {.geometry = geometry};
    for (size_t face = 0, corner = 0; materials && face < faces; face++, open.face_count++) {
        const rs_model_material *material = material_of(reader, materials, face);
        if (!material || (material != open.material && !rs_model_place(source, open))) {
            return false;
        }
        if (material != open.material) {
            open = (rs_placement){geometry, material, NULL, 0, face, corner};
        }
        corner += geometry->sizes ? geometry->sizes[face] : 1;
    }
    return materials && rs_model_place(source, open);
}

const rs_mesh *rs_ply_read(rs_model_source *source, rs_text *bytes) {
    if (!(rs_ply_is_binary(rs_span_of(bytes)) ? rs_model_record(source, bytes)
                                              : rs_model_decode(source, bytes))) {
        return NULL;
    }
    rs_span rest = rs_span_of(bytes);
    rs_ply_header header;
    ply_reader reader = {.source = source, .header = &header};
    bool ok = rs_ply_read_header(source, &rest, &header) && read_any_layout(&reader, rest);
    rs_text_free(bytes);
    rs_geometry geometry;
    ok = ok && describe(&reader, &geometry) && place_faces(&reader, &geometry);
    const rs_mesh *mesh = ok ? rs_model_build(source) : NULL;
    rs_texts_free(reader.arrays, ARRAY_COUNT);
    return mesh;
}
