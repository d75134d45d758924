#include "render/draw/view.h"

/* All rays meet in the point that projects to (0, 0, 1, 0). */
static rs_vec4 find_eye(const rs_mat4 *clip_to_world, bool backward) {
    rs_vec4 eye = rs_mat4_column(clip_to_world, 2);
    rs_vec3 place = rs_vec4_xyz(eye);
    if (fabs(eye.w) > 1e-15 * rs_vec3_length(place)) {
        return rs_vec4_from(rs_vec3_scale(place, 1 / eye.w), 1);
    }
    return rs_vec4_from(rs_vec3_scale(rs_vec3_normalize(place), backward ? 1 : -1), 0);
}

bool rs_view_init(rs_view *view, const rs_scene *scene, const rs_pass *pass, int frame,
                  rs_jitter jitter, rs_error *error) {
    rs_rect viewport = pass->viewport;
    rs_camera at_origin = pass->camera;
    at_origin.position = (rs_vec3){0};
    rs_mat4 centred = rs_camera_depth_mapping(&pass->camera, &pass->depth, viewport).projection;
    rs_mat4 shift = rs_mat4_translation(
        (rs_vec3){-2 * jitter.x / viewport.width, -2 * jitter.y / viewport.height, 0});
    *view = (rs_view){
        .scene = scene,
        .pass = pass,
        .frame = frame,
        .time = scene->time + (double)frame / RS_FRAME_RATE,
        .jitter = jitter,
        .view = rs_camera_view(&pass->camera),
        .turn = rs_camera_view(&at_origin),
        .projection = rs_mat4_multiply(&shift, &centred),
        .backward = pass->depth.reversed != (pass->depth.range[0] > pass->depth.range[1]),
        .pixels = rs_rect_intersection(viewport, (rs_rect){0, 0, pass->width, pass->height})};
    rs_mat4 clip_to_eye, eye_to_world = rs_mat4_transpose(&view->turn);
    if (!rs_mat4_invert(&view->projection, &clip_to_eye)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(scene->path),
                          "the camera's projection is singular");
    }
    rs_mat4 clip_to_world = rs_mat4_multiply(&eye_to_world, &clip_to_eye);
    view->eye = find_eye(&clip_to_world, view->backward);
    return true;
}

rs_mat4 rs_view_to_world(const rs_view *view, const rs_mat4 *model) {
    rs_mat4 from_camera = rs_mat4_translation(rs_vec3_scale(view->pass->camera.position, -1));
    return rs_mat4_multiply(&from_camera, model);
}

rs_mat4 rs_view_to_clip(const rs_view *view, const rs_mat4 *model) {
    rs_mat4 to_world = rs_view_to_world(view, model);
    rs_mat4 to_eye = rs_mat4_multiply(&view->turn, &to_world);
    return rs_mat4_multiply(&view->projection, &to_eye);
}
