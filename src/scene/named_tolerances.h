/* A file that gives tolerances by name, for frames that have no scene to state one. It maps globs
 * to what a scene has under `tolerance`. */
#ifndef RS_SCENE_NAMED_TOLERANCES_H
#define RS_SCENE_NAMED_TOLERANCES_H

#include "compare/tolerance.h"
#include "yaml/tree.h"

/* A mapping whose values are all valid. It lives in `arena`, and borrows `path`. */
const rs_yaml *rs_named_tolerances_read(const char *path, rs_arena *arena, rs_error *error);

/* Lays one of its values over `tolerance`, which then borrows from `arena`. */
RS_MUST_CHECK bool rs_named_tolerance_apply(const rs_yaml *value, rs_arena *arena,
                                            rs_tolerance *tolerance, rs_error *error);

#endif
