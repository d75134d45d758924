/* Images for the codec tests: smooth in places and noisy in others. The caller releases them. */
#ifndef RS_TESTS_IMAGE_SAMPLES_H
#define RS_TESTS_IMAGE_SAMPLES_H

#include "image/frame.h"
#include "support/testing.h"

rs_image sample_image(int width, int height, bool wide);

/* Its mapping has no default value in it, and numbers that a float cannot hold. */
rs_depth_image sample_depth(int width, int height);

/* Bit for bit. */
bool same_image(const rs_image *a, const rs_image *b);
bool same_depth(const rs_depth_image *a, const rs_depth_image *b);

#endif
