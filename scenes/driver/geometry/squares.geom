#version 450
// Point x becomes column x of a frame of eight columns. EACH runs before each corner is emitted.
layout(points) in;
layout(triangle_strip, max_vertices = 4) out;
flat in int id[];
flat out vec3 paint;

void main() {
    int x = id[0];
    for (int corner = 0; corner < 4; corner++) {
        gl_Position = vec4((x + (corner & 1)) / 4.0 - 1, (corner & 2) - 1, 0, 1);
        paint = vec3(1);
        EACH;
        EmitVertex();
    }
}
