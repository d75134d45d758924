/* Moves a loaded scene's camera around its target, with all that follows the camera. */
#ifndef RS_SCENE_TURNTABLE_H
#define RS_SCENE_TURNTABLE_H

#include "scene/scene.h"

/* `degrees` count from the camera as it was loaded, counter-clockwise about its `up`. A near or far
 * plane that cut no object there moves so as to cut none now. Passes with a camera of their own,
 * and the scene's own lights, stay where they are. */
RS_MUST_CHECK bool rs_scene_turn(rs_scene *scene, double degrees, rs_error *error);

/* Sets the uniforms that hold a camera's matrix, and the default lights, from the cameras. */
RS_MUST_CHECK bool rs_scene_follow_cameras(rs_scene *scene, rs_error *error);

#endif
