// What render/draw/field_source.c builds a field's tree from. A result is a gradient in xyz and a
// distance in w. Every number is a uniform, so that trees of one shape share a program.
uniform vec4 rs_given_numbers[rs_number_count];

// Read once, here, and not in every step of the march.
vec4 rs_numbers[rs_number_count] = rs_given_numbers;

// A placement is three rows of a matrix, or just an offset.
vec3 rs_place(int at, vec3 p) {
    vec4 point = vec4(p, 1.0);
    return vec3(dot(rs_numbers[at], point), dot(rs_numbers[at + 1], point),
                dot(rs_numbers[at + 2], point));
}

vec4 rs_unplace(int at, vec4 d) {
    return vec4(d.x * rs_numbers[at].xyz + d.y * rs_numbers[at + 1].xyz +
                    d.z * rs_numbers[at + 2].xyz, d.w);
}

vec3 rs_shift(int at, vec3 p) {
    return p + rs_numbers[at].xyz;
}

vec4 rs_nearer(vec4 a, vec4 b) {
    return vec4(a.w < b.w ? a.xyz : b.xyz, min(a.w, b.w));
}

vec4 rs_farther(vec4 a, vec4 b) {
    return vec4(a.w > b.w ? a.xyz : b.xyz, max(a.w, b.w));
}

vec4 rs_hollow(vec4 d, float thickness) {
    return vec4(d.w < 0.0 ? -d.xyz : d.xyz, abs(d.w) - 0.5 * thickness);
}

// `p` as seen from one copy: the first that can be the nearest, or one that is `later`.
// The numbers are spacing, 1 / spacing, a bias, and the least and greatest first copy, in spacings.
vec3 rs_cell(int at, vec3 p, vec3 later) {
    vec3 least = rs_numbers[at + 3].xyz;
    vec3 first = floor(p * rs_numbers[at + 1].xyz + rs_numbers[at + 2].xyz) + fract(least);
    return p - rs_numbers[at].xyz * (clamp(first, least, rs_numbers[at + 4].xyz) + later);
}

// Counts through a block of copies, x fastest.
vec3 rs_nth_copy(int n, vec3 block) {
    vec2 rows = floor((float(n) + 0.5) / vec2(block.x, block.x * block.y));
    return vec3(float(n) - rows.x * block.x, rows.x - rows.y * block.y, rows.y);
}

// A sized plane has no inside for a ray to enter. It is given this thickness during the march, and
// once a hit is being refined, with the thickness negated, it is signed within that reach.
float rs_sheet_thickness = 0.0;

vec4 rs_sheet(vec3 p, vec2 size, float scale) {
    vec4 d = rs_box_gradient(p, vec3(size.x, 0.0, size.y));
    float thickness = rs_sheet_thickness * scale;
    return d.w < -thickness ? vec4(0.0, 1.0, 0.0, p.y) : vec4(d.xyz, d.w - max(thickness, 0.0));
}

// min and max would swallow a NaN, so it is noted where the user's function returns it.
bool rs_saw_nan = false;

vec4 rs_user_result(float value) {
    rs_saw_nan = rs_saw_nan || rs_is_nan(value);
    return vec4(0.0, 0.0, 0.0, value);
}

float rs_distance_of(float result) { return result; }
float rs_distance_of(vec2 result) { return result.x; }
float rs_distance_of(vec3 result) { return result.x; }
float rs_distance_of(vec4 result) { return result.x; }
vec4 rs_color_of(vec3 result) { return vec4(result, 1.0); }
vec4 rs_color_of(vec4 result) { return result; }
