/* One draw call, described without GL, so that it can be executed or exported. */
#ifndef RS_RENDER_DRAW_DRAW_H
#define RS_RENDER_DRAW_DRAW_H

#include "render/draw/order.h"

/* A shader stage's whole text, and the user's part of it, for placing compile errors. */
typedef struct rs_draw_stage {
    rs_text text;
    const rs_glsl *user;
} rs_draw_stage;

typedef struct rs_draw {
    const rs_object *object;
    uint32_t id;                                /* as in rs_object_image */
    RS_EACH_STAGE(rs_draw_stage, stages);       /* with no text for those that it lacks */
    const char *attributes[RS_ATTRIBUTE_COUNT]; /* their names in the user's vertex shader */
    bool writes_marks;                          /* the fragment shader has shaders/outputs.glsl */

    /* Ours. Each is set if the program uses it, before the object's own uniforms and samplers. A
     * 4 x 4 matrix may be declared mat3, and a vector shorter than it is. */
    rs_uniform *uniforms;
    size_t uniform_count;
    rs_sampler textures[2]; /* a model's: its base colour and its emission */
    rs_texels texels[2];
    size_t texture_count;

    const rs_mesh_part *part; /* of the object's mesh; NULL is three vertices with no attributes */
    rs_part_run run;          /* what is drawn of that part */
    rs_draw_state state;      /* with nothing left automatic, once it is listed */
    bool keeps_color;         /* the fragment shader has no output */
    rs_rect scissor;          /* from the bottom left */
    double depth_span[2];     /* the nearest and farthest that it can write; equal if unknown */

    rs_arena arena;
    bool failed; /* an addition ran out of memory; see rs_draw_check */
} rs_draw;

/* `name` must outlive the draw; the values are copied. */
void rs_draw_set(rs_draw *draw, const char *name, const double *values, size_t count);
void rs_draw_set_number(rs_draw *draw, const char *name, double value);
void rs_draw_set_vec3(rs_draw *draw, const char *name, rs_vec3 value);
void rs_draw_set_vec4(rs_draw *draw, const char *name, rs_vec4 value);
void rs_draw_set_matrix(rs_draw *draw, const char *name, const rs_mat4 *matrix);

/* Gives the sampler `name` one of a model's textures. */
void rs_draw_set_texture(rs_draw *draw, const char *name, const rs_texture *texture);

/* Appends a file of shaders/, such as "camera.glsl". */
void rs_draw_add_shader(rs_draw_stage *stage, const char *name);

/* Starts a stage with the user's #version and #extension lines, or with ours for NULL. */
void rs_draw_begin_stage(rs_draw_stage *stage, const rs_glsl *user);

/* Makes the draw one of every pixel in its scissor rectangle. */
void rs_draw_use_screen(rs_draw *draw);

/* Adds shaders/outputs.glsl to the fragment stage, with its uniforms. */
void rs_draw_use_outputs(rs_draw *draw);

/* The values of one of our uniforms for a program that declares it with this many columns and rows,
 * which `cut` may come to hold. */
rs_uniform rs_uniform_fitted(const rs_uniform *uniform, int columns, int rows, double cut[16]);

/* Whether any stage has the user's GLSL in it. */
bool rs_draw_has_user_glsl(const rs_draw *draw);

/* False if any addition ran out of memory. */
RS_MUST_CHECK bool rs_draw_check(const rs_draw *draw, rs_error *error);

void rs_draw_release(rs_draw *draw);

#endif
