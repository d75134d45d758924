// Follows a copy of the user's fragment shader whose main is renamed, and keeps only the pixels on
// which the driver cut its loops.
#undef main

void main() {
    rs_user_main();
    if (!rs_were_loops_cut()) {
        discard;
    }
}
