// This follows the user's text, since mainImage may be a macro or take its parameters another way.
void rs_call_main_image(inout vec4 rs_pixel_color, vec2 rs_frag_coord) {
#ifdef rs_fills_cube
    vec3 rs_origin = vec3(0.0), rs_direction = rs_cube_direction(rs_frag_coord);
    mainCubemap(rs_pixel_color, rs_frag_coord, rs_origin, rs_direction);
#else
    mainImage(rs_pixel_color, rs_frag_coord);
#endif
}
