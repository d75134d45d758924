/* Reads the JSON that Shadertoy's site exports and that its API serves. */
#ifndef RS_SCENE_FOREIGN_EXPORT_H
#define RS_SCENE_FOREIGN_EXPORT_H

#include "base/json.h"
#include "glsl/glsl.h"

/* In the order in which the site draws them. */
typedef enum rs_tab_kind {
    RS_TAB_BUFFER_A,
    RS_TAB_CUBE = RS_TAB_BUFFER_A + 4,
    RS_TAB_IMAGE,
    RS_TAB_COMMON,
    RS_TAB_SOUND,
    RS_TAB_COUNT,
} rs_tab_kind;

/* As the site calls them, such as "Buffer A". */
extern const char *const rs_tab_titles[RS_TAB_COUNT];

typedef enum rs_toy_input_kind {
    RS_TOY_EMPTY,
    RS_TOY_TAB,
    RS_TOY_TEXTURE,
    RS_TOY_CUBE,
    RS_TOY_VOLUME,
    RS_TOY_VIDEO, /* or a webcam */
    RS_TOY_SOUND,
    RS_TOY_KEYBOARD,
} rs_toy_input_kind;

typedef struct rs_toy_input {
    rs_toy_input_kind kind;
    rs_tab_kind tab;           /* which the shader may lack */
    const char *path;          /* on the site; may be "" */
    const char *filter, *wrap; /* as a scene spells them */
    bool vflip, srgb;
} rs_toy_input;

typedef struct rs_toy_tab {
    const char *code; /* NULL when the shader has no such tab */
    rs_toy_input inputs[RS_CHANNELS];
} rs_toy_tab;

typedef struct rs_toy {
    rs_toy_tab tabs[RS_TAB_COUNT];
} rs_toy;

/* Tells an export, even a broken one, from a scene in JSON and from GLSL. */
bool rs_is_shadertoy_export(const char *text);

/* A list of one or more shaders, which the caller releases. */
json_t *rs_export_parse(const char *text, const char *path, rs_error *error);

/* The "id" or the "name" of a shader, or "". */
const char *rs_export_info(const json_t *shader, const char *key);

/* The shader with this id, name or number from 1. `choice` may be NULL if there is only one. */
const json_t *rs_export_choose(const json_t *shaders, const char *choice, const char *path,
                               rs_error *error);

/* The texts are borrowed from `shader`. */
RS_MUST_CHECK bool rs_export_read(const json_t *shader, const char *path, rs_toy *toy,
                                  rs_error *error);

#endif
