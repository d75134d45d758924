/* Scenes drawn on the back end under test, through one renderer for the whole program. */
#ifndef RS_TESTS_FIXTURE_H
#define RS_TESTS_FIXTURE_H

#include "render/render.h"
#include "support/testing.h"

/* A 64 x 64 view from z = 5 down the z axis, of x and y from -2 to 2: 16 pixels to the unit. */
#define STRAIGHT_ON                                                                                \
    "size: [64, 64]\n"                                                                             \
    "camera: {position: [0, 0, 5], target: [0, 0, 0],\n"                                           \
    "  orthographic: {left: -2, right: 2, bottom: -2, top: 2, near: 1, far: 9}}\n"

typedef struct fixture {
    rs_renderer *renderer;
    rs_frame frame;
    rs_text warnings;
    rs_error error;
} fixture;

int fixture_open(void **state);
int fixture_close(void **state);

/* The scene must load. Its frame, warnings and error replace the last. */
bool fixture_try(fixture *stage, const char *format, ...) RS_PRINTF(2, 3);
#define fixture_draw(stage, ...) require_ok(fixture_try(stage, __VA_ARGS__), (stage)->error)

/* Writes toy.glsl, which is green where `condition` holds after `statements`, and red elsewhere. */
void fixture_write_check(const char *globals, const char *statements, const char *condition);

/* Ends the test as skipped on a Mesa that lets long loops finish. */
void fixture_need_loop_cap(const fixture *stage);

double fixture_distance(const fixture *stage, int x, int y);
uint32_t fixture_id(const fixture *stage, int x, int y);

/* 0xRRGGBBAA */
uint32_t fixture_color(const fixture *stage, int x, int y);

#endif
