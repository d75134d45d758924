#include <checks.glsl>
// GLSL 4.50, sections 5.9 and 8.7. The columns are the eight values of three booleans.
void checks() {
    bool p = bool(I(0, 1, 0, 1, 0, 1, 0, 1)), q = bool(I(0, 0, 1, 1, 0, 0, 1, 1)), r = bool(I(0, 0, 0, 0, 1, 1, 1, 1));
    same(p && q, I(0, 0, 0, 1, 0, 0, 0, 1));
    same(p || q, I(0, 1, 1, 1, 0, 1, 1, 1));
    same(p ^^ q, I(0, 1, 1, 0, 0, 1, 1, 0));
    same(p == r, I(1, 0, 1, 0, 0, 1, 0, 1));
    same(!p, I(1, 0, 1, 0, 1, 0, 1, 0));
    same(p ? q : r, I(0, 0, 0, 1, 1, 0, 1, 1));
    same(any(bvec3(p, q, r)), I(0, 1, 1, 1, 1, 1, 1, 1));
    same(all(bvec3(p, q, r)), I(0, 0, 0, 0, 0, 0, 0, 1));
    same(all(not(bvec4(p, q, p, q))), I(1, 0, 0, 0, 1, 0, 0, 0));
    same(-int(p) + 4 * int(r), I(0, -1, 0, -1, 4, 3, 4, 3));
    same(float(p) * float(q) - float(r), F(0, 0, 0, 1, -1, -1, -1, 0));
    same(double(q), D(0, 0, 1, 1, 0, 0, 1, 1));

    // Vector comparisons, read as three decimal digits.
    vec3 v = vec3(p, q, r), w = vec3(0, 1, 0.5), digits = vec3(100, 10, 1);
    same(dot(vec3(lessThan(v, w)), digits), F(11, 11, 1, 1, 10, 10, 0, 0));
    same(dot(vec3(lessThanEqual(v, w)), digits), F(111, 11, 111, 11, 110, 10, 110, 10));
    same(dot(vec3(greaterThan(ivec3(v), ivec3(w))), digits), F(0, 100, 0, 100, 1, 101, 1, 101));
    same(dot(vec3(greaterThanEqual(uvec3(v), uvec3(w))), digits), F(101, 101, 111, 111, 101, 101, 111, 111));
    same(dot(vec3(equal(v, w)), digits), F(100, 0, 110, 10, 100, 0, 110, 10));
    same(dot(vec3(notEqual(bvec3(v), bvec3(w))), digits), F(11, 111, 1, 101, 10, 110, 0, 100));
    same(dot(mix(vec3(1, 2, 3), vec3(4, 5, 6), bvec3(p, q, r)), digits), F(123, 423, 153, 453, 126, 426, 156, 456));
    same(v == vec3(1, 0, 1), I(0, 0, 0, 0, 0, 1, 0, 0));
    same(ivec3(v) != ivec3(0, 1, 1), I(1, 1, 1, 1, 1, 1, 0, 1));

    // Only the operands that are needed are evaluated.
    int calls = 0;
    same(p && ++calls > 0, I(0, 1, 0, 1, 0, 1, 0, 1));
    same(q || (calls += 10) < 0, I(0, 0, 1, 1, 0, 0, 1, 1));
    same(r ? calls++ : calls--, I(10, 11, 0, 1, 10, 11, 0, 1));
    same(calls, I(9, 10, -1, 0, 11, 12, 1, 2));
}
