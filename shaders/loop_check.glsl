// Follows a copy of the user's shader whose main is renamed. A fragment shader then keeps only the
// pixels on which the driver cut its loops, and any other calls loop_counter.glsl.
#undef main

void rs_count_cut_loops();

void main() {
    rs_user_main();
#ifdef rs_marks_pixels
    if (!rs_were_loops_cut()) {
        discard;
    }
#else
    if (rs_were_loops_cut()) {
        rs_count_cut_loops();
    }
#endif
}
