/* One entry of a scene's `objects`, or of another's `children`. */
#ifndef RS_SCENE_OBJECT_H
#define RS_SCENE_OBJECT_H

#include "glsl/fragmentarium.h"
#include "mesh/mesh.h"
#include "scene/field.h"
#include "scene/resources.h"

typedef enum rs_object_kind {
    RS_OBJECT_GROUP, /* draws nothing itself */
    RS_OBJECT_MESH,
    RS_OBJECT_FIELD,
    RS_OBJECT_SHADERTOY,
    RS_OBJECT_COMPUTE,
} rs_object_kind;

typedef enum rs_shading { RS_SHADING_LIT, RS_SHADING_FLAT, RS_SHADING_NORMAL } rs_shading;

typedef struct rs_material {
    rs_color color;
    bool has_color; /* the scene gives it, so it replaces a model's base colours */
    rs_shading shading;
    double specular, shininess;
} rs_material;

#define RS_DEFAULT_MATERIAL                                                                        \
    ((rs_material){.color = {0.8, 0.8, 0.8, 1}, .specular = 0.25, .shininess = 32})

/* Numbers for a uniform, flattened in the order written, so a matrix is row by row. The program
 * says what type they are; true and false are 1 and 0. */
typedef struct rs_uniform {
    const char *name;
    const double *values;
    size_t count;
    rs_location where;
} rs_uniform;

/* In the order of their default locations. */
typedef enum rs_attribute {
    RS_ATTRIBUTE_POSITION,
    RS_ATTRIBUTE_NORMAL,
    RS_ATTRIBUTE_UV,
    RS_ATTRIBUTE_COLOR,
    RS_ATTRIBUTE_TANGENT,
    RS_ATTRIBUTE_BITANGENT,
    RS_ATTRIBUTE_COUNT,
    RS_VERTEX_ATTRIBUTES = RS_ATTRIBUTE_TANGENT, /* those that rs_vertex holds */
} rs_attribute;

/* Ends with NULL. */
extern const char *const rs_attribute_words[];

typedef enum rs_matrix_role {
    RS_MATRIX_MODEL,
    RS_MATRIX_VIEW,
    RS_MATRIX_PROJECTION,
    RS_MATRIX_MODEL_VIEW,
    RS_MATRIX_VIEW_PROJECTION,
    RS_MATRIX_MODEL_VIEW_PROJECTION,
    RS_MATRIX_NORMAL,      /* object to world */
    RS_MATRIX_VIEW_NORMAL, /* object to eye */
    RS_MATRIX_COUNT,
} rs_matrix_role;

/* The user's name for one of our attributes or matrices; NULL keeps ours. */
typedef struct rs_alias {
    const char *name;
    rs_location where;
} rs_alias;

/* The user's whole shaders: for a mesh, or a compute shader alone. */
typedef struct rs_user_shader {
    RS_EACH_STAGE(const rs_glsl *,
                  stages); /* a mesh's `vertex` may be NULL for a plain one of ours */
    rs_alias attributes[RS_ATTRIBUTE_COUNT];
    rs_alias matrices[RS_MATRIX_COUNT];

    const rs_buffer *feedback; /* takes these outputs of each vertex; or NULL */
    const char *const *feedback_outputs;
    size_t feedback_count;
    unsigned groups[3]; /* of a compute shader; zeros for as many as cover the pass */
} rs_user_shader;

/* The last before the rasteriser, or NULL. */
const rs_glsl *rs_last_vertex_stage(const rs_user_shader *shader);

#define RS_NO_PARENT ((size_t)-1)

typedef struct rs_object {
    const char *name; /* as given, or made from its place; unique in the scene */
    rs_location where;
    size_t parent; /* an earlier object's index, or RS_NO_PARENT */
    rs_object_kind kind;
    rs_mat4 model; /* object to world, through all parents; affine and invertible */
    rs_material material;
    const rs_draw_state *state;

    const rs_mesh *mesh;
    const rs_user_shader *shader; /* NULL for the built-in shading */
    bool fills_screen;            /* its mesh is a square in clip space */
    size_t instances;
    const rs_vertex_data *vertex_data;
    size_t vertex_data_count;

    const rs_field *field;
    rs_march march;
    const char *color_call;  /* statements that return the sRGB colour at `rs_p`; or NULL */
    const char *init_calls;  /* statements that run before the march */
    const rs_preset *preset; /* of Fragmentarium's; or NULL */

    const rs_glsl *glsl; /* a Shadertoy, or all that a field's tree names; or NULL */
    bool fills_cube;     /* a Shadertoy whose mainCubemap draws all six faces of its pass */
    const rs_uniform *uniforms;
    const rs_sampler *samplers;
    size_t uniform_count, sampler_count;
} rs_object;

/* The user's text in one stage of the object's program, or NULL. */
const rs_glsl *rs_object_stage(const rs_object *object, int stage);

/* The `count` values of a control of Fragmentarium's, from the object's `uniforms`, its preset or
 * the slider. NULL if there are none, or not that many. */
const double *rs_object_control(const rs_object *object, const char *name, size_t count);

/* NULL when the object gives the uniform none. */
const rs_sampler *rs_object_sampler(const rs_object *object, const char *name);

/* A Shadertoy that writes no depth. */
bool rs_is_backdrop(const rs_object *object);

/* Whether it has `compute`, `images` or `feedback`. */
bool rs_object_writes_storage(const rs_object *object);

/* "group", "mesh", "field", "shadertoy" or "compute". */
const char *rs_object_kind_name(rs_object_kind kind);

#endif
