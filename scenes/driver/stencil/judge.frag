#version 450
// Section 17.3.3, for the tiles of operations.scene.
#include "comparisons.glsl"
#include "judge.glsl"
#include "tiles.glsl"
uniform sampler2D drawn, depths;
uniform usampler2D stencils;
uniform int tiles = 0xfff; // a bit for each tile that is drawn

const int keep = 0, zero = 1, replace = 2, incr = 3, decr = 4, invert = 5, incr_wrap = 6, decr_wrap = 7;
const int stored[8] = {0, 1, 0x5a, 0x7f, 0x80, 0xa5, 0xfe, 0xff};

struct test { int func, ref, mask, write_mask, fail, depth_fail, pass; };

test test_of(int tile, bool is_back) {
    if (tile < 8) return test(tile, 0x80, 0xff, 0xff, (tile + 3) % 8, (tile + 5) % 8, tile);
    if (tile == 8) return test(5, 0x1a, 0x0f, 0x3c, decr_wrap, incr, invert);
    if (tile == 9) return is_back ? test(4, 0x7f, 0xff, 0xff, replace, decr_wrap, incr) : test(2, 0xff, 0xff, 0xff, decr, incr_wrap, zero);
    if (tile == 10) return is_back ? test(7, 0xc3, 0xff, 0xf0, keep, invert, replace) : test(3, 0x21, 0xf0, 0, zero, zero, zero);
    return test(7, 0, 0xff, 0xff, keep, zero, incr_wrap);
}

int apply(int operation, int value, int ref) {
    return int[](value, 0, ref, min(value + 1, 255), max(value - 1, 0), ~value, value + 1, value - 1)[operation];
}

void main() {
    ivec2 p = ivec2(gl_FragCoord.xy);
    int tile = tile_at(p), value = stored[p.y % 8];
    test t = test_of(tile, (p.x & 2) != 0);
    bool is_tested = (tiles >> tile & 1) == 1, is_kept = true;
#ifdef DISCARDS
    is_kept = (p.x & 4) == 0;
#endif
#ifndef EARLY
    is_tested = is_tested && is_kept;
#endif
    bool stencil_passes = is_tested && compares(t.func, t.ref & t.mask, value & t.mask);
    bool passes = stencil_passes && ((p.x & 1) == 0 || tile == 11);
    int written = is_tested ? t.write_mask : 0;
    value = value & ~written | apply(passes ? t.pass : stencil_passes ? t.depth_fail : t.fail, value, t.ref) & written;
    vec4 found = vec4(texelFetch(drawn, p, 0).r, texelFetch(stencils, p, 0).r / 255.0, texelFetch(depths, p, 0).r * 0.8, 1);
    show_if(near(found, vec4(passes && is_kept, value / 255.0, passes && tile != 11 ? 0.2 : 0.4, 1), 1e-6), found);
}
