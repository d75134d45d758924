#include <checks.glsl>
// GLSL 4.50, sections 4.1.8, 4.1.9 and 5.5 to 5.7: variables that each lane indexes in its own way.
struct Item { float weight; ivec2 ends[2]; bool is_set; double wide; };
const int primes[8] = int[](2, 3, 5, 7, 11, 13, 17, 19);
const vec2 corners[4] = {{0, 1}, {2, 3}, {4, 5}, {6, 7}};
float global[3] = float[](0.5, 1.5, 2.5);

void swap(inout int a, inout int b) { int t = a; a = b; b = t; }
int[3] reversed(int a[3]) { return int[](a[2], a[1], a[0]); }

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7), k = I(2, 0, 1, 1, 0, 2, 2, 0);
    same(primes[7 - x], I(19, 17, 13, 11, 7, 5, 3, 2));
    same(corners[x >> 1][x & 1], F(0, 1, 2, 3, 4, 5, 6, 7));
    global[k] *= 4;
    same(global[x % 3], F(0.5, 1.5, 2.5, 0.5, 1.5, 10, 0.5, 1.5));

    vec4 v = vec4(1, 2, 3, 4);
    same(v[x & 3], F(1, 2, 3, 4, 1, 2, 3, 4));
    v[k] = 9;
    v.wx = v.xw;
    same(dot(v, vec4(1000, 100, 10, 1)), F(4291, 4239, 4931, 4931, 4239, 4291, 4291, 4239));

    mat3 m = mat3(1, 2, 3, 4, 5, 6, 7, 8, 9);
    same(m[k][x % 3], F(7, 2, 6, 4, 2, 9, 7, 2));
    m[k].y = 0;
    m[x % 3][k] += 10;
    same(dot(m[1], vec3(10000, 100, 1)), F(40506, 140506, 40006, 40006, 140506, 40506, 40506, 140506));

    int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
    swap(grid[x & 1][k], grid[1][2]);
    same(grid[1][2], I(3, 4, 2, 5, 1, 6, 3, 4));
    same(reversed(grid[x & 1])[2 - k], 6);
    same(grid[0] == int[](1, 2, 3), I(0, 1, 0, 1, 0, 1, 0, 1));

    Item items[3] = {{0.5, {{1, 2}, {3, 4}}, false, 1e10lf}, {1.5, {{5, 6}, {7, 8}}, true, 2e10lf},
                     {2.5, {{9, 10}, {11, 12}}, false, 3e10lf}};
    same(items[k].ends[x & 1][x >> 2], I(9, 3, 5, 7, 2, 12, 10, 4));
    items[x % 3] = items[k];
    items[k].wide += x;
    same(items[1].weight, F(1.5, 0.5, 1.5, 1.5, 0.5, 1.5, 1.5, 0.5));
    same(items[x % 3].is_set, I(0, 0, 1, 1, 0, 0, 0, 0));
    same(items[k].wide, D(30000000000.0lf, 10000000001.0lf, 20000000002.0lf, 20000000003.0lf, 10000000004.0lf, 30000000005.0lf, 30000000006.0lf, 10000000007.0lf));

    // Too large for registers.
    vec2 large[100];
    for (int i = 0; i < 100 + int(zero); i++) large[i] = vec2(i, x);
    large[x * 14].y = -1;
    same(large[99 - x].x, F(99, 98, 97, 96, 95, 94, 93, 92));
    same(large[x * 14].y + large[x * 14 + 1].y, F(-1, 0, 1, 2, 3, 4, 5, 6));
    same(large[k * 14].y, F(0, 1, 2, 3, 4, 5, 6, 7));
    dvec2 doubles[20];
    for (int i = 0; i < 20 + int(zero); i++) doubles[i] = dvec2(i, -x) + 1e-9lf;
    same(doubles[2 * x + 5][x & 1], D(5.000000001lf, -0.999999999lf, 9.000000001lf, -2.999999999lf, 13.000000001lf, -4.999999999lf, 17.000000001lf, -6.999999999lf));
}
