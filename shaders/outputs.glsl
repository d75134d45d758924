// What a fragment leaves: its colour, a mark, and its normal and step count for probes or for a
// second colour layer.
layout(location = 0) out vec4 rs_out_color;
layout(location = 1) out uint rs_out_mark;
layout(location = 2) out vec4 rs_out_surface;

// A mark is the object's id with the fault bits of render/marks.h.
uniform uint rs_object_id;
const vec4 rs_fault_color = vec4(1.0, 0.0, 1.0, 1.0);

// By its bits, which no optimiser may assume away.
bool rs_is_nan(float value) {
    return (floatBitsToUint(value) & 0x7fffffffu) > 0x7f800000u;
}

// A colour that the compiler found undefined has no bits to look at, but gives way to whatever it is
// chosen against. The choice is on a uniform, so that it stays.
uint rs_color_faults(vec4 color) {
    uvec4 bits = floatBitsToUint(rs_object_id != 0u ? color : vec4(uintBitsToFloat(0x7fc00000u)));
    return any(greaterThan(bits & 0x7fffffffu, uvec4(0x7f800000u))) ? rs_nan_color : 0u;
}
