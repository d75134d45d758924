/* Which object each pixel of a golden shows, small enough to live in its record. */
#ifndef RS_GOLDEN_OBJECT_MAP_H
#define RS_GOLDEN_OBJECT_MAP_H

#include "image/frame.h"
#include "scene/scene.h"

/* Zero is no map. */
typedef struct rs_object_map {
    const char *const *names, *const *kinds; /* of the objects that show: id 1 is the first */
    size_t count;
    const char *runs; /* pairs of id and length as LEB128, deflated, in base64 */
} rs_object_map;

/* The map lives in `arena` and borrows the scene's names. */
RS_MUST_CHECK bool rs_object_map_make(const rs_scene *scene, const rs_object_image *image,
                                      rs_arena *arena, rs_object_map *map, rs_error *error);

/* A map that is damaged, or of another size, is RS_ERROR_INPUT. */
RS_MUST_CHECK bool rs_object_map_expand(const rs_object_map *map, int width, int height,
                                        rs_object_image *image, rs_error *error);

#endif
