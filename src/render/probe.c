#include "render/probe.h"

#include <stdlib.h>
#include <string.h>

#include "image/picture.h"

static bool holds_integers(rs_pass_layer layer) {
    return rs_format_is_integer(rs_pass_layer_format(layer));
}

bool rs_inspect(rs_renderer *renderer, const rs_scene *scene, rs_pass_layer shown,
                bool wants_surfaces, rs_inspection *seen, rs_text *warnings, rs_error *error) {
    size_t pixels = rs_pixel_count(shown.pass->width, shown.pass->height);
    *seen = (rs_inspection){.shown = shown};
    if (!rs_renderer_meets(renderer, scene, error) ||
        (wants_surfaces &&
         !(seen->surfaces = rs_allocate(pixels, sizeof *seen->surfaces, error))) ||
        (holds_integers(shown) &&
         !(seen->stored = rs_allocate(pixels, 4 * sizeof(uint32_t), error)))) {
        return false;
    }
    rs_render_extras extras = {.surfaces = seen->surfaces, .shown = shown, .stored = seen->stored};
    /* Surfaces take the output that fills layer 1, so the two need a frame each. */
    if (wants_surfaces && shown.layer == 1) {
        if (!rs_render(renderer, scene, &seen->frame, &extras, error)) {
            return false;
        }
        extras.surfaces = NULL;
    }
    extras.warnings = warnings;
    return rs_render(renderer, scene, &seen->frame, &extras, error);
}

void rs_inspection_release(rs_inspection *seen) {
    rs_frame_release(&seen->frame);
    free(seen->surfaces);
    free(seen->stored);
    *seen = (rs_inspection){0};
}

static double value_at(const rs_inspection *seen, size_t pixel, size_t channel) {
    size_t i = 4 * pixel + channel;
    if (!seen->stored || seen->shown.layer == RS_LAYER_STENCIL) {
        return seen->frame.floats.rgba[i];
    }
    return rs_pass_layer_format(seen->shown)->kind == RS_TEXEL_INT
               ? (double)((const int32_t *)seen->stored)[i]
               : (double)((const uint32_t *)seen->stored)[i];
}

static bool draw_integers(const rs_inspection *seen, rs_image *picture, rs_error *error) {
    enum { MIXER = 1000003 };
    rs_object_image keys = {0};
    bool ok =
        rs_object_image_resize(&keys, seen->frame.color.width, seen->frame.color.height, error);
    for (size_t i = 0; ok && i < rs_pixel_count(keys.width, keys.height); i++) {
        /* Alpha reads as 1 in a format that has none. */
        uint32_t key = value_at(seen, i, 3) == 1 ? 0 : (uint32_t)(int64_t)value_at(seen, i, 3);
        for (size_t channel = 3; channel-- > 0;) {
            key = key * MIXER + (uint32_t)(int64_t)value_at(seen, i, channel);
        }
        keys.ids[i] = key;
    }
    ok = ok && rs_object_picture(&keys, picture, error);
    rs_object_image_release(&keys);
    return ok;
}

bool rs_layer_is_color(rs_pass_layer layer) {
    return layer.layer != RS_LAYER_DEPTH && !holds_integers(layer);
}

bool rs_data_picture(const rs_inspection *seen, rs_image *picture, rs_error *error) {
    return seen->shown.layer == RS_LAYER_DEPTH
               ? rs_depth_picture(&seen->frame.depth, picture, error)
               : draw_integers(seen, picture, error);
}

static bool locate(const rs_pass *pass, const rs_depth_mapping *mapping, int x, int y,
                   rs_probe *probe) {
    rs_unprojection unprojection;
    rs_mat4 view = rs_camera_view(&pass->camera), eye_to_world, world_to_object;
    if (!rs_unprojection_init(&unprojection, mapping, pass->height) ||
        !rs_mat4_invert(&view, &eye_to_world)) {
        return false;
    }
    probe->in_window = (rs_vec3){x + 0.5, pass->height - y - 0.5, probe->depth};
    probe->in_eye = rs_eye_point(&unprojection, x, y, probe->depth);
    probe->in_clip = rs_mat4_apply(&mapping->projection, rs_vec4_from(probe->in_eye, 1));
    probe->in_ndc = rs_vec3_scale(rs_vec4_xyz(probe->in_clip), 1 / probe->in_clip.w);
    probe->in_world = rs_mat4_apply_to_point(&eye_to_world, probe->in_eye);
    probe->has_object_point = probe->object && probe->object->state->depth_write[0] != 0 &&
                              rs_mat4_invert(&probe->object->model, &world_to_object);
    if (probe->has_object_point) {
        probe->in_object = rs_mat4_apply_to_point(&world_to_object, probe->in_world);
    }

    /* Toward the near plane, since a step the other way can pass an infinite far plane. */
    const rs_depth_convention *convention = &mapping->convention;
    bool grows = convention->reversed == (convention->range[0] > convention->range[1]);
    double nearer =
        probe->depth + (grows ? -1 : 1) * rs_depth_step(convention->format, probe->depth);
    probe->distance = rs_eye_distance(&unprojection, x, y, probe->depth);
    probe->distance_step = fabs(probe->distance - rs_eye_distance(&unprojection, x, y, nearer));

    rs_vec4 deeper = rs_mat4_column(&unprojection.pixel_to_eye, 2);
    rs_vec3 ray = rs_vec3_subtract(rs_vec4_xyz(deeper), rs_vec3_scale(probe->in_eye, deeper.w));
    probe->ray_length = probe->distance * rs_vec3_length(ray) / fabs(ray.z);
    return true;
}

static void read_pixel(const rs_inspection *seen, int x, int y, rs_probe *probe) {
    const rs_pass *pass = seen->shown.pass;
    const rs_frame *frame = &seen->frame;
    size_t pixel = rs_pixel_index(pass->width, x, y);
    uint32_t id = frame->objects.ids[pixel];
    *probe =
        (rs_probe){.object = id > 0 && id <= pass->object_count ? &pass->objects[id - 1] : NULL,
                   .surface = seen->surfaces[pixel],
                   .depth = frame->depth.values[pixel]};
    memcpy(probe->color, frame->color.rgba + 4 * pixel, sizeof probe->color);
    probe->are_integers = holds_integers(seen->shown);
    probe->value_count = !frame->floats.rgba ? 0 : seen->shown.layer < RS_LAYER_DEPTH ? 4 : 1;
    for (size_t i = 0; i < probe->value_count; i++) {
        probe->values[i] = value_at(seen, pixel, i);
    }
    probe->has_point = isfinite(probe->depth) &&
                       probe->depth != rs_depth_background(&frame->depth.mapping.convention) &&
                       locate(pass, &frame->depth.mapping, x, y, probe);
}

bool rs_probe_pixel(rs_renderer *renderer, const rs_scene *scene, rs_pass_layer shown, int x, int y,
                    rs_probe *probe, rs_text *warnings, rs_error *error) {
    const rs_pass *pass = shown.pass;
    if (x < 0 || y < 0 || x >= pass->width || y >= pass->height) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(scene->path),
                     "pixel (%d, %d) is outside the %d x %d %s", x, y, pass->width, pass->height,
                     pass->name ? "pass" : "frame");
        return RS_FAIL_HINT(error, "pixels run from (0, 0) at the top left to (%d, %d)",
                            pass->width - 1, pass->height - 1);
    }
    rs_inspection seen;
    bool ok = rs_inspect(renderer, scene, shown, true, &seen, warnings, error);
    if (ok) {
        read_pixel(&seen, x, y, probe);
    }
    rs_inspection_release(&seen);
    return ok;
}
