#version 420
// A shader of its own, so that the user's need not be of a version that has atomic counters.
layout(binding = 7) uniform atomic_uint rs_cut_loops;

void rs_count_cut_loops() {
    atomicCounterIncrement(rs_cut_loops);
}
