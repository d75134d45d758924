/* YAML as a tree that remembers where each value was written. Nodes live in an arena. */
#ifndef RS_YAML_TREE_H
#define RS_YAML_TREE_H

#include "base/memory.h"

typedef enum rs_yaml_kind { RS_YAML_SCALAR, RS_YAML_LIST, RS_YAML_MAP } rs_yaml_kind;

typedef enum rs_yaml_style {
    RS_YAML_PLAIN,
    RS_YAML_QUOTED,
    RS_YAML_BLOCK, /* after | or >; `where` is its first character */
    RS_YAML_PATH,  /* a file's name that validation has made ready to open */
} rs_yaml_style;

typedef struct rs_yaml rs_yaml;
struct rs_yaml {
    rs_yaml_kind kind;
    rs_yaml_style style;
    rs_location where;
    const char *text; /* "" in a list or a mapping */
    double number;    /* NaN unless the text is a number */
    rs_yaml **items;  /* a list's items or a mapping's values */
    rs_yaml **keys;   /* a mapping's: scalars, all different */
    size_t count;
};

/* Parses one document of UTF-8 and resolves `<<`. Locations borrow `path`. An alias shares its
 * anchor's nodes, so copy a tree before editing it. `node_count` runs on from file to file, against
 * RS_MAX_YAML_NODES. A text with no document gives an empty scalar. */
rs_yaml *rs_yaml_parse(rs_arena *arena, const char *text, const char *path, size_t *node_count,
                       rs_error *error);

/* Appends YAML that reads back as the same tree. */
RS_MUST_CHECK bool rs_yaml_write(const rs_yaml *node, rs_text *out, rs_error *error);

/* Reading. Each accepts a NULL node, and takes it as a value that was not given. */
rs_yaml *rs_yaml_get(const rs_yaml *map, const char *key);
double rs_yaml_number(const rs_yaml *node, double otherwise);
bool rs_yaml_is_null(const rs_yaml *node);

static inline size_t rs_yaml_count(const rs_yaml *node) {
    return node ? node->count : 0;
}

/* True, false, yes, no, on and off, in any letter case. */
bool rs_yaml_is_boolean(const rs_yaml *node);
bool rs_yaml_boolean(const rs_yaml *node, bool otherwise);

/* The place of the text, in any letter case, among `words`, which end with NULL. */
int rs_yaml_choice(const rs_yaml *node, const char *const *words, int otherwise);

/* Where the key is written, or the mapping if it has no such key. */
rs_location rs_yaml_key_location(const rs_yaml *map, const char *key);

/* Making. A scalar's text is copied. */
rs_yaml *rs_yaml_new(rs_arena *arena, rs_yaml_kind kind, rs_error *error);
rs_yaml *rs_yaml_new_text(rs_arena *arena, const char *text, rs_error *error);
rs_yaml *rs_yaml_new_number(rs_arena *arena, double number, rs_error *error);
rs_yaml *rs_yaml_new_boolean(rs_arena *arena, bool value, rs_error *error);
rs_yaml *rs_yaml_new_numbers(rs_arena *arena, const double *numbers, size_t count, rs_error *error);

/* Gives the node and all within it this location, and returns it. NULL is passed on. */
rs_yaml *rs_yaml_place(rs_yaml *node, rs_location where);

/* The same node with the same children, in arrays of its own that have `spare` more places. */
rs_yaml *rs_yaml_copy_top(rs_arena *arena, const rs_yaml *node, size_t spare, rs_error *error);

/* Shares nothing with the original but the paths in its locations. */
rs_yaml *rs_yaml_copy(rs_arena *arena, const rs_yaml *node, rs_error *error);

/* Editing, at a cost that grows with the node's count. A NULL `value` fails and leaves `error` as
 * it is, so that a maker's result can be passed straight in. */
RS_MUST_CHECK bool rs_yaml_set(rs_arena *arena, rs_yaml *map, const char *key, rs_yaml *value,
                               rs_error *error);
RS_MUST_CHECK bool rs_yaml_insert(rs_arena *arena, rs_yaml *list, size_t index, rs_yaml *value,
                                  rs_error *error);
void rs_yaml_remove_at(rs_yaml *node, size_t index);

/* False when there was no such key. */
bool rs_yaml_remove(rs_yaml *map, const char *key);

#endif
