// A shape that the reference solves exactly, sent through the marcher for users' own functions.
uniform float radius;
uniform float tube;

float torus(vec3 p) {
    return length(vec2(length(p.xz) - radius, p.y)) - tube;
}
