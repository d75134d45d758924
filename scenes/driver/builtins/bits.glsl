#include <checks.glsl>
// GLSL 4.50, sections 5.9 and 8.8. Shifts by 32 or more are undefined, but fields of 0 and 32 bits are not.
void checks() {
    uint u = U(0, 1, 0x80000000u, 0xffffffffu, 0x12345678u, 0xdeadbeefu, 0x7fffffffu, 0xf00u);
    int i = I(0, 1, INT_MIN, -1, 305419896, -559038737, INT_MAX, -256);
    uint v = U(5, 3, 0xffff0000u, 0xa5a5a5a5u, 0xff00ffu, 0xdeadbeefu, 0x80000001u, 0xff0u);
    same(u & v, U(0, 1, 0x80000000u, 0xa5a5a5a5u, 0x340078u, 0xdeadbeefu, 1, 0xf00u));
    same(u | v, U(5, 3, 0xffff0000u, 0xffffffffu, 0x12ff56ffu, 0xdeadbeefu, 0xffffffffu, 0xff0u));
    same(u ^ v, U(5, 2, 0x7fff0000u, 0x5a5a5a5au, 0x12cb5687u, 0, 0xfffffffeu, 240));
    same(~u, U(0xffffffffu, 0xfffffffeu, 0x7fffffffu, 0, 0xedcba987u, 0x21524110u, 0x80000000u, 0xfffff0ffu));
    same(u & ~v, U(0, 0, 0, 0x5a5a5a5au, 0x12005600u, 0, 0x7ffffffeu, 0));
    same(bitCount(u), I(0, 1, 1, 32, 13, 24, 31, 4));
    same(bitfieldReverse(u), U(0, 0x80000000u, 1, 0xffffffffu, 0x1e6a2c48u, 0xf77db57bu, 0xfffffffeu, 0xf00000u));
    same(findLSB(u), I(-1, 0, 31, 0, 3, 0, 0, 8));
    same(findLSB(i), I(-1, 0, 31, 0, 3, 0, 0, 8));
    same(findMSB(u), I(-1, 0, 31, 31, 28, 31, 30, 11));
    same(findMSB(i), I(-1, 0, 30, -1, 28, 29, 30, 7));

    int n = I(3, 31, 31, 0, 4, 16, 1, 9);
    same(u << n, U(0, 0x80000000u, 0, 0xffffffffu, 0x23456780u, 0xbeef0000u, 0xfffffffeu, 0x1e0000u));
    same(u >> n, U(0, 0, 1, 0xffffffffu, 0x1234567u, 0xdeadu, 0x3fffffffu, 7));
    same(i << n, I(0, INT_MIN, 0, -1, 591751040, -1091633152, -2, -131072));
    same(i >> n, I(0, 0, -1, -1, 19088743, -8531, 1073741823, -1));
    same(i >> 31, I(0, 0, -1, -1, 0, -1, 0, -1));
    same(u >> 31, U(0, 0, 1, 1, 0, 1, 0, 0));
    same(u << 8 | u >> 24, U(0, 0x100u, 128, 0xffffffffu, 0x34567812u, 0xadbeefdeu, 0xffffff7fu, 0xf0000u));
    same(u >> 8 & 0xffu, U(0, 0, 0, 255, 86, 190, 255, 15));
    same(i << 8 >> 24, I(0, 0, 0, -1, 52, -83, -1, -1));
    n = I(1, 32, 33, 63, 64, -1, 36, 260);
    same(u << n, U(0, ANY, ANY, ANY, ANY, ANY, ANY, ANY));
    same(u >> n, U(0, ANY, ANY, ANY, ANY, ANY, ANY, ANY));
    same(i >> n, I(0, ANY, ANY, ANY, ANY, ANY, ANY, ANY));

    int offset = I(0, 0, 31, 32, 4, 0, 1, 6);
    int count = I(0, 1, 1, 0, 8, 32, 31, 4);
    same(bitfieldExtract(u, offset, count), U(0, 1, 1, 0, 103, 0xdeadbeefu, 0x3fffffffu, 12));
    same(bitfieldExtract(i, offset, count), I(0, -1, -1, 0, 103, -559038737, 1073741823, -4));
    same(bitfieldInsert(v, ~u, offset, count), U(5, 2, 0xffff0000u, 0xa5a5a5a5u, 0xff087fu, 0x21524110u, 1, 0xff0u));
    same(bitfieldInsert(i, 0x55, offset, count), I(0, 1, INT_MIN, -1, 305419608, 85, 171, -704));
    same(bitfieldExtract(u, 12, 12), U(0, 0, 0, 0xfffu, 0x345u, 0xadbu, 0xfffu, 0));
    same(bitfieldExtract(i, 16, 16), I(0, 0, -32768, -1, 4660, -8531, 32767, -1));
}
