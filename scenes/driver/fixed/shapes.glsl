// The shapes of shapes.yaml.
#include "random.glsl"
uniform int seed, across;
uniform vec2 origin, cell, reach, w_range, z_range, size;
uniform float grid, spread;
uniform bool upright;

// In window coordinates that are still multiplied by w.
vec4 vertex(int shape, int corner) {
    vec4 own = random(shape, corner, seed), before = random(shape, max(corner - 1, 0), seed);
    vec2 at = corner == CORNERS - 1 ? before.xy + (own.xy - before.xy) * spread : own.xy;
    if (upright && corner > 0) {
        at = mix(own.xy, random(shape, 0, seed).xy, equal(ivec2((shape + corner) % 2), ivec2(0, 1)));
    }
    vec2 centre = origin + cell * (vec2(shape / 12 % across, shape / 12 / across) + 0.5);
    float w = w_range.x + (w_range.y - w_range.x) * own.w;
    vec2 pixel = centre + floor((at * 2.0 - 1.0) * reach / grid) * grid;
    return vec4(pixel * w, (z_range.x + (z_range.y - z_range.x) * own.z) * abs(w), w);
}

float point_size(int shape) { return size.x + floor((size.y - size.x) * random(shape, 9, seed).x * 8.0) / 8.0; }

// Mostly positive, so that something is left after eight planes.
float clip_distance(int shape, int corner, int plane) { return random(shape, corner, 100 + plane).x - 0.2; }

// Every third shape is outside as a whole, and the others have just one vertex inside.
float cull_distance(int shape, int corner) { return shape % 3 == 0 || corner != shape % CORNERS ? -1.0 : 1.0; }

ivec3 bit_of(int shape) { return ivec3(equal(ivec3(shape % 3), ivec3(0, 1, 2))) << 4 + shape / 3 % 4; }
