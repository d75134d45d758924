#include "compare/flip/tile.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "base/memory.h"
#include "compare/span.h"

enum { SIDE = RS_FLIP_TILE, REACH = RS_FLIP_REACH, WINDOW = RS_FLIP_WINDOW, AREA = SIDE * SIDE };

/* The paper's viewer sits 0.7 m from a screen that is 0.7 m and 3840 pixels wide. */
#define PIXELS_PER_DEGREE (3840 * M_PI / 180)
#define FEATURE_DEGREES 0.082
#define COLOR_EXPONENT 0.7F
/* The lowest 40% of colour distances take 95% of the range of errors. */
#define KNEE_DISTANCE 0.4F
#define KNEE_ERROR 0.95F
/* Taps below this change nothing that a float holds. */
#define LEAST_TAP 1e-8

/* From linear sRGB to XYZ as shares of the white point's, and back. */
static const float to_xyz[3][3] = {{0.4338954F, 0.3762424F, 0.1898622F},
                                   {0.2126368F, 0.7151830F, 0.0721802F},
                                   {0.0177524F, 0.1094656F, 0.8727819F}};
static const float to_rgb[3][3] = {{3.0803420F, -1.5373990F, -0.5429430F},
                                   {-0.9211784F, 1.8759300F, 0.0452484F},
                                   {0.0528813F, -0.2040112F, 1.1511299F}};

/* One half of a filter along a line. The other half is the same times `mirror`. */
typedef struct kernel {
    float taps[REACH + 1], mirror;
    int reach;
} kernel;

/* What the viewer makes of one picture. */
typedef struct percept {
    float lab[3][AREA], edges[AREA], points[AREA];
} percept;

struct rs_flip_tile {
    kernel luminance, red_green, blue_yellow[2], blur, edge, point;
    float first_share;   /* of blue_yellow[0] in the sum of the two */
    float most_distance; /* between any two colours, after the exponent */
    float opponents[3][WINDOW * WINDOW], rows[WINDOW * SIDE], filtered[4][AREA], errors[AREA];
    percept percepts[2];
};

/* exp(-x^2 / spread) with a sum of 1. Returns the sum that it had. */
static double make_gaussian(kernel *made, double spread, int reach) {
    double sum = 0;
    for (int x = -reach; x <= reach; x++) {
        sum += exp(-x * x / spread);
    }
    made->mirror = 1;
    for (int x = 0; x <= reach && exp(-x * x / spread) > LEAST_TAP; x++) {
        made->taps[x] = (float)(exp(-x * x / spread) / sum);
        made->reach = x;
    }
    return sum;
}

/* One term of a contrast sensitivity function. Returns its weight over the plane. */
static double make_sensitivity(kernel *made, double a, double b) {
    double sum = make_gaussian(made, b * pow(PIXELS_PER_DEGREE / M_PI, 2), REACH);
    return a * sqrt(M_PI / b) * sum * sum;
}

/* Scales the positive taps to a sum of 1, and the negative ones to -1. */
static void balance(kernel *made) {
    float sums[2] = {0};
    for (int x = -made->reach; x <= made->reach; x++) {
        float tap = x < 0 ? made->mirror * made->taps[-x] : made->taps[x];
        sums[tap > 0] += fabsf(tap);
    }
    for (int x = 0; x <= made->reach; x++) {
        made->taps[x] /= sums[made->taps[x] > 0];
    }
}

/* Edges are found by a Gaussian's first derivative, and points by its second. */
static void make_detectors(rs_flip_tile *tile) {
    double deviation = FEATURE_DEGREES * PIXELS_PER_DEGREE / 2;
    make_gaussian(&tile->blur, 2 * deviation * deviation, (int)ceil(3 * deviation));
    tile->edge = tile->point = tile->blur;
    tile->edge.mirror = -1;
    for (int x = 0; x <= tile->blur.reach; x++) {
        tile->edge.taps[x] *= (float)x;
        tile->point.taps[x] *= (float)(x * x / (deviation * deviation) - 1);
    }
    balance(&tile->edge);
    balance(&tile->point);
}

