#include "listed.glsl"
#ifdef LAYOUT
LAYOUT
#endif
#ifdef IMAGE
layout(r32f) readonly uniform image2D a;
#define AT(p) imageLoad(a, p)
#else
uniform sampler2D a;
#define AT(p) texelFetch(a, p, 0)
#endif

void main() { result[TILE] += int(AT(ivec2(TILE % 2, TILE / 2) * 127).r); }
