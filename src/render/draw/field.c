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
    double reach = finite_reach(space->box);
    double pixel = rays->pixel_scale *
                   (fabs(rays->both.w) + 2 * reach * rs_vec3_length(rs_vec4_xyz(rays->both)));
    double margin = 1e-3 * reach + 2 * fmax(march->epsilon, DEFAULT_EPSILON_PIXELS * pixel);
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

static void set_march(rs_draw *draw, const rs_view *view, const march_space *space) {
    const rs_march *march = &draw->object->march;
    rs_box box = rs_box_intersection(
        space->box, rs_box_centred((rs_vec3){FLOAT_ENDLESS, FLOAT_ENDLESS, FLOAT_ENDLESS}));
    double radius = isfinite(space->ball.radius) ? space->ball.radius : 0;
    const double epsilon[] = {march->epsilon, march->epsilon > 0 ? 0 : DEFAULT_EPSILON_PIXELS};
    rs_draw_set_vec3(draw, "rs_bounds_low", box.low);
    rs_draw_set_vec3(draw, "rs_bounds_high", box.high);
    rs_draw_set_vec4(draw, "rs_bounds_sphere", rs_vec4_from(space->ball.centre, radius));
    rs_draw_set_number(draw, "rs_pixel_scale", space->rays.pixel_scale);
    rs_draw_set_number(draw, "rs_step_limit",
                       march->steps > 0 ? march->steps : default_steps(view->pass->viewport));
    rs_draw_set_number(draw, "rs_step_factor", march->step_factor > 0 ? march->step_factor : 1);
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
    rs_text_printf(epilogue, "vec4 rs_user_color(vec3 rs_p) { return rs_color_of(%s(rs_p)); }\n",
                   draw->object->color_function);
}

/* The user's text comes last, where its macros cannot reach ours. */
static void add_user_glsl(rs_draw *draw, const rs_view *view, const rs_text *epilogue) {
    rs_draw_use_shadertoy_inputs(draw, view);
    rs_text_add(&draw->fragment.text, draw->object->glsl->body);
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
    bool takes_own_color = object->color_function && !object->material.has_color;

    rs_draw_use_screen(draw);
    rs_draw_begin_stage(&draw->fragment, object->glsl);
    rs_draw_use_outputs(draw);
    rs_draw_use_shading(draw, view, &model,
                        takes_own_color ? (rs_color){1, 1, 1, 1} : object->material.color);
    rs_draw_use_rays(draw, &space.rays);
    set_march(draw, view, &space);

    rs_text epilogue = {0};
    bool ok = rs_draw_use_field_tree(draw, space.rays.origin, &epilogue, error);
    if (object->color_function) {
        use_color_function(draw, space.rays.origin, &epilogue);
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
