/* The file that a reduction leaves. */
#ifndef RS_TOOLS_REDUCE_OUTPUT_H
#define RS_TOOLS_REDUCE_OUTPUT_H

#include "tools/reduce/search.h"

/* Refuses an output that cannot be written, or that is the scene or one of its imports. */
RS_MUST_CHECK bool rs_reduce_check_output(const rs_reduce_options *options, rs_error *error);

/* Writes the search's tree under the lines of `comment`, with paths that hold where it goes. It
 * works after the search has failed too. */
RS_MUST_CHECK bool rs_reduce_write(const rs_search *search, const char *comment, rs_error *error);

#endif
