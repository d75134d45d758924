// Writes an object's id wherever a shader that knows nothing of ids has drawn in a rehearsal.
uniform rs_sampler rs_rehearsal;
uniform float rs_untouched;
uniform bool rs_only_faults; // the id is there already

void main() {
    vec4 drawn = texelFetch(rs_rehearsal, ivec2(gl_FragCoord.xy), 0);
    uint faults = rs_color_faults(drawn);
    if (floatBitsToUint(drawn) == floatBitsToUint(vec4(rs_untouched)) ||
        (rs_only_faults && faults == 0u)) {
        discard;
    }
    rs_out_mark = rs_object_id | faults;
    rs_out_surface = vec4(0.0);
}
