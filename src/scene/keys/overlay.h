/* Laying one validated tree over another: a file over its imports, a case over its file. */
#ifndef RS_SCENE_KEYS_OVERLAY_H
#define RS_SCENE_KEYS_OVERLAY_H

#include "yaml/tree.h"

/* Mappings merge key by key, and a key drops its rivals, as one projection does another. Anything
 * else is replaced, except that `keep_objects` puts the lower `objects` and `passes` before the
 * upper ones. */
rs_yaml *rs_overlay_scene(rs_arena *arena, const rs_yaml *lower, const rs_yaml *upper,
                          bool keep_objects, rs_error *error);

#endif
