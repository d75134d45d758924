#include <checks.glsl>
// GLSL 4.50, section 8.13.1. A fine derivative is the difference within a pair of pixels. A coarse one may take
// either pair of the square, so its inputs are the same in both.
void checks() {
    float x = F(0, 1, 4, 2, -8, 8, 5, 5), y = float(row & 1);
    same(dFdx(x), F(1, 1, -2, -2, 16, 16, 0, 0));
    same(dFdy(x), 0.0);
    same(dFdx(y), 0.0);
    same(dFdy(3 * y), 3.0);
    same(dFdxCoarse(x + y), F(1, 1, -2, -2, 16, 16, 0, 0));
    same(dFdyCoarse(x - y), -1.0);
    same(dFdxFine(x * (y + 1)) / (y + 1), F(1, 1, -2, -2, 16, 16, 0, 0));
    same(dFdyFine(x * y), x);
    same(fwidth(x - 2 * y), F(3, 3, 4, 4, 18, 18, 2, 2));
    same(fwidthCoarse(y - x), F(2, 2, 3, 3, 17, 17, 1, 1));
    same(fwidthFine(x * y) - abs(dFdx(x)) * y, abs(x));
    same(dFdx(vec3(y, -x, x)).y, F(-1, -1, 2, 2, -16, -16, 0, 0));
    same(dFdx(float(zero)), 0.0);
    same(dFdx(gl_FragCoord.x) + 2 * dFdy(gl_FragCoord.y), 3.0);
    same(gl_HelperInvocation, 0);

    // Whole squares take this branch, and the lanes have met again after this loop.
    float slope = -1;
    if (column >= 2 && column < 6) slope = dFdx(x * x);
    same(slope, F(-1, -1, -12, -12, 0, 0, -1, -1));
    float sum = 0;
    for (int i = 0; i < column; i++) sum += i;
    same(dFdx(sum), F(0, 0, 2, 2, 4, 4, 6, 6));
}
