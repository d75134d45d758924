#include "render/draw/field_source.h"
#include "render/draw/list.h"
#include "render/draw/rays.h"
#include "render/draw/repeat.h"
#include "render/draw/shading.h"

static const double DEFAULT_EPSILON_PIXELS = 0.1;
static const double FLOAT_ENDLESS = 1e30;

/* The root's transform joins the model matrix, so that the march runs in the root's own space,
 * where its distances are true whatever the scale. */
typedef struct march_space {
    rs_mat4 model;
    rs_box box;
    rs_ball ball;
    rs_rays rays;
    double reach, pixel; /* the box's from the rays' origin, and the widest within it */
} march_space;

static rs_ball ball_around(const rs_field *root, rs_box box) {
    if (!rs_box_is_finite(box)) {
        return (rs_ball){.radius = INFINITY};
    }
    rs_ball ball = {rs_box_centre(box), rs_vec3_length(rs_box_half_size(box))};
    double radius = root->bounds_radius > 0 ? root->bounds_radius : INFINITY;
    if (root->kind == RS_FIELD_SHAPE && root->shape.kind == RS_SHAPE_SPHERE &&
        !rs_field_repeats(root)) {
        radius = fmin(radius, box.high.x);
    }
    return radius < ball.radius ? (rs_ball){.radius = radius} : ball;
}

/* How far the box's finite sides reach from the origin. */
static double finite_reach(rs_box box) {
    const double sides[] = {box.low.x, box.low.y, box.low.z, box.high.x, box.high.y, box.high.z};
    double reach = 0;
    for (size_t i = 0; i < RS_COUNT(sides); i++) {
        reach = fmax(reach, isfinite(sides[i]) ? fabs(sides[i]) : 0);
    }
    return reach;
}

/* Counts the bounds from the rays' origin, and widens them so that rays enter outside the solid. */
static void fit_bounds(march_space *space, const rs_march *march) {
    const rs_rays *rays = &space->rays;
    rs_mat4 unshift = rs_mat4_translation(rs_vec3_scale(rays->origin, -1));
    space->box = rs_box_transform(space->box, &unshift);
    space->ball.centre = rs_vec3_subtract(space->ball.centre, rays->origin);
    double reach = space->reach = finite_reach(space->box);
    space->pixel = rays->pixel_scale *
                   (fabs(rays->both.w) + 2 * reach * rs_vec3_length(rs_vec4_xyz(rays->both)));
    double margin = 1e-3 * reach + 2 * fmax(march->epsilon, DEFAULT_EPSILON_PIXELS * space->pixel);
    space->box = rs_box_grow(space->box, margin);
    space->ball.radius += margin;
}

static bool find_space(march_space *space, const rs_object *object, const rs_view *view,
                       rs_error *error) {
    rs_field root = *object->field;
    space->model = rs_mat4_multiply(&object->model, &root.transform);
    root.transform = rs_mat4_identity();
    space->box = rs_field_bounds(&root);
    space->ball = ball_around(&root, space->box);
    if (!rs_rays_init(&space->rays, view, &space->model, &space->ball)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, object->where,
                          "the transforms of \"%s\" together are singular", object->name);
    }
    fit_bounds(space, &object->march);
    return true;
}

static bool is_convex(const rs_field *field) {
    bool convex = field->shell == 0 && !rs_field_repeats(field) &&
                  (field->kind == RS_FIELD_SHAPE ? field->shape.kind != RS_SHAPE_TORUS
                                                 : field->kind == RS_FIELD_INTERSECTION);
    for (size_t i = 0; convex && field->kind == RS_FIELD_INTERSECTION && i < field->child_count;
         i++) {
        convex = is_convex(&field->children[i]);
    }
    return convex;
}

static bool near_plane_cuts(const march_space *space) {
    rs_vec4 near = space->rays.near;
    return !(rs_vec4_dot(near, rs_vec4_from(space->ball.centre, 1)) >
             space->ball.radius * rs_vec3_length(rs_vec4_xyz(near)));
}

/* A ray along a flat face needs about two steps for each pixel of it. */
static double default_steps(rs_rect viewport) {
    return fmin(fmax(4.0 * fmax(viewport.width, viewport.height), 2048), 16384);
}

static double control(const rs_object *object, const char *name, double otherwise) {
    const double *value = rs_object_control(object, name, 1);
    return value ? *value : otherwise;
}

/* Fragmentarium stops where a step is 10^Detail of the distance from the eye. Finer than our own
 * default would not show. */
