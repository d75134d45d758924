#version 450
flat in vec3 paint;
out vec4 color;

void main() { color = vec4(SHOWN, 1); }
