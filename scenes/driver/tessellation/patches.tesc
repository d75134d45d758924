#version 450
// Output vertex i is input vertex i, counting on from the first when those run out.
layout(vertices = VERTICES) out;
flat in int id[];
out int passed[];
patch out int given_count;

void main() {
    passed[gl_InvocationID] = id[gl_InvocationID % gl_PatchVerticesIn];
    given_count = gl_PatchVerticesIn;
    gl_TessLevelOuter = float[](1, 1, 1, 1);
}
