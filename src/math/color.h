#ifndef RS_MATH_COLOR_H
#define RS_MATH_COLOR_H

#include <math.h>
#include <stdint.h>

/* sRGB with straight alpha, each from 0 to 1. */
typedef struct rs_color {
    double r, g, b, a;
} rs_color;

/* The nearest value from 0 to 1. A NaN gives 0. */
static inline double rs_saturate(double value) {
    return fmin(fmax(value, 0), 1);
}

static inline double rs_srgb_to_linear(double value) {
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static inline double rs_linear_to_srgb(double value) {
    return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

/* The nearest of the 256 levels; halves round up. */
static inline uint8_t rs_color_level(double value) {
    return (uint8_t)floor(rs_saturate(value) * 255 + 0.5);
}

#endif
