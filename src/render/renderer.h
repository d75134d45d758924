/* What lasts from one scene to the next. */
#ifndef RS_RENDER_RENDERER_H
#define RS_RENDER_RENDERER_H

#include "gl/target.h"
#include "gl/uploads.h"
#include "render/programs.h"
#include "render/render.h"

struct rs_renderer {
    rs_context *context;
    rs_target target; /* of the frame */
    rs_gl_state state;
    rs_uploads uploads;
    rs_programs programs;
    bool has_clip_control;
};

#endif
