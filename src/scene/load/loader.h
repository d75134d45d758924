/* What the files of this folder share as they turn a validated tree into a scene. Types and ranges
 * are already checked, so what can fail here is a file, or a rule that joins several values. */
#ifndef RS_SCENE_LOAD_LOADER_H
#define RS_SCENE_LOAD_LOADER_H

#include "base/lookup.h"
#include "scene/document.h"
#include "scene/keys/types.h"

/* The `uniforms` of the scene or of an object, which reach every object below it. */
typedef struct rs_uniform_scope {
    const rs_yaml *map;
    rs_uniform *values; /* one for each entry */
    bool *is_declared;  /* by some object so far */
    const struct rs_uniform_scope *outer;
} rs_uniform_scope;

typedef struct rs_loader {
    const rs_document *document;
    const rs_yaml *root; /* with the case applied */
    rs_scene *scene;
    rs_arena *arena; /* the scene's */
    rs_arena scratch;
    rs_error *error;

    rs_pass *passes;
    rs_pass *pass; /* the one being loaded, or the frame */
    const rs_yaml *pass_node;
    int written_width, written_height; /* its `size`, which its pixels refer to */
    rs_object *objects;
    rs_lookup names;              /* to that pass's objects */
    const rs_lookup *frame_names; /* while another pass is loaded */
    rs_lookup shared;             /* what several objects or entries use: see rs_load_shared */

    const char **include_paths;
    size_t include_path_count;
    rs_uniform_scope scene_uniforms;
    const rs_uniform_scope *uniforms;   /* the innermost that is open */
    struct rs_pending_matrix *matrices; /* uniforms that wait for a camera */
    size_t matrix_count;
    size_t glsl_bytes;     /* so far, against their limit */
    size_t pattern_texels; /* likewise */
    const char *preset;    /* from the options */
    bool has_warned_of_segments, has_used_preset;
} rs_loader;

#define RS_REFUSE(loader, where, ...)                                                              \
    RS_FAIL_AT((loader)->error, RS_ERROR_INPUT, where, __VA_ARGS__)

/* Values. A NULL node gives `otherwise`, and one number stands for all three of a vector. */
rs_vec3 rs_load_vector(const rs_yaml *node, rs_vec3 otherwise);
rs_color rs_load_color(const rs_yaml *node, rs_color otherwise);
rs_mat4 rs_load_matrix(const rs_yaml *node);
bool rs_color_has_alpha(const rs_yaml *node);
double rs_load_number(const rs_yaml *map, const char *key, double otherwise);

/* How many numbers a value holds, however nested. They are stored unless `values` is NULL. */
size_t rs_load_numbers(const rs_yaml *node, double *values);

/* Changes as many of the four channels as the texel gives. */
void rs_load_texel(const rs_yaml *node, double rgba[4]);

/* What a keyword of `type` stands for. */
unsigned rs_load_keyword(const rs_yaml *node, const rs_type *type, unsigned otherwise);

/* Lays those of the mapping's keys that are `settings` over `values`, which is their structure. */
RS_MUST_CHECK bool rs_load_settings(rs_loader *loader, const rs_yaml *map, const rs_type *record,
                                    const rs_setting *settings, void *values);

/* Notes that a driver without the feature skips the scene. `name` must outlast the scene. */
RS_MUST_CHECK bool rs_load_need(rs_loader *loader, const char *name, rs_feature feature);

/* The texts of a list, which may be NULL, in the scene's arena. */
const char **rs_load_texts(rs_loader *loader, const rs_yaml *list);

/* [x, y, width, height] or [x, y], which must have pixels inside the frame as written. */
RS_MUST_CHECK bool rs_load_rect(rs_loader *loader, const rs_yaml *node, const char *what,
                                rs_rect *rect);

/* An error, "`KEY` PROBLEM", if the mapping has any of the keys, which end with NULL. */
RS_MUST_CHECK bool rs_load_forbid(rs_loader *loader, const rs_yaml *map, const char *const *keys,
                                  const char *problem);

/* What `make` gives for the first `key` of this text, which is freed. A failure is put at `where`.
 */
const void *rs_load_shared(rs_loader *loader, rs_text *key,
                           const void *(*make)(rs_loader *loader, const void *request),
                           const void *request, rs_location where);

#define RS_FORBID(loader, map, complaint, ...)                                                     \
    rs_load_forbid(loader, map, (const char *const[]){__VA_ARGS__, NULL}, complaint)

/* Multiplies `matrix` on the right by the mapping's `transform`, if it has one. */
RS_MUST_CHECK bool rs_load_transform(rs_loader *loader, const rs_yaml *map, rs_mat4 *matrix);

