#include <checks.glsl>
#include "round-trip.glsl"
// The inputs reach the ends of each format's range.
layout(rgba32i) uniform iimage2D rgba32i_image;
layout(rg16i) uniform iimage2D rg16i_image;
layout(rgba8i) uniform iimage2D rgba8i_image;
layout(r8i) uniform iimage2D r8i_image;
layout(rg32ui) uniform uimage2D rg32ui_image;
layout(rgba16ui) uniform uimage2D rgba16ui_image;
layout(rg8ui) uniform uimage2D rg8ui_image;
layout(rgb10_a2ui) uniform uimage2D rgb10_a2ui_image;

void checks() {
    int i = I(0, 1, -1, INT_MAX, INT_MIN, 305419896, -559038737, 1073741824);
    ivec4 s = ivec4(i, ~i, i ^ 0x55000000, i >> 1);
    uvec4 u = uvec4(s);
    same(STORED(rgba32i_image, s) == s, 1);
    same(STORED(rg16i_image, s >> 16) == ivec4(s.rg >> 16, 0, 1), 1);
    same(STORED(rgba8i_image, s >> 24) == s >> 24, 1);
    same(STORED(r8i_image, s >> 24).r, I(0, 0, -1, 127, -128, 18, -34, 64));
    same(STORED(rg32ui_image, u) == uvec4(u.rg, 0, 1), 1);
    same(STORED(rgba16ui_image, u >> 16) == u >> 16, 1);
    same(STORED(rg8ui_image, u >> 24) == uvec4(u.rg >> 24, 0, 1), 1);
    same(STORED(rgb10_a2ui_image, u >> uvec4(22, 22, 22, 30)) == u >> uvec4(22, 22, 22, 30), 1);

    // Values beyond the range are clamped.
    i = I(127, 128, 255, 256, -128, -129, 70000, -70000);
    same(STORED(rgba8i_image, ivec4(i)).g, I(127, 127, 127, 127, -128, -128, 127, -128));
    same(STORED(rg16i_image, ivec4(i)).g, I(127, 128, 255, 256, -128, -129, 32767, -32768));
    same(STORED(rg8ui_image, uvec4(i)).r, U(127, 128, 255, 255, 255, 255, 255, 255));
    same(STORED(rgb10_a2ui_image, uvec4(i)).b, U(127, 128, 255, 0x100u, 0x3ffu, 0x3ffu, 0x3ffu, 0x3ffu));
}
