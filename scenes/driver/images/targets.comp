#include <listed.glsl>
// Stores 100 z + 10 y + x + 1 in each texel of an image that is 3 x 3, and also tries to just outside it. Then it
// reads the image back. GL 4.5, section 8.26: outside, stores and atomics do nothing, and loads give zero.
layout(local_size_x = 5, local_size_y = 5, local_size_z = 8) in;
layout(r32i) coherent uniform IMAGE image;

void main() {
    ivec3 p = ivec3(gl_LocalInvocationID) - 1;
    bool is_inside = all(lessThan(uvec3(p), uvec3(3, 3, SLICES)));
    int value = 100 * p.z + 10 * p.y + p.x + 1;
    imageStore(image, p, ivec4(value - 5));
    imageAtomicAdd(image, p, 5);
    memoryBarrierImage(); barrier();
    int loaded = imageLoad(image, p).r;
    atomicAdd(result[is_inside ? 0 : 1], is_inside ? int(loaded == value) : int(loaded != 0));
    ivec3 size = SIZE;
    result[2] = 10000 * size.x + 100 * size.y + size.z;
}
