// Gives each face of a cube the triangle that covers the viewport.
layout(triangles) in;
layout(triangle_strip, max_vertices = 18) out;
flat out int rs_face;

void main() {
    for (int face = 0; face < 6; face++) {
        for (int corner = 0; corner < 3; corner++) {
            gl_Position = gl_in[corner].gl_Position;
            gl_Layer = face;
            rs_face = face;
            EmitVertex();
        }
        EndPrimitive();
    }
}
