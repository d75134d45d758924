#include <checks.glsl>
// GLSL 4.50, section 4.1.7.1: an array of samplers takes an index that is the same in all active lanes.
uniform sampler2D several[3];

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7), two = 2 + int(zero);
    vec2 uv = vec2(x & 1, 0) * 0.5 + 0.25;
    same(texture(several[two], uv).r, F(300, 301, 300, 301, 300, 301, 300, 301));
    same(texelFetch(several[two - 1], ivec2(0), 0).r, 200.0);
    same(textureSize(several[two], 0).x, 2);
    float sum = 0;
    for (int i = 0; i <= two; i++) if (x > i) sum += textureLod(several[i], vec2(0.25), 0).r;
    same(sum, F(0, 100, 300, 600, 600, 600, 600, 600));
}
