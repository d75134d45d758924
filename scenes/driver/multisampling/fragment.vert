#version 450
// A triangle over the frame of 16 pixels, but for the part above the line y = 11.5. Its depth is x / 32.
noperspective QUALIFIER out vec2 window;
QUALIFIER out vec3 projected;
noperspective out vec2 several[3];

void main() {
    window = vec2[](vec2(0, 11.5), vec2(0, -20.5), vec2(32, 11.5))[gl_VertexID];
    float w = 1 << gl_VertexID;
    projected = vec3(window, 1) * w;
    several = vec2[](window, window + 1, window + 2);
    gl_Position = vec4((window + 32) / 32.0 - 1.0, window.x / 16.0 - 1.0, 1) * w;
}