static double epsilon_pixels(const rs_object *object, const rs_rays *rays, double step_factor) {
    double detail = control(object, "Detail", 0);
    double pixel_angle = rays->pixel_scale * rs_vec3_length(rs_vec4_xyz(rays->both));
    return detail < 0 && pixel_angle > 1e-9
               ? fmax(pow(10, detail) / step_factor / pixel_angle, DEFAULT_EPSILON_PIXELS)
               : DEFAULT_EPSILON_PIXELS;
}

/* The last move of a hit can leave the bounds: by 64 epsilons in shaders/march_user.glsl, and by
 * 65,536 margins in shaders/march_builtin.glsl. Both grow with the rounding of the ray's points. */
static void set_depth_span(rs_draw *draw, const march_space *space, const double epsilon[2],
                           double step_factor) {
    const double *planes = space->rays.depths;
    double rounding = 3e-7 * space->reach;
    double move = draw->object->glsl
                      ? 64 * (epsilon[0] + epsilon[1] * space->pixel + 10 * rounding / step_factor)
                      : 65536 * (space->pixel / 4096 + 4 * rounding);
    double share = rs_rays_nearest(&space->rays, rs_box_grow(space->box, move),
                                   (rs_ball){space->ball.centre, space->ball.radius + move});
    if (share > 0 && share < 1) {
        draw->depth_span[0] = planes[0] + share * (planes[1] - planes[0]);
        draw->depth_span[1] = planes[1];
    }
}

static void set_march(rs_draw *draw, const rs_view *view, const march_space *space) {
    const rs_march *march = &draw->object->march;
    rs_box box = rs_box_intersection(
        space->box, rs_box_centred((rs_vec3){FLOAT_ENDLESS, FLOAT_ENDLESS, FLOAT_ENDLESS}));
    double radius = isfinite(space->ball.radius) ? space->ball.radius : 0;
    double fudge = control(draw->object, "FudgeFactor", 1);
    fudge = fudge > 0 && fudge < 1 ? fudge : 1;
    const double epsilon[] = {
        march->epsilon, march->epsilon > 0 ? 0 : epsilon_pixels(draw->object, &space->rays, fudge)};
    double step_factor = march->step_factor > 0 ? march->step_factor : fudge;
    set_depth_span(draw, space, epsilon, step_factor);
    rs_draw_set_vec3(draw, "rs_bounds_low", box.low);
    rs_draw_set_vec3(draw, "rs_bounds_high", box.high);
    rs_draw_set_vec4(draw, "rs_bounds_sphere", rs_vec4_from(space->ball.centre, radius));
    rs_draw_set_number(draw, "rs_pixel_scale", space->rays.pixel_scale);
    rs_draw_set_number(draw, "rs_step_limit",
                       march->steps > 0 ? march->steps : default_steps(view->pass->viewport));
    rs_draw_set_number(draw, "rs_step_factor", step_factor);
    rs_draw_set_number(draw, "rs_refinements", draw->object->glsl ? 6 : 48);
    rs_draw_set_number(draw, "rs_stride", is_convex(draw->object->field) ? 1e9 : 0.5);
    rs_draw_set(draw, "rs_epsilon", epsilon, 2);
    rs_draw_set_number(draw, "rs_trusted_move", 0.004 * radius);
    rs_draw_set_number(draw, "rs_origin_distance", rs_vec3_length(space->rays.origin));
}

/* A colour function is given points in the space of the first GLSL function in the tree. */
static bool find_color_space(const rs_field *field, rs_mat4 *to_local) {
    for (size_t i = 0; field->kind >= RS_FIELD_UNION && i < field->child_count; i++) {
        rs_mat4 inverse;
        if (rs_mat4_invert(&field->children[i].transform, &inverse)) {
            rs_mat4 to_child = rs_mat4_multiply(&inverse, to_local);
            if (find_color_space(&field->children[i], &to_child)) {
                *to_local = to_child;
                return true;
            }
        }
    }
    return field->kind == RS_FIELD_GLSL;
}

static void use_color_function(rs_draw *draw, rs_vec3 origin, rs_text *epilogue) {
    rs_mat4 to_local = rs_mat4_translation(origin);
    find_color_space(draw->object->field, &to_local);
    rs_draw_set_matrix(draw, "rs_to_color_space", &to_local);
    rs_text_add(&draw->fragment.text, "#define rs_colored\n");
    rs_text_printf(epilogue, "vec4 rs_user_color(vec3 rs_p, vec3 rs_normal) {\n%s}\n",
                   draw->object->color_call);
}

