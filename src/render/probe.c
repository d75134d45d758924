#include "render/probe.h"

#include <stdlib.h>
#include <string.h>

static bool locate(const rs_scene *scene, const rs_depth_mapping *mapping, int x, int y,
                   rs_probe *probe) {
    rs_unprojection unprojection;
    rs_mat4 view = rs_camera_view(&scene->frame.camera), eye_to_world, world_to_object;
    if (!rs_unprojection_init(&unprojection, mapping, scene->frame.height) ||
        !rs_mat4_invert(&view, &eye_to_world)) {
        return false;
    }
    probe->in_window = (rs_vec3){x + 0.5, scene->frame.height - y - 0.5, probe->depth};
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

static void read_pixel(const rs_scene *scene, const rs_frame *frame,
                       const rs_surface_sample *surfaces, int x, int y, rs_probe *probe) {
    size_t pixel = rs_pixel_index(scene->frame.width, x, y);
    uint32_t id = frame->objects.ids[pixel];
    *probe = (rs_probe){
        .object = id > 0 && id <= scene->frame.object_count ? &scene->frame.objects[id - 1] : NULL,
        .surface = surfaces[pixel],
        .depth = frame->depth.values[pixel]};
    memcpy(probe->color, frame->color.rgba + 4 * pixel, sizeof probe->color);
    probe->has_point = isfinite(probe->depth) &&
                       probe->depth != rs_depth_background(&frame->depth.mapping.convention) &&
                       locate(scene, &frame->depth.mapping, x, y, probe);
}

bool rs_probe_pixel(rs_renderer *renderer, const rs_scene *scene, int x, int y, rs_probe *probe,
                    rs_text *warnings, rs_error *error) {
    if (x < 0 || y < 0 || x >= scene->frame.width || y >= scene->frame.height) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(scene->path),
                     "pixel (%d, %d) is outside the %d x %d frame", x, y, scene->frame.width,
                     scene->frame.height);
        return RS_FAIL_HINT(error, "pixels run from (0, 0) at the top left to (%d, %d)",
                            scene->frame.width - 1, scene->frame.height - 1);
    }
    rs_frame frame = {0};
    rs_render_extras extras = {.warnings = warnings};
    extras.surfaces = rs_allocate(rs_pixel_count(scene->frame.width, scene->frame.height),
                                  sizeof *extras.surfaces, error);
    bool ok = extras.surfaces && rs_renderer_meets(renderer, scene, error) &&
              rs_render(renderer, scene, &frame, &extras, error);
    if (ok) {
        read_pixel(scene, &frame, extras.surfaces, x, y, probe);
    }
    free(extras.surfaces);
    rs_frame_release(&frame);
    return ok;
}