static inline float dot(const float row[3], float a, float b, float c) {
    return row[0] * a + row[1] * b + row[2] * c;
}

/* Unlike cbrtf, this runs a register at a time: a guess from the exponent, and Halley's steps. */
static inline float cube_root(float value) {
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits = (int32_t)((float)bits / 3) + (127 << 23) / 3 * 2;
    float root;
    memcpy(&root, &bits, sizeof root);
    for (int step = 0; step < 2; step++) {
        float cube = root * root * root;
        root *= (cube + 2 * value) / (2 * cube + value);
    }
    return root;
}

/* CIELAB's curve: a cube root, and below the knee its tangent there. */
static inline float lab_curve(float value) {
    const float knee = 216.0F / 24389, slope = 841.0F / 108;
    float above = value > knee ? value : knee;
    return cube_root(above) + slope * (value - above);
}

/* CIELAB with Hunt's adjustment, by which dark colours look less colourful. */
static inline void to_lab(float red, float green, float blue, float lab[3]) {
    float x = lab_curve(dot(to_xyz[0], red, green, blue));
    float y = lab_curve(dot(to_xyz[1], red, green, blue));
    float z = lab_curve(dot(to_xyz[2], red, green, blue));
    lab[0] = 116 * y - 16;
    lab[1] = 5 * lab[0] * (x - y);
    lab[2] = 2 * lab[0] * (y - z);
}

/* The HyAB distance, after the exponent. */
static float color_distance(float lightness, float a, float b) {
    return powf(fabsf(lightness) + sqrtf(a * a + b * b), COLOR_EXPONENT);
}

rs_flip_tile *rs_flip_tile_make(rs_error *error) {
    rs_flip_tile *tile = rs_allocate(1, sizeof *tile, error);
    if (!tile) {
        return NULL;
    }
    make_sensitivity(&tile->luminance, 1, 0.0047);
    make_sensitivity(&tile->red_green, 1, 0.0053);
    double first = make_sensitivity(&tile->blue_yellow[0], 34.1, 0.04);
    double second = make_sensitivity(&tile->blue_yellow[1], 13.5, 0.025);
    tile->first_share = (float)(first / (first + second));
    make_detectors(tile);
    float green[3], blue[3];
    to_lab(0, 1, 0, green);
    to_lab(0, 0, 1, blue);
    tile->most_distance =
        color_distance(green[0] - blue[0], green[1] - blue[1], green[2] - blue[2]);
    return tile;
}

/* SIDE values of `out`, from those of `in` and their neighbours `step` apart. */
RS_WIDEST_REGISTERS static void convolve(const kernel *by, const float *in, ptrdiff_t step,
                                         float *restrict out) {
    float sums[SIDE];
    for (int x = 0; x < SIDE; x++) {
        sums[x] = by->taps[0] * in[x];
    }
    for (int i = 1; i <= by->reach; i++) {
        const float *after = in + i * step, *before = in - i * step;
        for (int x = 0; x < SIDE; x++) {
            sums[x] += by->taps[i] * (after[x] + by->mirror * before[x]);
        }
    }
    memcpy(out, sums, sizeof sums);
}

static void filter_rows(rs_flip_tile *tile, const float *plane, const kernel *by) {
    for (ptrdiff_t y = 0; y < WINDOW; y++) {
        convolve(by, plane + y * WINDOW + REACH, 1, tile->rows + y * SIDE);
    }
}

static void filter_columns(const rs_flip_tile *tile, const kernel *by, float *out) {
    for (ptrdiff_t y = 0; y < SIDE; y++) {
        convolve(by, tile->rows + (y + REACH) * SIDE, SIDE, out + y * SIDE);
    }
}

/* The paper's YyCxCz, less the scales and the offset, which filtering would leave as they are. */
RS_WIDEST_REGISTERS static void find_opponents(rs_flip_tile *restrict tile,
                                               const rs_flip_window *window) {
    for (int i = 0; i < WINDOW * WINDOW; i++) {
        float red = window->planes[0][i], green = window->planes[1][i], blue = window->planes[2][i];
        float y = tile->opponents[0][i] = dot(to_xyz[1], red, green, blue);
        tile->opponents[1][i] = dot(to_xyz[0], red, green, blue) - y;
        tile->opponents[2][i] = y - dot(to_xyz[2], red, green, blue);
    }
}

