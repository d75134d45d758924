#include <checks.glsl>
#include "round-trip.glsl"
// Every format holds these inputs exactly, but r11f_g11f_b10f has no sign.
layout(rgba32f) uniform image2D rgba32f_image;
layout(rg32f) uniform image2D rg32f_image;
layout(r32f) uniform image2D r32f_image;
layout(rgba16f) uniform image2D rgba16f_image;
layout(rg16f) uniform image2D rg16f_image;
layout(r16f) uniform image2D r16f_image;
layout(r11f_g11f_b10f) uniform image2D r11f_g11f_b10f_image;

void checks() {
    float x = F(0, 1, -2.5, 0.375, 1024, -0.0, 0.001953125, INF);
    vec4 given = vec4(x, -x, x * 2, x * 4);
    same(STORED(rgba32f_image, given) == given, 1);
    same(STORED(rg32f_image, given) == vec4(given.rg, 0, 1), 1);
    same_number(STORED(r32f_image, given * 1.0000001).r, x * 1.0000001);
    same(STORED(rgba16f_image, given) == given, 1);
    same(STORED(rg16f_image, given) == vec4(given.rg, 0, 1), 1);
    same_number(STORED(r16f_image, given).r, x);
    vec4 got = STORED(r11f_g11f_b10f_image, given);
    same(got.r, F(0, 1, 0, 0.375, 1024, 0, 0.001953125, INF));
    same(got.g, F(0, 0, 2.5, 0, 0, 0, 0, 0));
    same(got.b, F(0, 2, 0, 0.75, 2048, 0, 0.00390625, INF));
    same(got.a, 1.0);
}
