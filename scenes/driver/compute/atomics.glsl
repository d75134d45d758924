#include <checks.glsl>
// GLSL 4.50, sections 8.11 and 8.12. Each lane has words of its own, so each function's result is what the one
// before it left. The operands have the top bit set in some lanes, where signed and unsigned differ.
#if defined(ON_BUFFER)
layout(std430) buffer Scratch { int ints[512]; uint uints[512]; };
#define INT(function, operand) atomic##function(ints[row * 8 + column], operand)
#define UINT(function, operand) atomic##function(uints[row * 8 + column], operand)
#define SWAP(expected, value) atomicCompSwap(ints[row * 8 + column], expected, value)
#elif defined(ON_SHARED)
shared int ints[8];
shared uint uints[8];
#define INT(function, operand) atomic##function(ints[column], operand)
#define UINT(function, operand) atomic##function(uints[7 - column], operand)
#define SWAP(expected, value) atomicCompSwap(ints[column], expected, value)
#else
layout(r32i) uniform iimage2D ints;
layout(r32ui) uniform uimage2D uints;
#define INT(function, operand) imageAtomic##function(ints, ivec2(column, row), operand)
#define UINT(function, operand) imageAtomic##function(uints, ivec2(column, row), operand)
#define SWAP(expected, value) imageAtomicCompSwap(ints, ivec2(column, row), expected, value)
#endif

void checks() {
    int a = I(0, 7, -1, 5, INT_MAX, INT_MIN, -20, 12);
    int b = I(3, -3, 1, 5, 1, -1, -10, 10);
    INT(Exchange, a);
    same(INT(Add, b), a);
    same(INT(Exchange, a), I(3, 4, 0, 10, INT_MIN, INT_MAX, -30, 22));
    INT(Min, b);
    same(INT(Exchange, a), I(0, -3, -1, 5, 1, INT_MIN, -20, 10));
    INT(Max, b);
    same(INT(Exchange, a), I(3, 7, 1, 5, INT_MAX, -1, -10, 12));
    INT(And, b);
    same(INT(Exchange, a), I(0, 5, 1, 5, 1, INT_MIN, -28, 8));
    INT(Or, b);
    same(INT(Exchange, a), I(3, -1, -1, 5, INT_MAX, -1, -2, 14));
    INT(Xor, b);
    same(INT(Exchange, a), I(3, -6, -2, 0, 2147483646, INT_MAX, 26, 6));
    same(SWAP(7, b), a);
    same(INT(Exchange, a), I(0, -3, -1, 5, INT_MAX, INT_MIN, -20, 12));
    if (column % 3 == 1) INT(Add, 100);
    same(INT(Or, 0), I(0, 107, -1, 5, -2147483549, INT_MIN, -20, 112));

    UINT(Exchange, uint(a));
    same(UINT(Min, uint(b)), uint(a));
    same(UINT(Exchange, uint(a)), U(0, 7, 1, 5, 1, 0x80000000u, 0xffffffecu, 10));
    same(UINT(Max, uint(b)), uint(a));
    same(UINT(Add, 1u), U(3, 0xfffffffdu, 0xffffffffu, 5, 0x7fffffffu, 0xffffffffu, 0xfffffff6u, 12));
    same(UINT(Xor, 0u), U(4, 0xfffffffeu, 0, 6, 0x80000000u, 0, 0xfffffff7u, 13));
}
