#include <checks.glsl>
// ARB_gpu_shader_int64. The inputs make carries, signs and shifts cross from one 32-bit half to the other.
const int64_t LONG_MAX = 0x7fffffffffffffffl, LONG_MIN = -LONG_MAX - 1l;

void checks() {
    int64_t a = L(0, -7, 0xffffffffl, 0x100000000l, LONG_MAX, LONG_MIN, -0x123456789abl, 0x80000000l);
    int64_t b = L(5, 2, 1, -1, 3, 0x100000001l, -0x123456789abl, 0x7fffffffl);
    same_64(a + b, L(5, -5, 0x100000000l, 0xffffffffl, -0x7ffffffffffffffel, -0x7ffffffeffffffffl, -0x2468acf1356l, 0xffffffffl));
    same_64(a - b, L(-5, -9, 0xfffffffel, 0x100000001l, 0x7ffffffffffffffcl, 0x7ffffffeffffffffl, 0, 1));
    same_64(a * b, L(0, -14, 0xffffffffl, -0x100000000l, 0x7ffffffffffffffdl, LONG_MIN, -0x23cc0b27c05d87c7l, 0x3fffffff80000000l));
    same_64(a / b, L(0, -3, 0xffffffffl, -0x100000000l, 0x2aaaaaaaaaaaaaaal, -2147483647, 1, 1));
    same_64(a % b, L(0, ANY, 0, ANY, 1, ANY, ANY, 1));
    same_64(-a, L(0, 7, -0xffffffffl, -0x100000000l, -0x7fffffffffffffffl, LONG_MIN, 0x123456789abl, -0x80000000l));
    same_64(abs(a), L(0, 7, 0xffffffffl, 0x100000000l, LONG_MAX, LONG_MIN, 0x123456789abl, 0x80000000l));
    same_64(sign(a), L(0, -1, 1, 1, 1, -1, -1, 1));
    same_64(min(a, b), L(0, -7, 1, -1, 3, LONG_MIN, -0x123456789abl, 2147483647));
    same_64(max(a, b), L(5, 2, 0xffffffffl, 0x100000000l, LONG_MAX, 0x100000001l, -0x123456789abl, 0x80000000l));
    same(a < b, I(1, 1, 0, 0, 0, 1, 0, 0));
    same(a >= b, I(0, 0, 1, 1, 1, 0, 1, 1));
    same(a == b, I(0, 0, 0, 0, 0, 0, 1, 0));
    same(a != 0l, I(0, 1, 1, 1, 1, 1, 1, 1));

    uint64_t u = UL(0, 7, 0xfffffffful, 0x100000000ul, 0xfffffffffffffffful, 0x8000000000000000ul, 0x123456789abcdeful, 9);
    uint64_t v = UL(5, 2, 0x100000000ul, 3, 0x100000001ul, 1, 0xff00ff00ff00ff00ul, 0);
    same_64(u / v, UL(0, 3, 0, 0x55555555ul, 0xfffffffful, 0x8000000000000000ul, 0, ANY));
    same_64(u % v, UL(0, 1, 0xfffffffful, 1, 0, 0, 0x123456789abcdeful, ANY));
    same_64(min(u, v), UL(0, 2, 0xfffffffful, 3, 0x100000001ul, 1, 0x123456789abcdeful, 0));
    same_64(max(u, v), UL(5, 7, 0x100000000ul, 0x100000000ul, 0xfffffffffffffffful, 0x8000000000000000ul, 0xff00ff00ff00ff00ul, 9));
    same_64(u & v, UL(0, 2, 0, 0, 0x100000001ul, 0, 0x10045008900cd00ul, 0));
    same_64(u | v, UL(5, 7, 0x1fffffffful, 0x100000003ul, 0xfffffffffffffffful, 0x8000000000000001ul, 0xff23ff67ffabffeful, 9));
    same_64(u ^ ~v, UL(0xfffffffffffffffaul, 0xfffffffffffffffaul, 0xfffffffe00000000ul, 0xfffffffefffffffcul, 0x100000001ul, 0x7ffffffffffffffeul, 0x1dc45988954cd10ul, 0xfffffffffffffff6ul));
    same(u < v, I(1, 0, 1, 0, 0, 0, 1, 0));
    int n = I(0, 63, 1, 32, 33, 63, 31, 40);
    same_64(u << n, UL(0, 0x8000000000000000ul, 0x1fffffffeul, 0, 0xfffffffe00000000ul, 0, 0xc4d5e6f780000000ul, 0x90000000000ul));
    same_64(u >> n, UL(0, 0, 0x7ffffffful, 1, 0x7ffffffful, 1, 0x2468acful, 0));
    same_64(a >> n, L(0, -1, 2147483647, 1, 1073741823, -1, -583, 0));
    b = L(0, 0, 0, 0, -1, -1, 0, 2); // These divisions must not trap.
    same_64(a / b, L(ANY, ANY, ANY, ANY, -0x7fffffffffffffffl, ANY, ANY, 0x40000000l));

    same(int(a), I(0, -7, -1, 0, -1, 0, -1164413355, INT_MIN));
    same(uint(u), U(0, 7, 0xffffffffu, 0, 0xffffffffu, 0, 0x89abcdefu, 9));
    same(float(a), F(0, -7, 4.2949673e9, 4.2949673e9, 9.223372e18, -9.223372e18, -1.2509999e12, 2.1474836e9));
    same(float(u), F(0, 7, 4.2949673e9, 4.2949673e9, 1.8446744e19, 9.223372e18, 8.198553e16, 9));
    same(double(a), D(0, -7, 4294967295.0lf, 4294967296.0lf, 9.223372036854776e18lf, -9.223372036854776e18lf, -1250999896491.0lf, 2147483648.0lf));
    same(double(u), D(0, 7, 4294967295.0lf, 4294967296.0lf, 1.8446744073709552e19lf, 9.223372036854776e18lf, 8.19855292164869e16lf, 9));
    same(bool(u), I(0, 1, 1, 1, 1, 1, 1, 1));
    n = I(0, 1, -1, INT_MAX, INT_MIN, 77, -77, 65536);
    same_64(int64_t(n), L(0, 1, -1, 2147483647, -0x80000000l, 77, -77, 65536));
    same_64(uint64_t(uint(n)), UL(0, 1, 0xfffffffful, 0x7ffffffful, 0x80000000ul, 77, 0xffffffb3ul, 0x10000ul));
    same_64(int64_t(n < 0), L(0, 0, 1, 0, 1, 0, 1, 0));
    double x = D(0, 1.5, -1.5, 4294967296.5lf, -1e15lf, 9e18lf, -9e18lf, 0.99);
    same_64(int64_t(x), L(0, 1, -1, 0x100000000l, -0x38d7ea4c68000l, 0x7ce66c50e2840000l, -0x7ce66c50e2840000l, 0));
    same_64(uint64_t(abs(x) * 2), UL(0, 3, 3, 0x200000001ul, 0x71afd498d0000ul, 0xf9ccd8a1c5080000ul, 0xf9ccd8a1c5080000ul, 1));
    float f = F(0, 1.5, -1.5, 4294967296.0, -1e15, 9e18, -9e18, 0.99);
    same_64(int64_t(f), L(0, 1, -1, 0x100000000l, -0x38d7ea4000000l, 0x7ce66c8000000000l, -0x7ce66c8000000000l, 0));
    same_64(uint64_t(abs(f) * 2), UL(0, 3, 3, 0x200000000ul, 0x71afd48000000ul, 0xf9ccd90000000000ul, 0xf9ccd90000000000ul, 1));
    same_64(doubleBitsToUint64(x), UL(0, 0x3ff8000000000000ul, 0xbff8000000000000ul, 0x41f0000000080000ul, 0xc30c6bf526340000ul, 0x43df399b1438a100ul, 0xc3df399b1438a100ul, 0x3fefae1480000000ul));
}
