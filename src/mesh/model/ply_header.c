#include "mesh/model/ply_header.h"

typedef struct header_reader {
    rs_model_source *source;
    rs_ply_header *header;
    bool has_format;
} header_reader;

#define REFUSE(reader, ...)                                                                        \
    RS_MODEL_FAIL((reader)->source, (reader)->header->line_count, __VA_ARGS__)

static const rs_ply_type *find_type(rs_span word) {
    static const rs_ply_type types[] = {
        {"char", "int8", 1, true, false},    {"uchar", "uint8", 1, false, false},
        {"short", "int16", 2, true, false},  {"ushort", "uint16", 2, false, false},
        {"int", "int32", 4, true, false},    {"uint", "uint32", 4, false, false},
        {"float", "float32", 4, true, true}, {"double", "float64", 8, true, true}};
    for (size_t i = 0; i < RS_COUNT(types); i++) {
        if (rs_span_is(word, types[i].name) || rs_span_is(word, types[i].sized_name)) {
            return &types[i];
        }
    }
    return NULL;
}

static bool read_format(header_reader *reader, rs_span word) {
    rs_ply_header *header = reader->header;
    header->is_text = rs_span_is(word, "ascii");
    header->is_big_endian = rs_span_is(word, "binary_big_endian");
    if (reader->has_format ||
        (!header->is_text && !header->is_big_endian && !rs_span_is(word, "binary_little_endian"))) {
        return REFUSE(reader, "unexpected format '%.*s'", RS_SPAN_QUOTED(word));
    }
    reader->has_format = true;
    return true;
}

static bool read_element(header_reader *reader, rs_span rest) {
    rs_ply_header *header = reader->header;
    rs_model_source *source = reader->source;
    rs_span name = rs_take_word(&rest);
    long long count;
    if (!reader->has_format || !rs_span_integer(rs_take_word(&rest), &count) || count < 0) {
        return REFUSE(reader, "an element needs a format before it, a name and a count");
    }
    rs_ply_kind kind = count == 0                      ? RS_PLY_UNUSED
                       : rs_span_is(name, "vertex")    ? RS_PLY_VERTEX
                       : rs_span_is(name, "face")      ? RS_PLY_FACE
                       : rs_span_is(name, "tristrips") ? RS_PLY_STRIP
                                                       : RS_PLY_UNUSED;
    size_t *total = kind == RS_PLY_VERTEX ? &header->vertex_count : &header->face_count;
    if (kind == RS_PLY_STRIP && *total > 0) {
        rs_model_omit(source, "tristrips beside faces");
        kind = RS_PLY_UNUSED;
    }
    if (kind != RS_PLY_UNUSED) {
        if (*total > 0) {
            return REFUSE(reader, "a model needs one list of vertices, and at most one of faces");
        }
        *total = (size_t)count;
    }
    if (count > 0 && (rs_span_is(name, "edge") || rs_span_is(name, "material"))) {
        rs_model_omit(source, rs_span_is(name, "edge") ? "edge elements" : "material elements");
    }
    rs_ply_element element = {name, (size_t)count, .kind = kind};
    return RS_ARENA_PUSH(&source->scratch.arena, header->elements, header->element_count,
                         source->error, element);
}

static rs_ply_role find_role(rs_ply_kind kind, bool is_list, rs_span name) {
    enum { VERTEX = 1 << RS_PLY_VERTEX, FACE = 1 << RS_PLY_FACE, STRIP = 1 << RS_PLY_STRIP };
    static const struct {
        unsigned kinds;
        const char *names[4];
    } roles[RS_PLY_OTHER] = {{VERTEX, {"x"}},
                             {VERTEX, {"y"}},
                             {VERTEX, {"z"}},
                             {VERTEX, {"nx", "normal_x"}},
                             {VERTEX, {"ny", "normal_y"}},
                             {VERTEX, {"nz", "normal_z"}},
                             {VERTEX, {"u", "s", "tx", "texture_u"}},
                             {VERTEX, {"v", "t", "ty", "texture_v"}},
                             {VERTEX | FACE, {"red", "r", "diffuse_red"}},
                             {VERTEX | FACE, {"green", "g", "diffuse_green"}},
                             {VERTEX | FACE, {"blue", "b", "diffuse_blue"}},
                             {VERTEX | FACE, {"alpha", "a", "diffuse_alpha"}},
                             {FACE, {"texnumber"}},
                             {FACE, {"vertex_indices", "vertex_index"}},
                             {STRIP, {"vertex_indices", "vertex_index"}},
                             {FACE, {"texcoord"}}};
    for (rs_ply_role role = 0; role < RS_PLY_OTHER; role++) {
        bool fits = roles[role].kinds >> kind & 1 && is_list == (role >= RS_PLY_CORNERS);
        for (size_t i = 0; fits && i < RS_COUNT(roles->names) && roles[role].names[i]; i++) {
            if (rs_span_is(name, roles[role].names[i])) {
                return role;
            }
        }
    }
    return RS_PLY_OTHER;
}

