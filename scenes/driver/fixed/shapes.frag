#version 450
// With CHECKS_INPUTS, a fragment whose inputs are wrong leaves out its bit. The inputs are the window
// position itself, so each must come to gl_FragCoord, within that many pixels.
flat in vec3 bit;
out vec4 color;
#ifdef CHECKS_INPUTS
uniform int provoker = CORNERS - 1;
in vec4 with_perspective;
noperspective in vec2 without_perspective;
flat in int provoking;
#endif

void main() {
    color = vec4(bit, 0);
#ifdef CHECKS_INPUTS
    vec4 v = with_perspective;
    bool agrees = distance(v.xy / v.w, gl_FragCoord.xy) <= CHECKS_INPUTS &&
                  abs(v.w * gl_FragCoord.w - 1.0) < 0.01 &&
                  abs(v.z / v.w * 0.5 + 0.5 - gl_FragCoord.z) < 0.001 && provoking == provoker;
#ifndef ONLY_WITH_PERSPECTIVE
    agrees = agrees && distance(without_perspective, gl_FragCoord.xy) <= CHECKS_INPUTS;
#endif
    color *= float(agrees);
#endif
}
