/* FLIP for one square of two pictures, after Andersson, Nilsson, Akenine-Möller, Oskarsson, Åström
 * and Fairchild, "FLIP: A Difference Evaluator for Alternating Images", 2020. */
#ifndef RS_COMPARE_FLIP_TILE_H
#define RS_COMPARE_FLIP_TILE_H

#include "base/error.h"

enum {
    RS_FLIP_TILE = 64,  /* the side of the square */
    RS_FLIP_REACH = 10, /* of the widest filter */
    RS_FLIP_WINDOW = RS_FLIP_TILE + 2 * RS_FLIP_REACH,
};

/* A square and all that its filters reach, as planes of linear red, green and blue from 0 to 1. */
typedef struct rs_flip_window {
    float planes[3][RS_FLIP_WINDOW * RS_FLIP_WINDOW];
} rs_flip_window;

/* The filters, and room to work in. Release it with free. */
typedef struct rs_flip_tile rs_flip_tile;
rs_flip_tile *rs_flip_tile_make(rs_error *error);

/* The square's errors from 0 to 1, row by row, which last until the next call. */
const float *rs_flip_tile_errors(rs_flip_tile *tile, const rs_flip_window windows[2]);

#endif
