#include <checks.glsl>
#include "round-trip.glsl"
// The expected values are whole steps of each format: the input, clamped, times the largest step and rounded.
layout(rgba8) uniform image2D rgba8_image;
layout(rg8) uniform image2D rg8_image;
layout(r16) uniform image2D r16_image;
layout(rgba16) uniform image2D rgba16_image;
layout(rgb10_a2) uniform image2D rgb10_a2_image;
layout(rgba8_snorm) uniform image2D rgba8_snorm_image;
layout(r8_snorm) uniform image2D r8_snorm_image;
layout(rg16_snorm) uniform image2D rg16_snorm_image;

void checks() {
    float x = F(0, 1, 0.25, 0.6, 0.999, -0.4, 7, -7);
    vec4 given = vec4(x, 1 - x, -x, x * 0.75), got = STORED(rgba8_image, given) * 255;
    near(got.r, F(0, 255, 64, 153, 255, 0, 255, 0), 1e-6);
    near(got.g, F(255, 0, 191, 102, 0, 255, 0, 255), 1e-6);
    near(got.b, F(0, 0, 0, 0, 0, 102, 0, 255), 1e-6);
    near(got.a, F(0, 191, 48, 115, 191, 0, 255, 0), 1e-6);
    got = STORED(rg8_image, given);
    near(got.g * 255, F(255, 0, 191, 102, 0, 255, 0, 255), 1e-6);
    same(got.ba == vec2(0, 1), 1);
    got = STORED(r16_image, given);
    near(got.r * 65535, F(0, 65535, 16384, 39321, 65469, 0, 65535, 0), 1e-6);
    same(got.gba == vec3(0, 0, 1), 1);
    got = STORED(rgba16_image, given) * 65535;
    near(got.g, F(65535, 0, 49151, 26214, 66, 65535, 0, 65535), 1e-6);
    near(got.b, F(0, 0, 0, 0, 0, 26214, 0, 65535), 1e-6);
    got = STORED(rgb10_a2_image, given) * vec4(1023, 1023, 1023, 3);
    near(got.r, F(0, 1023, 256, 614, 1022, 0, 1023, 0), 1e-6);
    near(got.b, F(0, 0, 0, 0, 0, 409, 0, 1023), 1e-6);
    near(got.a, F(0, 2, 1, 1, 2, 0, 3, 0), 1e-6);
    got = STORED(rgba8_snorm_image, given) * 127;
    near(got.r, F(0, 127, 32, 76, 127, -51, 127, -127), 1e-6);
    near(got.b, F(0, -127, -32, -76, -127, 51, -127, 127), 1e-6);
    near(got.a, F(0, 95, 24, 57, 95, -38, 127, -127), 1e-6);
    near(STORED(r8_snorm_image, given).r * 127, F(0, 127, 32, 76, 127, -51, 127, -127), 1e-6);
    got = STORED(rg16_snorm_image, given) * 32767;
    near(got.r, F(0, 32767, 8192, 19660, 32734, -13107, 32767, -32767), 1e-6);
    near(got.g, F(32767, 0, 24575, 13107, 33, 32767, -32767, 32767), 1e-6);
}
