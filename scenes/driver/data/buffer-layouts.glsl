#include <checks.glsl>
// GL 4.5, section 7.6.2.2. Each buffer holds the floats 0, 1, 2 and so on, so a member's value is its offset in
// words. The comments give the offsets that the rules there lead to.
struct Pair { float a; vec2 b; };
layout(std140) buffer Loose {
    float first;                    // 0
    vec3 triple;                    // 4
    float tucked;                   // 7
    float floats[3];                // 8, 4 apart
    mat2 columns;                   // 20, 4 apart
    layout(row_major) mat3x2 rows;  // 28, 4 apart
    Pair pairs[2];                  // 36, 4 apart
    vec2 rest[];                    // 44, 4 apart
} loose;
layout(std430) buffer Tight {
    float first;                    // 0
    vec3 triple;                    // 4
    float tucked;                   // 7
    float floats[3];                // 8
    mat2 columns;                   // 12, 2 apart
    layout(row_major) mat3x2 rows;  // 16, 4 apart
    Pair pairs[2];                  // 24, 4 apart
    layout(offset = 144) float put; // 36
    vec3 rest[];                    // 40, 4 apart
} tight;
struct Cell { dvec3 wide; vec3 narrow; bool flag; mat2 matrix; };
layout(std430, row_major) coherent buffer Scratch { Cell cells[]; };

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7), k = I(2, 0, 1, 1, 0, 2, 2, 0);
    same(loose.triple[k] + 100 * loose.tucked, F(706, 704, 705, 705, 704, 706, 706, 704));
    same(loose.floats[k], F(16, 8, 12, 12, 8, 16, 16, 8));
    same(loose.columns[x & 1][x >> 2], F(20, 24, 20, 24, 21, 25, 21, 25));
    same(loose.rows[k][x & 1], F(30, 32, 29, 33, 28, 34, 30, 32));
    same(loose.pairs[x & 1].b.y, F(39, 43, 39, 43, 39, 43, 39, 43));
    same(loose.rest[k].y, F(53, 45, 49, 49, 45, 53, 53, 45));
    same(loose.rest.length(), 3);
    same(tight.triple[k] + 100 * tight.tucked, F(706, 704, 705, 705, 704, 706, 706, 704));
    same(tight.floats[k], F(10, 8, 9, 9, 8, 10, 10, 8));
    same(tight.columns[x & 1][x >> 2], F(12, 14, 12, 14, 13, 15, 13, 15));
    same(tight.rows[k][x & 1], F(18, 20, 17, 21, 16, 22, 18, 20));
    same(tight.pairs[x & 1].b.y, F(27, 31, 27, 31, 27, 31, 27, 31));
    same(tight.put, 36.0);
    same(dot(tight.rest[x & 3], vec3(1, 0, 100)), F(4240, 4644, 5048, 5452, 4240, 4644, 5048, 5452));
    same(tight.rest.length(), 4);

    // Stores to some components leave the others alone.
    int mine = row * 8 + column, again = mine + int(zero);
    cells[mine] = Cell(dvec3(0.1lf, x, 1e100lf), vec3(1, 2, 3), x > 2, mat2(4, 5, 6, 7));
    cells[again].narrow.zx = vec2(x, 9);
    cells[again].wide[k] = -1;
    cells[again].matrix[x & 1] = vec2(0, 1);
    same(dot(cells[mine].narrow, vec3(100, 10, 1)), F(920, 921, 922, 923, 924, 925, 926, 927));
    same(cells[mine].wide[x % 3], D(0.1lf, 1, 1e100lf, 0.1lf, 4, -1, 0.1lf, 7));
    same(cells[mine].flag, I(0, 0, 0, 1, 1, 1, 1, 1));
    same(dot(vec4(cells[mine].matrix), vec4(1000, 100, 10, 1)), F(167, 4501, 167, 4501, 167, 4501, 167, 4501));

    // Reads past the end of a buffer are undefined, but llvmpipe guards them.
    same(tight.rest[I(3, 4, 5, 1000, 0x1000000, -1000, 0, 1)].z, F(54, ANY, ANY, ANY, ANY, ANY, 42, 46));
    same(tight.rest[4u + zero].x, float(ANY));
}