static void use_orbit_colors(rs_draw *draw, double strength) {
    static const char *const parts[] = {"X", "Y", "Z", "R"};
    const rs_object *object = draw->object;
    rs_mat4 tints = {0};
    for (size_t i = 0; i < RS_COUNT(parts); i++) {
        const double *tint = rs_object_control(object, parts[i], 4);
        for (int j = 0; tint && j < 4; j++) {
            tints.m[i][j] = tint[j];
        }
    }
    const double *base = rs_object_control(object, "BaseColor", 3);
    rs_draw_set_vec4(draw, "rs_orbit_base",
                     base ? (rs_vec4){base[0], base[1], base[2], strength}
                          : (rs_vec4){1, 1, 1, strength});
    rs_draw_set_matrix(draw, "rs_orbit_tints", &tints);
    rs_draw_set_number(draw, "rs_orbit_cycles",
                       control(object, "CycleColors", 0) != 0 ? control(object, "Cycles", 0) : 0);
    rs_draw_add_shader(&draw->fragment, "orbit_color.glsl");
}

/* The object's own `uniforms` are set after these. */
static void use_controls(rs_draw *draw, const rs_view *view) {
    const rs_markup *markup = rs_glsl_markup(draw->object->glsl);
    for (size_t i = 0; i < markup->sliders.count; i++) {
        const rs_control *slider = &markup->sliders.controls[i];
        const char *name =
            rs_glsl_linked_name(draw->object->glsl, slider->name, &draw->arena, &(rs_error){0});
        draw->failed |= !name;
        if (name && slider->count > 0) {
            rs_draw_set(draw, name, rs_object_control(draw->object, slider->name, slider->count),
                        slider->count);
        }
    }
    if (markup->is_present && !rs_preset_control(&markup->sliders, "time")) {
        rs_draw_set_number(draw, "time", view->time);
    }
    const double *strength = rs_object_control(draw->object, "OrbitStrength", 1);
    if (strength) {
        use_orbit_colors(draw, *strength);
    }
}

/* The user's text comes last, where its macros cannot reach ours. */
static void add_user_glsl(rs_draw *draw, const rs_view *view, const rs_text *epilogue) {
    rs_draw_use_shadertoy_inputs(draw, view);
    use_controls(draw, view);
    rs_text_add(&draw->fragment.text, draw->object->glsl->body);
    if (draw->object->init_calls[0]) {
        rs_text_printf(&draw->fragment.text, "void rs_user_init() {%s }\n",
                       draw->object->init_calls);
    }
    rs_text_add(&draw->fragment.text, rs_text_string(epilogue));
}

bool rs_describe_field(rs_draw *draw, const rs_view *view, rs_error *error) {
    const rs_object *object = draw->object;
    march_space space;
    if (!find_space(&space, object, view, error)) {
        return false;
    }
    draw->scissor = rs_box_is_empty(space.box)
                        ? (rs_rect){0}
                        : rs_rays_cover(&space.rays, view, space.box, space.ball);
    rs_mat4 shift = rs_mat4_translation(space.rays.origin);
    rs_mat4 model = rs_mat4_multiply(&space.model, &shift);
    bool takes_own_color = object->color_call && !object->material.has_color;

    rs_draw_use_screen(draw);
    rs_draw_begin_stage(&draw->fragment, object->glsl);
    rs_draw_use_outputs(draw);
    rs_draw_use_shading(draw, view, &model,
                        takes_own_color ? (rs_color){1, 1, 1, 1} : object->material.color);
    rs_draw_use_rays(draw, &space.rays);
    set_march(draw, view, &space);

    rs_text epilogue = {0};
    bool ok = rs_draw_use_field_tree(draw, space.rays.origin, &epilogue, error);
    if (object->color_call) {
        use_color_function(draw, space.rays.origin, &epilogue);
    }
    if (object->glsl && object->init_calls[0]) {
        rs_text_add(&draw->fragment.text, "#define rs_has_init\n");
    }
    if (object->glsl && near_plane_cuts(&space)) {
        rs_text_add(&draw->fragment.text, "#define rs_near_plane_cuts\n");
    }
    rs_draw_add_shader(&draw->fragment, "march.glsl");
    rs_draw_add_shader(&draw->fragment, object->glsl ? "march_user.glsl" : "march_builtin.glsl");
    rs_draw_add_shader(&draw->fragment, "field.frag");
    if (object->glsl) {
        add_user_glsl(draw, view, &epilogue);
    }
    ok = ok && rs_text_check(&epilogue, error);
    rs_text_free(&epilogue);
    return ok;
}
