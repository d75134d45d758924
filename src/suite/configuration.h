/* A driver configuration as one word, such as "softpipe,mesa=/opt/mesa,env=LP_NUM_THREADS=1". */
#ifndef RS_SUITE_CONFIGURATION_H
#define RS_SUITE_CONFIGURATION_H

#include "gl/driver.h"

#define RS_SYSTEM_PREFIX "system"

/* Lays `spec` over `gl`, whose new texts live in `arena`. Its parts are driver=, backend=, mesa=
 * and env=NAME=VALUE, or a bare driver, back end or prefix. The prefix "system" is none. */
RS_MUST_CHECK bool rs_configuration_parse(const char *spec, rs_arena *arena, rs_gl_options *gl,
                                          rs_error *error);

/* The spec that makes `gl` of the defaults, in `arena`. It serves as its name too. */
const char *rs_configuration_spec(const rs_gl_options *gl, rs_arena *arena, rs_error *error);

/* Appends one part, such as "mesa=" and a folder, to a spec. */
void rs_configuration_add_part(rs_text *out, const char *key, const char *value);

/* Whether workers would draw with the same driver and settings, however these are spelt. */
bool rs_configurations_equal(const rs_gl_options *a, const rs_gl_options *b);

#endif
