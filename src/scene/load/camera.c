#include "scene/framing.h"
#include "scene/keys/types.h"
#include "scene/load/loader.h"

static bool is_along(rs_vec3 a, rs_vec3 b) {
    return rs_vec3_length(rs_vec3_cross(rs_vec3_normalize(a), rs_vec3_normalize(b))) < 1e-9;
}

static bool load_direction(rs_loader *loader, const rs_yaml *node, rs_camera *camera) {
    const rs_yaml *direction = rs_yaml_get(node, "direction"),
                  *target = rs_yaml_get(node, "target");
    if (direction) {
        camera->direction = rs_load_vector(direction, (rs_vec3){0});
        return rs_vec3_length(camera->direction) > 0 ||
               RS_REFUSE(loader, direction->where, "the camera's `direction` is zero");
    }
    if (isnan(camera->position.x)) {
        camera->direction = rs_three_quarter_direction(camera->up, camera->left_handed);
        return true;
    }
    camera->direction = rs_vec3_subtract(rs_load_vector(target, (rs_vec3){0}), camera->position);
    if (rs_vec3_length(camera->direction) > 0) {
        return true;
    }
    camera->direction = (rs_vec3){0, 0, camera->left_handed ? 1 : -1};
    return !target || RS_REFUSE(loader, target->where,
                                "the camera's `target` equals its `position`, so it has no "
                                "direction to look in");
}

static bool load_view(rs_loader *loader, const rs_yaml *node, rs_camera *camera) {
    const rs_yaml *up = rs_yaml_get(node, "up");
    camera->position = rs_load_vector(rs_yaml_get(node, "position"), (rs_vec3){NAN, NAN, NAN});
    camera->left_handed = rs_yaml_choice(rs_yaml_get(node, "handedness"), rs_handedness_words, 0);
    camera->up = rs_load_vector(up, (rs_vec3){0, 1, 0});
    if (up && rs_vec3_length(camera->up) == 0) {
        return RS_REFUSE(loader, up->where, "the camera's `up` is zero");
    }
    if (!load_direction(loader, node, camera)) {
        return false;
    }
    if (!is_along(camera->up, camera->direction)) {
        return true;
    }
    if (!up && isnan(camera->position.x)) {
        camera->up = (rs_vec3){0, 0, (camera->direction.y < 0) == camera->left_handed ? 1 : -1};
        return true;
    }
    (void)RS_REFUSE(loader, rs_yaml_key_location(node, "up"),
                    "the camera's `up`%s is parallel to the direction it looks in",
                    up ? "" : ", [0, 1, 0] by default,");
    return RS_FAIL_HINT(loader->error, "to look straight down, give `up: [0, 0, -1]`");
}

/* Returns the projection's own node, if it has one. What that leaves out is NaN. */
static const rs_yaml *load_projection(const rs_yaml *camera, rs_projection *p) {
    static const char *const names[] = {[RS_PROJECTION_PERSPECTIVE] = "perspective",
                                        [RS_PROJECTION_FRUSTUM] = "frustum",
                                        [RS_PROJECTION_ORTHOGRAPHIC] = "orthographic",
                                        [RS_PROJECTION_MATRIX] = "matrix"};
    p->kind = RS_PROJECTION_MATRIX;
    while (p->kind > RS_PROJECTION_PERSPECTIVE && !rs_yaml_get(camera, names[p->kind])) {
        p->kind--;
    }
    const rs_yaml *node = rs_yaml_get(camera, names[p->kind]);
    if (p->kind == RS_PROJECTION_MATRIX) {
        p->matrix = rs_load_matrix(node);
        return node;
    }
    p->near = rs_load_number(node, "near", NAN);
    p->far = rs_load_number(node, "far", NAN);
    if (p->kind == RS_PROJECTION_PERSPECTIVE) {
        p->fov_y = rs_load_number(node, "fov_y", 45);
        p->aspect = rs_load_number(node, "aspect", 0);
    } else {
        p->left = rs_load_number(node, "left", NAN);
        p->right = rs_load_number(node, "right", NAN);
        p->bottom = rs_load_number(node, "bottom", NAN);
        p->top = rs_load_number(node, "top", NAN);
    }
    return node;
}

static bool check_apart(rs_loader *loader, const rs_yaml *node, const char *first, double a,
                        const char *second, double b) {
    return a != b || RS_REFUSE(loader, rs_yaml_key_location(node, second),
                               "the camera's `%s` equals its `%s` (%g), so it sees nothing", first,
                               second, a);
}

