// Follows a copy of the user's fragment shader whose main is renamed, in any version of GLSL, and
// keeps only the pixels on which the driver cut its loops: see rs_were_loops_cut in outputs.glsl.
#undef main
uniform int rs_two;

void main() {
    rs_user_main();
    int rs_rounds = 0;
    for (int rs_round = 0; rs_round < rs_two; rs_round++) {
        rs_rounds += rs_rounds + 1;
    }
    if (rs_rounds == 3) {
        discard;
    }
}
