#version 450
uniform vec4 paint = vec4(1);
in vec4 tint;
out vec4 color;

void main() { color = paint * tint; }
