#include <checks.glsl>
// GLSL 4.50, sections 5.4.1 and 8.3. Floats lose their fraction, and integers go to the nearest float.
void checks() {
    float x = F(-0.0, 0.99999994, -0.99999994, 1.5, -2.5, 16777215, 2147483520.0, -2147483648.0);
    same(int(x), I(0, 0, 0, 1, -2, 16777215, 2147483520, INT_MIN));
    same(int(floor(x)), I(0, 0, -1, 1, -3, 16777215, 2147483520, INT_MIN));
    same(int(ceil(x)), I(0, 1, 0, 2, -2, 16777215, 2147483520, INT_MIN));
    same(int(roundEven(x)), I(0, 1, -1, 2, -2, 16777215, 2147483520, INT_MIN));
    same(floatBitsToInt(x), I(INT_MIN, 1065353215, -1082130433, 1069547520, -1071644672, 1266679807, 1325400063, -822083584));
    x = F(0, 0.75, 1.5, 65536.5, 2147483520.0, 2147483648.0, 3e9, 4294967040.0);
    same(uint(x), U(0, 0, 1, 0x10000u, 0x7fffff80u, 0x80000000u, 0xb2d05e00u, 0xffffff00u));
    same(floatBitsToUint(x), U(0, 0x3f400000u, 0x3fc00000u, 0x47800040u, 0x4effffffu, 0x4f000000u, 0x4f32d05eu, 0x4f7fffffu));

    int i = I(0, -1, 16777217, 16777219, -16777217, 123456789, INT_MAX, INT_MIN);
    same(float(i), F(0, -1, 16777216, 16777220, -16777216, 1.2345679e8, 2.1474836e9, -2.1474836e9));
    same(uint(i), U(0, 0xffffffffu, 0x1000001u, 0x1000003u, 0xfeffffffu, 0x75bcd15u, 0x7fffffffu, 0x80000000u));
    same(bool(i), I(0, 1, 1, 1, 1, 1, 1, 1));
    same(float(bool(i)), F(0, 1, 1, 1, 1, 1, 1, 1));
    same(float(i & 0xff), F(0, 255, 1, 3, 255, 21, 255, 0));
    same(float(i << 16 >> 16), F(0, -1, 1, 3, -1, -13035, -1, 0));
    uint u = U(0, 1, 16777217, 0x7fffffffu, 0x80000000u, 0x80000081u, 0xfffffe80u, 0xffffffffu);
    same(float(u), F(0, 1, 16777216, 2.1474836e9, 2.1474836e9, 2.147484e9, 4.2949668e9, 4.2949673e9));
    same(int(u), I(0, 1, 16777217, INT_MAX, INT_MIN, -2147483519, -384, -1));
    same(uint(bool(u)), U(0, 1, 1, 1, 1, 1, 1, 1));
    same(float(u >> 24), F(0, 0, 1, 127, 128, 128, 255, 255));
    u = U(0, 0x80000000u, 0x3f800000u, 0xc0490fdbu, 0x7f800000u, 0xff800000u, 0x800000u, 0x7f7fffffu);
    same(uintBitsToFloat(u), F(0, 0, 1, -3.1415927, INF, -INF, 1.1754944e-38, 3.4028235e38));
    same(intBitsToFloat(int(u)) * 0.5 > 1, I(0, 0, 0, 0, 1, 0, 0, 1));
}
