uniform float height;

// The distance from p to the surface, or less: the ripples steepen the field, so it is scaled down.
float map(vec3 p) {
    return 0.7 * (length(p) - 1.0 - height * sin(12.0 * p.y));
}
