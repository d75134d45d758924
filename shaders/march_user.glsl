// The march for trees with the user's functions, which may be rough, unsigned or fractal. It finds
// where the distance is epsilon, which no choice of steps changes, takes the normal there, and
// follows the slope from there to zero.

// Epsilon is x plus y pixels.
uniform vec2 rs_epsilon;

// A last move that is longer than this is checked with further samples.
uniform float rs_trusted_move;

// From the rays' origin to the field's own, which the user's function counts from.
uniform float rs_origin_distance;

// The stages of a ray, in order.
const int rs_marching = -1, rs_to_level = 0, rs_along_x = 1, rs_along_z = 3, rs_to_zero = 4, rs_refined = 5;

struct rs_refinement {
    int stage;
    int rounds;
    float side;   // -1 for a ray that started inside; values are multiplied by it
    vec2 epsilon; // x + t * y
    vec2 before;  // (t, value less epsilon) on either side of the level
    vec2 after;
    float t;      // where the next sample is taken
    vec2 known;   // (t, value) of the last sample on the ray
    float slope;
    float small;
    float reach;  // the next sample is this far from the ray along `axis`, which may be zero
    vec3 axis;
};

float rs_level_at(rs_refinement r, float t) {
    return r.epsilon.x + t * r.epsilon.y;
}

float rs_crossing(vec2 before, vec2 after) {
    float share = before.y / (before.y - after.y);
    return share >= 0.0 && share <= 1.0 ? mix(before.x, after.x, share) : after.x;
}

// False position, halving the value at the end that stays so that both ends close in.
void rs_approach_level(inout rs_refinement r, float value, bool can_improve) {
    float level = rs_level_at(r, r.t);
    vec2 middle = vec2(r.t, value - level);
    vec2 kept = vec2(1.0, r.rounds > 0 ? 0.5 : 1.0);
    r.before = middle.y > 0.0 ? middle : r.before * kept;
    r.after = middle.y > 0.0 ? r.after * kept : middle;
    r.known = vec2(r.t, value);
    bool again = can_improve && abs(middle.y) > level / 8.0 && r.rounds < rs_refinements;
    r.t = again ? rs_crossing(r.before, r.after) : r.t;
    r.stage = again ? rs_to_level : rs_along_x;
}

// One step of Newton's method. On a ray that only grazes the surface it fades out, unless further
// samples bear out the whole of it, as they do on a floor near the horizon.
void rs_follow_slope(inout rs_refinement r, inout rs_hit hit, vec3 direction) {
    float limit = 64.0 * rs_level_at(r, r.t);
    r.slope = r.side * dot(hit.gradient, direction);
    float least = 0.002 * dot(hit.gradient, hit.gradient);
    float move = -r.known.y * r.slope / max(r.slope * r.slope, least);
    move = hit.faults == 0u && abs(move) > 0.0 ? clamp(move, -limit, limit) : 0.0;
    float whole = move > 0.0 ? min(-r.known.y / r.slope, 256.0 * limit) : 0.0;
    r.stage = whole > max(rs_trusted_move, 1.5e-3 * r.t) ? rs_to_zero : rs_refined;
    r.small = r.known.y / 256.0;
    hit.t = r.t + move;
    r.t += whole;
}

// The secant method. A field that does not fall smoothly to zero, as a fractal does not, keeps the
// hit that it has. Each round more than halves the value, so there are at most seven.
void rs_approach_zero(inout rs_refinement r, inout rs_hit hit, float value) {
    float secant = (value - r.known.y) / (r.t - r.known.x);
    bool steady = abs(value) < 0.45 * abs(r.known.y) && secant < 0.25 * r.slope;
    r.known = vec2(r.t, value);
    r.t -= value / secant;
    hit.t = steady && abs(value) <= r.small ? r.t : hit.t;
    r.stage = steady && abs(value) > r.small ? rs_to_zero : rs_refined;
}

// How far apart a gradient's samples are: well above rounding, if half a pixel allows it, and a
// whole number of the floats' steps, so that large coordinates move by exactly that much.
float rs_gradient_reach(rs_ray ray, rs_refinement r) {
    float rounding = rs_rounding(ray, r.t), pixel = dot(rs_pixel_width(ray), vec2(1.0, r.t));
    float reach = max(0.3 * rs_level_at(r, r.t), min(200.0 * rounding, 0.5 * abs(pixel)));
    float coarsest = max(rounding + rs_float_noise * rs_origin_distance, 1e-30);
    float grain = uintBitsToFloat(floatBitsToUint(coarsest) & 0x7f800000u);
    return grain * ceil(reach / grain);
}

// Takes in the value that was sampled for the stage.
void rs_refine(inout rs_refinement r, inout rs_hit hit, vec3 direction, float value) {
    if (r.stage == rs_to_level) {
        rs_approach_level(r, value, hit.faults == 0u && hit.steps > 1);
    } else if (r.stage <= rs_along_z) {
        hit.gradient += r.axis * (r.side * (value - r.known.y) / r.reach);
        if (r.stage++ == rs_along_z) {
            rs_follow_slope(r, hit, direction);
        }
    } else {
        rs_approach_zero(r, hit, value);
    }
    r.rounds++;
    r.axis = vec3(equal(ivec3(r.stage - rs_along_x), ivec3(0, 1, 2)));
}

