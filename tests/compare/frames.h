/* A pair of frames to change and compare. Its camera's depth is worked out here in closed form. */
#ifndef RS_TESTS_COMPARE_FRAMES_H
#define RS_TESTS_COMPARE_FRAMES_H

#include "compare/compare.h"
#include "support/testing.h"

enum { WIDTH = 100, HEIGHT = 20, GREY = 100 };
#define WHOLE ((rs_rect){0, 0, WIDTH, HEIGHT})
#define PIXEL(x, y) ((rs_rect){x, y, 1, 1})
#define WALL_DISTANCE 5.0
#define BACKGROUND INFINITY

typedef struct comparison {
    rs_frame expected, actual;
    rs_tolerance tolerance;
    rs_verdict verdict;
    rs_text description;
} comparison;

/* The test's state starts as two views of a grey wall, and the default tolerance. */
int start_comparison(void **state);
int end_comparison(void **state);
#define comparison_test(test)                                                                      \
    cmocka_unit_test_setup_teardown(test, start_comparison, end_comparison)

/* A perspective to a far plane at 100, showing the wall. A reversed one clips from zero to one. */
void use_camera(rs_frame *frame, double near, bool reversed, rs_depth_format format);

void paint_grey(rs_frame *frame, rs_rect area, int level);
void paint_distance(rs_frame *frame, rs_rect area, double distance);
void paint_stored(rs_frame *frame, rs_rect area, float value);

/* Gives the frame an object image, empty at first, if it has none. */
void paint_object(rs_frame *frame, rs_rect area, uint32_t id);

/* Replaces the verdict and its description. */
bool passes(comparison *pair);

#endif
