// The standard pattern of four samples, which multisampling/inputs@positions holds the driver to.
const vec2 sample_positions[4] = {{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}};
