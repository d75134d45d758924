#include <checks.glsl>
// GLSL 4.50, sections 5.4.1, 8.3 and 8.4, for doubles. The results are exact. Those marked VARIES are wrong in some
// Mesa, and are checked by mesa-bugs/double-round-even and double-trunc.
void checks() {
    double x = D(-0.0, 0.5, -0.5, 1.5, -2.5, 0.49999999999999994lf, 4294967296.5lf, -3);
    same_number(floor(x), D(0, 0, -1, 1, -3, 0, 4294967296.0lf, -3));
    same_number(ceil(x), D(0, 1, 0, 2, -2, 1, 4294967297.0lf, -3));
    same_number(trunc(x), D(0, 0, 0, 1, -2, 0, VARIES, -3));
    same_number(roundEven(x), D(0, 0, 0, 2, -2, VARIES, 4294967296.0lf, -3));
    same_number(fract(x), D(0, 0.5, 0.5, 0.5, 0.5, 0.49999999999999994lf, 0.5, 0));
    same(mod(x, 2.0lf), D(0, 0.5, 1.5, 1.5, 1.5, 0.49999999999999994lf, 0.5, 1));
    x = D(16777216.5lf, -16777217.25lf, 4503599627370495.5lf, -4503599627370497.0lf, 1e19lf, -1e300lf, 1e-300lf, 2.75);
    same_number(floor(x), D(16777216, -16777218, 4503599627370495.0lf, -4503599627370497.0lf, 1e19lf, -1e300lf, 0, 2));
    same_number(ceil(x), D(16777217, -16777217, 4503599627370496.0lf, -4503599627370497.0lf, 1e19lf, -1e300lf, 1, 3));
    same_number(roundEven(x), D(16777216, -16777217, 4503599627370496.0lf, VARIES, 1e19lf, -1e300lf, 0, 3));
    double whole;
    same_number(modf(x, whole), D(VARIES, VARIES, VARIES, 0, 0, 0, 1e-300lf, 0.75));
    same_number(whole, D(VARIES, VARIES, VARIES, -4503599627370497.0lf, 1e19lf, -1e300lf, 0, 2));
    int exponent;
    same(frexp(x, exponent), D(0.5000000149011612lf, -0.500000037252903lf, 0.9999999999999999lf, -0.5000000000000001lf, 0.5421010862427522lf, -0.7466108948025751lf, 0.6696928794914171lf, 0.6875));
    same(exponent, I(25, 25, 52, 53, 64, 997, -996, 2));
    exponent = I(0, 1, -52, 200, -1000, -1000, 1000, -1);
    same(ldexp(x, exponent), D(16777216.5lf, -33554434.5lf, 0.9999999999999999lf, -7.237005577332264e75lf, 9.332636185032189e-283lf, -0.09332636185032189lf, 10.715086071862673lf, 1.375));
    same(unpackDouble2x32(x).x, U(0x8000000u, 0x14000000u, 0xffffffffu, 1, 0x60913d00u, 0x8800759cu, 0xc2f8f359u, 0));
    same(unpackDouble2x32(x).y, U(0x41700000u, 0xc1700000u, 0x432fffffu, 0xc3300000u, 0x43e158e4u, 0xfe37e43cu, 0x1a56e1fu, 0x40060000u));

    x = D(0, 0.9999999999lf, -1.5, 16777217, 2147483647.5lf, -2147483648.5lf, 0.1lf, 1e-30lf);
    same(int(x), I(0, 0, -1, 16777217, INT_MAX, INT_MIN, 0, 0));
    same(uint(abs(x) * 2 - abs(x) / 2), U(0, 1, 2, 0x1800001u, 0xbfffffffu, 0xc0000000u, 0, 0));
    same(float(x), F(0, 1, -1.5, 16777216, 2.1474836e9, -2.1474836e9, 0.1, 1e-30));
    same(bool(x), I(0, 1, 1, 1, 1, 1, 1, 1));
    int i = I(0, 1, -1, 16777217, INT_MAX, INT_MIN, -123456789, 7);
    same(double(i), D(0, 1, -1, 16777217, 2147483647, -2147483648.0lf, -123456789, 7));
    same(double(uint(i)), D(0, 1, 4294967295.0lf, 16777217, 2147483647, 2147483648.0lf, 4171510507.0lf, 7));
    float f = F(0, 1, -0.1, 3.4e38, 1.2e-38, 16777215, -2.5, 1e10);
    same(double(f), D(0, 1, -0.10000000149011612lf, 3.3999999521443642e38lf, 1.199999978106707e-38lf, 16777215, -2.5, 10000000000.0lf));
}
