#include <checks.glsl>
// GLSL 4.50, section 8.3. The results are exact, except that round() may take a tie either way.
void checks() {
    float x = F(0.0, -0.0, 0.5, -0.5, 1.5, -1.5, 2.5, -2.5);
    same_number(floor(x), F(0, 0, 0, -1, 1, -2, 2, -3));
    same_number(ceil(x), F(0, 0, 1, 0, 2, -1, 3, -2));
    same_number(trunc(x), F(0, 0, 0, 0, 1, -1, 2, -2));
    same_number(roundEven(x), F(0, 0, 0, 0, 2, -2, 2, -2));
    same_number(round(x), F(0, 0, ANY, ANY, ANY, ANY, ANY, ANY));
    same_number(fract(x), F(0, 0, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5));
    same(sign(x), F(0, 0, 1, -1, 1, -1, 1, -1));
    same(abs(x), F(0, 0, 0.5, 0.5, 1.5, 1.5, 2.5, 2.5));
    same(-x, F(0, 0, -0.5, 0.5, -1.5, 1.5, -2.5, 2.5));

    // The neighbours of a half and of one, and the last floats that have a fraction.
    x = F(0.49999997, -0.50000006, 0.99999994, -1.0000001, 8388607.5, -8388607.5, 1e-30, -3);
    same_number(floor(x), F(0, -1, 0, -2, 8388607, -8388608, 0, -3));
    same_number(ceil(x), F(1, 0, 1, -1, 8388608, -8388607, 1, -3));
    same_number(trunc(x), F(0, 0, 0, -1, 8388607, -8388607, 0, -3));
    same_number(roundEven(x), F(0, -1, 1, -1, 8388608, -8388608, 0, -3));
    same_number(round(x), F(0, -1, 1, -1, ANY, ANY, 0, -3));
    same_number(fract(x), F(0.49999997, 0.49999994, 0.99999994, 0.9999999, 0.5, 0.5, 1e-30, 0));

    // Too large for a fraction, and then for an int.
    x = F(8388609, -16777215, 2147483648.0, -2147483904.0, 1e20, -3.4028235e38, INF, -INF);
    same_number(floor(x), x);
    same_number(ceil(x), x);
    same_number(trunc(x), x);
    same_number(roundEven(x), x);
    same_number(fract(x), F(0, 0, 0, 0, 0, 0, ANY, ANY));
    same(sign(x), F(1, -1, 1, -1, 1, -1, 1, -1));

    float whole;
    x = F(0, 0.75, -0.75, 3.25, -3.25, -7, 1e10, -1e-10);
    same_number(modf(x, whole), F(0, 0.75, -0.75, 0.25, -0.25, 0, 0, -1e-10));
    same_number(whole, F(0, 0, 0, 3, -3, -7, 1e10, 0));
    same_number(fract(x), F(0, 0.75, 0.25, 0.25, 0.75, 0, 0, ANY));

    x = F(5.5, -5.5, 5.5, -5.5, 6, 0, 0.75, 1000000);
    float y = F(2, 2, -2, -2, 2, 4, 0.25, 128);
    same(mod(x, y), F(1.5, 0.5, -0.5, -1.5, 0, 0, 0, 64));

    int exponent;
    x = F(0, 1, -1, 0.75, -48, 1.17549435e-38, 3.4028235e38, 0.1);
    same(frexp(x, exponent), F(0, 0.5, -0.5, 0.75, -0.75, 0.5, 0.99999994, 0.8));
    same(exponent, I(0, 1, 1, 0, 6, -125, 128, -3));
    x = F(0, 1, -1.5, 0.5, 1, 1e30, 1e-30, -3);
    exponent = I(100, 0, 4, 128, -126, -120, 120, -1);
    same(ldexp(x, exponent), F(0, 1, -24, 1.7014118e38, 1.1754944e-38, 7.523164e-7, 1329228, -1.5));
}
