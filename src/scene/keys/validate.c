#include "scene/keys/validate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "scene/keys/spelling.h"
#include "scene/keys/validation_errors.h"

/* An alias may put one node under keys of different types, so nodes are replaced, never changed. */
typedef struct validator {
    rs_arena *arena;
    const char *source; /* NULL for a tree that is from no file */
    rs_error *error;
    bool is_merged; /* with what a scene has there, so it need not be whole */
} validator;

static rs_yaml *validate(const validator *in, rs_yaml *node, const rs_type *type,
                         rs_value_name value_name);

static rs_yaml *refuse(const validator *in, const rs_yaml *node, const rs_type *type,
                       rs_value_name value_name) {
    rs_error_of_value(node, type, value_name, in->source, in->error);
    return NULL;
}

static bool is_in_range(double number, const rs_type *type) {
    return (type->above_least ? number > type->least : number >= type->least) &&
           number <= type->most && (!type->whole || number == floor(number));
}

/* For a scalar, whether it is valid; for a list or a mapping, whether the type is of that kind. */
static bool fits(const rs_yaml *node, const rs_type *type) {
    bool is_text = node->kind == RS_YAML_SCALAR && node->text[0];
    switch (type->kind) {
    case RS_TYPE_NULL:
        return rs_yaml_is_null(node);
    case RS_TYPE_BOOLEAN:
        return rs_yaml_is_boolean(node);
    case RS_TYPE_NUMBER:
        return is_in_range(node->number, type);
    case RS_TYPE_KEYWORD:
        return rs_yaml_choice(node, type->words, -1) >= 0;
    case RS_TYPE_TEXT:
        return type->accepts ? node->kind == RS_YAML_SCALAR && type->accepts(node->text)
                             : is_text && !rs_yaml_is_null(node);
    case RS_TYPE_PATH:
        return is_text && !rs_yaml_is_null(node) && rs_is_one_line(node->text);
    case RS_TYPE_LIST:
        return node->kind == RS_YAML_LIST || (type->may_be_bare && !rs_yaml_is_null(node));
    case RS_TYPE_RECORD:
        return node->kind == RS_YAML_MAP ||
               (rs_yaml_is_null(node) ? type->may_be_null : type->shorthand != NULL);
    case RS_TYPE_NAMES:
        return node->kind == RS_YAML_MAP;
    default:
        return false;
    }
}

static rs_yaml *resolve_path(const validator *in, const rs_yaml *node) {
    char *path = rs_path_beside(in->source ? node->where.file : "", node->text, in->error);
    rs_yaml *resolved = path ? rs_yaml_new_text(in->arena, path, in->error) : NULL;
    free(path);
    if (resolved) {
        resolved->where = node->where;
        resolved->style = RS_YAML_PATH;
    }
    return resolved;
}

/* A list or a mapping that holds `node`, under `key` in a mapping; or nothing, for a null node. */
static rs_yaml *wrap(const validator *in, rs_yaml *node, rs_yaml_kind kind, const char *key) {
    rs_yaml *outer = rs_yaml_new(in->arena, kind, in->error);
    if (!outer) {
        return NULL;
    }
    outer->where = node->where;
    bool ok = rs_yaml_is_null(node) ||
              (kind == RS_YAML_LIST ? rs_yaml_insert(in->arena, outer, 0, node, in->error)
                                    : rs_yaml_set(in->arena, outer, key, node, in->error));
    return ok ? outer : NULL;
}

/* `result` starts as `original`, and becomes a copy at the first change. */
static rs_yaml *own(const validator *in, const rs_yaml *original, rs_yaml *result) {
    return result == original ? rs_yaml_copy_top(in->arena, original, 0, in->error) : result;
}

static rs_yaml *with_item(const validator *in, const rs_yaml *original, rs_yaml *result,
                          size_t index, rs_yaml *item) {
    if (!item || item == result->items[index]) {
        return item ? result : NULL;
    }
    result = own(in, original, result);
    if (result) {
        result->items[index] = item;
    }
    return result;
}

static rs_yaml *with_key(const validator *in, const rs_yaml *original, rs_yaml *result,
                         size_t index, const char *name) {
    if (strcmp(result->keys[index]->text, name) == 0) {
        return result;
    }
    rs_yaml *key = rs_yaml_copy_top(in->arena, result->keys[index], 0, in->error);
    result = key ? own(in, original, result) : NULL;
    if (result) {
        key->text = name;
        result->keys[index] = key;
    }
    return result;
}

/* Lists and mappings of names. `shown` is the type to describe when the count is wrong. */
static rs_yaml *validate_items(const validator *in, rs_yaml *node, const rs_type *type,
                               const rs_type *shown, rs_value_name value_name) {
    if (type->item->kind == RS_TYPE_NUMBER && rs_error_of_numbers(node, type, in->error)) {
        return NULL;
    }
    bool is_too_long = type->most_items > 0 && node->count > type->most_items;
    if (is_too_long && type->limit) {
        rs_error_set(in->error, RS_ERROR_LIMIT, node->where,
                     "`%s` has %zu entries, past the limit of %zu %s", value_name.key, node->count,
                     type->most_items, type->limit);
        return NULL;
    }
    if (is_too_long || node->count < type->fewest) {
        return refuse(in, node, shown, value_name);
    }
    rs_yaml *result = node;
    for (size_t i = 0; result && i < node->count; i++) {
        rs_value_name inner = {value_name.key, "an item of "};
        if (type->kind == RS_TYPE_NAMES) {
            if (!fits(node->keys[i], type->item_name)) {
                return refuse(in, node->keys[i], type->item_name,
                              (rs_value_name){value_name.key, "a name in "});
            }
            inner = (rs_value_name){node->keys[i]->text, ""};
        }
        result = with_item(in, node, result, i, validate(in, node->items[i], type->item, inner));
    }
    return result;
}

