/* Holds one file's tree to the tables of keys. */
#ifndef RS_SCENE_KEYS_VALIDATE_H
#define RS_SCENE_KEYS_VALIDATE_H

#include "yaml/tree.h"

/* Returns the tree in its one plain form: our keys in lower case, shorthands written out and paths
 * ready to open. It shares unchanged nodes with `root`. `source` is the text it was parsed from. */
rs_yaml *rs_validate_scene(rs_arena *arena, rs_yaml *root, const char *source, rs_error *error);

/* The same for what a case could say, but comes from no file. Its paths start from the working
 * directory, and its locations have no lines. */
rs_yaml *rs_validate_change(rs_arena *arena, rs_yaml *change, rs_error *error);

#endif
