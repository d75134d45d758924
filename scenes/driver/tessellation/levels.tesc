#version 450
// Gives each patch one row of levels: four outer ones and two inner ones.
layout(vertices = 1) out;
const float NAN = uintBitsToFloat(0x7fc00000u), INF = uintBitsToFloat(0x7f800000u);
uniform float levels[16][6] = {
    {1, 1, 1, 1, 1, 1},
    {2, 2, 2, 2, 2, 2},
    {3, 3, 3, 3, 3, 3},
    {1, 2, 3, 4, 5, 6},
    {7, 4, 1, 2, 4, 3},
    {1, 1, 2, 1, 1, 1},             // Inner levels of 1 count as a little more, unless all levels are 1.
    {1, 1, 1, 1, 1, 5},
    {2.5, 3.25, 1.5, 4.75, 3.5, 2.25},
    {5.01, 1.01, 6.99, 3, 7.5, 8.5},
    {0.25, 0.5, 0.75, 1, -3, 0},    // Small levels are raised.
    {64, 63, 62.5, 64, 64, 63},
    {1000, INF, 65, 1e30, 2, INF},  // Large ones are lowered.
    {0, 2, 2, 2, 2, 2},             // An outer level that the domain uses drops the patch, unless it is above 0.
    {2, -1, 2, 2, 2, 2},
    {2, 2, NAN, 2, 2, 2},
    {2, 2, 2, 0, 2, 2},
};

void main() {
    float row[6] = levels[gl_PrimitiveID];
    gl_TessLevelOuter = float[](row[0], row[1], row[2], row[3]);
    gl_TessLevelInner = float[](row[4], row[5]);
}
