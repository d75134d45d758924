#include "base/lookup.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "base/memory.h"

enum { FIRST_CAPACITY = 16 };

struct rs_lookup_slot {
    const char *name;
    const void *value;
};

/* The slot that holds the name, or the empty one where it would go. */
static struct rs_lookup_slot *slot_for(const rs_lookup *lookup, const char *name) {
    size_t mask = lookup->capacity - 1;
    size_t at = (size_t)XXH3_64bits(name, strlen(name)) & mask;
    while (lookup->slots[at].name && strcmp(lookup->slots[at].name, name) != 0) {
        at = (at + 1) & mask;
    }
    return &lookup->slots[at];
}

const void *rs_lookup_find(const rs_lookup *lookup, const char *name) {
    return lookup->count > 0 ? slot_for(lookup, name)->value : NULL;
}

static bool grow(rs_lookup *lookup, rs_error *error) {
    rs_lookup grown = {.count = lookup->count,
                       .capacity = lookup->capacity ? 2 * lookup->capacity : FIRST_CAPACITY};
    grown.slots = rs_allocate(grown.capacity, sizeof *grown.slots, error);
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < lookup->capacity; i++) {
        if (lookup->slots[i].name) {
            *slot_for(&grown, lookup->slots[i].name) = lookup->slots[i];
        }
    }
    free(lookup->slots);
    *lookup = grown;
    return true;
}

bool rs_lookup_set(rs_lookup *lookup, const char *name, const void *value, rs_error *error) {
    if (2 * lookup->count >= lookup->capacity && !grow(lookup, error)) {
        return false;
    }
    struct rs_lookup_slot *slot = slot_for(lookup, name);
    lookup->count += !slot->name;
    *slot = (struct rs_lookup_slot){name, value};
    return true;
}

void rs_lookup_free(rs_lookup *lookup) {
    free(lookup->slots);
    *lookup = (rs_lookup){0};
}
