#version 450
// Sections 8.14.1, 8.14.3 and 8.15.
#include "judge.glsl"
#include "reference.glsl"
#include "levels.glsl"
uniform sampler2DArray drawn;
uniform float slack, bias;
uniform vec2 lod_range;
uniform ivec3 offset;

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    int tile = p.x / 8, last = findMSB(int(max(texels.x, max(texels.y, texels.z))));
    float lod = clamp(lod_at(p) + bias, lod_range.x, lod_range.y), level = clamp(lod, 0.0, last);
    level = tile < 2 ? round(level) : level;
    bool is_linear = lod > 0.0 ? tile % 2 == 1 : tile == 0 || tile == 3;
    vec4 found = texelFetch(drawn, ivec3(p, 0), 0), wanted = vec4(0);
    for (int i = int(level); i <= int(ceil(level)); i++) {
        wanted += (1.0 - abs(level - i)) * filtered(coordinates(p), i, ivec3(REPEAT, CLAMP, REPEAT), is_linear, offset);
    }
    show_if(near(found, wanted, slack), found);
}
