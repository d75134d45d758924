#version 450
// Checks a pass of 32 x 5 texels, whose top row is only cleared. The frame's rows from the bottom show
// them fetched, filtered halfway to the next one, and blended with the border.
#include "judge.glsl"
#include "reals.glsl"
uniform sampler2D drawn;
uniform vec4 cleared, border;

vec4 encoded(vec4 v) {
    return kind != SRGB ? v : vec4(mix(1.055 * pow(v.rgb, vec3(1 / 2.4)) - 0.055, v.rgb * 12.92, lessThan(v.rgb, vec3(0.0031308))), v.a);
}

vec4 in_range(vec4 v) {
    v = kind == UNORM || kind == SRGB ? clamp(v, 0.0, 1.0) : kind == SNORM ? clamp(v, -1.0, 1.0) : kind == UNSIGNED_FLOAT ? max(v, 0.0) : v;
    return mix(v, vec4(0, 0, 0, 1), equal(bits, vec4(0)));
}

// Sections 2.3.4 and 2.3.5 allow either of the two nearest values, so the golden holds the rounding.
bool is_stored(vec4 found, vec4 written) {
    vec4 wanted = in_range(written);
    if (kind == FLOAT) return found == wanted;
    if (kind < FLOAT) return near(encoded(found), encoded(wanted), sign(bits) / max(exp2(bits - float(kind == SNORM)) - 1.0, 1.0));
    // What is too large becomes the greatest value or infinity, and infinity stays.
    bvec4 is_large = greaterThan(abs(wanted), vec4(64512));
    return near(mix(found, clamp(found, -64512, 64512), is_large), clamp(wanted, -64512, 64512),
                sign(bits) * clamp(abs(wanted), exp2(-14.0), 1e5) * exp2(-bits)) &&
           all(greaterThanEqual(ivec4(isinf(found)), ivec4(isinf(wanted))));
}

// The last eight bits that the format stores, in which a change of rounding shows.
vec4 picture(vec4 v) {
    vec4 steps = max(exp2(bits - float(kind == SNORM)) - 1.0, 1.0);
    ivec4 stored = kind < FLOAT ? ivec4(round(encoded(v) * steps)) : floatBitsToInt(v) >> 23 - ivec4(bits);
    return (stored & 0xff) / 255.0;
}

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    vec4 found = texelFetch(drawn, ivec2(p.x, p.y < 5 ? p.y : 2), 0);
    vec4 other = p.y == 5 ? texelFetch(drawn, ivec2(p.x, 3), 0) : in_range(border);
    vec4 edge = p.y == 5 ? found : texelFetch(drawn, ivec2(p.x, 4), 0);
    vec4 filtered = textureLod(drawn, vec2((p.x + 0.5) / 32.0, p.y == 5 ? 0.6 : 1.0), 0.0);
    if (p.y < 5) {
        show_if(is_stored(found, p.y == 4 ? cleared : real_at(p)), picture(found));
    } else {
        show_if(near(filtered, (edge + other) / 2.0, 0.008), vec4(1));
    }
}
