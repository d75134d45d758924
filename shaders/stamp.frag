// Writes an object's id wherever a shader that knows nothing of ids has drawn in a rehearsal.
uniform rs_sampler rs_rehearsal;
uniform float rs_untouched;

void main() {
    vec4 drawn = texelFetch(rs_rehearsal, ivec2(gl_FragCoord.xy), 0);
    if (floatBitsToUint(drawn) == floatBitsToUint(vec4(rs_untouched))) {
        discard;
    }
    rs_out_mark = rs_object_id | rs_color_faults(drawn);
    rs_out_surface = vec4(0.0);
}
