#include <checks.glsl>
// GLSL 4.50, sections 4.7.1 and 5.9: sums and products are rounded correctly, and quotients to 2.5 ULP.
void checks() {
    float a = F(1, -2.5, 16777216, 16777218, 0.1, 3e38, 1e-30, -0.0);
    float b = F(3, 2.5, 1, 1, 0.2, 2e37, -1e-7, -7);
    same(a + b, F(4, 0, 16777216, 16777220, 0.3, 3.2e38, -1e-7, -7));
    same(a - b, F(-2, -5, 16777215, 16777216, -0.1, 2.8e38, 1e-7, 7));
    same(a * b, F(3, -6.25, 16777216, 16777218, 0.020000001, INF, -1e-37, 0));
    near(a / b, F(0.33333334, -1, 16777216, 16777218, 0.5, 15, -1e-23, 0), 3e-7);
    near(1 / b, F(0.33333334, 0.4, 1, 1, 5, 5e-38, -10000000, -0.14285715), 3e-7);

    // Constant operands invite shortcuts.
    same(b * 2, F(6, 5, 2, 2, 0.4, 4e37, -2e-7, -14));
    same(b * -1, F(-3, -2.5, -1, -1, -0.2, -2e37, 1e-7, 7));
    same(b * 0.5, F(1.5, 1.25, 0.5, 0.5, 0.1, 1e37, -5e-8, -3.5));
    same(1 - b, F(-2, -1.5, 0, 0, 0.8, -2e37, 1.0000001, 8));
    same(0 - b, F(-3, -2.5, -1, -1, -0.2, -2e37, 1e-7, 7));
    near(b / 3, F(1, 0.8333333, 0.33333334, 0.33333334, 0.06666667, 6.6666664e36, -3.3333333e-8, -2.3333333), 3e-7);

    a = F(INF, -INF, INF, 1, -1, 3e38, 5, -3e38);
    b = F(1, 2, -INF, 0, 0, 3e38, INF, 3e38);
    same(a + b, F(INF, -INF, ANY, 1, -1, INF, INF, 0));
    same(a - b, F(INF, -INF, INF, 1, -1, 0, -INF, -INF));
    same(a * b, F(INF, -INF, -INF, 0, 0, INF, INF, -INF));
    near(a / b, F(INF, -INF, ANY, INF, -INF, VARIES, 0, VARIES), 3e-7);

    a = F(2, -3, 0.5, 1024, 0, 1.5, -0.25, 1e10);
    b = F(3, 4, 0.25, 1024, 9, -1.5, -8, 0);
    float d = F(1, 12, -1, 0.5, -4, 2.25, 0.125, 7);
    same(fma(a, b, d), F(7, 0, -0.875, 1048576.5, -4, 0, 2.125, 7));
    same(a * b - d, F(5, -24, 1.125, 1048575.5, 4, -4.5, 1.875, -7));

    // A precise product is rounded before the sum, and a precise sum keeps its order.
    a = F(4097, 4099, 1.0000001, 3, -4097, 8191, 0.1, 1e4);
    b = F(-16785408, -16801800, -1.0000002, -9, -16785408, -67092480, -0.01, -1e8);
    precise float product = a * a + b;
    same(product, F(0, 0, 0, 0, 0, 0, 9.313226e-10, 0));
    precise float sum = (a + 1e8) - 1e8;
    same(sum, F(4096, 4096, 0, 0, -4096, 8192, 0, 10000));
}
