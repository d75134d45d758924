#ifndef RS_RENDER_FEED_FEED_H
#define RS_RENDER_FEED_FEED_H

#include "gl/program.h"
#include "gl/uploads.h"
#include "render/draw/draw.h"

/* Gives the program in use the draw's uniforms and textures, and then the object's own, which are
 * checked against it. */
RS_MUST_CHECK bool rs_feed_program(const rs_program *program, const rs_draw *draw,
                                   rs_uploads *uploads, rs_error *error);

#endif
