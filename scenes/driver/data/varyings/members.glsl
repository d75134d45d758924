// What each stage hands to the next, which takes most of the 32 locations that llvmpipe has.
vec4 many[12];
float scalars[5];
mat3x2 matrix;
flat ivec3 ints;
flat uint bits;
flat dvec3 wide;
flat double doubles[2];
flat Nested nested;
