// The numbers that logic.scene combines.
#include "random.glsl"

ivec4 bits(ivec2 p, int which) { return ivec4(random(p.x, p.y, which) * 65536.0) & BITS; }
