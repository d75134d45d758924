#include "scene/framing.h"

static const double usual_near = 0.1, usual_far = 100, margin = 1.05;

#define UNIT_BOX rs_box_centred((rs_vec3){1, 1, 1})

typedef struct extent {
    rs_box box;
    bool is_guess;    /* no object has finite bounds */
    bool has_endless; /* something reaches beyond the box */
} extent;

static void add_objects(const rs_pass *pass, rs_box *bounded, rs_box *guessed) {
    for (size_t i = 0; i < pass->object_count; i++) {
        const rs_object *object = &pass->objects[i];
        rs_box box = object->mesh && !object->fills_screen ? object->mesh->bounds
                     : object->field                       ? rs_field_bounds(object->field)
                                                           : rs_box_empty();
        if (rs_box_is_finite(box)) {
            *bounded = rs_box_union(*bounded, rs_box_transform(box, &object->model));
        } else if (!rs_box_is_empty(box)) {
            *guessed = rs_box_union(*guessed, rs_box_transform(UNIT_BOX, &object->model));
        }
    }
}

static extent find_extent(const rs_scene *scene, const rs_pass *pass) {
    rs_box bounded = rs_box_empty(), guessed = rs_box_empty();
    add_objects(pass, &bounded, &guessed);
    for (size_t i = 0; !pass->name && i < scene->pass_count; i++) {
        if (scene->passes[i].shares_camera) {
            add_objects(&scene->passes[i], &bounded, &guessed);
        }
    }
    extent found = {bounded, !rs_box_is_finite(bounded), !rs_box_is_empty(guessed)};
    if (found.is_guess) {
        found.box = found.has_endless ? guessed : UNIT_BOX;
    } else if (rs_vec3_length(rs_box_half_size(bounded)) == 0) {
        found.box = rs_box_grow(bounded, 1);
    }
    return found;
}

rs_vec3 rs_three_quarter_direction(rs_vec3 up, bool left_handed) {
    up = rs_vec3_normalize(up);
    rs_vec3 front = fabs(up.z) < 0.9 ? (rs_vec3){0, 0, 1} : (rs_vec3){0, -up.z, 0};
    rs_vec3 right = rs_vec3_normalize(rs_vec3_cross(up, front));
    front = rs_vec3_scale(rs_vec3_cross(right, up), left_handed ? -1 : 1);
    rs_vec3 aside = rs_vec3_add(rs_vec3_scale(right, 0.55), rs_vec3_scale(up, 0.5));
    return rs_vec3_normalize(rs_vec3_scale(rs_vec3_add(front, aside), -1));
}

/* One edge alone is mirrored. */
static void mirror_edge(double *low, double *high) {
    *low = isnan(*low) ? -*high : *low;
    *high = isnan(*high) ? -*low : *high;
}

/* With no side given, a square of half-size `reach` fits; one pair gives the other by the aspect.
 */
static void fill_sides(rs_projection *p, double aspect, double reach) {
    mirror_edge(&p->left, &p->right);
    mirror_edge(&p->bottom, &p->top);
    if (isnan(p->top)) {
        p->top = isnan(p->right) ? reach / fmin(aspect, 1) : fabs(p->right - p->left) / 2 / aspect;
        p->bottom = -p->top;
    }
    if (isnan(p->right)) {
        p->right = fabs(p->top - p->bottom) / 2 * aspect;
        p->left = -p->right;
    }
}

/* How far off a unit sphere fits between two sides, each given as a slope from the view axis. */
static double distance_to_fit(double low, double high) {
    return 2 * hypot(1, fmax(fabs(low), fabs(high))) / fabs(high - low);
}

/* Where a sphere's centre must be to fill the view: rightward, upward and forward of the eye. */
static rs_vec3 place_in_view(const rs_camera *camera, double aspect, double radius) {
    rs_projection p = camera->projection;
    double nearest = isnan(p.near) ? 0 : p.near + radius;
    if (p.kind == RS_PROJECTION_ORTHOGRAPHIC) {
        double distance = fmin(fmax(2 * radius, nearest), fmax(p.far - radius, nearest));
        return (rs_vec3){(p.left + p.right) / 2, (p.bottom + p.top) / 2,
                         isnan(p.far) ? fmax(2 * radius, nearest) : distance};
    }
    rs_mat4 matrix = p.matrix, inverse;
    if (p.kind != RS_PROJECTION_MATRIX) {
        rs_camera unit = *camera;
        unit.projection.near = p.kind == RS_PROJECTION_FRUSTUM ? p.near : 1;
        unit.projection.far = INFINITY;
        matrix = rs_camera_projection(&unit, &RS_DEFAULT_DEPTH_CONVENTION, aspect);
    }
    if (!rs_mat4_invert(&matrix, &inverse)) {
        return (rs_vec3){0, 0, 2 * radius};
    }
    /* Two opposite corners of the view, at a depth that is inside it under either convention. */
    double forward = camera->left_handed ? 1 : -1;
    rs_vec4 low = rs_mat4_apply(&inverse, (rs_vec4){-1, -1, 0.5, 1});
    rs_vec4 high = rs_mat4_apply(&inverse, (rs_vec4){1, 1, 0.5, 1});
    if (matrix.m[3][2] == 0) {
        rs_vec4 middle = rs_vec4_combine(low, 0.5 / low.w, high, 0.5 / high.w);
        return (rs_vec3){middle.x, middle.y, middle.z * forward};
    }
    rs_vec3 a = rs_vec3_scale(rs_vec4_xyz(low), forward / low.z);
    rs_vec3 b = rs_vec3_scale(rs_vec4_xyz(high), forward / high.z);
    double distance = radius * fmax(distance_to_fit(a.x, b.x), distance_to_fit(a.y, b.y));
    return rs_vec3_scale((rs_vec3){(a.x + b.x) / 2, (a.y + b.y) / 2, 1}, fmax(distance, nearest));
}

