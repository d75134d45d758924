#version 450
// Runs BODY for each point, where x is the point's number and emit(n) makes a vertex that holds n.
#ifndef INVOCATIONS
#define INVOCATIONS 1
#endif
layout(points, invocations = INVOCATIONS) in;
layout(OUTPUT, max_vertices = MOST) out;
flat in int id[];
flat out int number;

void emit(int n) {
    number = n;
    EmitVertex();
}

void main() {
    int x = id[0];
    BODY
}
