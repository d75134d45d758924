#ifndef RS_SCENE_ROSTER_H
#define RS_SCENE_ROSTER_H

#include "compare/objects.h"
#include "scene/scene.h"

/* What the ids in a frame of the scene stand for. All of it is in `arena`, and outlives the scene.
 */
RS_MUST_CHECK bool rs_scene_roster(const rs_scene *scene, rs_arena *arena, rs_roster *roster,
                                   rs_error *error);

#endif