/* `map` has its keys in lower case up to `index`. */
static bool check_clash(const validator *in, const rs_yaml *map, size_t index, const rs_key *key,
                        const rs_key *rival, const rs_type *record) {
    rs_location where = map->keys[index]->where;
    for (size_t i = 0; i < index; i++) {
        if (strcmp(map->keys[i]->text, key->name) == 0) {
            return RS_FAIL_AT(in->error, RS_ERROR_INPUT, where,
                              "the key `%s` is repeated; it is first given on line %d", key->name,
                              map->keys[i]->where.line);
        }
    }
    if (rival) {
        rs_error_set(in->error, RS_ERROR_INPUT, where, "%s cannot have both `%s` and `%s`",
                     record->title, rival->name, key->name);
        rs_error_hint(in->error, "keep one; in a list, start each item with \"- \"");
    }
    return !rival;
}

static rs_yaml *validate_record(const validator *in, rs_yaml *node, const rs_type *record) {
    const rs_key *rivals[RS_KEY_GROUPS + 1] = {0};
    rs_yaml *result = node;
    for (size_t i = 0; i < node->count; i++) {
        const rs_key *key = rs_type_find_key(record, node->keys[i]->text);
        if (!key) {
            rs_error_of_key(node, i, record, in->error);
            return NULL;
        }
        result = with_key(in, node, result, i, key->name);
        if (!result || !check_clash(in, result, i, key, rivals[key->rivals], record)) {
            return NULL;
        }
        rivals[key->rivals] = key->rivals ? key : NULL;
    }
    for (size_t i = 0; result && i < node->count; i++) {
        const rs_key *key = rs_type_find_key(record, node->keys[i]->text);
        result = with_item(in, node, result, i,
                           validate(in, node->items[i], key->type, (rs_value_name){key->name, ""}));
    }
    return result && (in->is_merged || !rs_error_of_missing_key(result, record, in->error)) ? result
                                                                                            : NULL;
}

/* From names to what changes in the items that have them, or to null. */
static rs_yaml *validate_by_name(const validator *in, rs_yaml *node, const rs_type *list) {
    rs_yaml *result = node;
    for (size_t i = 0; result && i < node->count; i++) {
        if (!rs_yaml_is_null(node->items[i])) {
            rs_value_name name = {node->keys[i]->text, ""};
            result = with_item(in, node, result, i, validate(in, node->items[i], list->item, name));
        }
    }
    return result;
}

static rs_yaml *validate(const validator *in, rs_yaml *node, const rs_type *type,
                         rs_value_name value_name) {
    if (in->is_merged && type->by_name && node->kind == RS_YAML_MAP) {
        return validate_by_name(in, node, type);
    }
    validator inner = *in;
    inner.is_merged = rs_type_is_merged(type, in->is_merged);
    in = &inner;
    const rs_type *chosen = NULL;
    if (type->kind != RS_TYPE_EITHER) {
        chosen = fits(node, type) ? type : NULL;
    }
    for (size_t i = 0; !chosen && type->kind == RS_TYPE_EITHER && type->options[i]; i++) {
        chosen = fits(node, type->options[i]) ? type->options[i] : NULL;
    }
    if (!chosen) {
        return refuse(in, node, type, value_name);
    }
    switch (chosen->kind) {
    case RS_TYPE_PATH:
        return resolve_path(in, node);
    case RS_TYPE_LIST:
        node = node->kind == RS_YAML_LIST ? node : wrap(in, node, RS_YAML_LIST, NULL);
        return node ? validate_items(in, node, chosen, type, value_name) : NULL;
    case RS_TYPE_NAMES:
        return validate_items(in, node, chosen, type, value_name);
    case RS_TYPE_RECORD:
        node = node->kind == RS_YAML_MAP ? node : wrap(in, node, RS_YAML_MAP, chosen->shorthand);
        return node ? validate_record(in, node, chosen) : NULL;
    default:
        return node;
    }
}

/* First, since a later version's keys would otherwise be reported as unknown. */
static bool check_version(const rs_yaml *root, rs_error *error) {
    const rs_yaml *version = rs_yaml_get(root, "version");
    if (!version || isnan(version->number) || version->number == 1) {
        return true;
    }
    rs_error_set(error, RS_ERROR_INPUT, version->where,
                 "this file is in version %.40s of the scene format; only version 1 is known",
                 version->text);
    return RS_FAIL_HINT(error, "a newer render-scene may read it");
}

rs_yaml *rs_validate_scene(rs_arena *arena, rs_yaml *root, const char *source, rs_error *error) {
    const validator in = {arena, source, error, false};
    if (rs_yaml_is_null(root)) {
        return wrap(&in, root, RS_YAML_MAP, NULL);
    }
    if (root->kind != RS_YAML_MAP) {
        rs_error_set(error, RS_ERROR_INPUT, root->where,
                     "not a scene: expected a mapping with keys such as `objects`");
        return NULL;
    }
    return check_version(root, error) ? validate_record(&in, root, &rs_scene_type) : NULL;
}

rs_yaml *rs_validate_change(rs_arena *arena, rs_yaml *change, rs_error *error) {
    return validate(&(validator){arena, NULL, error, true}, change, &rs_change_type,
                    (rs_value_name){"a change", ""});
}
