/* A scene's draws, kept and sorted into what a shader_test has: programs, rows and textures. */
#ifndef RS_TOOLS_EXPORT_PLAN_H
#define RS_TOOLS_EXPORT_PLAN_H

#include "glsl/names.h"
#include "render/programs.h"

#define RS_EXPORT_REFUSE(error, where, ...)                                                        \
    RS_FAIL_AT(error, RS_ERROR_UNSUPPORTED, where, "a shader_test cannot express " __VA_ARGS__)

enum {
    RS_EXPORT_MAX_PROGRAMS = 64,
    RS_EXPORT_MAX_TEXTURES = 32, /* shader_runner's */
    RS_EXPORT_MAX_DRAWS = 10000,
    RS_EXPORT_MAX_ROWS = 200000, /* the time that shader_runner takes to read them is quadratic */
};

typedef struct rs_export_program {
    rs_hash key;
    const rs_object *object; /* the first that uses it */
    rs_program_source source;
    rs_program_source flat; /* see render/draw/flat_uniforms.h; NULL texts when it is not */
    const char *attributes[RS_VERTEX_ATTRIBUTES]; /* NULL for those that it does not read */
    int attribute_sizes[RS_VERTEX_ATTRIBUTES];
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
    bool turned; /* its triangles are wound the other way, as there is no glFrontFace */
    const rs_sampler *texture;
    size_t first, count;
} rs_export_run;

typedef struct rs_export_draw {
    const rs_object *object;
    size_t program;
    rs_export_run rows; /* with no part, three vertices over `area` */
    rs_rect area;       /* its viewport */
    rs_draw_state state;
    rs_export_setting *settings;
    size_t setting_count;
} rs_export_draw;

/* Set `scene` and leave the rest zero. All of it but `linked` lives in the arena. */
typedef struct rs_export_plan {
    const rs_scene *scene;
    rs_export_program *programs;
    rs_export_draw *draws;
    rs_export_run *runs;
    rs_export_run textures[RS_EXPORT_MAX_TEXTURES]; /* by unit */
    size_t program_count, draw_count, run_count, texture_count, row_count;

    const rs_object *with_block; /* one whose program has a uniform block, or NULL */
    bool sets_elements;          /* of an array outside any block, past its first */

    /* What shaders/export.vert and export.frag must do for the scene. */
    bool culls, maps_depth, clips_depth;

    /* From rs_export_link. */
    bool is_merged;
    rs_glsl_names names; /* every program's globals; those that clash are `reused` */
    rs_program_source source;
    rs_program *linked;

    rs_arena arena;
} rs_export_plan;

#endif
