/* What validation says about a value or a key that does not fit its table. */
#ifndef RS_SCENE_COMPLAINTS_H
#define RS_SCENE_COMPLAINTS_H

#include "scene/types.h"
#include "scene/yaml.h"

/* How a message refers to a value. */
typedef struct rs_subject {
    const char *key;
    const char *part; /* what comes before the key: "", "an item of " or "a name in " */
} rs_subject;

void rs_complain_of_value(const rs_yaml *node, const rs_type *type, rs_subject subject,
                          const char *source, rs_error *error);
void rs_complain_of_key(const rs_yaml *map, size_t index, const rs_type *record, rs_error *error);
void rs_complain_of_missing_key(const rs_yaml *map, const rs_type *record, int group,
                                rs_error *error);

/* True, with `error` filled, for a short list of numbers with decimal commas, or for a colour that
 * runs from 0 to 255. */
bool rs_complain_of_numbers(const rs_yaml *list, const rs_type *type, rs_error *error);

#endif
