uniform vec2 rs_frag_offset; // from gl_FragCoord to fragCoord

void mainImage(out vec4 color, in vec2 point);

void main() {
    vec4 color = vec4(0.0);
    mainImage(color, gl_FragCoord.xy + rs_frag_offset);
    rs_out_color = vec4(color.rgb, 1.0);
    rs_out_mark = rs_object_id | (rs_were_loops_cut() ? rs_loops_cut : 0u);
    rs_out_surface = vec4(0.0);
}
