/* Sets GL's state from the tables of scene/. The context must be current. */
#ifndef RS_GL_STATE_H
#define RS_GL_STATE_H

#include "scene/resources.h"

/* The draw buffers that take the draw's own colour. Those after them are neither masked nor
 * blended. */
typedef struct rs_outputs {
    uint8_t count;
    uint8_t
        channels[RS_MAX_COLOR_LAYERS]; /* that the shader writes; GL leaves the rest undefined */
} rs_outputs;

/* What GL's state now is. Zero is unknown. */
typedef struct rs_gl_state {
    bool is_known;
    rs_draw_state values;
    rs_outputs outputs;
} rs_gl_state;

/* Makes the calls of the rows that change. */
void rs_gl_state_set(rs_gl_state *now, const rs_draw_state *wanted, const rs_outputs *outputs);

/* The state under which clears and copies reach every bit. */
void rs_gl_state_reset(rs_gl_state *now);

/* A new sampler object, for the texture that is bound to `target` on the active unit. */
unsigned rs_gl_sampler_create(const rs_sampler *given, unsigned target);

#endif
