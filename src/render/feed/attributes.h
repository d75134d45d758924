#ifndef RS_RENDER_FEED_ATTRIBUTES_H
#define RS_RENDER_FEED_ATTRIBUTES_H

#include "gl/program.h"
#include "render/draw/draw.h"

/* Finds where a mesh shader reads each of our attributes, or -1 where it does not. An attribute of
 * the program that is none of them is an error. */
RS_MUST_CHECK bool rs_locate_attributes(const rs_program *program, const rs_draw *draw,
                                        int locations[RS_ATTRIBUTE_COUNT], rs_error *error);

/* Of those whose name does not say what they are. Location 0 is taken for the position in silence.
 */
void rs_warn_of_guessed_attributes(const rs_program *program, const rs_draw *draw,
                                   rs_text *warnings);

/* NULL when the scene gives the attribute no values of its own. */
const rs_vertex_data *rs_find_vertex_data(const rs_object *object, const char *name);

#endif
