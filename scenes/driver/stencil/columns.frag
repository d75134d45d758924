#version 450
#ifdef EARLY
layout(early_fragment_tests) in;
#endif
out vec4 color;

void main() {
#ifdef DISCARDS
    if ((int(gl_FragCoord.x) & 4) != 0) discard;
#endif
#ifdef WRITES_DEPTH
    gl_FragDepth = gl_FragCoord.z;
#endif
    color = vec4(1);
}
