#version 450
// Gives one number for each primitive. Its hexadecimal digits are 1 + gl_PrimitiveIDIn and then the vertices.
layout(INPUT) in;
layout(points, max_vertices = 1) out;
flat in int id[];
flat out int number;

void main() {
    number = 1 + gl_PrimitiveIDIn;
    for (int i = 0; i < id.length(); i++) number = number * 16 + id[i] % 100;
    EmitVertex();
}
