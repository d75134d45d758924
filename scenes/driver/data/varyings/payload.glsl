// What goes with members.glsl.
struct Nested { float a; ivec2 b[2]; };
// The array is copied at indices that the compiler does not know.
uniform int many_count = 12;
#define COPY(to, from) \
    for (int n = 0; n < many_count; n++) to.many[n] = from.many[n]; \
    to.scalars = from.scalars; to.matrix = from.matrix; to.ints = from.ints; to.bits = from.bits; \
    to.wide = from.wide; to.doubles = from.doubles; to.nested = from.nested
