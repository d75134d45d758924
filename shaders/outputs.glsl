// What a fragment leaves: its colour, a mark, and for probes its normal and step count.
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
