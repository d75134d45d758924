/* What validation says about a value or a key that does not fit its table. */
#ifndef RS_SCENE_KEYS_VALIDATION_ERRORS_H
#define RS_SCENE_KEYS_VALIDATION_ERRORS_H

#include "scene/keys/types.h"
#include "yaml/tree.h"

/* How a message refers to a value. */
typedef struct rs_value_name {
    const char *key;
    const char *part; /* what comes before the key: "", "an item of " or "a name in " */
} rs_value_name;

void rs_error_of_value(const rs_yaml *node, const rs_type *type, rs_value_name value_name,
                       const char *source, rs_error *error);
void rs_error_of_key(const rs_yaml *map, size_t index, const rs_type *record, rs_error *error);

/* True, with `error` filled, if a mapping whose keys are in lower case lacks one that is needed. */
bool rs_error_of_missing_key(const rs_yaml *map, const rs_type *record, rs_error *error);

/* True, with `error` filled, for a short list of numbers with decimal commas, or for a colour that
 * runs from 0 to 255. */
bool rs_error_of_numbers(const rs_yaml *list, const rs_type *type, rs_error *error);

#endif
