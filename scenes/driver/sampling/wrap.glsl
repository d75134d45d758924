// Where each pixel of wrap.scene samples: from -2 to 3 across the texture, on odd multiples of 1/128.
// In a texture of up to 32 texels, that is never on the line between two.
#include "random.glsl"

vec3 coordinates(ivec2 p) {
    vec3 noise = random(p.x, p.y, 0).xyz;
    return (floor((p.y % 2 == 0 ? noise * 5.0 - 2.0 : noise * 1.5 - 0.25) * 64.0) + 0.5) / 64.0;
}
