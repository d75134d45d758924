/* Checks a PLY's data against its header, and hands on the vertices and faces. Given less data than
 * is declared, assimp makes up the rest. */
#include <string.h>

#include "base/limits.h"
#include "mesh/model/ply_header.h"

typedef struct ply_reader {
    rs_model_source *source;
    rs_ply_header header;
    rs_span rest, record; /* in text, a record is a line */
    int line;             /* 0 in binary data */
    const rs_ply_element *element;
    size_t index;
    size_t corner_count;
    rs_text out;
} ply_reader;

static bool refuse(const ply_reader *reader, const char *fault) {
    return RS_MODEL_FAIL(reader->source, reader->line, "%s in %.*s %zu of %zu", fault,
                         RS_SPAN_QUOTED(reader->element->name), reader->index + 1,
                         reader->element->count);
}

static double binary_value(const ply_reader *reader, const rs_ply_type *type, const char *bytes) {
    uint64_t bits = rs_read_unsigned(bytes, type->size, reader->header.is_big_endian);
    if (!type->is_real) {
        uint64_t sign = type->is_signed ? (uint64_t)1 << (8 * type->size - 1) : 0;
        return (double)(bits ^ sign) - (double)sign;
    }
    uint32_t narrow_bits = (uint32_t)bits;
    float narrow;
    double wide;
    memcpy(&narrow, &narrow_bits, sizeof narrow);
    memcpy(&wide, &bits, sizeof wide);
    return type->size == sizeof narrow ? narrow : wide;
}

/* `value` is NULL for a number that only has to be there. */
static bool take_value(ply_reader *reader, const rs_ply_type *type, double *value) {
    if (!reader->header.is_text) {
        if (rs_span_length(reader->rest) < type->size) {
            return refuse(reader, "the model is cut short");
        }
        if (value) {
            *value = binary_value(reader, type, reader->rest.start);
        }
        reader->rest.start += type->size;
        return true;
    }
    rs_span word = rs_take_word(&reader->record);
    if (word.start == word.end) {
        return refuse(reader, reader->rest.start == reader->rest.end ? "the model is cut short"
                                                                     : "a number is missing");
    }
    if (type->is_real) {
        bool ok = value ? rs_span_number(word, value)
                        : rs_span_is_decimal(word) || rs_span_is_not_finite(word);
        return ok || refuse(reader, "a number is malformed");
    }
    long long whole;
    if (!rs_span_integer(word, &whole)) {
        return refuse(reader, "a whole number is malformed");
    }
    if (value) {
        *value = (double)whole;
    }
    return true;
}

static bool use_value(ply_reader *reader, const rs_ply_property *property, double value) {
    if (property->role == RS_PLY_CORNERS) {
        return (value >= 0 && value < (double)reader->header.vertex_count) ||
               refuse(reader, "an index is past the last vertex");
    }
    float narrow = (float)value;
    if (property->role == RS_PLY_CORNER_UVS) {
        rs_text_append(&reader->source->corner_uvs, &narrow, sizeof narrow);
    } else {
        float full = property->type->is_real     ? 1.0F
                     : property->type->size == 2 ? (float)UINT16_MAX
                                                 : (float)UINT8_MAX;
        reader->source->face_colors[reader->index][property->role - RS_PLY_RED] = narrow / full;
    }
    return true;
}

static bool read_property(ply_reader *reader, const rs_ply_property *property) {
    double length = 1, value = 0;
    if (property->length_type && !take_value(reader, property->length_type, &length)) {
        return false;
    }
    if (length < (property->role == RS_PLY_CORNERS)) {
        return refuse(reader, "a list has an impossible length");
    }
    bool is_used = property->role != RS_PLY_OTHER;
    for (size_t i = 0; i < (size_t)length; i++) {
        if (!take_value(reader, property->type, is_used ? &value : NULL) ||
            (is_used && !use_value(reader, property, value))) {
            return false;
        }
    }
    if (property->role != RS_PLY_CORNERS) {
        return true;
    }
    reader->corner_count += (size_t)length;
    return length <= 3 || rs_model_declare(reader->source, (size_t)length - 3);
}

