/* Gives the program in use all that it reads and writes, checked against what it declares. */
#ifndef RS_RENDER_FEED_FEED_H
#define RS_RENDER_FEED_FEED_H

#include "render/draw/draw.h"
#include "render/stores.h"

typedef struct rs_feeder {
    const rs_program *program;
    const rs_draw *draw;
    const rs_pass *pass;
    rs_stores *stores;
    rs_error *error;
} rs_feeder;

RS_MUST_CHECK bool rs_feed_program(const rs_feeder *feeder);

#endif
