// Writes an object's id wherever a shader that knows nothing of ids has drawn.
uniform sampler2D rs_coverage;

void main() {
    if (texelFetch(rs_coverage, ivec2(gl_FragCoord.xy), 0).r == 0.0) {
        discard;
    }
    rs_out_mark = rs_object_id;
    rs_out_surface = vec4(0.0);
}
