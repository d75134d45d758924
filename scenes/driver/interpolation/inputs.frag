#version 450
// Green where the scene's CHECK holds, and red elsewhere.
#ifdef LAYOUT
layout(LAYOUT) in vec4 gl_FragCoord;
#endif
in vec3 projected;
noperspective in vec2 window;
noperspective in vec4 many[24];
layout(location = 28, component = 0) noperspective in float first;
layout(location = 28, component = 1) noperspective in vec2 middle;
layout(location = 28, component = 3) noperspective in float last;
flat in ivec2 whole;
flat in dvec2 wide;
in float gl_ClipDistance[6];
out vec4 color;

bool near(vec2 found, vec2 wanted) { return distance(found, wanted) < 0.002; }
vec2 divided(vec3 v) { return v.xy / v.z; }

void main() {
    vec2 p = gl_FragCoord.xy;
    int n = int(p.x + 3.0 * p.y) % 24;
    vec2 offset = vec2(ivec2(p) % 16 - 8) / 16.0;
    vec2 quad = floor(p / 2.0) * 2.0 + 1.0;
    color = (CHECK) ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1);
}
