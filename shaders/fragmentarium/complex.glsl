#pragma once
// Complex numbers as (real, imaginary).
vec2 rs_polar(float rs_size, float rs_angle) { return rs_size * vec2(cos(rs_angle), sin(rs_angle)); }

vec2 cMul(vec2 rs_a, vec2 rs_b) { return mat2(rs_a, -rs_a.y, rs_a.x) * rs_b; }
vec2 cSqr(vec2 rs_z) { return cMul(rs_z, rs_z); }
vec2 cDiv(vec2 rs_a, vec2 rs_b) { return rs_a * mat2(rs_b, -rs_b.y, rs_b.x) / dot(rs_b, rs_b); }
vec2 cInverse(vec2 rs_z) { return cDiv(vec2(1.0, 0.0), rs_z); }
vec2 cExp(vec2 rs_z) { return rs_polar(exp(rs_z.x), rs_z.y); }

// Fragmentarium's logarithm has its angle between -2 pi and 0.
vec2 cLog(vec2 rs_z) {
    return vec2(0.5 * log(dot(rs_z, rs_z)), -mod(-atan(rs_z.y, rs_z.x), radians(360.0)));
}

vec2 cPower(vec2 rs_z, float rs_n) {
    return rs_polar(pow(length(rs_z), rs_n), rs_n * atan(rs_z.y, rs_z.x));
}

vec2 cPower2(vec2 rs_z, vec2 rs_n) { return cExp(cMul(rs_n, cLog(rs_z))); }
vec2 cSin(vec2 rs_z) { return rs_polar(1.0, rs_z.x).yx * vec2(cosh(rs_z.y), sinh(rs_z.y)); }
vec2 cCos(vec2 rs_z) { return rs_polar(1.0, -rs_z.x) * vec2(cosh(rs_z.y), sinh(rs_z.y)); }
