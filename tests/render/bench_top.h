/* Scenes drawn on the back end under test, through one renderer for the whole program. */
#ifndef RS_TESTS_BENCH_TOP_H
#define RS_TESTS_BENCH_TOP_H

#include "render/render.h"
#include "support/testing.h"

/* A 64 x 64 view from z = 5 down the z axis, of x and y from -2 to 2: 16 pixels to the unit. */
#define STRAIGHT_ON                                                                                \
    "size: [64, 64]\n"                                                                             \
    "camera: {position: [0, 0, 5], target: [0, 0, 0],\n"                                           \
    "  orthographic: {left: -2, right: 2, bottom: -2, top: 2, near: 1, far: 9}}\n"

typedef struct bench_top {
    rs_renderer *renderer;
    rs_frame frame;
    rs_text warnings;
    rs_error error;
} bench_top;

int bench_top_open(void **state);
int bench_top_close(void **state);

/* The scene must load. Its frame, warnings and error replace the last. */
bool bench_try(bench_top *bench, const char *format, ...) RS_PRINTF(2, 3);
#define bench_draw(bench, ...) require_ok(bench_try(bench, __VA_ARGS__), (bench)->error)

double bench_distance(const bench_top *bench, int x, int y);
uint32_t bench_id(const bench_top *bench, int x, int y);

/* 0xRRGGBBAA */
uint32_t bench_color(const bench_top *bench, int x, int y);

#endif
