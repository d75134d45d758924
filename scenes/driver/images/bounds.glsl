#include <checks.glsl>
// GL 4.5, section 8.26: outside an image, stores and atomics do nothing, and loads give zero in red, green and blue.
// The images are 5 x 3, and were cleared to 7 and to 0.5.
layout(r32ui) uniform uimage2D counts;
layout(rgba16f) uniform image2D colors[2];

void checks() {
    ivec2 p = ivec2(I(4, 5, -1, 0, 0, INT_MAX, INT_MIN, 65536), I(2, 0, 1, 3, -1, 0, 1, 65536));
    same(imageSize(counts).x * 10 + imageSize(counts).y, 53);
    if (column > 0) imageStore(counts, p, uvec4(1));
    same(imageAtomicAdd(counts, p, uint(column)), U(7, 0, 0, 0, 0, 0, 0, 0));
    same(imageLoad(counts, p).r, U(7, 0, 0, 0, 0, 0, 0, 0));
    same(imageLoad(counts, p).a, U(1, ANY, ANY, ANY, ANY, ANY, ANY, ANY));
    same(imageLoad(counts, ivec2(column % 5, column % 3)).r, 7u);
    same(imageLoad(colors[0], p).b, F(0.5, 0, 0, 0, 0, 0, 0, 0));
    same(imageLoad(colors[0], p).a, F(0.5, ANY, ANY, ANY, ANY, ANY, ANY, ANY));

    // The second of the array is 2 x 1, and was cleared to 3.
    same(imageLoad(colors[1u + zero], ivec2(column, 0)).g, F(3, 3, 0, 0, 0, 0, 0, 0));
    same(imageSize(colors[1u + zero]).x, 2);
}
