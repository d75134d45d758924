#include "tools/export/passes.h"

#include <string.h>

#include "render/draw/list.h"

/* A field alone comes to each pixel once, so no depth test could keep it out. */
static bool needs_depth(const rs_pass *pass) {
    size_t tested = 0;
    bool only_fields = true;
    for (size_t i = 0; i < pass->object_count; i++) {
        const rs_object *object = &pass->objects[i];
        if (object->kind != RS_OBJECT_GROUP && object->state->depth_test[0] != 0 &&
            !rs_is_backdrop(object)) {
            tested++;
            only_fields &= object->field && object->state->depth_func[0] == RS_AUTOMATIC;
        }
    }
    return tested > 1 || !only_fields;
}

bool rs_export_is_in_window(const rs_pass *pass) {
    return pass->formats[0] == rs_formats && (!pass->name || needs_depth(pass));
}

/* The runner has one program, and cannot bind storage by name. */
static bool check_objects(const rs_pass *pass, rs_error *error) {
    for (size_t i = 0; i < pass->object_count; i++) {
        const rs_object *object = &pass->objects[i];
        if (object->kind == RS_OBJECT_COMPUTE) {
            return RS_EXPORT_REFUSE(error, object->where, "compute shaders, such as \"%s\"",
                                    object->name);
        }
        for (size_t j = 0; j < object->sampler_count; j++) {
            if (object->samplers[j].is_image) {
                return RS_EXPORT_REFUSE(error, object->samplers[j].where, "images, such as `%s`",
                                        object->samplers[j].name);
            }
        }
    }
    return true;
}

/* One shader stands in for `clip` and `range` in all passes. */
static bool maps_depth_alike(const rs_depth_convention *a, const rs_depth_convention *b) {
    return a->zero_to_one == b->zero_to_one && a->range[0] == b->range[0] &&
           a->range[1] == b->range[1];
}

static const char *missing_target(const rs_pass *pass, const rs_pass *frame) {
    if (pass->color_count != 1) {
        return pass->color_count == 0 ? "a pass without colour" : "several colour layers";
    }
    if (pass->samples > 0) {
        return "`samples`";
    }
    if (pass->shape != RS_TEXTURE_2D) {
        return "a `shape` other than 2d";
    }
    if (rs_format_is_integer(pass->formats[0]) || pass->formats[0]->kind == RS_TEXEL_SRGB) {
        return "drawing into integers or sRGB";
    }
    if (!pass->name && strstr(pass->formats[0]->name, "snorm")) {
        return "probes of a signed format";
    }
    if (!maps_depth_alike(&pass->depth, &frame->depth)) {
        return "a `clip` or `range` other than the frame's";
    }
    return pass->formats[0] != rs_formats && needs_depth(pass)
               ? "a depth test with a format other than rgba8"
               : NULL;
}

static bool place(rs_export_plan *plan, const rs_pass *pass, rs_error *error) {
    const rs_pass *frame = &plan->scene->frame;
    const char *missing = missing_target(pass, frame);
    if (!missing && rs_export_is_in_window(pass)) {
        if (pass->depth.format == RS_DEPTH_UNORM16) {
            return RS_EXPORT_REFUSE(error, pass->depth_where, "a 16-bit depth buffer");
        }
        const rs_pass *window = plan->window = plan->window ? plan->window : pass;
        /* A pass is copied whole, but the frame is probed where it is. */
        if (pass->name && (pass->width != window->width || pass->height != window->height ||
                           pass->width < frame->width || pass->height < frame->height)) {
            missing = "a depth test at this size";
        }
    }
    return !missing ||
           RS_EXPORT_REFUSE(error, pass->where, "%s, which %s%s needs", missing,
                            pass->name ? "the pass " : "the frame", pass->name ? pass->name : "");
}

bool rs_export_place_passes(rs_export_plan *plan, rs_error *error) {
    const rs_scene *scene = plan->scene;
    for (size_t i = 0; i <= scene->pass_count; i++) {
        const rs_pass *pass = rs_scene_pass(scene, i);
        if (!check_objects(pass, error) || !place(plan, pass, error)) {
            return false;
        }
        plan->has_target |= !rs_export_is_in_window(pass);
    }
    plan->window = plan->window ? plan->window : &scene->frame;
    return scene->buffer_count == 0 ||
           RS_EXPORT_REFUSE(error, scene->buffers->where, "buffers, such as `%s`",
                            scene->buffers->name);
}
