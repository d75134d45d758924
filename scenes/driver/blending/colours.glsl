// The colours that are blended, which differ in every pixel. They run from `range.x` to `range.y`, and
// in the first columns of a tile they are 0, 1 or -1.
#include "random.glsl"
uniform vec2 range = vec2(-0.125, 1.125);

vec4 colour(ivec2 p, int which) {
    vec4 noise = random(p.x, p.y, which);
    return p.x % 8 < 2 ? max(floor(noise * 3.0) - 1.0, floor(range.x)) : range.x + (range.y - range.x) * noise;
}
