#version 330 core
uniform vec4 rs_material_color;
out vec4 color;

void main() {
    color = vec4(rs_material_color.rgb * (gl_FrontFacing ? 1.0 : 0.5), rs_material_color.a);
}
