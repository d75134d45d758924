// The march for trees with the user's functions, which may be rough, unsigned or fractal. It finds
// where the distance is exactly epsilon, which no choice of steps changes, takes the normal there,
// and follows the slope from there to zero.

// Epsilon is x plus y pixels.
uniform vec2 rs_epsilon;

// A last move that is longer than this is checked with further samples.
uniform float rs_trusted_move;

float rs_value(rs_ray ray, float side, float t) {
    return side * rs_field(rs_point_on(ray, t)).w;
}

// Samples are (t, value less epsilon), one on each side of zero.
float rs_crossing(vec2 before, vec2 after) {
    float share = before.y / (before.y - after.y);
    return share >= 0.0 && share <= 1.0 ? mix(before.x, after.x, share) : after.x;
}

// False position, halving the value at the end that stays so that both ends close in.
float rs_find_level(rs_ray ray, float side, vec2 epsilon, vec2 before, vec2 after, bool wanted) {
    float t = rs_crossing(before, after);
    for (int i = 0; wanted && i < rs_refinements; i++) {
        float level = epsilon.x + t * epsilon.y;
        vec2 middle = vec2(t, rs_value(ray, side, t) - level);
        wanted = abs(middle.y) > level / 16.0;
        vec2 kept = vec2(1.0, wanted && i > 0 ? 0.5 : 1.0);
        before = middle.y > 0.0 ? middle : before * kept;
        after = middle.y > 0.0 ? after * kept : middle;
        t = rs_crossing(before, after);
    }
    return t;
}

// The gradient and the value, from the corners of a tetrahedron.
vec4 rs_sample_around(vec3 point, float reach, bool wanted) {
    vec4 sum = vec4(0.0);
    for (int i = 0; wanted && i < 2 * rs_two; i++) {
        vec2 signs = vec2(i & 1, i >> 1) * 2.0 - 1.0;
        vec3 corner = vec3(signs, signs.x * signs.y);
        sum += vec4(corner, 1.0) * rs_field(point + reach * corner).w;
    }
    return 0.25 * vec4(sum.xyz / reach, sum.w);
}

// The secant method from `known` through `guess`. A field that does not fall smoothly to zero, as a
// fractal does not, keeps the guess.
float rs_find_zero(rs_ray ray, float side, vec2 known, float guess, float slope, bool wanted) {
    float t = guess, zero = guess, small = known.y / 256.0;
    for (int i = 0; wanted && i < rs_refinements; i++) {
        vec2 next = vec2(t, rs_value(ray, side, t));
        float secant = (next.y - known.y) / (next.x - known.x);
        bool steady = abs(next.y) < 0.45 * abs(known.y) && secant < 0.25 * slope;
        t -= next.y / secant;
        zero = steady && abs(next.y) <= small ? t : zero;
        wanted = steady && abs(next.y) > small;
        known = next;
    }
    return zero;
}

rs_hit rs_march(rs_ray ray) {
    vec2 epsilon = vec2(rs_epsilon.x, 0.0) + rs_epsilon.y * rs_pixel_width(ray);
    rs_hit hit = rs_hit(false, false, ray.start, vec3(0.0), 0, 0u);
    vec2 before = vec2(ray.start, 0.0), after = before;
    float side = 0.0;
    bool marching = ray.start <= ray.end;
    while (marching) {
        float value = rs_field(rs_point_on(ray, hit.t)).w;
        side = side != 0.0 ? side : value < 0.0 ? -1.0 : 1.0;
        before = after;
        after = vec2(hit.t, side * value - (epsilon.x + hit.t * epsilon.y));
        hit.t += max(side * value * rs_step_factor, 2e-7 * abs(hit.t));
        hit.steps++;
        marching = after.y >= 0.0 && hit.t <= ray.end && hit.steps < rs_step_limit && !rs_saw_nan;
    }
    bool reached = after.y < 0.0 && !rs_saw_nan;
    hit.found = hit.steps > 0 && (reached || rs_saw_nan || hit.t <= ray.end);
    hit.faults = rs_saw_nan ? rs_not_a_number : hit.found && !reached ? rs_exhausted : 0u;
    hit.from_behind = side < 0.0;

    hit.t = rs_find_level(ray, side, epsilon, before, after, reached && hit.steps > 1);
    float level = epsilon.x + hit.t * epsilon.y;
    float reach = max(0.3 * level, 100.0 * rs_rounding(ray, hit.t));
    vec4 around = rs_sample_around(rs_point_on(ray, hit.t), reach, hit.found);
    hit.gradient = around.xyz;
    bool has_slope = !rs_is_nan(around.w) && !isinf(around.w);
    hit.faults |= has_slope ? 0u : rs_not_a_number;

    // A ray that only grazes the surface would be sent far off, so the move fades out with it.
    float slope = side * dot(around.xyz, ray.direction);
    float move = -side * around.w * slope / max(slope * slope, 0.002 * dot(around.xyz, around.xyz));
    move = reached && has_slope && abs(move) > 0.0 ? clamp(move, -64.0 * level, 64.0 * level) : 0.0;
    bool is_long = move > max(rs_trusted_move, 1.5e-3 * hit.t);
    hit.t = rs_find_zero(ray, side, vec2(hit.t, side * around.w), hit.t + move, slope, is_long);
    return hit;
}
