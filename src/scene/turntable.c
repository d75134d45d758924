#include "scene/turntable.h"

#include <string.h>

#include "scene/framing.h"

/* Rightward, upward and forward as the camera sees them. */
static rs_light camera_light(const rs_camera *camera, rs_vec3 way, double intensity) {
    rs_mat4 view = rs_camera_view(camera), eye_to_world = rs_mat4_transpose(&view);
    way.z *= camera->left_handed ? 1 : -1;
    return (rs_light){.vector = rs_vec3_normalize(rs_mat4_apply_to_direction(&eye_to_world, way)),
                      .color = {1, 1, 1, 1},
                      .intensity = intensity};
}

static bool fill_matrix(const rs_camera_uniform *uniform, rs_error *error) {
    const rs_pass *pass = uniform->pass;
    rs_mat4 all[4] = {
        rs_camera_view(&pass->camera),
        rs_camera_depth_mapping(&pass->camera, &pass->depth, pass->viewport).projection};
    all[2] = rs_mat4_multiply(&all[1], &all[0]);
    if (uniform->choice == 3 && !rs_mat4_invert(&all[2], &all[3])) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, uniform->where,
                          "the camera is singular to within rounding");
    }
    memcpy(uniform->values, &all[uniform->choice], sizeof *all);
    return true;
}

bool rs_scene_follow_cameras(rs_scene *scene, rs_error *error) {
    const rs_turntable *table = &scene->turntable;
    if (table->lights) {
        table->lights[0] = camera_light(&scene->frame.camera, (rs_vec3){0.5, -0.7, 0.7}, 0.85);
        table->lights[1] = camera_light(&scene->frame.camera, (rs_vec3){-0.8, 0.1, 0.5}, 0.15);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < table->uniform_count; i++) {
        ok = fill_matrix(&table->uniforms[i], error);
    }
    return ok;
}

bool rs_scene_turn(rs_scene *scene, double degrees, rs_error *error) {
    const rs_turntable *table = &scene->turntable;
    rs_camera *camera = &scene->frame.camera;
    *camera = table->start;
    if (degrees != 0) {
        rs_mat4 turn = rs_mat4_rotation(camera->up, degrees);
        rs_vec3 arm = rs_vec3_subtract(camera->position, table->pivot);
        camera->position = rs_vec3_add(table->pivot, rs_mat4_apply_to_direction(&turn, arm));
        camera->direction = rs_mat4_apply_to_direction(&turn, camera->direction);
        rs_keep_planes_clear(scene, &table->start, camera);
    }
    for (size_t i = 0; i < scene->pass_count; i++) {
        if (scene->passes[i].shares_camera) {
            table->passes[i].camera = *camera;
        }
    }
    return rs_scene_follow_cameras(scene, error);
}
