// What a fragment leaves: its colour, a mark, and for probes its normal and step count.
layout(location = 0) out vec4 rs_out_color;
layout(location = 1) out uint rs_out_mark;
layout(location = 2) out vec4 rs_out_surface;

// A mark is the object's id with these bits, which render/marks.h reads.
uniform uint rs_object_id;
const uint rs_exhausted = 1u << 29;
const uint rs_not_a_number = 1u << 30;
const uint rs_loops_cut = 1u << 31;
const vec4 rs_fault_color = vec4(1.0, 0.0, 1.0, 1.0);

// By its bits, which no optimiser may assume away.
bool rs_is_nan(float value) {
    return (floatBitsToUint(value) & 0x7fffffffu) > 0x7f800000u;
}

uniform int rs_two;

// Some llvmpipe versions give a shader a budget of loop iterations, and end every loop after one
// round once it is spent. Call this after all other loops, and on pixels that miss too.
bool rs_were_loops_cut() {
    int rounds = 0;
    for (int i = 0; i < rs_two; i++) {
        rounds += rounds + 1;
    }
    return rounds != 3;
}
