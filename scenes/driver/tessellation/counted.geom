#include <listed.glsl>
// Counts each patch's primitives in numbers 0 to 15. Number 16 counts triangles that turn against TURN, and 17
// counts coordinates outside the domain. From 24 on, a sum for each patch lets the golden hold its coordinates.
layout(PRIMITIVE) in;
layout(points, max_vertices = 1) out;
in vec3 place[];
in int patch_number[];

void main() {
    atomicAdd(result[patch_number[0]], 1);
#ifdef TURN
    if (TURN * cross(place[1] - place[0], place[2] - place[0]).z < -1e-6) atomicAdd(result[16], 1);
#endif
    vec3 sum = (place[0] + place[place.length() / 2] + place[place.length() - 1]) * 65536;
    if (clamp(place[0], 0, 1) != place[0]) atomicAdd(result[17], 1);
    int hash = int(sum.x) * 40503 + int(sum.y) * 257 + int(sum.z);
    atomicAdd(result[24 + patch_number[0]], hash * (hash >> 7));
}
