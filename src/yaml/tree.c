#include "yaml/tree.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* The node's count when it has no such key. */
static size_t key_index(const rs_yaml *map, const char *key) {
    for (size_t i = 0; map->kind == RS_YAML_MAP && i < map->count; i++) {
        const char *text = map->keys[i]->text;
        if (text[0] == key[0] && strcmp(text, key) == 0) {
            return i;
        }
    }
    return map->count;
}

rs_yaml *rs_yaml_get(const rs_yaml *map, const char *key) {
    size_t index = map ? key_index(map, key) : 0;
    return map && index < map->count ? map->items[index] : NULL;
}

rs_location rs_yaml_key_location(const rs_yaml *map, const char *key) {
    if (!map) {
        return RS_NOWHERE;
    }
    size_t index = key_index(map, key);
    return index < map->count ? map->keys[index]->where : map->where;
}

double rs_yaml_number(const rs_yaml *node, double otherwise) {
    return node && !isnan(node->number) ? node->number : otherwise;
}

int rs_yaml_choice(const rs_yaml *node, const char *const *words, int otherwise) {
    for (int i = 0; node && node->kind == RS_YAML_SCALAR && words[i]; i++) {
        if (rs_equal_ignoring_case(node->text, words[i])) {
            return i;
        }
    }
    return otherwise;
}

bool rs_yaml_is_null(const rs_yaml *node) {
    static const char *const words[] = {"", "~", "null", NULL};
    return !node || (node->style == RS_YAML_PLAIN && rs_yaml_choice(node, words, -1) >= 0);
}

static int boolean_index(const rs_yaml *node) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", NULL};
    return rs_yaml_choice(node, words, -1);
}

bool rs_yaml_is_boolean(const rs_yaml *node) {
    return boolean_index(node) >= 0;
}

bool rs_yaml_boolean(const rs_yaml *node, bool otherwise) {
    int index = boolean_index(node);
    return index < 0 ? otherwise : index % 2 == 1;
}

rs_yaml *rs_yaml_new(rs_arena *arena, rs_yaml_kind kind, rs_error *error) {
    return rs_arena_copy(arena, &(rs_yaml){.kind = kind, .text = "", .number = NAN},
                         sizeof(rs_yaml), error);
}

static rs_yaml *new_scalar(rs_arena *arena, const char *text, rs_yaml_style style,
                           rs_error *error) {
    rs_yaml node = {.style = style, .text = rs_arena_string(arena, text, error)};
    if (!rs_parse_number(text, &node.number)) {
        node.number = NAN;
    }
    return node.text ? rs_arena_copy(arena, &node, sizeof node, error) : NULL;
}

rs_yaml *rs_yaml_new_text(rs_arena *arena, const char *text, rs_error *error) {
    return new_scalar(arena, text, RS_YAML_QUOTED, error);
}

rs_yaml *rs_yaml_new_boolean(rs_arena *arena, bool value, rs_error *error) {
    return new_scalar(arena, value ? "true" : "false", RS_YAML_PLAIN, error);
}

rs_yaml *rs_yaml_new_number(rs_arena *arena, double number, rs_error *error) {
    rs_text text = {0};
    if (isinf(number)) {
        rs_text_add(&text, number > 0 ? ".inf" : "-.inf");
    } else {
        rs_text_add_number(&text, number);
    }
    rs_yaml *node = rs_text_check(&text, error)
                        ? new_scalar(arena, rs_text_string(&text), RS_YAML_PLAIN, error)
                        : NULL;
    rs_text_free(&text);
    return node;
}

rs_yaml *rs_yaml_new_numbers(rs_arena *arena, const double *numbers, size_t count,
                             rs_error *error) {
    const rs_yaml empty = {.kind = RS_YAML_LIST, .text = "", .number = NAN};
    rs_yaml *list = rs_yaml_copy_top(arena, &empty, count, error);
    for (; list && list->count < count; list->count++) {
        list->items[list->count] = rs_yaml_new_number(arena, numbers[list->count], error);
        if (!list->items[list->count]) {
            return NULL;
        }
    }
    return list;
}

