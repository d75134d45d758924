#include <checks.glsl>
// GLSL 4.50, sections 6.3 and 6.4. Each lane's x is its column, so the lanes leave each loop at other times.
// Most loops append digits to their result, which then spells the way that a lane took.
int counted(int x) {
    int path = 0;
    for (int i = 1; i <= x; i++) path = path * 10 + i;
    return path;
}

int breaks_and_continues(int x) {
    int path = 0, i = 0;
    while (true) {
        if (++i == x) continue;
        if (i > 4 + (x & 1)) break;
        path = path * 10 + i;
    }
    return path * 10 + i;
}

int tests_last(int x) {
    int path = 0;
    do {
        x -= 2;
        if (x == 1) continue;
        path = path * 10 + x + 3;
    } while (x > 0);
    return path;
}

// The inner loop's break and continue must leave the outer loop's lanes as they were.
int nested(int x) {
    int sum = 0;
    for (int i = 0; i < 4 + int(zero); i++) {
        if (i == x - 4) continue;
        for (int j = 0; j < 9; j++) {
            if (j == 1) continue;
            if (j > x) break;
            sum += 1;
        }
        if (i == x) break;
        sum += 100;
    }
    return sum;
}

int returns_from_depth(int x) {
    for (int i = 0; i < 2 + int(zero); i++) {
        for (int j = 0; j < 3 + int(zero); j++) {
            if (i * 3 + j == x) return 10 * i + j;
        }
    }
    return -1;
}

int switches(int x) {
    int path = 0;
    for (int i = x; i < x + 3; i++) {
        switch (i & 3) {
        case 0: continue;
        case 1: break;
        case 2: path = path * 10 + 9;
        default: if (i > 6) return -path;
        }
        path = path * 10 + (i & 3);
    }
    return path;
}

// The two values change places at once.
int fibonacci(int n) {
    ivec2 pair = ivec2(0, 1);
    while (n-- > 0) pair = ivec2(pair.y, pair.x + pair.y);
    return pair.x;
}

int collatz_steps(uint n) {
    int steps = 0;
    for (; n != 1u; steps++) n = (n & 1u) == 0u ? n / 2u : 3u * n + 1u;
    return steps;
}

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7);
    same(counted(x), I(0, 1, 12, 123, 1234, 12345, 123456, 1234567));
    same(breaks_and_continues(x), I(12345, 23456, 1345, 12456, 1235, 12346, 12345, 123456));
    same(tests_last(x), I(1, 2, 3, 2, 53, 62, 753, 862));
    same(nested(x), I(1, 102, 206, 312, 312, 315, 318, 321));
    same(returns_from_depth(x), I(0, 1, 2, 10, 11, 12, -1, -1));
    same(switches(x), I(192, 1923, 923, 31, 192, -192, -92, 0));
    same(fibonacci(x * 3), I(0, 2, 8, 34, 144, 610, 2584, 10946));
    same(collatz_steps(U(1, 2, 3, 27, 6, 7, 97, 9)), I(0, 1, 7, 111, 8, 16, 118, 19));

    // Lanes that skip this loop would never leave it.
    int left = x;
    if ((x & 1) == 1) while (left != 9) left += 2;
    same(left, I(0, 9, 2, 9, 4, 9, 6, 9));

    // A value of the last round is used after the loop, and is the same in all lanes that run that round.
    double power = 1;
    int round_number = int(zero);
    for (; round_number < x; round_number++) power *= 100;
    same(power + round_number, D(1, 101, 10002, 1000003, 100000004, 10000000005.0lf, 1000000000006.0lf, 100000000000007.0lf));

    // One lane goes on alone, for half of what llvmpipe allows a shader.
    uint state = 0u;
    for (int i = I(0, 1, 2, 3, 4, 30000, 6, 7); i > 0; i--) state += uint(i) | zero;
    same(state, U(0, 1, 3, 6, 10, 450015000, 21, 28));
}
