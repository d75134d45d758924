// What browsers give where GLSL leaves a function undefined. Macros put these in place of the
// built-in functions of the same names.
float rs_renamed_pow(float x, float y) { return y == 0.0 ? 1.0 : pow(abs(x), y); }
float rs_renamed_log2(float x) { return x == 0.0 ? -127.0 : log2(abs(x)); }
float rs_renamed_log(float x) { return x == 0.0 ? -88.02969 : log(abs(x)); }
float rs_renamed_atan(float x) { return atan(x); }
float rs_renamed_atan(float y, float x) { return x == 0.0 && y == 0.0 ? 0.0 : atan(y, x); }
float rs_renamed_smoothstep(float a, float b, float x) {
    float t = a == b ? float(x > a) : clamp((x - a) / (b - a), 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}
