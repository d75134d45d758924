/* Fills in whatever a scene leaves out of its camera, so that the objects are in view. */
#ifndef RS_SCENE_FRAMING_H
#define RS_SCENE_FRAMING_H

#include "scene/scene.h"

/* The view from in front, to the right and above, for any `up` but zero. */
rs_vec3 rs_three_quarter_direction(rs_vec3 up, bool left_handed);

/* In the pass's camera, NaN marks what is to be filled in: `position.x`, and the projection's
 * sides, `near` and `far`. A camera that is placed looks at `target`, or for NULL at the objects'
 * centre. The objects and the viewport must be loaded. The frame's camera also takes in the
 * passes that share it. Returns the point that a placed camera is aimed at, and for another the
 * point straight ahead that is nearest to that. */
rs_vec3 rs_frame_objects(const rs_scene *scene, rs_pass *pass, const rs_vec3 *target);

/* For the frame's camera, which has moved from `before`: if a plane cut no object there and cuts
 * one now, it is moved out of the way. */
void rs_keep_planes_clear(const rs_scene *scene, const rs_camera *before, rs_camera *camera);

#endif
