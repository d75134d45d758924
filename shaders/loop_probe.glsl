// Some llvmpipe versions give a shader a budget of loop iterations, and end every loop after one
// round once it is spent. Call this after all other loops, and on pixels that miss too. It is valid
// in every version of GLSL.
uniform int rs_two;

bool rs_were_loops_cut() {
    int rs_rounds = 0;
    for (int rs_round = 0; rs_round < rs_two; rs_round++) {
        rs_rounds += rs_rounds + 1;
    }
    return rs_rounds != 3;
}