static void place_camera(rs_camera *camera, double aspect, rs_vec3 centre, double radius) {
    rs_vec3 place = place_in_view(camera, aspect, radius);
    place.z *= camera->left_handed ? 1 : -1;
    camera->position = (rs_vec3){0};
    rs_mat4 view = rs_camera_view(camera), eye_to_world = rs_mat4_transpose(&view);
    camera->position = rs_vec3_subtract(centre, rs_mat4_apply_to_direction(&eye_to_world, place));
}

/* The box in eye space, with z growing away from the camera. */
static rs_box seen_from(const rs_camera *camera, rs_box box) {
    rs_mat4 view = rs_camera_view(camera);
    rs_mat4 flip = rs_mat4_scaling((rs_vec3){1, 1, camera->left_handed ? 1 : -1});
    view = rs_mat4_multiply(&flip, &view);
    return rs_box_transform(box, &view);
}

static bool fits_usual_planes(const rs_projection *p, double nearest, double farthest) {
    /* A floor that runs under the camera is cut by any near plane, so it is no reason to move. */
    bool is_around = p->kind != RS_PROJECTION_ORTHOGRAPHIC && farthest >= 10 * usual_near;
    return (!isnan(p->near) || nearest >= usual_near || is_around) &&
           (!isnan(p->far) || farthest <= usual_far);
}

static void fill_planes(rs_camera *camera, const extent *objects, bool was_placed) {
    rs_projection *p = &camera->projection;
    rs_box seen = seen_from(camera, objects->box);
    double nearest = seen.low.z, farthest = seen.high.z, near = usual_near, far = usual_far;
    double size = rs_vec3_length(rs_box_half_size(objects->box));
    if (farthest > 0 &&
        (was_placed || (!objects->is_guess && !fits_usual_planes(p, nearest, farthest)))) {
        double room = objects->has_endless ? 20 : 1;
        bool is_parallel = p->kind == RS_PROJECTION_ORTHOGRAPHIC;
        near = is_parallel ? nearest - size * room / 4 : fmax(nearest / 2 / room, farthest / 1000);
        far = is_parallel ? farthest + size * room / 4 : farthest * 2 * room;
    }
    if (isnan(p->near)) {
        p->near = near >= p->far ? p->far - fabs(p->far) * 0.999 : near;
    }
    if (isnan(p->far)) {
        p->far = far <= p->near ? p->near * 1000 : far;
    }
}

rs_vec3 rs_frame_objects(const rs_scene *scene, rs_pass *pass, const rs_vec3 *target) {
    rs_camera *camera = &pass->camera;
    rs_projection *p = &camera->projection;
    extent objects = find_extent(scene, pass);
    double aspect = (double)pass->viewport.width / pass->viewport.height;
    rs_vec3 middle = rs_box_centre(objects.box), centre = target ? *target : middle;
    double radius = margin * (rs_vec3_length(rs_box_half_size(objects.box)) +
                              rs_vec3_length(rs_vec3_subtract(centre, middle)));
    bool needs_place = isnan(camera->position.x);
    if (p->kind == RS_PROJECTION_FRUSTUM) {
        /* The sides lie on the near plane, so fitting it would change the view. */
        p->near = isnan(p->near) ? usual_near : p->near;
        fill_sides(p, aspect, p->near * tan(RS_PI / 8));
    } else if (p->kind == RS_PROJECTION_ORTHOGRAPHIC && needs_place) {
        fill_sides(p, aspect, radius);
    } else if (p->kind == RS_PROJECTION_ORTHOGRAPHIC) {
        rs_box seen = seen_from(camera, objects.box);
        double reach = fmax(fmax(-seen.low.x, seen.high.x), fmax(-seen.low.y, seen.high.y));
        fill_sides(p, aspect, reach > 0 ? margin * reach : radius);
    }
    if (needs_place) {
        place_camera(camera, aspect, centre, radius);
    }
    if (p->kind != RS_PROJECTION_MATRIX) {
        fill_planes(camera, &objects, needs_place);
    }
    rs_vec3 ahead = rs_vec3_normalize(camera->direction);
    double distance = fmax(rs_vec3_dot(rs_vec3_subtract(centre, camera->position), ahead), 0);
    return needs_place ? centre : rs_vec3_add(camera->position, rs_vec3_scale(ahead, distance));
}

static void move_near_plane(rs_projection *p, double near) {
    double scale = p->kind == RS_PROJECTION_FRUSTUM ? near / p->near : 1;
    p->left *= scale;
    p->right *= scale;
    p->bottom *= scale;
    p->top *= scale;
    p->near = near;
}

void rs_keep_planes_clear(const rs_scene *scene, const rs_camera *before, rs_camera *camera) {
    rs_projection *p = &camera->projection;
    extent objects = find_extent(scene, &scene->frame);
    if (objects.is_guess || p->kind == RS_PROJECTION_MATRIX || p->far < p->near) {
        return;
    }
    rs_box was = seen_from(before, objects.box), is = seen_from(camera, objects.box);
    double room = (margin - 1) * rs_vec3_length(rs_box_half_size(objects.box));
    if (was.high.z <= p->far && is.high.z > p->far) {
        p->far = is.high.z + room;
    }
    if (was.low.z >= p->near && is.low.z < p->near) {
        move_near_plane(p, p->kind == RS_PROJECTION_ORTHOGRAPHIC
                               ? is.low.z - room
                               : fmax(is.low.z / 2, fmin(p->near, fabs(is.high.z) + room) / 1000));
    }
}
