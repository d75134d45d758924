#include "render/draw/rays.h"

/* From this many radii away, rays start beside the target and not at the eye. */
static const double DISTANT = 3;

static rs_vec4 scaled(rs_vec4 v, double factor) {
    return rs_vec4_combine(v, factor, v, 0);
}

static void find_planes(rs_rays *rays, const rs_view *view) {
    const rs_depth_convention *convention = &view->pass->depth;
    rs_vec4 z = rs_mat4_row(&rays->to_clip, 2), w = rs_mat4_row(&rays->to_clip, 3);
    double low = convention->zero_to_one ? 0 : -1;
    rs_vec4 planes[] = {rs_vec4_combine(z, 1, w, -low), rs_vec4_combine(w, 1, z, -1)};
    /* An infinite far plane has no normal; what rounding leaves of one would cut rays short. */
    for (int i = 0; i < 2; i++) {
        if (rs_vec3_length(rs_vec4_xyz(planes[i])) < 1e-14 * rs_vec3_length(rs_vec4_xyz(w))) {
            planes[i] = (rs_vec4){.w = planes[i].w};
        }
    }
    rays->near = planes[view->backward];
    rays->far = planes[!view->backward];
    rays->both = scaled(w, 1 - low);
    rays->depths[0] = convention->range[view->backward];
    rays->depths[1] = convention->range[!view->backward];

    rs_rect viewport = view->pass->viewport;
    double across = rs_vec3_length(rs_vec4_xyz(rs_mat4_row(&rays->to_clip, 0))) * viewport.width;
    double up = rs_vec3_length(rs_vec4_xyz(rs_mat4_row(&rays->to_clip, 1))) * viewport.height;
    rays->pixel_scale = 2 / fmax(across, up) / (1 - low);
}

/* The pixel corner by the origin's image, kept inside the viewport. */
static void find_anchor(rs_rays *rays, rs_rect viewport, double ndc[2]) {
    rs_vec4 image = rs_mat4_column(&rays->to_clip, 3);
    const double starts[] = {viewport.x, viewport.y}, sizes[] = {viewport.width, viewport.height};
    const double wanted[] = {image.x / image.w, image.y / image.w};
    for (int i = 0; i < 2; i++) {
        double inside = image.w > 0 ? fmin(fmax(wanted[i], -1), 1) : 0;
        double pixels = round((inside + 1) / 2 * sizes[i]);
        rays->anchor[i] = starts[i] + pixels;
        ndc[i] = 2 * pixels / sizes[i] - 1;
    }
}

/* A pixel's ray is the line through `eye` and `through`, both homogeneous, and `through` is linear
 * in the pixel. So are the direction, and the point where the line meets a plane. */
static void find_lines(rs_rays *rays, const rs_view *view, const rs_mat4 *from_clip,
                       bool from_eye) {
    rs_rect viewport = view->pass->viewport;
    double ndc[2] = {0};
    find_anchor(rays, viewport, ndc);
    rs_vec4 eye = rs_mat4_column(from_clip, 2);
    eye.w *= view->eye.w;
    const rs_vec4 through[] = {scaled(rs_mat4_column(from_clip, 0), 2.0 / viewport.width),
                               scaled(rs_mat4_column(from_clip, 1), 2.0 / viewport.height),
                               rs_mat4_apply(from_clip, (rs_vec4){ndc[0], ndc[1], 0, 1})};
    rs_vec4 plane = rs_vec4_from(rs_vec4_xyz(eye), 0);
    for (int i = 0; i < 3; i++) {
        rs_vec4 towards_far = rs_vec4_combine(eye, through[i].w, through[i], -eye.w);
        rays->direction[i] = rs_vec3_scale(rs_vec4_xyz(towards_far), view->backward ? -1 : 1);
        rays->point[i] = from_eye ? scaled(eye, i == 2)
                                  : rs_vec4_combine(through[i], rs_vec4_dot(plane, eye), eye,
                                                    -rs_vec4_dot(plane, through[i]));
    }
    /* Both have an arbitrary scale, which must not leave the range of a float. */
    double direction_size = 0, point_size = 0;
    for (int i = 0; i < 3; i++) {
        direction_size = fmax(direction_size, rs_vec3_length(rays->direction[i]));
        point_size = fmax(point_size, fabs(rays->point[i].w));
    }
    for (int i = 0; i < 3; i++) {
        rays->direction[i] = rs_vec3_scale(rays->direction[i], 1 / direction_size);
        rays->point[i] = scaled(rays->point[i], 1 / point_size);
    }
}

/* An endless target has no place of its own, but what can be hit of it starts at the near plane.
 * One that is behind the eye is no guide, as it is there only to clip nothing. */
