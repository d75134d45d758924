#include <checks.glsl>
// GLSL 4.50, sections 5.9, 8.3 and 8.8. Results wrap to 32 bits.
void checks() {
    int a = I(0, 7, -7, INT_MAX, INT_MIN, -1, 65536, 123456789);
    int b = I(5, -3, -7, 1, -1, INT_MIN, 65537, -987654321);
    same(a + b, I(5, 4, -14, INT_MIN, INT_MAX, INT_MAX, 131073, -864197532));
    same(a - b, I(-5, 10, 0, 2147483646, -2147483647, INT_MAX, -1, 1111111110));
    same(a * b, I(0, -21, 49, INT_MAX, INT_MIN, INT_MIN, 65536, 67153019));
    same(-a, I(0, -7, 7, -2147483647, INT_MIN, 1, -65536, -123456789));
    same(abs(a), I(0, 7, 7, INT_MAX, INT_MIN, 1, 65536, 123456789));
    same(sign(a), I(0, 1, -1, 1, -1, -1, 1, 1));
    same(min(a, b), I(0, -3, -7, 1, INT_MIN, INT_MIN, 65536, -987654321));
    same(max(a, b), I(5, 7, -7, INT_MAX, -1, -1, 65537, 123456789));
    same(clamp(a, -5, 100), I(0, 7, -5, 100, -5, -1, 100, 100));
    same(a < b, I(1, 0, 0, 0, 1, 0, 1, 0));
    same(a <= b, I(1, 0, 1, 0, 1, 0, 1, 0));
    same(a == b, I(0, 0, 1, 0, 0, 0, 0, 0));
    same(a != b, I(1, 1, 0, 1, 1, 1, 1, 1));
    same(a * 8, I(0, 56, -56, -8, 0, -8, 524288, 987654312));
    same(a * -3, I(0, -21, 21, -2147483645, INT_MIN, 3, -196608, -370370367));
    int high, low;
    imulExtended(a, b, high, low);
    same(high, I(0, -1, 0, 0, 0, 0, 1, -28389653));
    same(low, I(0, -21, 49, INT_MAX, INT_MIN, INT_MIN, 65536, 67153019));

    uint u = U(0, 7, 0xffffffffu, 0x80000000u, 0x7fffffffu, 0xffffffffu, 0x10000u, 0xdeadbeefu);
    uint v = U(1, 7, 1, 0x80000000u, 0x80000000u, 0xffffffffu, 0x10001u, 0x12345678u);
    same(u + v, U(1, 14, 0, 0, 0xffffffffu, 0xfffffffeu, 0x20001u, 0xf0e21567u));
    same(u - v, U(0xffffffffu, 0, 0xfffffffeu, 0, 0xffffffffu, 0, 0xffffffffu, 0xcc796877u));
    same(u * v, U(0, 49, 0xffffffffu, 0, 0x80000000u, 1, 0x10000u, 0x5621ca08u));
    same(-u, U(0, 0xfffffff9u, 1, 0x80000000u, 0x80000001u, 1, 0xffff0000u, 0x21524111u));
    same(min(u, v), U(0, 7, 1, 0x80000000u, 0x7fffffffu, 0xffffffffu, 0x10000u, 0x12345678u));
    same(max(u, v), U(1, 7, 0xffffffffu, 0x80000000u, 0x80000000u, 0xffffffffu, 0x10001u, 0xdeadbeefu));
    same(clamp(u, 5u, 0x90000000u), U(5, 7, 0x90000000u, 0x80000000u, 0x7fffffffu, 0x90000000u, 0x10000u, 0x90000000u));
    same(u < v, I(1, 0, 0, 0, 1, 0, 1, 0));
    same(u >= v, I(0, 1, 1, 1, 0, 1, 0, 1));
    uint extra, rest;
    same(uaddCarry(u, v, extra), U(1, 14, 0, 0, 0xffffffffu, 0xfffffffeu, 0x20001u, 0xf0e21567u));
    same(extra, U(0, 0, 1, 1, 0, 1, 0, 0));
    same(usubBorrow(u, v, extra), U(0xffffffffu, 0, 0xfffffffeu, 0, 0xffffffffu, 0, 0xffffffffu, 0xcc796877u));
    same(extra, U(1, 0, 0, 0, 1, 0, 1, 0));
    umulExtended(u, v, extra, rest);
    same(extra, U(0, 0, 0, 0x40000000u, 0x3fffffffu, 0xfffffffeu, 1, 0xfd5bdeeu));
    same(rest, U(0, 49, 0xffffffffu, 0, 0x80000000u, 1, 0x10000u, 0x5621ca08u));
}
