/* A hash table from strings to pointers, both borrowed. Zero is empty. */
#ifndef RS_BASE_LOOKUP_H
#define RS_BASE_LOOKUP_H

#include "base/error.h"

typedef struct rs_lookup {
    struct rs_lookup_slot *slots;
    size_t count, capacity;
} rs_lookup;

/* NULL when the name is not there. */
const void *rs_lookup_find(const rs_lookup *lookup, const char *name);

/* Adds the name, or gives it a new value. */
RS_MUST_CHECK bool rs_lookup_set(rs_lookup *lookup, const char *name, const void *value,
                                 rs_error *error);
void rs_lookup_free(rs_lookup *lookup);

#endif
