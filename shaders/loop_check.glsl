// Follows a copy of the user's shader whose main is renamed. It then keeps only the pixels on which
// the driver cut its loops, or counts its runs that were cut.
#undef main

#ifndef rs_marks_pixels
layout(binding = 7) uniform atomic_uint rs_cut_loops;
#endif

// A real draw repeats its colour into a layer that keeps a NaN.
#ifdef rs_user_color
layout(location = 1) out rs_color_type rs_repeated_color;
#endif

void main() {
    rs_user_main();
#ifdef rs_user_color
    rs_repeated_color = rs_user_color;
#endif
#ifdef rs_marks_pixels
    if (!rs_were_loops_cut()) {
        discard;
    }
#else
    if (rs_were_loops_cut()) {
        atomicCounterIncrement(rs_cut_loops);
    }
#endif
}
