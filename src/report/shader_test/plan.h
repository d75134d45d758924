/* A scene's draws, kept and sorted into what a shader_test has: programs, rows and textures. */
#ifndef RS_REPORT_SHADER_TEST_PLAN_H
#define RS_REPORT_SHADER_TEST_PLAN_H

#include "render/programs.h"
#include "scene/glsl/names.h"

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
    rs_program_source relayed;                  /* see render/relay.h; NULL texts when it is not */
    const char *attributes[RS_ATTRIBUTE_COUNT]; /* NULL for those that it does not read */
    int attribute_sizes[RS_ATTRIBUTE_COUNT];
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
    const rs_texture *texture;
    size_t first, count;
} rs_export_run;

typedef struct rs_export_draw {
    const rs_object *object;
    size_t program;
    rs_export_run rows; /* with no part, three vertices over `area` */
    rs_rect area;       /* its viewport */
    rs_draw_state state;
    bool wins_depth_ties, sizes_points;
    rs_export_setting *settings;
    size_t setting_count;
} rs_export_draw;

/* All of it lives in the arena. */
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

/* Set `scene` and leave the rest zero. The context must be current for these and the release. */
RS_MUST_CHECK bool rs_export_list(rs_export_plan *plan, rs_programs *programs, rs_error *error);
RS_MUST_CHECK bool rs_export_link(rs_export_plan *plan, rs_error *error);
void rs_export_plan_release(rs_export_plan *plan);

/* Copies two shaders into the plan's arena. */
RS_MUST_CHECK bool rs_export_keep_source(rs_program_source *source, const rs_text *vertex,
                                         const rs_text *fragment, rs_arena *arena, rs_error *error);

/* The number in a shader's #version, and whether that is of GLSL ES. */
int rs_export_glsl_version(const char *shader, bool *is_es);

/* Gives the run its place in the table, which is that of an equal run if there is one. */
RS_MUST_CHECK bool rs_export_place_run(rs_export_plan *plan, rs_export_run *run, rs_location where,
                                       rs_error *error);

/* Appends the [vertex data] section, if the linked program reads any. */
void rs_export_write_table(const rs_export_plan *plan, rs_text *out);

/* Notes each value and texture that `from` gives its program, in the order that they are set. */
RS_MUST_CHECK bool rs_export_list_settings(rs_export_plan *plan, const rs_draw *from,
                                           const rs_program *program, rs_export_draw *draw,
                                           rs_error *error);
void rs_export_write_settings(const rs_export_plan *plan, const rs_export_draw *draw, rs_text *out);

#endif
