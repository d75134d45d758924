#version 450
// Tables of checks that run in any stage. A shader includes this file and defines checks(), which
// runs for eight columns, which are neighbouring SIMD lanes:
//
//     float x = F(0.5, -0.5, 1, 2, 3, 4, 5, 6);      // each column gets one input
//     same(floor(x), F(0, -1, 1, 2, 3, 4, 5, 6));    // and has one expected value
//
// Each check is a row of the frame, which checks.yaml describes, so no check may stand in a branch or a loop.
#extension GL_ARB_gpu_shader_int64 : enable
#extension GL_ARB_shader_ballot : enable
#extension GL_ARB_shader_group_vote : enable
#extension GL_ARB_shader_atomic_counter_ops : enable
#extension GL_NV_shader_atomic_float : enable

const int ROWS = 64;
layout(std430) buffer Result { uint result_bits[]; };
layout(std430) buffer Verdicts { int verdicts[]; };
uniform uint zero = 0u; // Hides a value from the compiler, which must not fold the checks.
int column, row;

#define INF uintBitsToFloat(0x7f800000u)
#define NAN uintBitsToFloat(0x7fc00000u)
const int INT_MAX = 0x7fffffff, INT_MIN = -INT_MAX - 1;
// Expected values for what the specification leaves open. The golden still holds the result of ANY,
// but not that of VARIES, which differs between CPUs or versions of Mesa.
const int ANY = 77777, VARIES = 88888;

// Tables of uint, int, float and double.
uint pick(uvec4 low, uvec4 high) {
    uvec4 four = mix(low, high, bvec4((column & 4) != 0));
    uvec2 two = mix(four.xy, four.zw, bvec2((column & 2) != 0));
    return mix(two.x, two.y, (column & 1) != 0) ^ zero;
}
#define U(a, b, c, d, e, f, g, h) pick(uvec4(a, b, c, d), uvec4(e, f, g, h))
#define I(a, b, c, d, e, f, g, h) int(U(int(a), int(b), int(c), int(d), int(e), int(f), int(g), int(h)))
#define F(a, b, c, d, e, f, g, h) \
    uintBitsToFloat(pick(floatBitsToUint(vec4(a, b, c, d)), floatBitsToUint(vec4(e, f, g, h))))
#define PAIRS(split, a, b, c, d, e, f, g, h) uvec2( \
    U(split(a).x, split(b).x, split(c).x, split(d).x, split(e).x, split(f).x, split(g).x, split(h).x), \
    U(split(a).y, split(b).y, split(c).y, split(d).y, split(e).y, split(f).y, split(g).y, split(h).y))
#define D(a, b, c, d, e, f, g, h) packDouble2x32(PAIRS(unpackDouble2x32, a, b, c, d, e, f, g, h))
// Tables of uint64_t and int64_t.
#define SPLIT_64(a) unpackUint2x32(uint64_t(a))
#define UL(a, b, c, d, e, f, g, h) packUint2x32(PAIRS(SPLIT_64, a, b, c, d, e, f, g, h))
#define L(a, b, c, d, e, f, g, h) int64_t(UL(a, b, c, d, e, f, g, h))

// Every row runs all checks and keeps its own. A verdict is 1 for a pass and 2 for a failure.
int checks_made = 0, verdict = 1;
uint kept_bits = 0u;
void keep(bool holds, uint bits, bool is_any, bool varies) {
    bool is_mine = row == checks_made++;
    verdict = mix(verdict, 2, all(bvec2(is_mine, !any(bvec3(holds, is_any, varies)))));
    kept_bits = mix(kept_bits, bits, all(bvec2(is_mine, !varies)));
}

// All NaNs count as one. Zeros of either sign pass, and the golden tells them apart.
uint bits_of(float x) { return mix(floatBitsToUint(x), 0x7fc00000u, floatBitsToUint(x) << 1 > 0xff000000u); }
// By its bits, since a compiler may assume that no comparison meets a NaN.
bool is_number(float x) { return floatBitsToUint(x) << 1 <= 0xff000000u; }
uint fold(uvec2 words) { return words.y ^ words.x * 31u; }
void same(uint got, uint want) { keep(got == want, got, want == ANY, want == VARIES); }
void same(int got, int want) { same(uint(got), uint(want)); }
void same(bool got, int want) { same(uint(got), uint(want)); }
void same(float got, float want) {
    uint a = bits_of(got), b = bits_of(want);
    keep(any(bvec2(a == b, (a | b) << 1 == 0u)), a, want == ANY, want == VARIES);
}
void same(double got, double want) {
    keep(got == want, fold(unpackDouble2x32(got)), want == ANY, want == VARIES);
}
// These leave the sign of zero out of the golden, since the ways to round differ in it.
void same_number(float got, float want) { same(uintBitsToFloat(got == 0 ? 0u : floatBitsToUint(got)), want); }
void same_number(double got, double want) { same(packDouble2x32(got == 0 ? uvec2(0) : unpackDouble2x32(got)), want); }
void same_words(uvec2 got, uvec2 want) {
    keep(got == want, fold(got), want == uvec2(ANY, 0), want == uvec2(VARIES, 0));
}
#define same_64(got, want) same_words(SPLIT_64(got), SPLIT_64(want))
// The golden keeps 15 bits of these fractions, since a fused multiply-add changes the last ones.
void near(float got, float want, float share) {
    bool holds = all(bvec2(is_number(got), any(bvec2(got == want, abs(got / want - 1) <= share))));
    keep(holds, bits_of(got) + 0x80u & ~0xffu, want == ANY, want == VARIES);
}
void within(float got, float want, float gap) {
    bool holds = all(bvec2(is_number(got), abs(got - want) <= gap));
    keep(holds, uint(int(roundEven(got * 32768))) << 8, want == ANY, want == VARIES);
}
// This leaves the result out of the golden, for functions whose formula differs between versions of Mesa.
void roughly(float got, float want, float gap) {
    same(all(bvec2(is_number(got), abs(got - want) <= gap)), 1);
}

void checks();
void run(int x, int y) {
    column = x;
    row = y;
    checks();
    result_bits[y * 8 + x] = kept_bits;
    verdicts[y * 8 + x] = checks_made > 0 && checks_made <= ROWS ? verdict : 0;
}

#if defined(IN_VERTEX)
void main() { run(gl_VertexID & 7, gl_VertexID >> 3); }
#elif defined(IN_TESS_CONTROL)
layout(vertices = 8) out;
void main() { run(gl_InvocationID, gl_PrimitiveID); }
#elif defined(IN_TESS_EVALUATION)
layout(isolines, point_mode) in;
void main() { run(int(gl_TessCoord.x * 7 + 0.5), gl_PrimitiveID); }
#elif defined(IN_GEOMETRY)
layout(points) in;
layout(points, max_vertices = 1) out;
void main() { run(gl_PrimitiveIDIn & 7, gl_PrimitiveIDIn >> 3); }
#elif defined(IN_FRAGMENT)
void main() { run(int(gl_FragCoord.x), int(gl_FragCoord.y)); }
#elif defined(IN_UNIFORM_LANES) // Each work group is a column, so all lanes have the same inputs.
layout(local_size_y = ROWS) in;
void main() { if (gl_WorkGroupID.x < 8u) run(int(gl_WorkGroupID.x), int(gl_LocalInvocationID.y)); }
#else
layout(local_size_x = 8) in;
void main() { if (gl_WorkGroupID.x == 0u) run(int(gl_LocalInvocationID.x), int(gl_WorkGroupID.y)); }
#endif