/* Other properties are measurements, such as a scanner's confidence. */
static bool is_about_looks(rs_span name) {
    static const char *const starts[] = {"ambient", "specular", "emissi", "opacity", "f_dc_",
                                         "rgb",     "color",    "tex",    "nx",      "radius"};
    for (size_t i = 0; i < RS_COUNT(starts); i++) {
        size_t length = strlen(starts[i]);
        if (rs_span_length(name) >= length &&
            rs_span_is((rs_span){name.start, name.start + length}, starts[i])) {
            return true;
        }
    }
    return false;
}

static bool read_property(header_reader *reader, rs_span rest) {
    rs_ply_header *header = reader->header;
    rs_span word = rs_take_word(&rest);
    bool is_list = rs_span_is(word, "list");
    rs_ply_property property = {.length_type = is_list ? find_type(rs_take_word(&rest)) : NULL};
    property.type = find_type(is_list ? rs_take_word(&rest) : word);
    if (header->element_count == 0 || !property.type ||
        (is_list && (!property.length_type || property.length_type->is_real))) {
        return REFUSE(reader,
                      "a property needs an element before it, and a type such as float or uchar");
    }
    rs_ply_element *element = &header->elements[header->element_count - 1];
    rs_span name = rs_take_word(&rest);
    property.role = find_role(element->kind, is_list, name);
    if (is_list && element->roles >> property.role & 1) {
        property.role = RS_PLY_OTHER;
    }
    element->roles |= 1U << property.role;
    if (property.role >= RS_PLY_RED && property.role < RS_PLY_ALPHA) {
        header->color_types[element->kind] = property.type;
    }
    if (property.role == RS_PLY_OTHER && element->kind != RS_PLY_UNUSED && is_about_looks(name)) {
        const char *copy = rs_model_string(reader->source, name);
        if (!copy) {
            return false;
        }
        rs_model_omit(reader->source, copy);
    }
    return RS_ARENA_PUSH(&reader->source->scratch.arena, element->properties,
                         element->property_count, reader->source->error, property);
}

static bool read_texture(header_reader *reader, rs_span name) {
    rs_model_source *source = reader->source;
    const char *copy = rs_model_string(source, name);
    return copy && (!copy[0] || RS_ARENA_PUSH(&source->scratch.arena, reader->header->textures,
                                              reader->header->texture_count, source->error, copy));
}

static bool finish(header_reader *reader) {
    const rs_ply_header *header = reader->header;
    unsigned roles = 0;
    for (size_t i = 0; i < header->element_count; i++) {
        roles |= header->elements[i].roles;
    }
    if ((roles >> RS_PLY_X & 7) != 7) {
        return REFUSE(reader, "the model has no vertices with x, y and z");
    }
    return header->face_count == 0 || roles & (1U << RS_PLY_CORNERS | 1U << RS_PLY_STRIPS) ||
           REFUSE(reader, "the faces have no list called vertex_indices");
}

bool rs_ply_is_binary(rs_span file) {
    while (file.start < file.end) {
        rs_span line = rs_take_line(&file);
        if (rs_span_is(rs_take_word(&line), "format")) {
            return !rs_span_is(rs_take_word(&line), "ascii");
        }
    }
    return false;
}

bool rs_ply_read_header(rs_model_source *source, rs_span *rest, rs_ply_header *header) {
    header_reader reader = {.source = source, .header = header};
    *header = (rs_ply_header){.line_count = 1};
    if (!rs_span_is(rs_span_trim(rs_take_line(rest)), "ply")) {
        return REFUSE(&reader, "the model does not begin with 'ply'");
    }
    for (bool ok = true; rest->start < rest->end;) {
        rs_span line = rs_take_line(rest), keyword = rs_take_word(&line);
        header->line_count++;
        if (rs_span_is(keyword, "end_header")) {
            return finish(&reader);
        }
        if (rs_span_is(keyword, "format")) {
            ok = read_format(&reader, rs_take_word(&line));
        } else if (rs_span_is(keyword, "element")) {
            ok = read_element(&reader, line);
        } else if (rs_span_is(keyword, "property")) {
            ok = read_property(&reader, line);
        } else if (rs_span_is(keyword, "comment") &&
                   rs_span_is(rs_take_word(&line), "texturefile")) {
            ok = read_texture(&reader, rs_span_trim(line));
        }
        if (!ok) {
            return false;
        }
    }
    return REFUSE(&reader, "the model is cut short inside its header");
}
