#version 450
layout(LAYOUT) in;
out vec3 place;
out int patch_number;

void main() {
    place = gl_TessCoord;
    patch_number = gl_PrimitiveID;
}
