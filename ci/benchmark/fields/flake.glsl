// An octahedron flake: space is folded into one wedge and blown up about a corner, again and again.
uniform float variant;

float map(vec3 p) {
    float zoom = 1.85 + 0.05 * variant, scale = 1.0;
    for (int i = 0; i < 6; i++) {
        p = abs(p);
        p.xy = p.x < p.y ? p.yx : p.xy;
        p.xz = p.x < p.z ? p.zx : p.xz;
        p = zoom * p - vec3(1.2 * (zoom - 1.0), 0.0, 0.0);
        scale *= zoom;
    }
    return (length(p) - 1.2) / scale;
}
