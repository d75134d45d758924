// The march for trees with the user's functions, which may be rough, unsigned or fractal. It finds
// where the distance is epsilon, which no choice of steps changes, takes the normal there, and
// follows the slope from there to zero.

// Epsilon is x plus y pixels.
uniform vec2 rs_epsilon;

// A last move that is longer than this is checked with further samples.
uniform float rs_trusted_move;

// Refining a hit takes one sample in each round of one loop, whatever its stage. A second loop would
// compile the field again, and llvmpipe would run it once even on pixels that missed.
const int rs_to_level = 0, rs_along_x = 1, rs_along_z = 3, rs_to_zero = 4, rs_refined = 5;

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

// One step of Newton's method, which fades out on a ray that only grazes the surface.
void rs_follow_slope(inout rs_refinement r, inout rs_hit hit, vec3 direction) {
    float limit = 64.0 * rs_level_at(r, r.t);
    r.slope = r.side * dot(hit.gradient, direction);
    float least = 0.002 * dot(hit.gradient, hit.gradient);
    float move = -r.known.y * r.slope / max(r.slope * r.slope, least);
    move = hit.faults == 0u && abs(move) > 0.0 ? clamp(move, -limit, limit) : 0.0;
    r.stage = move > max(rs_trusted_move, 1.5e-3 * r.t) ? rs_to_zero : rs_refined;
    r.small = r.known.y / 256.0;
    r.t += move;
    hit.t = r.t;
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

void rs_refine(rs_ray ray, rs_refinement r, inout rs_hit hit) {
    float reach = max(0.3 * rs_level_at(r, r.t), 200.0 * rs_rounding(ray, r.t));
    bool refining = hit.found;
    do {
        vec3 axis = vec3(equal(ivec3(r.stage - rs_along_x), ivec3(0, 1, 2)));
        float value = r.side * rs_field(rs_point_on(ray, r.t) + reach * axis).w;
        if (r.stage == rs_to_level) {
            rs_approach_level(r, value, hit.faults == 0u && hit.steps > 1);
        } else if (r.stage <= rs_along_z) {
            hit.gradient += axis * (r.side * (value - r.known.y) / reach);
            if (r.stage++ == rs_along_z) {
                rs_follow_slope(r, hit, ray.direction);
            }
        } else {
            rs_approach_zero(r, hit, value);
        }
        r.rounds++;
    } while (refining && r.stage != rs_refined);
}

rs_hit rs_march(rs_ray ray) {
    // Below the rounding of t, a step would not move the ray.
    vec2 epsilon = vec2(rs_epsilon.x, 0.0) + rs_epsilon.y * rs_pixel_width(ray);
    epsilon += vec2(rs_rounding(ray, 2.0 * min(ray.start, 0.0)), rs_float_noise) / rs_step_factor;
    vec2 before = vec2(ray.start, 0.0), after = before;
    float t = ray.start, side = 0.0, factor = rs_step_factor;
    int steps = 0, limit = rs_step_limit;
    bool enters = ray.start <= ray.end;
    do {
        float value = rs_field(rs_point_on(ray, t)).w;
        side = steps > 0 ? side : value < 0.0 ? -1.0 : 1.0;
        before = after;
        after = vec2(t, side * value - (epsilon.x + t * epsilon.y));
        t += abs(value) * factor;
        steps++;
    } while (enters && after.y >= 0.0 && t <= ray.end && steps < limit && !rs_saw_nan);

    bool reached = after.y < 0.0 && !rs_saw_nan;
    bool found = enters && (reached || rs_saw_nan || t <= ray.end);
    uint faults = !found || reached ? 0u : rs_saw_nan ? rs_not_a_number : rs_exhausted;
    rs_hit hit = rs_hit(found, side < 0.0, after.x, vec3(0.0), steps, faults);
    rs_refine(ray, rs_refinement(rs_to_level, 0, side, epsilon, before, after,
                                 rs_crossing(before, after), vec2(0.0), 0.0, 0.0), hit);
    float size = dot(hit.gradient, hit.gradient);
    hit.faults |= found && (rs_is_nan(size) || isinf(size)) ? rs_not_a_number : 0u;
    return hit;
}
