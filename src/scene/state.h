/* GL's state for a draw and for a texture, as the numbers of state_table.h and sampling_table.h. */
#ifndef RS_SCENE_STATE_H
#define RS_SCENE_STATE_H

#include <stdbool.h>
#include <stddef.h>

enum {
    RS_AUTOMATIC = -1, /* follows from the rest of the draw */
    RS_GIVEN = 2,      /* the first number of a mapping that the scene gives */
    RS_CULL_MODEL = 1, /* the backs of single-sided parts */
    RS_BLEND_ALPHA = 1,
};

#define ROW(name, count, ...) double name[count];
typedef struct rs_draw_state {
#include "scene/state_table.h"
} rs_draw_state;

typedef struct rs_sampling {
#include "scene/sampling_table.h"
} rs_sampling;
#undef ROW

extern const rs_draw_state rs_default_state;
extern const rs_sampling rs_default_sampling;

/* What a driver has from this version of GL on, or with this extension. Zero is in every driver. */
typedef struct rs_feature {
    int gl_version; /* 45 for 4.5 */
    const char *extension;
} rs_feature;

typedef enum rs_setting_scope { RS_FOR_ALL, RS_FOR_MESHES, RS_FOR_SHADERS } rs_setting_scope;

/* One row of either table. A list of them ends with a NULL name. */
typedef struct rs_setting {
    const char *name;
    size_t offset, count;
    rs_setting_scope scope;
    rs_feature needs;
} rs_setting;

extern const rs_setting rs_state_settings[], rs_sampling_settings[];

/* `a` and `b` are of the table that the setting is in. */
bool rs_setting_differs(const rs_setting *setting, const void *a, const void *b);

/* Whether the depth buffer gets the depth of what is drawn. */
bool rs_state_writes_depth(const rs_draw_state *state);

/* Whether what is drawn leaves nothing of the colour and depth that were there. */
bool rs_state_hides(const rs_draw_state *state);

bool rs_sampling_uses_mipmaps(const rs_sampling *sampling);

#endif
