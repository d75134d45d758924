/* Shadertoy's files of 3D textures, which end in .bin. */
#ifndef RS_IMAGE_VOLUME_H
#define RS_IMAGE_VOLUME_H

#include "base/memory.h"

typedef struct rs_volume {
    int width, height, slices;
    bool has_floats;  /* and otherwise bytes */
    const void *rgba; /* slice after slice, each top row first; missing channels are 0, alpha 1 */
} rs_volume;

/* By its name and its first bytes. */
bool rs_is_volume_file(const char *path);

/* The texels are made in `arena`. `name` is for errors. */
RS_MUST_CHECK bool rs_volume_decode(const void *bytes, size_t size, const char *name,
                                    rs_arena *arena, rs_volume *volume, rs_error *error);

#endif
