/* The small languages inside a scene's text values. */
#ifndef RS_SCENE_KEYS_SPELLING_H
#define RS_SCENE_KEYS_SPELLING_H

#include <stdbool.h>

#include "math/color.h"

/* #rgb, #rrggbb or #rrggbbaa. */
bool rs_parse_hex_color(const char *text, rs_color *color);

/* From 0% to 100%. */
bool rs_parse_percentage(const char *text, double *percent);

/* The rules for rs_type.accepts. */
bool rs_is_hex_color(const char *text);
bool rs_is_percentage(const char *text);
bool rs_is_identifier(const char *text);
bool rs_is_uniform_name(const char *text); /* an identifier, then any of [3] and .member */
bool rs_is_one_line(const char *text);
bool rs_is_object_name(const char *text);
bool rs_is_case_name(const char *text);
bool rs_is_pass_name(const char *text);

#endif
