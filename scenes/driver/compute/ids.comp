#include <listed.glsl>
// GLSL 4.50, section 7.1. Each invocation claims a cell by its ids. The result is the count of invocations, of those
// whose ids contradict each other, of cells that were claimed twice, and then gl_NumWorkGroups and the
// largest global id, both as 10000 x + 100 y + z.
layout(SIZE) in;
layout(std430) buffer Claims { int claims[]; };

int flatten(uvec3 id, uvec3 size) { return int(id.x + size.x * (id.y + size.y * id.z)); }

void main() {
    bool agree = gl_GlobalInvocationID == gl_WorkGroupID * gl_WorkGroupSize + gl_LocalInvocationID &&
                 gl_LocalInvocationIndex == flatten(gl_LocalInvocationID, gl_WorkGroupSize) &&
                 all(lessThan(gl_LocalInvocationID, gl_WorkGroupSize));
    atomicAdd(result[0], 1);
    atomicAdd(result[1], int(!agree));
    atomicAdd(result[2], atomicExchange(claims[flatten(gl_GlobalInvocationID, gl_NumWorkGroups * gl_WorkGroupSize)], 1));
    ivec3 digits = ivec3(10000, 100, 1), groups = ivec3(gl_NumWorkGroups) * digits, id = ivec3(gl_GlobalInvocationID) * digits;
    atomicMax(result[3], groups.x + groups.y + groups.z);
    atomicMax(result[4], id.x + id.y + id.z);
}
