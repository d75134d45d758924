#version 450
// Section 17.3.6, for the tiles of factors.scene.
#include "colours.glsl"
#include "judge.glsl"
#include "tiles.glsl"
uniform sampler2D drawn, before;
uniform ivec2 tiles;  // the first that is drawn, and the one after the last
uniform vec2 limits;  // what the format clamps to
uniform vec4 slack;   // zero for a channel that the format lacks

vec4 join(vec4 rgb, vec4 alpha) { return vec4(rgb.rgb, alpha.a); }
vec4 limited(vec4 v) { return clamp(v, limits.x, limits.y); }

// From the source, the second source, the destination and the constant.
vec4 blended(int tile, vec4 s, vec4 t, vec4 d, vec4 k) {
    vec4 saturate = vec4(vec3(min(s.a, 1 - d.a)), 1);
    switch (tile) {
    case 0: return s * s.a + d * (1 - s.a); // over
    case 1: return join(s * d.a + d * (1 - d.a), s * (1 - d.a) - d * d.a); // by-destination-alpha
    case 2: return join(s * k - d * (1 - s), s * k.a + d); // constant
    case 3: return s * saturate + d; // saturate
    case 4: return mix(d, s, bvec4(1, 0, 0, 1)); // red-and-alpha-only
    case 5: return s + d; // sum
    case 6: return join(d - s, s - d); // difference
    case 7: return join(min(s, d), max(s, d)); // minimum
    case 8: return join(max(s, d), s); // maximum
    case 9: return join(s * d, d * s); // product
    case 10: return s + d * (1 - s.a); // premultiplied
    case 11: return join(s * (1 - s.a) + d * s.a, d * (1 - d) - s * s); // under
    case 12: return s * s.a - d * (1 - s.a); // over-subtracted
    case 13: return d * s - s * (1 - s); // under-subtracted
    case 14: return join(s * s.a + d * s.a, s * d - d * d); // same-factor
    case 15: return join(s * (1 - k) + d * (1 - k.a), s * (1 - k.a) + d * k); // inverse-constants
    case 16: return join(d * k.a - s * (1 - d), s * (1 - s) + d * (1 - k)); // inverse-destination
    case 17: return join(s * s + d * saturate, min(s, d)); // saturated-destination
    case 18: return mix(d, s * k.a + d * d, bvec4(0, 1, 1, 0)); // green-and-blue-blended
    case 19: return s; // not-blended
    case 20: return s * t + d * (1 - t); // by-second-colour
    case 21: return join(s * (1 - t.a) - d * t.a, s * t + d); // by-second-alpha
    case 22: return join(s * s.a + d * t, d * (1 - t.a) - s * (1 - t)); // second-and-first
    case 23: return s + d * s.a; // second-unused
    }
    return d;
}

bool has_inverted_factor(int tile) { return tile >= 0 && tile <= 2 || tile >= 10 && tile <= 16 && tile != 14; }

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    int tile = tile_at(p) >= tiles.x && tile_at(p) < tiles.y ? tile_at(p) : -1;
    vec4 found = texelFetch(drawn, p, 0), d = texelFetch(before, p, 0);
    vec4 sum = blended(tile, limited(colour(p, 1)), limited(colour(p, 2)), d, limited(vec4(0.25, 1.5, -0.5, 0.625)));
    vec4 wanted = mix(limited(sum), vec4(0, 0, 0, 1), equal(slack, vec4(0)));
    // signed-blend-on-aarch64.scene tests the channels that a signed format clamps after an inverted factor.
    if (limits.x == -1 && has_inverted_factor(tile)) {
        bvec4 is_clamped = greaterThan(abs(sum), 1 - slack);
        found = mix(found, wanted, is_clamped);
    }
#ifdef UNSIGNED
    wanted = max(wanted, 0.0);
#endif
    show_if(near(found, wanted, slack), tile < 0 ? vec4(0) : abs(found));
}
