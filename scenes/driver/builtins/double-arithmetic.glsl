#include <checks.glsl>
// GLSL 4.50, sections 5.9 and 8.3, for doubles. Expected values are those of IEEE 754, and most need more
// bits than a float has. A quotient or a root may be a little off, so its error is what is checked.
void checks() {
    double a = D(1, -2.5, 9007199254740992.0lf, 0.1lf, 1e300lf, -1e-300lf, 16777217, -0.0);
    double b = D(3, -2.5, 1, 0.2lf, -1e-5lf, 7, 16777217.000001lf, 4);
    same(a + b, D(4, -5, 9007199254740992.0lf, 0.30000000000000004lf, 1e300lf, 7, 33554434.000001lf, 4));
    same(a - b, D(-2, 0, 9007199254740991.0lf, -0.1lf, 1e300lf, -7, -9.98377799987793e-7lf, -4));
    same(a * b, D(3, 6.25, 9007199254740992.0lf, 0.020000000000000004lf, -1.0000000000000001e295lf, -7e-300lf, 281475010265105.75lf, 0));
    same(-a, D(-1, 2.5, -9007199254740992.0lf, -0.1lf, -1e300lf, 1e-300lf, -16777217, 0));
    same(abs(a), D(1, 2.5, 9007199254740992.0lf, 0.1lf, 1e300lf, 1e-300lf, 16777217, 0));
    same(sign(a), D(1, -1, 1, 1, 1, -1, 1, 0));
    same(min(a, b), D(1, -2.5, 1, 0.1lf, -1e-5lf, -1e-300lf, 16777217, 0));
    same(max(a, b), D(3, -2.5, 9007199254740992.0lf, 0.2lf, 1e300lf, 7, 16777217.000001lf, 4));
    same(clamp(a, 0.0lf, 1.0lf), D(1, 0, 1, 0.1lf, 1, 0, 1, 0));
    same(step(a, b), D(1, 1, 0, 1, 0, 1, 1, 1));
    same(a < b, I(1, 0, 0, 1, 0, 1, 1, 1));
    same(a >= b, I(0, 1, 1, 0, 1, 0, 0, 0));
    same(a == b, I(0, 1, 0, 0, 0, 0, 0, 0));
    same(a != b, I(1, 0, 1, 1, 1, 1, 1, 1));
    same(a < b ? a : 2 * b, D(1, -5, 2, 0.1lf, -2e-5lf, -1e-300lf, 16777217, 0));
    same(abs(a / b * b - a) <= abs(a) * 1e-15lf, 1);
    same(abs(1 / b * b - 1) <= 1e-15lf, 1);
    a = D(1, 2, 4, 0.1lf, 1e300lf, 1e-300lf, 16777217, 3);
    same(abs(sqrt(a) / D(1, 1.4142135623730951lf, 2, 0.31622776601683794lf, 1e150lf, 1e-150lf, 4096.000122070311lf, 1.7320508075688772lf) - 1) < 1e-15lf, 1);
    same(abs(inversesqrt(a) * D(1, 1.4142135623730951lf, 2, 0.31622776601683794lf, 1e150lf, 1e-150lf, 4096.000122070311lf, 1.7320508075688772lf) - 1) < 1e-15lf, 1);

    a = D(3, -1, 0, 0.5, 67108865, -4, 1, 8);
    b = D(4, 2, -5, 0.25, 3, 1, 1, -0.5);
    same(fma(a, a, b), D(13, 3, -5, 0.5, 4503599761588228.0lf, 17, 2, 63.5));
    same(mix(a, b, 0.25lf), D(3.25, -0.25, -1.25, 0.4375, 50331649.5lf, -2.75, 1, 5.875));
    same(dot(dvec3(a, b, 1), dvec3(b, b, a)), D(31, 1, 25, 0.6875, 268435469, -7, 3, 4.25));
    same(cross(dvec3(a, b, 1), dvec3(1, 2, 3)).z, D(2, -4, 5, 0.75, 134217727, -9, 1, 16.5));
    same(determinant(dmat2(a, 1, b, 3)), D(5, -5, 5, 1.25, 201326592, -13, 2, 24.5));
    near(float(length(dvec2(a, b))), F(5, 2.236068, 5, 0.559017, 67108864, 4.1231055, 1.4142135, 8.01561), 1e-6);
    near(float(smoothstep(-2.0lf, 6.0lf, b)), F(0.84375, 0.5, 0, 0.19281006, 0.68359375, 0.31640625, 0.31640625, 0.092285156), 1e-6);
    a = packDouble2x32(uvec2(U(0, 0, 1, 0, 0, 0, 0xffffffffu, 0),
                             U(0x7ff00000u, 0xfff00000u, 0x7ff00000u, 0x7ff80000u, 0, 0x3ff00000u, 0x7fefffffu, 0xfff80000u)));
    same(isnan(a), I(0, 0, 1, 1, 0, 0, 0, 1));
    same(isinf(a), I(1, 1, 0, 0, 0, 0, 0, 0));
}
