#include <checks.glsl>
// GLSL 4.50, sections 4.3.4 and 4.3.6: what fill.vert wrote arrives unchanged.
#include "payload.glsl"
in Payload {
#include "members.glsl"
} given;

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7), k = I(2, 0, 1, 1, 0, 2, 2, 0);
    same(given.many[11 - x][k], F(46, 140, 237, 333, 428, 526, 622, 716));
    same(given.many[x + 2].y, -1.0);
    same(given.many[0].x + given.many[11].w, F(47, 247, 447, 647, 847, 1047, 1247, 1447));
    float sum = 0;
    for (int n = 0; n < many_count; n++) sum += dot(given.many[n], vec4(1, 0, n, 1));
    same(sum, F(2720, 11720, 20720, 29720, 38720, 47720, 56720, 65720));
    same(given.scalars[k * 2], F(5, 1, 0.5, 3, 1, 5, 5, 1));
    same(given.scalars[x % 5], 0.5);
    same(given.matrix[k].y, F(0, 2, 4, 4, 2, 5, 6, 2));
    same(given.ints[k], I(0, -1, 16777217, 16777217, -4, 1342177280, 1610612736, -7));
    same(given.bits, U(0x7f800001u, 0x7f800002u, 0x7f800003u, 0x7f800004u, 0x7f800005u, 0x7f800006u, 0x7f800007u, 0x7f800008u));
    same(given.wide[k], D(1e100lf, 0.1lf, 2, 3, 0.1lf, 1e100lf, 1e100lf, 0.1lf));
    same(given.doubles[x & 1], D(1e-9lf, -1, 2.000000001lf, -3, 4.000000001lf, -5, 6.000000001lf, -7));
    same(given.nested.a, F(0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75));
    same(given.nested.b[x & 1].y, I(2, 1, 2, 3, 2, 5, 2, 7));
}
