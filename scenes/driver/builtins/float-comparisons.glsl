#include <checks.glsl>
// GLSL 4.50, sections 5.9, 8.3 and 8.7. Comparisons with NaN follow IEEE 754 on llvmpipe, though GLSL lets them differ.
void checks() {
    float a = F(1, 2, -0.0, -1, INF, -INF, 1.0000001, -3e38);
    float b = F(2, 1, 0.0, -1, INF, 3e38, 1, -INF);
    same(a < b, I(1, 0, 0, 0, 0, 1, 0, 0));
    same(a <= b, I(1, 0, 1, 1, 1, 1, 0, 0));
    same(a > b, I(0, 1, 0, 0, 0, 0, 1, 1));
    same(a >= b, I(0, 1, 1, 1, 1, 0, 1, 1));
    same(a == b, I(0, 0, 1, 1, 1, 0, 0, 0));
    same(a != b, I(1, 1, 0, 0, 0, 1, 1, 1));
    same(min(a, b), F(1, 1, 0, -1, INF, -INF, 1, -INF));
    same(max(a, b), F(2, 2, 0, -1, INF, 3e38, 1.0000001, -3e38));
    same(step(a, b), F(1, 0, 1, 1, 1, 1, 0, 0));
    same(float(a < b), F(1, 0, 0, 0, 0, 1, 0, 0));
    same(isinf(a), I(0, 0, 0, 0, 1, 1, 0, 0));
    same(a < 0, I(0, 0, 0, 1, 0, 1, 0, 1));
    same(bool(a), I(1, 1, 0, 1, 1, 1, 1, 1));

    a = F(NAN, 1, NAN, -INF, NAN, 0, NAN, 2);
    b = F(1, NAN, NAN, NAN, INF, NAN, -1, 3);
    same(isnan(a), I(1, 0, 1, 0, 1, 0, 1, 0));
    same(isinf(b), I(0, 0, 0, 0, 1, 0, 0, 0));
    same(a < b, I(ANY, ANY, ANY, ANY, ANY, ANY, ANY, 1));
    same(a >= b, I(ANY, ANY, ANY, ANY, ANY, ANY, ANY, 0));
    same(a == b, I(ANY, ANY, ANY, ANY, ANY, ANY, ANY, 0));
    same(a != b, I(ANY, ANY, ANY, ANY, ANY, ANY, ANY, 1));
    same(min(a, b), F(ANY, ANY, ANY, ANY, ANY, ANY, ANY, 2));
    same(max(a, b), F(ANY, ANY, ANY, ANY, ANY, ANY, ANY, 3));
    same(clamp(a, 0.0, 1.0), F(ANY, 1, ANY, 0, ANY, 0, ANY, 1));
    same(sign(a), F(VARIES, 1, VARIES, -1, VARIES, 0, VARIES, 1));
    same(bool(a), I(ANY, 1, ANY, 1, ANY, 0, ANY, 1));
    // A boolean mix() must not let the other operand through.
    same(mix(a, b, isnan(a)), F(1, 1, NAN, -INF, INF, 0, -1, 2));

    float x = F(-2, -0.0, 0.25, 0.5, 1, 1.5, 1e30, -1e30);
    same(clamp(x, 0.0, 1.0), F(0, 0, 0.25, 0.5, 1, 1, 1, 0));
    same(clamp(x, -1.0, 1.0), F(-1, 0, 0.25, 0.5, 1, 1, 1, -1));
    a = F(-1, -1, 0.5, 0, 1, -4, 2, -8);
    b = F(1, 1, 1, 0.25, 2, 4, 6, 8);
    same(clamp(x, a, b), F(-1, 0, 0.5, 0.25, 1, 1.5, 6, -8));
    near(smoothstep(a, b, x), F(0, 0.5, 0, 1, 0, 0.7680664, 1, 0), 1e-6);
    near(smoothstep(0.0, 2.0, x), F(0, 0, 0.04296875, 0.15625, 0.5, 0.84375, 1, 0), 1e-6);
    float t = F(0, 1, 0.5, 0.25, 2, -1, 0.75, 0.125);
    same(mix(a, b, t), F(-1, 1, 0.75, 0.0625, 3, -12, 5, -6));
    same(mix(2.0, 10.0, t), F(2, 10, 6, 4, 18, -6, 8, 3));
}
