/* The formats of textures and of what passes draw into. */
#ifndef RS_SCENE_FORMATS_H
#define RS_SCENE_FORMATS_H

#include "scene/state.h"

typedef enum rs_texel_kind {
    RS_TEXEL_BYTES, /* from 0 to 1, in at most 8 bits a channel */
    RS_TEXEL_SRGB,
    RS_TEXEL_FINE, /* floats, signed values, or more than 8 bits */
    RS_TEXEL_INT,
    RS_TEXEL_UINT,
    RS_TEXEL_DEPTH,
} rs_texel_kind;

typedef struct rs_format {
    const char *name;
    unsigned gl_name;
    rs_texel_kind kind;
    int bytes; /* of a texel; 0 for a format that cannot be drawn into */
    rs_feature needs;
} rs_format;

/* The names end with NULL, and are in the order of the formats. The first is rgba8. */
extern const rs_format rs_formats[];
extern const char *const rs_format_words[];

/* The name is one of those. */
const rs_format *rs_format_named(const char *name);

/* Whether a format that can be drawn into also serves an image uniform. */
bool rs_format_can_be_image(const rs_format *format);

static inline bool rs_format_is_integer(const rs_format *format) {
    return format->kind == RS_TEXEL_INT || format->kind == RS_TEXEL_UINT;
}

#endif
