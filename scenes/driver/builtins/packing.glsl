#include <checks.glsl>
// GLSL 4.50, section 8.4. No input is a tie, which could be rounded either way.
void checks() {
    float a = F(0, 1, -1, 0.25, 2, -0.31, 0.999, 0.003);
    float b = F(1, 0.6, 0.2, -7, -0.0, 0.75, -0.999, 1e30);
    same(packUnorm2x16(vec2(a, b)), U(0xffff0000u, 0x9999ffffu, 0x33330000u, 0x4000u, 0xffffu, 0xbfff0000u, 0xffbdu, 0xffff00c5u));
    same(packSnorm2x16(vec2(a, b)), U(0x7fff0000u, 0x4ccc7fffu, 0x19998001u, 0x80012000u, 0x7fffu, 0x5fffd852u, 0x80227fdeu, 0x7fff0062u));
    same(packUnorm4x8(vec4(a, b, -a, 1 - b)), U(0xff00u, 0x660099ffu, 0xccff3300u, 0xff000040u, 0xff0000ffu, 0x404fbf00u, 0xff0000ffu, 0xff01u));
    same(packSnorm4x8(vec4(a, b, -a, 1 - b)), U(0x7f00u, 0x33814c7fu, 0x667f1981u, 0x7fe08120u, 0x7f81007fu, 0x20275fd9u, 0x7f81817fu, 0x81007f00u));

    uint u = U(0, 0xffffffffu, 0x80008000u, 0x7fff8001u, 0x1020304u, 0x80817f00u, 0xfe01ff80u, 0x12345678u);
    near(unpackUnorm2x16(u).x, F(0, 1, 0.5000076, 0.5000229, 0.011779965, 0.49610132, 0.99806213, 0.3377737), 3e-7);
    near(unpackUnorm2x16(u).y, F(0, 1, 0.5000076, 0.49999237, 0.0039368276, 0.5019761, 0.9922179, 0.071107045), 3e-7);
    near(unpackSnorm2x16(u).x, F(0, -3.051851e-5, -1, -1, 0.02356029, 0.9922178, -0.003906369, 0.67555773), 3e-7);
    near(unpackSnorm2x16(u).y, F(0, -3.051851e-5, -1, 1, 0.007873775, -0.99609363, -0.015594958, 0.14221625), 3e-7);
    near(unpackUnorm4x8(u).x, F(0, 1, 0, 0.003921569, 0.015686275, 0, 0.5019608, 0.47058824), 3e-7);
    near(unpackUnorm4x8(u).y, F(0, 1, 0.5019608, 0.5019608, 0.011764706, 0.49803922, 1, 0.3372549), 3e-7);
    near(unpackUnorm4x8(u).z, F(0, 1, 0, 1, 0.007843138, 0.5058824, 0.003921569, 0.20392157), 3e-7);
    near(unpackUnorm4x8(u).w, F(0, 1, 0.5019608, 0.49803922, 0.003921569, 0.5019608, 0.99607843, 0.07058824), 3e-7);
    near(unpackSnorm4x8(u).x, F(0, -0.007874016, 0, 0.007874016, 0.031496063, 0, -1, 0.9448819), 3e-7);
    near(unpackSnorm4x8(u).y, F(0, -0.007874016, -1, -1, 0.023622047, 1, -0.007874016, 0.6771653), 3e-7);
    near(unpackSnorm4x8(u).z, F(0, -0.007874016, 0, -0.007874016, 0.015748031, -1, 0.007874016, 0.40944883), 3e-7);
    near(unpackSnorm4x8(u).w, F(0, -0.007874016, -1, 1, 0.007874016, -1, -0.015748031, 0.14173229), 3e-7);

    a = F(0, -0.0, 1, -2.5, 65504, 6.1035156e-5, INF, 0.33325195);
    b = F(1024, 0.5, -65504, 1.0009766, -INF, 2047, -0.125, 3);
    same(packHalf2x16(vec2(a, b)), U(0x64000000u, 0x38008000u, 0xfbff3c00u, 0x3c01c100u, 0xfc007bffu, 0x67ff0400u, 0xb0007c00u, 0x42003555u));
    // These lie between two halves, or beyond the largest.
    a = F(0.1, 1.0004, 1.0007, -1.0014648, 2049, 65519, 1e6, -1e-10);
    same(packHalf2x16(vec2(a, 0)), U(ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY));
    near(unpackHalf2x16(packHalf2x16(vec2(0, a))).y, F(0.1, 1.0004, 1.0007, -1.0014648, 2049, 65519, ANY, ANY), 1e-3);
    u = U(0x3c000000u, 0x8000c100u, 0x7bff0400u, 0xfc007c00u, 0x35553c01u, 0xfbff67ffu, 0x4248b800u, 0x7e005640u);
    same(unpackHalf2x16(u).x, F(0, -2.5, 6.1035156e-5, INF, 1.0009766, 2047, -0.5, 100));
    same(unpackHalf2x16(u).y, F(1, 0, 65504, -INF, 0.33325195, -65504, 3.140625, NAN));
    u = U(1, 2, 0x3ffu, 0x200u, 0x8001u, 0x83ffu, 0x155u, 0x400u); // denormal halves are normal floats
    same(unpackHalf2x16(u).x, F(5.9604645e-8, 1.1920929e-7, 6.097555e-5, 3.0517578e-5, -5.9604645e-8, -6.097555e-5, 2.0325184e-5, 6.1035156e-5));
}
