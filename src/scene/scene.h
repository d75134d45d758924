/* A scene file, validated, with every default filled in and every file that it names loaded. */
#ifndef RS_SCENE_SCENE_H
#define RS_SCENE_SCENE_H

#include "compare/tolerance.h"
#include "math/camera.h"
#include "scene/object.h"

enum { RS_USUAL_SIDE = 512 }; /* of a frame */

typedef struct rs_light {
    bool is_point;
    rs_vec3 vector; /* in the world: the way the light travels, or its position */
    rs_color color;
    double intensity; /* multiplies the colour in linear light, at any distance */
} rs_light;

typedef enum rs_expectation_kind {
    RS_EXPECT_PIXELS,  /* every pixel of `rect` has each value that is given */
    RS_EXPECT_MATCHES, /* the frame passes against another scene's */
    RS_EXPECT_DIFFERS,
} rs_expectation_kind;

typedef struct rs_expectation {
    rs_expectation_kind kind;
    rs_location where;
    rs_tolerance tolerance; /* the scene's, with what the expectation gives itself laid over it */

    rs_rect rect;
    bool has_color, has_alpha, has_distance, has_depth, has_object;
    rs_color color;
    double distance, depth;
    uint32_t object_id; /* as in rs_object_image; its children count as it */

    const char *other_path; /* ready to open */
    const char *other_case; /* or NULL */
} rs_expectation;

typedef struct rs_used_feature {
    const char *name; /* such as "`depth_clamp`" or "compute shaders" */
    rs_feature feature;
} rs_used_feature;

typedef struct rs_requirements {
    rs_location where;
    int gl_version; /* 45 for 4.5; 0 for any */
    const char *const *extensions;
    size_t extension_count;
    const char **glsl_extensions; /* of `#extension NAME : require` */
    size_t glsl_extension_count;
    rs_used_feature *features;
    size_t feature_count;
} rs_requirements;

/* Objects, and the picture that they are drawn into. */
typedef struct rs_pass {
    const char *name; /* NULL for the frame */
    rs_location where;

    rs_texture_shape shape;
    int width, height, slices;
    const rs_format *formats[RS_MAX_COLOR_LAYERS];
    int color_count;
    int samples; /* 0 without multisampling */
    bool has_stencil;
    bool reads_itself; /* so it keeps the last frame's picture beside the one that it draws */
    bool has_clear;    /* colour is cleared to `clear` as it is, and not to the background */
    double clear[4];

    rs_rect viewport; /* as glViewport; it may reach outside the picture */
    rs_color background, ambient;
    rs_camera camera;
    bool shares_camera; /* with the frame */
    rs_depth_convention depth;
    rs_location depth_where; /* the file, if it leaves that out */

    const rs_light *lights;
    const rs_object *objects; /* depth first, in the order written */
    size_t light_count, object_count;
} rs_pass;

/* A uniform that holds one of a camera's matrices. */
typedef struct rs_camera_uniform {
    const rs_pass *pass;
    int choice; /* among rs_pass_matrix_words */
    double *values;
    rs_location where;
} rs_camera_uniform;

/* What scene/turntable.h needs to move the frame's camera. */
typedef struct rs_turntable {
    rs_camera start;
    rs_vec3 pivot;
    rs_pass *passes;
    rs_light *lights; /* the two default ones; NULL if the scene gives its own */
    rs_camera_uniform *uniforms;
    size_t uniform_count;
} rs_turntable;

typedef struct rs_scene {
    const char *path;
    const char *case_name; /* NULL in a file without cases */

    const rs_pass *passes; /* drawn in order, before the frame */
    size_t pass_count;
    rs_pass frame;
    int frames; /* 0 when the scene does not say */
    const rs_buffer *buffers;
    size_t buffer_count;
    int antialias;
    rs_location antialias_where;
    double time;
    rs_turntable turntable;

    const rs_expectation *expectations;
    size_t expectation_count;
    rs_tolerance tolerance;
    bool no_golden;
    const char *skip_reason; /* NULL unless the scene asks to be skipped */
    rs_requirements requirements;

    rs_assets assets; /* owns all of the above */
} rs_scene;

/* The scene's passes by index, and after them its frame. */
static inline const rs_pass *rs_scene_pass(const rs_scene *scene, size_t index) {
    return index < scene->pass_count ? &scene->passes[index] : &scene->frame;
}

/* NULL, with an error at `where` that suggests another name, when there is none. */
const rs_pass *rs_scene_find_pass(const rs_scene *scene, const char *name, rs_location where,
                                  rs_error *error);

/* By its number, or as "depth" or "stencil". */
RS_MUST_CHECK bool rs_pass_find_layer(const rs_pass *pass, const char *name, rs_location where,
                                      int *layer, rs_error *error);
const rs_format *rs_pass_layer_format(rs_pass_layer from);

/* NULL when there is none. */
const rs_buffer *rs_scene_buffer(const rs_scene *scene, const char *name);

/* Zero loads the file as it is. */
typedef struct rs_load_options {
    const char *case_name; /* NULL takes the first case, if there are any */
    int width, height;     /* replace `size`; a viewport is scaled with it */
    int frames;            /* replaces `frames` */
    const char *media;     /* replaces the `media` of every Shadertoy export */
    bool has_time;
    double time;
    const char *preset; /* for each field that has presets, in place of its `preset` */
    const char *text;   /* stands for the file's content; the path still anchors other paths */
    /* A list of trees that are laid over the case in turn; see rs_validate_change. The scene
     * borrows the names in their locations. */
    const struct rs_yaml *changes;
} rs_load_options;

/* `options` may be NULL. */
rs_scene *rs_scene_load(const char *path, const rs_load_options *options, rs_error *error);
void rs_scene_free(rs_scene *scene);

/* The names of a file's cases, in `arena`; none when it has no `cases`. It loads no model or
 * image, so it is safe in a process that must outlive a bad one. */
RS_MUST_CHECK bool rs_scene_list_cases(const char *path, rs_arena *arena, const char ***names,
                                       size_t *count, rs_error *error);

#endif
