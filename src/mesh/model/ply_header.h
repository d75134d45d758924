#ifndef RS_MESH_MODEL_PLY_HEADER_H
#define RS_MESH_MODEL_PLY_HEADER_H

#include "mesh/model/source.h"

typedef struct rs_ply_type {
    const char *name, *sized_name;
    size_t size;
    bool is_signed, is_real;
} rs_ply_type;

typedef enum rs_ply_kind { RS_PLY_VERTEX, RS_PLY_FACE, RS_PLY_STRIP, RS_PLY_UNUSED } rs_ply_kind;

typedef enum rs_ply_role {
    RS_PLY_X,
    RS_PLY_NORMAL_X = RS_PLY_X + 3,
    RS_PLY_U = RS_PLY_NORMAL_X + 3,
    RS_PLY_RED = RS_PLY_U + 2,
    RS_PLY_ALPHA = RS_PLY_RED + 3,
    RS_PLY_TEXTURE,
    RS_PLY_CORNERS, /* these three are lists */
    RS_PLY_STRIPS,
    RS_PLY_CORNER_UVS,
    RS_PLY_OTHER,
    RS_PLY_ROLE_COUNT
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
    rs_ply_kind kind;
    unsigned roles; /* a bit for each that its properties have */
} rs_ply_element;

typedef struct rs_ply_header {
    bool is_text, is_big_endian;
    rs_ply_element *elements;
    size_t element_count, vertex_count, face_count;
    const rs_ply_type *color_types[RS_PLY_FACE + 1];
    const char **textures; /* from TextureFile comments */
    size_t texture_count;
    int line_count;
} rs_ply_header;

/* From the file's bytes as they are. */
bool rs_ply_is_binary(rs_span file);

/* Takes the header from the front of `rest`. */
RS_MUST_CHECK bool rs_ply_read_header(rs_model_source *source, rs_span *rest,
                                      rs_ply_header *header);

#endif
