#version 450
// The stage at which a driver can test and write depth depends on these.
#ifdef EARLY
layout(early_fragment_tests) in;
#endif
uniform int tile;
out vec4 color;

void main() {
#ifdef DISCARDS
    if (tile >= 0 && int(gl_FragCoord.x + gl_FragCoord.y) % 3 == 0) discard;
#endif
#ifdef WRITES_DEPTH
    gl_FragDepth = tile < 0 ? gl_FragCoord.z : 1.0 - (int(gl_FragCoord.x) % 8 + 0.5) / 8.0;
#endif
    color = vec4(tile >= 0);
}
