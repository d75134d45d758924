// A cubic lattice of round struts and joints within a ball.
uniform float variant;

float map(vec3 p) {
    float cell = 0.5 - 0.06 * variant;
    vec3 q = p - cell * round(p / cell);
    float struts = min(length(q.xy), min(length(q.yz), length(q.zx))) - 0.08 * cell;
    return max(min(struts, length(q) - 0.2 * cell), length(p) - 1.2);
}
