/* Runs one pass: clears its target, executes its draws and notes their faults. */
#ifndef RS_RENDER_PASS_H
#define RS_RENDER_PASS_H

#include "render/draw/view.h"
#include "render/stores.h"

typedef struct rs_pass_run {
    const rs_pass *pass;
    int frame;
    rs_jitter jitter;
    bool is_extra_sample; /* of antialiasing, so its objects are not kept */
    bool wants_surface;
    rs_object_image *objects; /* of the pass's size, to be filled from its first slice; or NULL */
    rs_text *warnings;        /* gains what is amiss in the shaders' inputs; or NULL */
} rs_pass_run;

RS_MUST_CHECK bool rs_draw_pass(rs_stores *stores, const rs_pass_run *run, rs_error *error);

#endif
