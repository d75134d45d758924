/* The parts of a scene, by their names. */
#include <string.h>

#include "base/number.h"
#include "base/suggest.h"
#include "scene/scene.h"

const rs_pass *rs_scene_find_pass(const rs_scene *scene, const char *name, rs_location where,
                                  rs_error *error) {
    rs_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < scene->pass_count; i++) {
        if (strcmp(scene->passes[i].name, name) == 0) {
            return &scene->passes[i];
        }
        rs_suggestion_offer(&suggestion, scene->passes[i].name);
    }
    rs_error_set(error, RS_ERROR_INPUT, where, "no pass is named `%s`", name);
    if (suggestion.best) {
        rs_error_hint(error, "did you mean `%s`?", suggestion.best);
    }
    return NULL;
}

bool rs_pass_find_layer(const rs_pass *pass, const char *name, rs_location where, int *layer,
                        rs_error *error) {
    *layer = rs_equal_ignoring_case(name, "depth")     ? RS_LAYER_DEPTH
             : rs_equal_ignoring_case(name, "stencil") ? RS_LAYER_STENCIL
                                                       : 0;
    if (*layer || rs_parse_integer(name, 0, pass->color_count - 1, layer)) {
        return true;
    }
    rs_error_set(error, RS_ERROR_INPUT, where, "pass `%s` has %d colour layer%s, so no layer %s",
                 pass->name, pass->color_count, rs_plural((size_t)pass->color_count), name);
    return RS_FAIL_HINT(error,
                        "colour layers count from 0, and the others are `depth` and `stencil`");
}

const rs_format *rs_pass_layer_format(rs_pass_layer from) {
    return from.layer < RS_LAYER_DEPTH
               ? from.pass->formats[from.layer]
               : rs_format_named(from.layer == RS_LAYER_DEPTH ? "depth_component32f" : "r8ui");
}

const rs_buffer *rs_scene_buffer(const rs_scene *scene, const char *name) {
    for (size_t i = 0; i < scene->buffer_count; i++) {
        if (strcmp(scene->buffers[i].name, name) == 0) {
            return &scene->buffers[i];
        }
    }
    return NULL;
}
