/* The uniforms and attributes that a linked program uses. */
#ifndef RS_GL_VARIABLE_H
#define RS_GL_VARIABLE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum rs_scalar_kind {
    RS_SCALAR_FLOAT,
    RS_SCALAR_DOUBLE,
    RS_SCALAR_INT,
    RS_SCALAR_UINT,
    RS_SCALAR_BOOL,
    RS_SCALAR_SAMPLER,
    RS_SCALAR_IMAGE,
    RS_SCALAR_COUNTER,
    RS_SCALAR_OTHER, /* a type that a scene cannot feed */
} rs_scalar_kind;

/* A vector is one column. */
typedef struct rs_variable_type {
    rs_scalar_kind scalar;
    int columns, rows;

    /* Of a sampler or an image: */
    unsigned kind;        /* such as GL_TEXTURE_2D */
    rs_scalar_kind texel; /* float, int or uint */
    bool is_shadow;
} rs_variable_type;

typedef struct rs_variable {
    const char *name; /* an array's has no final "[0]" */
    rs_variable_type type;
    int length;   /* of an array, up to the last element in use; otherwise 1 */
    int location; /* -1 for a built-in or a member of a block */
} rs_variable;

rs_variable_type rs_variable_type_of(unsigned gl_type);

/* Such as "vec3", "mat2x4" or "usampler3D". */
typedef struct rs_type_name {
    char text[32];
} rs_type_name;

rs_type_name rs_variable_type_name(rs_variable_type type);

#endif
