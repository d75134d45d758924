#version 450
// One triangle over the whole frame of 64 pixels, whose corners differ in w. Its outputs are made from
// the window position, in every type and layout that an input can have.
out vec3 projected;
noperspective out vec2 window;
noperspective out vec4 many[24];
layout(location = 28, component = 0) noperspective out float first;
layout(location = 28, component = 1) noperspective out vec2 middle;
layout(location = 28, component = 3) noperspective out float last;
flat out ivec2 whole;
flat out dvec2 wide;
out float gl_ClipDistance[6];
uniform vec4 rs_viewport;

#define FOUR(i) many[i] = at.xyxy + (i); many[i + 1] = at.xyxy + (i + 1); many[i + 2] = at.xyxy + (i + 2); many[i + 3] = at.xyxy + (i + 3);

void main() {
    vec2 at = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 128.0;
    float w = 1 << gl_VertexID;
    gl_Position = vec4(at / rs_viewport.zw * 2.0 - 1.0, 0, 1) * w;
    projected = vec3(at, 1) * w;
    window = middle = at;
    first = -at.x;
    last = -at.y;
    FOUR(0) FOUR(4) FOUR(8) FOUR(12) FOUR(16) FOUR(20)
    whole = ivec2(0x7fc00001, -2147483647) + gl_VertexID;
    wide = dvec2(1.0lf / 3.0lf, 1e300lf) * gl_VertexID;
    gl_ClipDistance[0] = gl_ClipDistance[1] = gl_ClipDistance[2] = gl_ClipDistance[3] = gl_ClipDistance[4] = 1.0;
    gl_ClipDistance[5] = projected.x + w;
}
