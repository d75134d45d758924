/* Parts of a scene that we write ourselves. Nothing validates them, so they are written in the
 * plain form of rs_validate_scene, with no shorthands. */
#ifndef RS_SCENE_FOREIGN_NODES_H
#define RS_SCENE_FOREIGN_NODES_H

#include "yaml/tree.h"

typedef struct rs_node_maker {
    rs_arena *arena;
    rs_location where; /* of every node that is made */
    rs_error *error;
} rs_node_maker;

/* Parses YAML of ours. The user's text never goes through this, but through the two below. */
rs_yaml *rs_make_node(const rs_node_maker *maker, const char *format, ...) RS_PRINTF(2, 3);
rs_yaml *rs_make_text(const rs_node_maker *maker, const char *text);
rs_yaml *rs_make_path(const rs_node_maker *maker, const char *path);

/* These return their node, and NULL if it or the value is NULL, so that they can be nested. */
rs_yaml *rs_with_key(const rs_node_maker *maker, rs_yaml *map, const char *key, rs_yaml *value);
rs_yaml *rs_with_item(const rs_node_maker *maker, rs_yaml *list, rs_yaml *value);

/* A new mapping of one key, and a new list of one item. */
rs_yaml *rs_make_map(const rs_node_maker *maker, const char *key, rs_yaml *value);
rs_yaml *rs_make_list(const rs_node_maker *maker, rs_yaml *value);

#endif
