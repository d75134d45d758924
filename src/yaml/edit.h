/* Changes values in YAML text and leaves every other byte as it is. Anchors and merges can make an
 * edit mean more or less than was meant, so load the result before trusting it. */
#ifndef RS_YAML_EDIT_H
#define RS_YAML_EDIT_H

#include <yaml.h>

#include "base/memory.h"

typedef struct rs_yaml_editor {
    const char *text;
    yaml_document_t document;
    struct rs_yaml_splice *splices;
    size_t splice_count;
    rs_arena arena;
} rs_yaml_editor;

/* `text` is UTF-8, and is borrowed. Close the editor either way. */
RS_MUST_CHECK bool rs_yaml_editor_open(rs_yaml_editor *editor, const char *text, rs_error *error);
void rs_yaml_editor_close(rs_yaml_editor *editor);

/* Mappings are known by number; 0 is none. */
enum { RS_YAML_EDITOR_ROOT = 1 };
int rs_yaml_editor_child(rs_yaml_editor *editor, int map, const char *key);
int rs_yaml_editor_map_at(rs_yaml_editor *editor, rs_location where);

typedef struct rs_yaml_member {
    const char *key, *value; /* as they are to be written */
} rs_yaml_member;

/* Lays the members, which end with a NULL key, over the mapping that `map` has under `key`, or adds
 * one. Each mapping can be given to this once; a second time does nothing. */
RS_MUST_CHECK bool rs_yaml_editor_set(rs_yaml_editor *editor, int map, const char *key,
                                      const rs_yaml_member *members, rs_error *error);

/* Appends the text with all changes made. */
RS_MUST_CHECK bool rs_yaml_editor_write(rs_yaml_editor *editor, rs_text *out, rs_error *error);

#endif
