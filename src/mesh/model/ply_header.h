#ifndef RS_MESH_MODEL_PLY_HEADER_H
#define RS_MESH_MODEL_PLY_HEADER_H

#include "mesh/model/source.h"

typedef struct rs_ply_type {
    const char *name, *sized_name;
    size_t size;
    bool is_signed, is_real;
} rs_ply_type;

/* The properties of a face that are read here; assimp reads those of a vertex. */
typedef enum rs_ply_role {
    RS_PLY_OTHER,
    RS_PLY_CORNERS,
    RS_PLY_CORNER_UVS,
    RS_PLY_RED,
    RS_PLY_GREEN,
    RS_PLY_BLUE,
} rs_ply_role;

typedef struct rs_ply_property {
    const rs_ply_type *type, *length_type; /* the second is NULL unless it is a list */
    rs_ply_role role;
} rs_ply_property;

typedef struct rs_ply_element {
    rs_span name;
    size_t count;
    rs_ply_property *properties;
    size_t property_count;
    bool is_kept; /* it is handed on to assimp */
} rs_ply_element;

typedef struct rs_ply_header {
    bool is_text, is_big_endian;
    rs_ply_element *elements;
    size_t element_count, vertex_count, face_count;
    bool has_face_colors;
    rs_span texture; /* from a TextureFile comment; or empty */
    int line_count;
} rs_ply_header;

/* Takes the header from the front of `rest`, and appends one for the kept elements to `out`. */
RS_MUST_CHECK bool rs_ply_read_header(rs_model_source *source, rs_span *rest, rs_ply_header *header,
                                      rs_text *out);

#endif