static bool move_array(rs_arena *arena, rs_yaml ***array, size_t count, size_t spare,
                       rs_error *error) {
    rs_yaml **moved = rs_arena_allocate(arena, count + spare, sizeof(rs_yaml *), error);
    if (!moved) {
        return false;
    }
    if (count > 0) {
        memcpy(moved, *array, count * sizeof(rs_yaml *));
    }
    *array = moved;
    return true;
}

static bool make_room(rs_arena *arena, rs_yaml *node, size_t spare, rs_error *error) {
    return node->kind == RS_YAML_SCALAR ||
           (move_array(arena, &node->items, node->count, spare, error) &&
            (node->kind == RS_YAML_LIST ||
             move_array(arena, &node->keys, node->count, spare, error)));
}

rs_yaml *rs_yaml_place(rs_yaml *node, rs_location where) {
    if (!node) {
        return NULL;
    }
    node->where = where;
    for (size_t i = 0; i < node->count; i++) {
        rs_yaml_place(node->items[i], where);
        rs_yaml_place(node->kind == RS_YAML_MAP ? node->keys[i] : NULL, where);
    }
    return node;
}

rs_yaml *rs_yaml_copy_top(rs_arena *arena, const rs_yaml *node, size_t spare, rs_error *error) {
    rs_yaml *copy = rs_arena_copy(arena, node, sizeof *node, error);
    return copy && make_room(arena, copy, spare, error) ? copy : NULL;
}

rs_yaml *rs_yaml_copy(rs_arena *arena, const rs_yaml *node, rs_error *error) {
    rs_yaml *copy = rs_yaml_copy_top(arena, node, 0, error);
    if (!copy) {
        return NULL;
    }
    copy->text = node->text[0] ? rs_arena_string(arena, node->text, error) : "";
    bool ok = copy->text != NULL;
    for (size_t i = 0; ok && i < node->count; i++) {
        copy->items[i] = rs_yaml_copy(arena, node->items[i], error);
        ok = copy->items[i] != NULL;
        if (ok && node->kind == RS_YAML_MAP) {
            copy->keys[i] = rs_yaml_copy(arena, node->keys[i], error);
            ok = copy->keys[i] != NULL;
        }
    }
    return ok ? copy : NULL;
}

bool rs_yaml_set(rs_arena *arena, rs_yaml *map, const char *key, rs_yaml *value, rs_error *error) {
    if (!value) {
        return false;
    }
    size_t index = key_index(map, key);
    if (index == map->count) {
        rs_yaml *name = rs_yaml_new_text(arena, key, error);
        if (!name || !make_room(arena, map, 1, error)) {
            return false;
        }
        name->where = value->where;
        map->keys[map->count++] = name;
    }
    map->items[index] = value;
    return true;
}

bool rs_yaml_insert(rs_arena *arena, rs_yaml *list, size_t index, rs_yaml *value, rs_error *error) {
    if (!value || !make_room(arena, list, 1, error)) {
        return false;
    }
    memmove(&list->items[index + 1], &list->items[index],
            (list->count++ - index) * sizeof(rs_yaml *));
    list->items[index] = value;
    return true;
}

void rs_yaml_remove_at(rs_yaml *node, size_t index) {
    size_t bytes = (--node->count - index) * sizeof(rs_yaml *);
    memmove(&node->items[index], &node->items[index + 1], bytes);
    if (node->kind == RS_YAML_MAP) {
        memmove(&node->keys[index], &node->keys[index + 1], bytes);
    }
}

bool rs_yaml_remove(rs_yaml *map, const char *key) {
    if (!rs_yaml_get(map, key)) {
        return false;
    }
    rs_yaml_remove_at(map, key_index(map, key));
    return true;
}