static inline float clamped(float value) {
    value = value > 0 ? value : 0;
    return value < 1 ? value : 1;
}

RS_WIDEST_REGISTERS static void see_colors(rs_flip_tile *tile, percept *restrict seen) {
    const kernel *kernels[] = {&tile->luminance, &tile->red_green, &tile->blue_yellow[0],
                               &tile->blue_yellow[1]};
    for (size_t i = 0; i < RS_COUNT(kernels); i++) {
        filter_rows(tile, tile->opponents[i < 2 ? i : 2], kernels[i]);
        filter_columns(tile, kernels[i], tile->filtered[i]);
    }
    float share = tile->first_share;
    for (int i = 0; i < AREA; i++) {
        float y = tile->filtered[0][i], x = y + tile->filtered[1][i], lab[3];
        float z = y - share * tile->filtered[2][i] - (1 - share) * tile->filtered[3][i];
        to_lab(clamped(dot(to_rgb[0], x, y, z)), clamped(dot(to_rgb[1], x, y, z)),
               clamped(dot(to_rgb[2], x, y, z)), lab);
        seen->lab[0][i] = lab[0];
        seen->lab[1][i] = lab[1];
        seen->lab[2][i] = lab[2];
    }
}

RS_WIDEST_REGISTERS static void see_features(rs_flip_tile *tile, percept *restrict seen) {
    float(*found)[AREA] = tile->filtered;
    filter_rows(tile, tile->opponents[0], &tile->blur);
    filter_columns(tile, &tile->edge, found[0]);
    filter_columns(tile, &tile->point, found[1]);
    filter_rows(tile, tile->opponents[0], &tile->edge);
    filter_columns(tile, &tile->blur, found[2]);
    filter_rows(tile, tile->opponents[0], &tile->point);
    filter_columns(tile, &tile->blur, found[3]);
    for (int i = 0; i < AREA; i++) {
        seen->edges[i] = sqrtf(found[0][i] * found[0][i] + found[2][i] * found[2][i]);
        seen->points[i] = sqrtf(found[1][i] * found[1][i] + found[3][i] * found[3][i]);
    }
}

static float color_error(const rs_flip_tile *tile, int i) {
    const percept *a = &tile->percepts[0], *b = &tile->percepts[1];
    float share = color_distance(a->lab[0][i] - b->lab[0][i], a->lab[1][i] - b->lab[1][i],
                                 a->lab[2][i] - b->lab[2][i]) /
                  tile->most_distance;
    return share < KNEE_DISTANCE
               ? share * (KNEE_ERROR / KNEE_DISTANCE)
               : KNEE_ERROR + (share - KNEE_DISTANCE) * ((1 - KNEE_ERROR) / (1 - KNEE_DISTANCE));
}

static float feature_error(const rs_flip_tile *tile, int i) {
    const percept *a = &tile->percepts[0], *b = &tile->percepts[1];
    float edges = fabsf(a->edges[i] - b->edges[i]), points = fabsf(a->points[i] - b->points[i]);
    return sqrtf((edges > points ? edges : points) * (float)M_SQRT1_2);
}

const float *rs_flip_tile_errors(rs_flip_tile *tile, const rs_flip_window windows[2]) {
    for (int side = 0; side < 2; side++) {
        find_opponents(tile, &windows[side]);
        see_colors(tile, &tile->percepts[side]);
        see_features(tile, &tile->percepts[side]);
    }
    /* Each power is a loop of its own, so that one pixel's need not wait for the other's. */
    for (int i = 0; i < AREA; i++) {
        tile->errors[i] = color_error(tile, i);
    }
    for (int i = 0; i < AREA; i++) {
        tile->errors[i] = clamped(powf(tile->errors[i], 1 - feature_error(tile, i)));
    }
    return tile->errors;
}
