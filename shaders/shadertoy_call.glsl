// This follows the user's text, since mainImage may be a macro or take its parameters another way.
void rs_call_main_image(inout vec4 rs_pixel_color, vec2 rs_frag_coord) {
    mainImage(rs_pixel_color, rs_frag_coord);
}
