#include "mesh/model/ply_header.h"

typedef struct header_reader {
    rs_model_source *source;
    rs_ply_header *header;
    rs_text *out;
    bool has_format, has_corners;
    unsigned axes; /* a bit for each of x, y and z */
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
    rs_text_printf(reader->out, "ply\nformat %s 1.0\n",
                   header->is_text         ? "ascii"
                   : header->is_big_endian ? "binary_big_endian"
                                           : "binary_little_endian");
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
    bool is_vertex = count > 0 && rs_span_is(name, "vertex"),
         is_face = count > 0 && rs_span_is(name, "face");
    if ((is_vertex && header->vertex_count > 0) ||
        (is_face && (header->face_count > 0 || header->vertex_count == 0))) {
        return REFUSE(reader, "a model needs one list of vertices, and then at most one of faces");
    }
    if (count > 0 && (rs_span_is(name, "tristrips") || rs_span_is(name, "edge"))) {
        rs_warn(&source->assets->warnings, (rs_location){source->path, header->line_count, 0},
                "'%.*s' elements are not drawn", RS_SPAN_QUOTED(name));
    }
    rs_ply_element element = {name, (size_t)count, .is_kept = is_vertex || is_face};
    if (!RS_ARENA_PUSH(&source->scratch.arena, header->elements, header->element_count,
                       source->error, element)) {
        return false;
    }
    if (is_vertex || is_face) {
        *(is_face ? &header->face_count : &header->vertex_count) = (size_t)count;
        rs_text_printf(reader->out, "element %s %lld\n", is_face ? "face" : "vertex", count);
        /* assimp takes binary data that begins with CR or LF for more of the header's last line, in
         * a way that varies by version. So each record is given a zero byte first. */
        rs_text_add(reader->out, header->is_text ? "" : "property uchar padding\n");
    }
    return true;
}

/* The name that assimp knows the property by. */
static const char *name_vertex_property(header_reader *reader, rs_span name) {
    static const char *const names[][4] = {{"x"},
                                           {"y"},
                                           {"z"},
                                           {"nx", "normal_x"},
                                           {"ny", "normal_y"},
                                           {"nz", "normal_z"},
                                           {"u", "s", "tx", "texture_u"},
                                           {"v", "t", "ty", "texture_v"},
                                           {"red", "r", "diffuse_red"},
                                           {"green", "g", "diffuse_green"},
                                           {"blue", "b", "diffuse_blue"}};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        for (size_t j = 0; j < RS_COUNT(names[i]) && names[i][j]; j++) {
            if (rs_span_is(name, names[i][j])) {
                reader->axes |= i < 3 ? 1U << i : 0;
                return names[i][0];
            }
        }
    }
    return "other";
}

static rs_ply_role face_role(header_reader *reader, const rs_ply_property *property, rs_span name) {
    if (!property->length_type) {
        rs_ply_role role = rs_span_is(name, "red")     ? RS_PLY_RED
                           : rs_span_is(name, "green") ? RS_PLY_GREEN
                           : rs_span_is(name, "blue")  ? RS_PLY_BLUE
                                                       : RS_PLY_OTHER;
        reader->header->has_face_colors |= role != RS_PLY_OTHER;
        return role;
    }
    if (!reader->has_corners && !property->type->is_real &&
        (rs_span_is(name, "vertex_indices") || rs_span_is(name, "vertex_index"))) {
        reader->has_corners = true;
        return RS_PLY_CORNERS;
    }
    return rs_span_is(name, "texcoord") ? RS_PLY_CORNER_UVS : RS_PLY_OTHER;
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
    const char *name = "other";
    if (element->is_kept && rs_span_is(element->name, "face")) {
        property.role = face_role(reader, &property, rs_take_word(&rest));
        name = property.role == RS_PLY_CORNERS ? "vertex_indices" : name;
    } else if (element->is_kept && !is_list) {
        name = name_vertex_property(reader, rs_take_word(&rest));
    }
    if (element->is_kept) {
        rs_text_printf(reader->out, "property %s%s%s%s %s\n", is_list ? "list " : "",
                       is_list ? property.length_type->name : "", is_list ? " " : "",
                       property.type->name, name);
    }
    return RS_ARENA_PUSH(&reader->source->scratch.arena, element->properties,
                         element->property_count, reader->source->error, property);
}

static bool finish(header_reader *reader) {
    if (reader->axes != 7) {
        return REFUSE(reader, "the model has no vertices with x, y and z");
    }
    if (reader->header->face_count > 0 && !reader->has_corners) {
        return REFUSE(reader, "the faces have no list called vertex_indices");
    }
    rs_text_add(reader->out, "end_header\n");
    return true;
}

bool rs_ply_read_header(rs_model_source *source, rs_span *rest, rs_ply_header *header,
                        rs_text *out) {
    header_reader reader = {.source = source, .header = header, .out = out};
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
            ok = !header->texture.start ||
                 REFUSE(&reader, "a PLY with more than one texture is not supported");
            header->texture = rs_span_trim(line);
        }
        if (!ok) {
            return false;
        }
    }
    return REFUSE(&reader, "the model is cut short inside its header");
}
