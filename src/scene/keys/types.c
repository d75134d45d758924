#include "scene/keys/types.h"

#include <math.h>

const rs_key *rs_type_next_key(const rs_type *record, const rs_key *key) {
    key = key ? key + 1 : record->keys;
    if (key->name) {
        return key;
    }
    const rs_key *end = record->more_keys;
    while (end && end->name) {
        end++;
    }
    return key == end ? NULL : record->more_keys;
}

const rs_key *rs_type_find_key(const rs_type *record, const char *name) {
    char first = rs_ascii_lower(name[0]);
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        if (key->name[0] == first && rs_equal_ignoring_case(key->name, name)) {
            return key;
        }
    }
    return NULL;
}

/* Bounds this wide only keep numbers within a float, and are not worth a reader's time. */
static bool is_telling(double bound) {
    return fabs(bound) < 1e8;
}

static void describe_number(rs_text *out, const rs_type *type, bool plural) {
    rs_text_printf(out, "%s%snumber%s", plural ? "" : "a ", type->whole ? "whole " : "",
                   plural ? "s" : "");
    if (is_telling(type->least)) {
        rs_text_printf(out, " %s %.9g", type->above_least ? "above" : "from", type->least);
        if (is_telling(type->most)) {
            rs_text_printf(out, " %s %.9g", type->above_least ? "and up to" : "to", type->most);
        } else if (!type->above_least) {
            rs_text_add(out, " up");
        }
    }
}

static void describe_list(rs_text *out, const rs_type *type) {
    rs_text_add(out, "a list");
    if (type->item->kind == RS_TYPE_NUMBER) {
        rs_text_add(out, " of ");
        if (type->fewest > 0 && type->fewest == type->most_items) {
            rs_text_printf(out, "%zu ", type->fewest);
        }
        describe_number(out, type->item, true);
    } else if (type->fewest > 0) {
        rs_text_add(out, " of one or more items");
    }
}

void rs_type_describe(rs_text *out, const rs_type *type) {
    static const char *const plain[] = {[RS_TYPE_NULL] = "null",
                                        [RS_TYPE_BOOLEAN] = "true or false",
                                        [RS_TYPE_TEXT] = "text",
                                        [RS_TYPE_PATH] = "a path",
                                        [RS_TYPE_NAMES] = "a mapping from names to values"};
    if (type->kind == RS_TYPE_RECORD) {
        if (type->shorthand) {
            rs_type_describe(out, rs_type_find_key(type, type->shorthand)->type);
            rs_text_add(out, " or ");
        }
        rs_text_printf(out, "a mapping such as {%s: ...}", type->keys[0].name);
    } else if (type->title) {
        rs_text_add(out, type->title);
    } else if (type->kind == RS_TYPE_NUMBER) {
        describe_number(out, type, false);
    } else if (type->kind == RS_TYPE_LIST) {
        describe_list(out, type);
    } else if (type->kind == RS_TYPE_KEYWORD) {
        for (size_t i = 0; type->words[i]; i++) {
            rs_text_printf(out, "%s`%s`",
                           i == 0               ? ""
                           : type->words[i + 1] ? ", "
                                                : " or ",
                           type->words[i]);
        }
    } else if (type->kind == RS_TYPE_EITHER) {
        for (size_t i = 0; type->options[i]; i++) {
            rs_text_add(out, i == 0 ? "" : ", or ");
            rs_type_describe(out, type->options[i]);
        }
    } else {
        rs_text_add(out, plain[type->kind]);
    }
}

static void collect(rs_type_list *list, const rs_type *type) {
    if (type->name) {
        for (size_t i = 0; i < list->count; i++) {
            if (list->types[i] == type) {
                return;
            }
        }
        if (list->count == RS_COUNT(list->types)) {
            return;
        }
        list->types[list->count++] = type;
    }
    if (type->item) {
        collect(list, type->item);
    }
    for (size_t i = 0; type->options && type->options[i]; i++) {
        collect(list, type->options[i]);
    }
    for (const rs_key *key = NULL; type->keys && (key = rs_type_next_key(type, key));) {
        collect(list, key->type);
    }
}

rs_type_list rs_named_types(void) {
    rs_type_list list = {0};
    collect(&list, &rs_scene_type);
    return list;
}
