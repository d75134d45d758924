/* What the markup of Fragmentarium says in a field's GLSL. */
#ifndef RS_GLSL_FRAGMENTARIUM_H
#define RS_GLSL_FRAGMENTARIUM_H

#include "glsl/glsl.h"

/* A slider, a colour or a checkbox with its value, or a line of a preset. */
typedef struct rs_control {
    const char *name;
    double values[4];
    size_t count;     /* 0 in a preset, for what is not one to four numbers, and for a sampler */
    const char *file; /* of a sampler's `file[...]` */
    rs_location where;
} rs_control;

typedef struct rs_preset {
    const char *name;
    rs_control *controls;
    size_t count;
} rs_preset;

typedef struct rs_markup {
    rs_preset sliders; /* the file's own come before the raytracer's */
    rs_preset *presets;
    size_t preset_count;
    bool is_present;
    bool has_raytracer; /* so that ours stands in for it */
} rs_markup;

const rs_markup *rs_glsl_markup(const rs_glsl *glsl);

/* In any letter case; NULL if there is none. */
const rs_preset *rs_markup_preset(const rs_markup *markup, const char *name);

/* `preset` may be NULL. */
const rs_control *rs_preset_control(const rs_preset *preset, const char *name);

#endif