static bool check_volume(rs_loader *loader, const rs_yaml *node, const rs_projection *p) {
    if (p->kind == RS_PROJECTION_MATRIX) {
        return rs_mat4_invert(&p->matrix, &(rs_mat4){0}) ||
               RS_REFUSE(loader, node->where, "the camera's projection `matrix` is singular");
    }
    if (p->kind != RS_PROJECTION_ORTHOGRAPHIC && p->far < p->near) {
        (void)RS_REFUSE(loader, rs_yaml_key_location(node, "far"),
                        "the camera's `far` (%g) is less than its `near` (%g)", p->far, p->near);
        return RS_FAIL_HINT(loader->error, "for reversed Z, write `depth: {reversed: true}`");
    }
    return check_apart(loader, node, "near", p->near, "far", p->far) &&
           (p->kind == RS_PROJECTION_PERSPECTIVE ||
            (check_apart(loader, node, "left", p->left, "right", p->right) &&
             check_apart(loader, node, "bottom", p->bottom, "top", p->top)));
}

bool rs_load_camera(rs_loader *loader) {
    rs_pass *pass = loader->pass;
    const rs_yaml *node = rs_yaml_get(loader->pass_node, "camera"),
                  *target = rs_yaml_get(node, "target");
    pass->camera = (rs_camera){0};
    const rs_yaml *projection = load_projection(node, &pass->camera.projection);
    if (!load_view(loader, node, &pass->camera) ||
        !check_volume(loader, projection, &pass->camera.projection)) {
        return false;
    }
    if (isnan(pass->camera.position.x) && !target && !rs_yaml_get(node, "direction") &&
        !rs_yaml_get(node, "up")) {
        rs_load_preset_view(pass, projection, &pass->camera);
    }
    rs_vec3 centre = rs_load_vector(target, (rs_vec3){0});
    rs_vec3 middle = rs_frame_objects(loader->scene, pass, target ? &centre : NULL);
    if (!pass->name) {
        bool looks_at_origin = rs_yaml_get(node, "position") && !rs_yaml_get(node, "direction") &&
                               rs_vec3_length(pass->camera.position) > 0;
        loader->scene->turntable.start = pass->camera;
        loader->scene->turntable.pivot = target || looks_at_origin ? centre : middle;
    }
    if (projection && !check_volume(loader, projection, &pass->camera.projection)) {
        return false;
    }
    rs_depth_mapping mapping = rs_camera_depth_mapping(&pass->camera, &pass->depth, pass->viewport);
    return (isfinite(rs_vec3_length(pass->camera.position)) &&
            rs_unprojection_init(&(rs_unprojection){0}, &mapping, pass->height)) ||
           RS_REFUSE(loader, rs_yaml_key_location(loader->pass_node, "camera"),
                     "the camera's projection is singular to within rounding");
}

static rs_color load_light_color(rs_loader *loader, const rs_yaml *node, double usual) {
    rs_color color = rs_load_color(node, (rs_color){usual, usual, usual, 1});
    if (node && color.a != 1) {
        rs_warn(&loader->scene->assets.warnings, node->where, "alpha has no effect on light");
    }
    return color;
}

bool rs_load_lights(rs_loader *loader) {
    rs_pass *pass = loader->pass;
    const rs_yaml *ambient = rs_yaml_get(loader->pass_node, "ambient"),
                  *list = rs_yaml_get(loader->pass_node, "lights");
    if (ambient || !pass->name) {
        pass->ambient = load_light_color(loader, ambient, 0.2);
    }
    if (!list && pass->name) {
        return true;
    }
    pass->light_count = list ? list->count : 2;
    rs_light *lights =
        rs_arena_allocate(loader->arena, pass->light_count, sizeof *lights, loader->error);
    pass->lights = lights;
    if (!list) {
        loader->scene->turntable.lights = lights;
    }
    for (size_t i = 0; lights && i < rs_yaml_count(list); i++) {
        const rs_yaml *node = list->items[i], *position = rs_yaml_get(node, "position");
        const rs_yaml *vector = position ? position : rs_yaml_get(node, "direction");
        lights[i] = (rs_light){.is_point = position != NULL,
                               .vector = rs_load_vector(vector, (rs_vec3){0}),
                               .color = load_light_color(loader, rs_yaml_get(node, "color"), 1),
                               .intensity = rs_load_number(node, "intensity", 1)};
        if (!position && rs_vec3_length(lights[i].vector) == 0) {
            return RS_REFUSE(loader, rs_yaml_key_location(node, "direction"),
                             "the light's `direction` is zero");
        }
    }
    return lights != NULL;
}
