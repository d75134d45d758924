#include <listed.glsl>
// For patch p, number 4 p is the sum of its vertices, 4 p + 1 is its last vertex, 4 p + 2 is 100 times the count of
// vertices that the control shader was given plus the count that it gave, and 4 p + 3 is the first vertex.
layout(isolines) in;
in int passed[];
patch in int given_count;

void main() {
    int sum = 0, place = 4 * gl_PrimitiveID;
    for (int i = 0; i < gl_PatchVerticesIn; i++) sum += passed[i];
    result[place] = sum;
    result[place + 1] = passed[gl_PatchVerticesIn - 1];
    result[place + 2] = 100 * given_count + gl_PatchVerticesIn;
    result[place + 3] = passed[0];
}
