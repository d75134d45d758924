flat in int rs_face;
uniform vec2 rs_face_size;

// The direction in which a cube map finds this texel of the face that is being drawn.
vec3 rs_cube_direction(vec2 frag_coord) {
    vec2 p = 2.0 * frag_coord / rs_face_size - 1.0;
    float side = (rs_face & 1) == 0 ? 1.0 : -1.0;
    return normalize(rs_face < 2   ? vec3(side, -p.y, -side * p.x)
                     : rs_face < 4 ? vec3(p.x, side, side * p.y)
                                   : vec3(side * p.x, -p.y, side));
}
