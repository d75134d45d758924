#include <checks.glsl>
// A lane that does not take a branch must not store, count or fault there, and must not lend its values to the
// others. The first lane is the one that is left out most, since SIMD code likes to ask that one.
layout(std430) coherent buffer Scratch { int cells[][4]; };
uniform int table[4] = int[](10, 20, 30, 40);

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7), mine = row * 8 + column;
    cells[mine] = int[](1, 2, 3, 4);
    if (x > 0) cells[mine][0] = 50 + x;
    same(cells[mine][int(zero)], I(1, 51, 52, 53, 54, 55, 56, 57));

    int before = -1;
    if (x % 3 == 2) before = atomicAdd(cells[mine][1], x);
    same(before, I(-1, -1, 2, -1, -1, 2, -1, -1));
    same(cells[mine][1], I(2, 2, 4, 2, 2, 7, 2, 2));

    for (int i = 0; i < 5; i++) {
        if (i == x) break;
        if (i == 1) continue;
        atomicAdd(cells[mine][2], 10);
    }
    same(cells[mine][2], I(3, 13, 13, 23, 33, 43, 43, 43));

    // No lane takes this branch, and its address is the same in all of them.
    if (x > 100) cells[512][0] = -1;
    same(cells[512][zero], 0);
    // Only the last lane does, so the value must be that lane's.
    if (x == 7) cells[513][0] = x;
    same(x == 7 ? cells[513][zero] : 7, 7);

    // The lanes that are left out have indices far outside the arrays.
    int index = I(0x10000000, 1, -99999999, 3, INT_MIN, 2, 0, INT_MAX), loaded = -1, local[4] = int[](5, 6, 7, 8);
    if (uint(index) < 4u) {
        cells[mine][index] = x;
        local[index] += 100;
        loaded = table[index] + cells[mine][index ^ int(zero)];
    }
    same(loaded, I(-1, 21, -1, 43, -1, 35, 16, -1));
    same(local[x & 3], I(5, 106, 7, 108, 5, 6, 7, 8));
    same(local[0] + local[3], I(13, 13, 13, 113, 13, 13, 113, 13));

    // A load from one address for all, with the first lane inactive.
    loaded = -1;
    if ((x & 3) != 0) loaded = table[2u + zero] + atomicAdd(cells[mine][3], 0) * 0 + cells.length();
    same(loaded, I(-1, 544, 544, 544, -1, 544, 544, 544));
}
