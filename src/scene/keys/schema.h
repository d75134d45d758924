#ifndef RS_SCENE_KEYS_SCHEMA_H
#define RS_SCENE_KEYS_SCHEMA_H

#include "base/error.h"

/* Appends a JSON Schema (draft 7) for scenes and the files that they import. It has the usual
 * spelling of each key and value; the parser also takes other letter case and quoted numbers. */
RS_MUST_CHECK bool rs_scene_schema(rs_text *out, rs_error *error);

#endif
