#include <checks.glsl>
// GL 4.5, section 11.1.3.5: every stage has textures and images of its own. Their texels are in textures.scene.
uniform sampler2D mipmapped;
uniform isampler2DArray slices;
uniform sampler2DShadow shadow;
uniform samplerBuffer list;
layout(r32i) uniform coherent iimage2D scratch;

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7), two = 2 + int(zero);
    vec2 uv = vec2(x & 1, x >> 1 & 1) * 0.5 + 0.25;
    same(texture(mipmapped, uv).r, F(1, 2, 3, 4, 1, 2, 3, 4)); // In a fragment, one texel to a pixel.
    same(textureLod(mipmapped, uv, x >> 2).r, F(1, 2, 3, 4, 9, 9, 9, 9));
    same(textureLod(mipmapped, uv, 0.5).r, F(5, 5.5, 6, 6.5, 5, 5.5, 6, 6.5));
    same(textureGrad(mipmapped, uv, vec2(x & 1, 0), vec2(0)).r, F(1, 9, 3, 9, 1, 9, 3, 9));
    same(textureLodOffset(mipmapped, uv, 0, ivec2(1, 0)).r, F(2, 1, 4, 3, 2, 1, 4, 3));
    same(texelFetch(mipmapped, ivec2(x == 1, x == 2), x & 1 & x >> 1).r, F(1, 2, 3, 9, 1, 1, 1, 9));
    same(textureGather(mipmapped, vec2(0.5))[x & 3], F(3, 4, 2, 1, 3, 4, 2, 1));
    same(textureSize(mipmapped, two - 1).x + 10 * textureQueryLevels(mipmapped), 21);
    same(texture(slices, vec3(0.5, 0.5, x % 3)).r, I(-1, -2, -3, -1, -2, -3, -1, -2));
    same(textureSize(slices, 0).z, 3);
    same(texture(shadow, vec3(0.5, 0.5, x / 8.0)), F(1, 1, 1, 1, 1, 0, 0, 0));
    same(texelFetch(list, x & 3).r + textureSize(list), F(14, 24, 34, 44, 14, 24, 34, 44));

    ivec2 mine = ivec2(column, row);
    imageStore(scratch, mine, ivec4(x));
    if (x % 3 == 1) imageAtomicAdd(scratch, mine, 100);
    if (x == 6) imageStore(scratch, mine, ivec4(-1));
    same(imageLoad(scratch, mine).r, I(0, 101, 2, 3, 104, 5, -1, 107));
    same(imageSize(scratch).y, 64);
}
