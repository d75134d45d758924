/* Which object each pixel of a golden shows, small enough to live in its record. */
#ifndef RS_GOLDEN_OBJECT_MAP_H
#define RS_GOLDEN_OBJECT_MAP_H

#include "compare/objects.h"

/* Zero is no map. Its texts are pairs of numbers as LEB128, deflated, in base64. */
typedef struct rs_object_map {
    rs_roster roster;   /* the objects that show, and the groups whose budgets they share */
    const char *runs;   /* id and length */
    const char *stacks; /* id and behind, as in rs_object_stack; NULL when nothing shows through */
    const char *behind; /* stack and length */
} rs_object_map;

/* The map lives in `arena` and borrows the names of `all`. */
RS_MUST_CHECK bool rs_object_map_make(const rs_roster *all, const rs_object_image *image,
                                      rs_arena *arena, rs_object_map *map, rs_error *error);

/* A map that is damaged, or of another size, is RS_ERROR_INPUT. */
RS_MUST_CHECK bool rs_object_map_expand(const rs_object_map *map, int width, int height,
                                        rs_object_image *image, rs_error *error);

#endif