/* The shape in a `mesh` or a field, and its own mapping; NULL when there is none. */
const rs_yaml *rs_load_shape(const rs_yaml *map, bool is_field, rs_shape *shape);

/* The parts of an object. Each takes the object's whole mapping. */
RS_MUST_CHECK bool rs_load_mesh(rs_loader *loader, const rs_yaml *node, rs_object *object);
RS_MUST_CHECK bool rs_load_field(rs_loader *loader, const rs_yaml *node, rs_object *object);
RS_MUST_CHECK bool rs_load_mesh_shader(rs_loader *loader, const rs_yaml *node, rs_object *object);
/* Fails if the object samples a texture of its model that could not be loaded. */
RS_MUST_CHECK bool rs_check_model_textures(rs_loader *loader, const rs_yaml *node,
                                           const rs_object *object);
RS_MUST_CHECK bool rs_load_compute(rs_loader *loader, const rs_yaml *node, rs_object *object);
RS_MUST_CHECK bool rs_load_vertex_data(rs_loader *loader, const rs_yaml *node, rs_object *object);
RS_MUST_CHECK bool rs_load_state(rs_loader *loader, const rs_yaml *node, rs_object *object);
RS_MUST_CHECK bool rs_load_shadertoy(rs_loader *loader, const rs_yaml *node, rs_object *object);
RS_MUST_CHECK bool rs_load_samplers(rs_loader *loader, const rs_yaml *node, rs_object *object);

/* For a field that may have Fragmentarium's markup. The first takes its preset, which `choice`
 * names unless it is NULL, and its textures. The second appends what rs_object calls `color_call`,
 * if the file has colours. The last gives the camera the view of the pass's first field that has
 * one. */
RS_MUST_CHECK bool rs_load_markup(rs_loader *loader, const rs_yaml *node, const rs_yaml *choice,
                                  rs_object *object);
RS_MUST_CHECK bool rs_load_orbit_color(rs_loader *loader, const rs_object *object,
                                       const char *distance_call, rs_text *out);
void rs_load_preset_view(const rs_pass *pass, const rs_yaml *projection, rs_camera *camera);

/* One shader from mappings that each have `file` or `source`, with the object's defines and
 * the types of its channels. */
const rs_glsl *rs_load_glsl(rs_loader *loader, const rs_yaml *node, const rs_object *object,
                            rs_glsl_role role, const rs_yaml *const *sources, size_t count);

/* A mapping's `uniforms` are opened before its objects are loaded, and closed after them, which
 * checks that one of those from `first_object` on declares each. */
RS_MUST_CHECK bool rs_open_uniforms(rs_loader *loader, const rs_yaml *node,
                                    rs_uniform_scope *scope);
RS_MUST_CHECK bool rs_close_uniforms(rs_loader *loader, size_t first_object);

/* Gives the object the open uniforms that it declares: the scene's, or else the innermost. */
RS_MUST_CHECK bool rs_load_uniforms(rs_loader *loader, rs_object *object);

/* Lays a `tolerance` mapping, which may be NULL, over what `tolerance` holds. */
RS_MUST_CHECK bool rs_load_tolerance(rs_loader *loader, const rs_yaml *node, rs_reach reach,
                                     rs_tolerance *tolerance);

/* Fills `all[index]` for an object that has its name and its parent. */
void rs_load_object_tolerance(const rs_loader *loader, const rs_yaml *node, size_t index,
                              rs_object_tolerance *all);

/* The parts of a scene, in the order that they depend on each other. */
RS_MUST_CHECK bool rs_load_frame(rs_loader *loader, const rs_load_options *options);
RS_MUST_CHECK bool rs_load_buffers(rs_loader *loader);
RS_MUST_CHECK bool rs_check_buffers(rs_loader *loader); /* once the objects are loaded */
RS_MUST_CHECK bool rs_load_passes(rs_loader *loader);
RS_MUST_CHECK bool rs_load_pending_matrices(rs_loader *loader);
RS_MUST_CHECK bool rs_load_expectations(rs_loader *loader);

/* The parts of the loader's pass, which starts with the frame's values. */
RS_MUST_CHECK bool rs_load_target(rs_loader *loader);
RS_MUST_CHECK bool rs_load_objects(rs_loader *loader);
RS_MUST_CHECK bool rs_load_camera(rs_loader *loader);
RS_MUST_CHECK bool rs_load_lights(rs_loader *loader);

/* From a picture of this size to the pass's. */
rs_rect rs_scaled_rect(rs_rect rect, int width, int height, const rs_pass *pass);

/* From the loader's pass as written to that pass as it is drawn. */
static inline rs_rect rs_resized_rect(const rs_loader *loader, rs_rect rect) {
    return rs_scaled_rect(rect, loader->written_width, loader->written_height, loader->pass);
}

#endif
