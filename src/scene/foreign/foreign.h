/* Other programs' files become ordinary scene trees, so nothing after this knows of them. */
#ifndef RS_SCENE_FOREIGN_FOREIGN_H
#define RS_SCENE_FOREIGN_FOREIGN_H

#include "scene/scene.h"
#include "yaml/tree.h"

/* The scene that a model, a shader or a Shadertoy export stands for. `*tree` becomes NULL for any
 * other file, which is to be read as a scene. Locations borrow `path`. */
RS_MUST_CHECK bool rs_foreign_scene(const char *path, rs_arena *arena, rs_yaml **tree,
                                    rs_error *error);

/* For a file that failed to be read as a scene: says what else it could have been. */
void rs_foreign_hint(const char *path, rs_error *error);

/* One case of a scene, with each Shadertoy export written out as passes and inline sources. It
 * shares nodes with `root`. `assets` gains the exports, the warnings and the paths in locations. */
const rs_yaml *rs_unpack_exports(const rs_yaml *root, const rs_load_options *options,
                                 rs_arena *arena, rs_assets *assets, rs_error *error);

#endif
