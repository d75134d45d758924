/* Goldens depend on every byte of these, so none may ever change. */
#include "image/pattern.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const rs_pattern_words[] = {"noise", "clouds", "bayer", "rings",
                                        "sound", "black",  NULL};

static uint32_t scatter(int x, int y, uint32_t seed) {
    uint64_t bits = ((uint64_t)seed << 32 | (uint64_t)y << 16 | (uint64_t)x) + 1;
    for (int i = 0; i < 3; i++) {
        bits *= UINT64_C(0x9e3779b97f4a7c15);
        bits ^= bits >> 29;
    }
    return (uint32_t)(bits >> 32);
}

/* Shadertoys get two slices of 3D noise from one look-up, since in the site's noise green and alpha
 * repeat red and blue at this offset. */
static void paint_noise(const rs_pattern *pattern, int x, int y, uint8_t *pixel) {
    int width = pattern->width, height = pattern->height;
    uint32_t here = scatter(x, y, pattern->seed);
    uint32_t there = scatter((x + width - 37 % width) % width, (y + height - 17 % height) % height,
                             pattern->seed);
    memcpy(pixel, (uint8_t[]){here & 255, there & 255, here >> 8 & 255, there >> 8 & 255}, 4);
}

/* Random colours on a coarse and a fine grid, blended so that the picture tiles. */
static void paint_clouds(const rs_pattern *pattern, int x, int y, uint8_t *pixel) {
    static const struct { int cells, weight; } grids[] = {{4, 3}, {32, 1}};
    int sums[3] = {0};
    for (size_t i = 0; i < 2; i++) {
        int cells = grids[i].cells;
        int u = x * cells * 256 / pattern->width, v = y * cells * 256 / pattern->height;
        for (int corner = 0; corner < 4; corner++) {
            int right = corner & 1, down = corner >> 1;
            int share = (right ? u % 256 : 256 - u % 256) * (down ? v % 256 : 256 - v % 256);
            uint32_t color =
                scatter((u / 256 + right) % cells, (v / 256 + down) % cells, pattern->seed);
            for (int channel = 0; channel < 3; channel++) {
                sums[channel] += (int)(color >> 8 * channel & 255) * share * grids[i].weight;
            }
        }
    }
    for (int channel = 0; channel < 3; channel++) {
        pixel[channel] = (uint8_t)(sums[channel] >> 18);
    }
}

static void paint_bayer(const rs_pattern *pattern, int x, int y, uint8_t *pixel) {
    (void)pattern;
    int rank = 0;
    for (int bit = 0; bit < 3; bit++) {
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    }
    memset(pixel, rank * 4, 3);
}

/* A font of 16 x 16 letters O: coverage, the gradient of the distance, and the distance. */
static void paint_rings(const rs_pattern *pattern, int x, int y, uint8_t *pixel) {
    enum { CELL = 512, RADIUS = 96, STROKE = 24 };
    int u = (2 * x + 1) * 8 * CELL / pattern->width % CELL - CELL / 2;
    int v = (2 * y + 1) * 8 * CELL / pattern->height % CELL - CELL / 2;
    int radius = (int)sqrt(u * u + v * v) + 1, distance = abs(radius - RADIUS) - STROKE;
    int outward = radius > RADIUS ? 127 : -127;
    pixel[0] = distance < 0 ? 255 : 0;
    pixel[1] = (uint8_t)(128 + outward * u / radius);
    pixel[2] = (uint8_t)(128 + outward * v / radius);
    pixel[3] = (uint8_t)(128 + distance * 255 / CELL);
}

/* A spectrum that falls with the frequency, under a triangular wave. */
static void paint_sound(const rs_pattern *pattern, int x, int y, uint8_t *pixel) {
    int wave = 64 + 2 * abs(x % 128 - 64);
    int spectrum = 200 - 180 * x / pattern->width + (int)(scatter(x / 4, 0, 0) % 32);
    memset(pixel, y < pattern->height / 2 ? wave : spectrum, 3);
}

void rs_pattern_fill(const rs_pattern *pattern, uint8_t *rgba) {
    static void (*const painters[])(const rs_pattern *, int, int, uint8_t *) = {
        paint_noise, paint_clouds, paint_bayer, paint_rings, paint_sound, NULL};
    for (int y = 0; y < pattern->height; y++) {
        for (int x = 0; x < pattern->width; x++, rgba += 4) {
            memcpy(rgba, (uint8_t[]){0, 0, 0, 255}, 4);
            if (painters[pattern->kind]) {
                painters[pattern->kind](pattern, x, y, rgba);
            }
        }
    }
}
