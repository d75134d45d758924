/* Which objects show through which, so that each can keep its own tolerance. */
#ifndef RS_RENDER_STACKS_H
#define RS_RENDER_STACKS_H

#include "image/frame.h"

/* Brings `objects` up to date with `ids`, which are read after more draws. Where `translucent` has
 * come, what was there shows through it; any other object hides it. */
RS_MUST_CHECK bool rs_stack_objects(rs_object_image *objects, const uint32_t *ids,
                                    uint32_t translucent, rs_error *error);

#endif
