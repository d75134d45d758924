#version 450
// Cube maps by sections 8.13 and 8.14. Each tile looks at one face, the first row anywhere and the second
// along its edges and in its corners.
#include "judge.glsl"
#include "random.glsl"
uniform SAMPLER cube;
uniform sampler2DArray faces; // the same texels
uniform bool is_linear, is_seamless;
uniform float slack;
uniform int cubes, gathers;

// Table 8.19: the directions of s, of t and of the face.
const mat3 axes[6] = {mat3(0, 0, -1, 0, -1, 0, 1, 0, 0), mat3(0, 0, 1, 0, -1, 0, -1, 0, 0), mat3(1, 0, 0, 0, 0, 1, 0, 1, 0),
                      mat3(1, 0, 0, 0, 0, -1, 0, -1, 0), mat3(1, 0, 0, 0, -1, 0, 0, 0, 1), mat3(-1, 0, 0, 0, -1, 0, 0, 0, -1)};

// A texel beyond an edge is the one that its direction meets on the next face.
vec4 texel(ivec2 i, int face, int first, int n) {
    if (is_seamless && i != clamp(i, 0, n - 1)) {
        vec3 d = axes[face] * vec3((i + 0.5) / n * 2.0 - 1.0, 1), size = abs(d);
        int axis = size.x > 1.0 ? 0 : size.y > 1.0 ? 1 : 2;
        face = 2 * axis + int(d[axis] < 0.0);
        i = ivec2(((d * axes[face]).xy / size[axis] + 1.0) / 2.0 * n);
    }
    return texelFetch(faces, ivec3(clamp(i, 0, n - 1), first + face), 0);
}

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    vec4 noise = random(p.x, p.y, 0);
    vec2 st = (floor(noise.xy * 64.0) + 0.5) / 64.0;
    st = p.y < 8 ? st : st / 4.0 + step(0.5, st) * 0.75;
    int face = p.x / 8, n = textureSize(faces, 0).x, layer = int(noise.w * 4.0) - 1;
    vec4 at = vec4(axes[face] * vec3(st * 2.0 - 1.0, 1) * exp2(floor(noise.z * 40.0) - 20.0), layer);
    vec4 found = SAMPLE;

    vec2 u = st * n - (is_linear ? 0.5 : 0.0), share = is_linear ? fract(u) : vec2(0);
    ivec4 s = int(floor(u.x)) + ivec4(0, 1, 1, 0), t = int(floor(u.y)) + ivec4(1, 1, 0, 0);
#define TEXEL(i) texel(ivec2(s[i], t[i]), face, 6 * clamp(layer, 0, cubes - 1), n)
    mat4 four = mat4(TEXEL(0), TEXEL(1), TEXEL(2), TEXEL(3));
    // A texel beyond a corner is the mean of the other three, as section 8.14.2 recommends.
    vec4 missing = vec4(notEqual(s, clamp(s, 0, n - 1))) * vec4(notEqual(t, clamp(t, 0, n - 1))) * float(is_seamless);
    four += outerProduct(four * (1.0 - missing) / 3.0 - four * missing, missing);
    vec4 wanted = gathers >= 0 ? transpose(four)[gathers] : mix(mix(four[3], four[2], share.x), mix(four[0], four[1], share.x), share.y);
    show_if(near(found, wanted, slack), found);
}
