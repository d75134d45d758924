/* Trials of something simpler in the place of a part that cannot just go. */
#ifndef RS_TOOLS_REDUCE_REPLACE_H
#define RS_TOOLS_REDUCE_REPLACE_H

#include "tools/reduce/search.h"

/* Puts the children of the list's object in its place, where and as they were. True if that stays.
 */
bool rs_replace_parent(rs_search *search, rs_yaml *list, size_t index);

/* Puts the one operand of a field's operation in its place. */
void rs_replace_operation(rs_search *search, rs_yaml *field);

/* Tries the built-in shading, and else each optional stage's absence, without what feeds only
 * that. `pass` is the name of the object's, or NULL in the frame. */
void rs_replace_shaders(rs_search *search, const char *pass, rs_yaml *object);

/* Makes a texture that reads a pass one white texel for the same type of sampler. */
void rs_replace_pass_texture(rs_search *search, rs_yaml *texture);

/* Makes one of a list of formats the default one. */
void rs_replace_format(rs_search *search, rs_yaml *format);

#endif