// The first round of the outer loop is the whole march, and each later one takes one sample to refine
// the hit. The driver compiles every call of the field again, so they share one.
rs_hit rs_trace(rs_ray ray, vec2 epsilon) {
    rs_hit hit = rs_hit(false, false, 0.0, vec3(0.0), 0, 0u);
    rs_refinement r = rs_refinement(rs_marching, 0, 0.0, epsilon, vec2(0.0), vec2(0.0), ray.start,
                                    vec2(0.0), 0.0, 0.0, -0.0, vec3(0.0)); // adding -0 keeps every bit
    do {
        bool marches = r.stage == rs_marching && ray.start <= ray.end;
        vec3 aside = r.reach * r.axis;
        vec2 before, after = vec2(r.t, 0.0);
        float t = r.t, value;
        int steps = 0;
        do {
            value = rs_field(rs_point_on(ray, t) + aside).w;
            r.side = r.side != 0.0 ? r.side : value < 0.0 ? -1.0 : 1.0;
            before = after;
            after = vec2(t, r.side * value - rs_level_at(r, t));
            t += abs(value) * rs_step_factor;
            steps++;
        } while (marches && after.y >= 0.0 && t <= ray.end && steps < rs_step_limit && !rs_saw_nan);

        if (r.stage == rs_marching) {
            bool reached = after.y < 0.0 && !rs_saw_nan;
            bool found = marches && (reached || rs_saw_nan || t <= ray.end);
            uint faults = !found || reached ? 0u : rs_saw_nan ? rs_not_a_number : rs_exhausted;
            hit = rs_hit(found, r.side < 0.0, after.x, vec3(0.0), steps, faults);
            r.stage = found ? rs_to_level : rs_refined;
            r.before = before;
            r.after = after;
            r.t = rs_crossing(before, after);
            r.reach = rs_gradient_reach(ray, r);
        } else {
            rs_refine(r, hit, ray.direction, r.side * value);
        }
    } while (r.stage != rs_refined);
    float size = dot(hit.gradient, hit.gradient);
    hit.faults |= hit.found && (rs_is_nan(size) || isinf(size)) ? rs_not_a_number : 0u;
    return hit;
}

// A ray that starts within epsilon of a surface, or in a solid whose function is zero throughout,
// first goes on until the distance is clear of epsilon. If it met a surface on the way, that stretch
// becomes the ray and the result is true. Otherwise the rest does.
bool rs_get_clear(inout rs_ray ray, vec2 epsilon) {
    float t = ray.start, side = 0.0;
    bool met = false, moving;
    int rounds = 0;
    do {
        float value = rs_field(rs_point_on(ray, t)).w, level = epsilon.x + t * epsilon.y;
        bool is_zero = abs(value) < level / 256.0, is_close = abs(value) < level;
        // The front of such a solid can be found only from farther out, behind the near plane.
        bool backs_up = is_zero && side > 0.0 && !met;
        met = met || (!backs_up && (side * value < 0.0 || is_zero));
        side = side != 0.0 || is_zero ? side : sign(value);
        moving = is_close && !backs_up && t < ray.end && ++rounds < 1024;
        float next = min(t + max(0.5 * level, (t - ray.start) / 16.0), ray.end);
        t = moving ? next : backs_up ? ray.start - 2.0 * level : is_close ? 2.0 * rs_horizon : t;
    } while (moving);
    met = met && t <= ray.end;
    ray.start = met ? ray.start : t;
    ray.end = met ? t : ray.end;
    return met;
}

rs_hit rs_march(rs_ray ray) {
    // Below the rounding of t, a step would not move the ray.
    vec2 epsilon = vec2(rs_epsilon.x, 0.0) + rs_epsilon.y * rs_pixel_width(ray);
    epsilon += vec2(rs_rounding(ray, 2.0 * min(ray.start, 0.0)), rs_float_noise) / rs_step_factor;
#ifdef rs_near_plane_cuts
    // A surface that was passed is traced backwards, from the side where distances lead to it.
    float first = ray.start + 2.0 * rs_rounding(ray, ray.start);
    bool turned = rs_get_clear(ray, epsilon);
    float way = turned ? -1.0 : 1.0;
    ray = turned ? rs_ray(ray.origin, -ray.direction, -ray.end, -ray.start) : ray;
    rs_hit hit = rs_trace(ray, epsilon * vec2(1.0, way));
    // Refining a rough surface must not carry the hit behind the near plane, and leave a hole.
    hit.t = max(hit.t * way, first);
    hit.from_behind = hit.from_behind != turned;
    return hit;
#else
    return rs_trace(ray, epsilon);
#endif
}