static rs_ball ball_around_near_plane(const rs_view *view, const rs_mat4 *clip_to_model) {
    double z = view->backward ? 1 : view->pass->depth.zero_to_one ? 0 : -1;
    const double *z_row = view->projection.m[2];
    if (view->eye.w == 0 && (z_row[3] > z * view->projection.m[3][3]) != view->backward) {
        return (rs_ball){.radius = INFINITY};
    }
    rs_box box = rs_box_empty();
    for (int i = 0; i < 4; i++) {
        rs_vec4 corner =
            rs_mat4_apply(clip_to_model, (rs_vec4){i & 1 ? 1 : -1, i & 2 ? 1 : -1, z, 1});
        if (!(corner.w > 0)) {
            return (rs_ball){.radius = INFINITY};
        }
        box = rs_box_with_point(box, rs_vec3_scale(rs_vec4_xyz(corner), 1 / corner.w));
    }
    return (rs_ball){rs_box_centre(box), rs_vec3_length(rs_box_half_size(box))};
}

bool rs_rays_init(rs_rays *rays, const rs_view *view, const rs_mat4 *model, const rs_ball *target) {
    rs_mat4 to_world = rs_view_to_world(view, model), from_world, clip_to_eye;
    if (!rs_mat4_invert(&to_world, &from_world) ||
        !rs_mat4_invert(&view->projection, &clip_to_eye)) {
        return false;
    }
    bool has_eye = view->eye.w != 0;
    rs_vec3 eye =
        rs_mat4_apply_to_point(&from_world, has_eye ? rs_vec4_xyz(view->eye) : (rs_vec3){0});
    rs_mat4 unturn = rs_mat4_transpose(&view->turn);
    rs_ball near_ball;
    if (target && isinf(target->radius)) {
        rs_mat4 eye_to_model = rs_mat4_multiply(&from_world, &unturn);
        rs_mat4 clip_to_model = rs_mat4_multiply(&eye_to_model, &clip_to_eye);
        near_ball = ball_around_near_plane(view, &clip_to_model);
        target = &near_ball;
    }
    double distance = target ? rs_vec3_length(rs_vec3_subtract(eye, target->centre)) : 0;
    bool distant = target && distance > DISTANT * target->radius;
    *rays = (rs_rays){.origin = distant ? target->centre : target ? eye : (rs_vec3){0}};

    rs_mat4 shift = rs_mat4_translation(rays->origin);
    rs_mat4 unshift = rs_mat4_translation(rs_vec3_scale(rays->origin, -1));
    rs_mat4 placed = rs_mat4_multiply(&to_world, &shift);
    rs_mat4 to_eye = rs_mat4_multiply(&view->turn, &placed);
    rays->to_clip = rs_mat4_multiply(&view->projection, &to_eye);

    rs_mat4 unplaced = rs_mat4_multiply(&unshift, &from_world);
    rs_mat4 from_eye = rs_mat4_multiply(&unplaced, &unturn);
    rs_mat4 from_clip = rs_mat4_multiply(&from_eye, &clip_to_eye);
    find_planes(rays, view);
    find_lines(rays, view, &from_clip, has_eye && !distant);

    double near_slope = rs_vec3_length(rs_vec4_xyz(rays->near));
    double to_near = near_slope > 0 ? fabs(rays->near.w) / near_slope : 0;
    rays->horizon = fmin(1e9 * fmax(fmax(1, to_near), rs_vec3_length(eye)), 1e18);
    return true;
}

void rs_draw_use_rays(rs_draw *draw, const rs_rays *rays) {
    const rs_vec4 *p = rays->point;
    const rs_vec3 *d = rays->direction;
    const double points[] = {p[0].x, p[1].x, p[2].x, p[0].y, p[1].y, p[2].y,
                             p[0].z, p[1].z, p[2].z, p[0].w, p[1].w, p[2].w};
    const double directions[] = {d[0].x, d[1].x, d[2].x, d[0].y, d[1].y,
                                 d[2].y, d[0].z, d[1].z, d[2].z};
    rs_draw_add_shader(&draw->fragment, "camera.glsl");
    rs_draw_set(draw, "rs_anchor", rays->anchor, 2);
    rs_draw_set(draw, "rs_pixel_to_point", points, RS_COUNT(points));
    rs_draw_set(draw, "rs_pixel_to_direction", directions, RS_COUNT(directions));
    rs_draw_set_vec4(draw, "rs_near_plane", rays->near);
    rs_draw_set_vec4(draw, "rs_far_plane", rays->far);
    rs_draw_set_vec4(draw, "rs_both_planes", rays->both);
    rs_draw_set(draw, "rs_plane_depths", rays->depths, 2);
    rs_draw_set_number(draw, "rs_horizon", rays->horizon);
}
