// Follows a copy of the user's shader whose main is renamed. A fragment shader then keeps only the
// pixels on which the driver cut its loops, and any other counts its runs that were cut.
#undef main

#ifndef rs_marks_pixels
layout(binding = 7) uniform atomic_uint rs_cut_loops;
#endif

void main() {
    rs_user_main();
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
