/* Driver configurations that ought to draw what the reference does. */
#ifndef RS_TOOLS_CALIBRATE_VARIATIONS_H
#define RS_TOOLS_CALIBRATE_VARIATIONS_H

#include "suite/reference.h"

typedef struct rs_variation {
    const char *name;
    rs_gl_options gl;
    bool required;           /* the user named it, so it is an error if it cannot be had */
    const char *unavailable; /* why it cannot be had, or NULL */
    rs_reference frames;
} rs_variation;

/* Lists end with NULL. The first two hold names of built-in variations, alone or with commas. */
typedef struct rs_variation_choice {
    const char *const *only, *const *without;
    const char *const *with; /* more, as specs that are laid over the reference's configuration */
} rs_variation_choice;

/* The list lives in `arena`. */
rs_variation *rs_choose_variations(const rs_variation_choice *choice,
                                   const rs_gl_options *reference, rs_arena *arena, size_t *count,
                                   rs_error *error);

#endif
