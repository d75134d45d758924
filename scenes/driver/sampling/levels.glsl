// Where and how coarsely each pixel of levels.scene samples. The level of detail `lod` is the same within
// a quad, unless VARIES makes it each pixel's own, and keeps clear of the values at which a filter changes.
#include "random.glsl"
uniform vec3 texels; // the size of level 0

float lod_at(ivec2 p) {
#ifndef VARIES
    p /= 2;
#endif
    return floor(random(p.x, p.y, 1).x * 12.0) / 2.0 - 1.25;
}

// A step of one pixel along x is 2^lod texels along one axis, and a step along y is half as far along another.
mat2x3 steps_at(ivec2 p) {
    mat2x3 steps = mat2x3(0);
    int axis = (p.x / 2 + p.y / 2) % DIMENSIONS;
    steps[p.x / 4 % 2][axis] = exp2(lod_at(p)) / texels[axis];
    steps[1 - p.x / 4 % 2][(axis + 1) % DIMENSIONS] = -0.5 * exp2(lod_at(p)) / texels[(axis + 1) % DIMENSIONS];
    return steps;
}

vec3 coordinates(ivec2 p) {
    vec3 start = (floor(random(p.x / 2, p.y / 2, 0).xyz * 128.0) + 0.5) / 64.0 - 0.5;
    return start + steps_at(p) * vec2(p % 2);
}
