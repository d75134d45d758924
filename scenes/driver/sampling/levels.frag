#version 450
// Samples with one of four textures in each tile of a row. CALL names one of the functions below.
#include "levels.glsl"
uniform SAMPLER nearest_nearest, linear_nearest, nearest_linear, linear_linear;
out vec4 color;

#define IMPLICIT(a) texture(a, at.AXES)
#define EXPLICIT(a) textureLod(a, at.AXES, lod_at(p))
#define BIASED(a) texture(a, at.AXES, 1.5)
#define GRADIENT(a) textureGrad(a, at.AXES, STEP(steps[0]), STEP(steps[1]))
#define PROJECTED(a) textureProj(a, vec4(at, 1) * -2.0)
#define EXPLICIT_OFFSET(a) textureLodOffset(a, at.AXES, lod_at(p), ivec2(2, -1))

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    vec3 at = coordinates(p);
    mat2x3 steps = steps_at(p);
    color = vec4[](CALL(nearest_nearest), CALL(linear_nearest), CALL(nearest_linear), CALL(linear_linear))[p.x / 8];
}