static bool read_record(ply_reader *reader) {
    const rs_ply_element *element = reader->element;
    bool is_text = reader->header.is_text;
    reader->record.start = reader->record.end = reader->rest.start;
    while (is_text && reader->record.start == reader->record.end &&
           reader->rest.start < reader->rest.end) {
        reader->record = rs_span_trim(rs_take_line(&reader->rest));
        reader->line++;
    }
    const char *start = reader->record.start;
    for (size_t i = 0; i < element->property_count; i++) {
        if (!read_property(reader, &element->properties[i])) {
            return false;
        }
    }
    if (reader->record.start != reader->record.end) {
        return refuse(reader, "there are more numbers than the header declares");
    }
    if (element->is_kept) {
        rs_text_append(&reader->out, "", is_text ? 0 : 1); /* the header's padding */
        rs_text_add_span(&reader->out,
                         (rs_span){start, is_text ? reader->record.end : reader->rest.start});
        rs_text_add(&reader->out, is_text ? "\n" : "");
    }
    return true;
}

static bool read_data(ply_reader *reader) {
    const rs_ply_header *header = &reader->header;
    rs_model_source *source = reader->source;
    size_t faces = header->face_count, vertices = header->vertex_count;
    if (!rs_model_declare(source,
                          faces > 0 && vertices / 3 <= RS_MAX_TRIANGLES ? faces : vertices)) {
        return false;
    }
    if (header->has_face_colors &&
        !(source->face_colors = rs_arena_allocate(&source->scratch.arena, faces,
                                                  sizeof *source->face_colors, source->error))) {
        return false;
    }
    reader->line = header->is_text ? header->line_count : 0;
    rs_text_reserve(&reader->out, rs_span_length(reader->rest) + 2);
    for (size_t i = 0; i < header->element_count; i++) {
        const rs_ply_element *element = reader->element = &header->elements[i];
        for (reader->index = 0; element->property_count > 0 && reader->index < element->count;
             reader->index++) {
            if (!read_record(reader)) {
                return false;
            }
        }
    }
    if (rs_span_length(rs_span_trim(reader->rest)) > 0) {
        return RS_MODEL_FAIL(source, 0,
                             "the model is damaged: it holds more than its header declares");
    }
    size_t uv_bytes = source->corner_uvs.length;
    return rs_text_check(&source->corner_uvs, source->error) &&
           (uv_bytes == 0 || uv_bytes == reader->corner_count * 2 * sizeof(float) ||
            RS_MODEL_FAIL(source, 0, "the faces do not have two texcoord numbers for each corner"));
}

static bool read_material(ply_reader *reader) {
    rs_model_source *source = reader->source;
    rs_model_material *material = rs_model_add_material(source);
    if (!material) {
        return false;
    }
    material->declared = source->declared;
    if (reader->header.texture.start == reader->header.texture.end) {
        return true;
    }
    const char *name = rs_model_string(source, reader->header.texture);
    rs_texture texture = {0};
    return name && rs_model_load_image(source, RS_IN_FILE(source->path), name, &texture.image) &&
           rs_model_set_texture(source, material, texture, false);
}

bool rs_ply_prepare(rs_model_source *source, rs_text *bytes) {
    const char *end = memmem(bytes->data, bytes->length, "end_header", strlen("end_header"));
    bool is_binary = end && memmem(bytes->data, (size_t)(end - bytes->data), "format binary",
                                   strlen("format binary"));
    if (!(is_binary ? rs_model_record(source, bytes) : rs_model_decode(source, bytes))) {
        return false;
    }
    ply_reader reader = {.source = source, .rest = rs_span_of(bytes)};
    bool ok = rs_ply_read_header(source, &reader.rest, &reader.header, &reader.out) &&
              read_data(&reader) && read_material(&reader) &&
              rs_model_add_file(source, "model.ply", &reader.out);
    rs_text_free(&reader.out);
    return ok;
}
