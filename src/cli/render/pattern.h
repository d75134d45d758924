/* The names of a series' files: %d or %04d is a number, %s the scene, %c the case, %n both as
 * results name them, and %% a percent sign. */
#ifndef RS_CLI_RENDER_PATTERN_H
#define RS_CLI_RENDER_PATTERN_H

#include "cli/render/shots.h"

/* A path for each shot. The number counts, from 0, the shots that the rest of the name does not
 * tell apart. Outside a series, the pattern is a plain path. */
const char **cli_expand_pattern(const char *pattern, const cli_shots *shots, rs_arena *arena,
                                rs_error *error);

#endif
