#include <checks.glsl>
// GL 4.5, section 7.6: uniforms and uniform blocks, read at fixed indices, at one index for all lanes and at
// another in each. The block's values are in stage.scene.
struct Lamp { vec3 color; int kinds[2]; };
uniform float floats[8] = float[](0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5);
uniform ivec3 triples[3] = {{1, 2, 3}, {4, 5, 6}, {7, 8, -9}};
uniform mat3x2 matrices[2] = {mat3x2(1, 2, 3, 4, 5, 6), mat3x2(7, 8, 9, 10, 11, 12)};
uniform dvec3 doubles[2] = {{0.1lf, 0.2lf, 0.3lf}, {1e100lf, -1, 16777217}};
uniform bvec2 flags[2] = {{true, false}, {false, true}};
uniform Lamp lamps[2] = {{{1, 2, 3}, {4, 5}}, {{6, 7, 8}, {9, 10}}};
layout(std140) uniform Block {
    float lead;
    vec2 pairs[4];
    layout(row_major) mat2x3 by_rows;
    dvec2 wide[2];
    vec4 padding[1000];
    uint tail[3];
};
layout(std140) uniform Other { ivec4 other; };

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7), k = I(2, 0, 1, 1, 0, 2, 2, 0), one = 1 + int(zero);
    same(floats[7 - x], F(7.5, 6.5, 5.5, 4.5, 3.5, 2.5, 1.5, 0.5));
    same(floats[one] + floats[7], 9.0);
    same(triples[k][x % 3], I(7, 2, 6, 4, 2, -9, 7, 2));
    same(matrices[x & 1][k].y, F(6, 8, 4, 10, 2, 12, 6, 8));
    same(doubles[x & 1][k], D(0.3lf, 1e100lf, 0.2lf, -1, 0.1lf, 16777217, 0.3lf, 1e100lf));
    same(doubles[one].z + doubles[0].x, 16777217.1lf);
    same(flags[x & 1][x >> 2], I(1, 0, 1, 0, 0, 1, 0, 1));
    same(lamps[x & 1].kinds[x >> 2], I(4, 9, 4, 9, 5, 10, 5, 10));
    same(lamps[one].color[k], F(8, 6, 7, 7, 6, 8, 8, 6));

    same(lead, 0.25);
    same(pairs[x >> 1][x & 1], F(10, 11, 12, 13, 14, 15, 16, 17));
    same(pairs[one].y, 13.0);
    same(by_rows[x & 1][k], F(5, 2, 3, 4, 1, 6, 5, 2));
    same((by_rows * vec2(1, 10)).z, 65.0);
    same(wide[x & 1].y, D(0.2lf, 4e200lf, 0.2lf, 4e200lf, 0.2lf, 4e200lf, 0.2lf, 4e200lf));
    same(wide[one].x, -3.0lf);
    same(tail[k], U(0xffffffffu, 7, 8, 8, 7, 0xffffffffu, 0xffffffffu, 7));
    same(tail[one + 1], 0xffffffffu);
    same(other[x & 3], I(-1, -2, -3, -4, -1, -2, -3, -4));

    // Reads past the end of a block are undefined, but llvmpipe guards them.
    same(tail[I(0, 3, 4, 1000, 100000, 0x1000000, 1, 2)], U(7, ANY, ANY, ANY, ANY, ANY, 8, 0xffffffffu));
    same(tail[one * 5000], uint(ANY));
}
