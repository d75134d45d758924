/* Laying one validated tree over another: a file over its imports, a case over its file. Mappings
 * merge key by key, and a key drops its rivals, as one projection does another. Anything else is
 * replaced. */
#ifndef RS_SCENE_KEYS_OVERLAY_H
#define RS_SCENE_KEYS_OVERLAY_H

#include "yaml/tree.h"

/* The lower `objects` and `passes` come before the upper ones. */
rs_yaml *rs_overlay_file(rs_arena *arena, const rs_yaml *lower, const rs_yaml *upper,
                         rs_error *error);

/* A change, such as a case, may name the objects and passes that it alters. It fails if the scene
 * has none of that name, or if neither of the two gives a key that is needed. */
rs_yaml *rs_overlay_change(rs_arena *arena, const rs_yaml *scene, const rs_yaml *change,
                           rs_error *error);

#endif
