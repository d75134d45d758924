#version 450
// Paints a verdict for each number of Result on the left, and the number's bits on the right.
layout(std430) buffer Result { uint result[]; };
out vec4 color;

#ifdef LISTED
layout(std430) buffer Expected { uint expected[]; };
int verdict_of(int i) { return i >= expected.length() || i < result.length() && result[i] == expected[i] ? 1 : 2; }
#else
layout(std430) buffer Verdicts { int verdicts[]; };
int verdict_of(int i) { return verdicts[i]; }
#endif

void main() {
    ivec2 p = ivec2(gl_FragCoord.x, 64 - gl_FragCoord.y);
    int i = p.y * 8 + p.x % 8, verdict = verdict_of(i);
    if (p.x < 8) {
        color = vec4(verdict == 2, verdict == 1, verdict == 0, 1);
    } else {
        color = unpackUnorm4x8((i < result.length() ? result[i] : 0u) ^ 0xffu).wzyx;
    }
}
