/* A scene's draws, kept and sorted into what a shader_test has: programs, rows and textures. */
#ifndef RS_TOOLS_EXPORT_PLAN_H
#define RS_TOOLS_EXPORT_PLAN_H

#include "glsl/names.h"
#include "mesh/surface.h"
#include "render/programs.h"

#define RS_EXPORT_REFUSE(error, where, ...)                                                        \
    RS_FAIL_AT(error, RS_ERROR_UNSUPPORTED, where, "a shader_test cannot express " __VA_ARGS__)

enum {
    RS_EXPORT_MAX_PROGRAMS = 64,
    RS_EXPORT_MAX_TEXTURES = 32, /* shader_runner's */
    RS_EXPORT_MAX_DRAWS = 10000,
    RS_EXPORT_MAX_ROWS = 200000, /* the time that shader_runner takes to read them is quadratic */
};

/* An attribute that a program reads. */
typedef struct rs_export_input {
    const char *name;
    rs_variable_type type;
    int role; /* an rs_attribute, or RS_EXPORT_GIVEN */
} rs_export_input;

enum { RS_EXPORT_GIVEN = RS_ATTRIBUTE_COUNT }; /* its values are the object's own */

/* In a merged program, the attribute for an input that rs_vertex does not hold: by the program's
 * number and the input's index. */
#define RS_EXPORT_EXTRA_INPUT "rs_input_%zu_%zu"

typedef struct rs_export_program {
    rs_hash key;
    const rs_object *object; /* the first that uses it */
    rs_program_source source;
    rs_program_source flat; /* see render/draw/flat_uniforms.h; NULL texts when it is not */
    rs_export_input *inputs;
    size_t input_count;
    bool writes_depth;
    rs_glsl_names names; /* its globals, once it is merged */
} rs_export_program;

/* One element of a uniform. */
typedef struct rs_export_setting {
    const char *name;
    int element;
    rs_variable_type type;
    const double *values; /* row by row */
} rs_export_setting;

/* Rows of the vertex table: a mesh's part without its indices, or a point for each texel. */
typedef struct rs_export_run {
    const rs_mesh *mesh;
    const rs_mesh_part *part;
    const uint32_t *indices; /* of the part, in the order drawn */
    bool turned;             /* its triangles are wound the other way, as there is no glFrontFace */
    const rs_object *owner;  /* the only one that it serves, if it has tangents or given values */
    const rs_tangents *tangents;
    const rs_sampler *texture;
    size_t first, count;
} rs_export_run;

typedef struct rs_export_texture {
    unsigned kind;      /* such as GL_TEXTURE_2D */
    rs_export_run rows; /* none for the copy of a pass */
} rs_export_texture;

typedef struct rs_export_draw {
    const rs_object *object;
    size_t program;
    rs_export_run rows;  /* with no part, three vertices over `area` */
    rs_rect area;        /* its viewport */
    rs_draw_state state; /* without what the rows and the viewport stand in for */
    rs_export_setting *settings;
    size_t setting_count;
} rs_export_draw;

/* One pass of one frame. Its draws follow those of the step before. */
typedef struct rs_export_step {
    const rs_pass *pass;
    int frame;
    size_t draw_count;
} rs_export_step;

/* Set `scene` and leave the rest zero. All of it but `linked` lives in the arena. */
typedef struct rs_export_plan {
    const rs_scene *scene;
    rs_export_program *programs;
    rs_export_step *steps;
    rs_export_draw *draws;
    rs_export_run *runs;
    rs_export_texture textures[RS_EXPORT_MAX_TEXTURES]; /* by unit */
    size_t program_count, step_count, draw_count, run_count, texture_count, row_count;

    const rs_pass *window; /* has the size of the runner's */
    bool has_target;       /* some pass is drawn into a texture, at the unit after the others */

    const rs_object *with_block; /* one whose program has a uniform block, or NULL */
    bool sets_elements;          /* of an array outside any block, past its first */

    /* What shaders/export.vert and export.frag must do for the scene. */
    bool paints, culls, scissors, maps_depth, clips_depth;

    /* From rs_export_link. */
    bool is_merged;
    rs_glsl_names names; /* every program's globals; those that clash are `reused` */
    rs_program_source source;
    rs_program *linked;

    rs_arena arena;
} rs_export_plan;

#endif
