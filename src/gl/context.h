/* A GL 3.3 core context or later, with no window, on either back end. */
#ifndef RS_GL_CONTEXT_H
#define RS_GL_CONTEXT_H

#include "gl/driver.h"

typedef struct rs_context rs_context;

/* Current on the calling thread, with libepoxy ready. RS_ERROR_NO_CONTEXT says what was tried, and
 * is also the answer when the driver that loaded is not the one asked for. */
rs_context *rs_context_create(const rs_gl_options *options, rs_error *error);
void rs_context_destroy(rs_context *context);

/* Cheap when it is current already. */
RS_MUST_CHECK bool rs_context_make_current(rs_context *context, rs_error *error);

/* Leaves this thread with none of these contexts current, so that another thread may take one. */
void rs_context_release_current(void);

const rs_driver_info *rs_context_driver(const rs_context *context);
bool rs_context_has_extension(const rs_context *context, const char *name);

/* Drains glGetError. Any error is RS_ERROR_GL: "GL_INVALID_VALUE while `doing`". */
RS_MUST_CHECK bool rs_gl_check(const char *doing, rs_error *error);

#endif
