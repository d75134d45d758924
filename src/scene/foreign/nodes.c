#include "scene/foreign/nodes.h"

rs_yaml *rs_make_node(const rs_node_maker *maker, const char *format, ...) {
    rs_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&text, format, arguments);
    va_end(arguments);
    rs_yaml *node = rs_text_check(&text, maker->error)
                        ? rs_yaml_parse(maker->arena, rs_text_string(&text), maker->where.file,
                                        &(size_t){0}, maker->error)
                        : NULL;
    rs_text_free(&text);
    return rs_yaml_place(node, maker->where);
}

static rs_yaml *make_scalar(const rs_node_maker *maker, const char *text, rs_yaml_style style) {
    rs_yaml *node = text ? rs_yaml_new_text(maker->arena, text, maker->error) : NULL;
    if (node) {
        node->style = style;
    }
    return rs_yaml_place(node, maker->where);
}

rs_yaml *rs_make_text(const rs_node_maker *maker, const char *text) {
    return make_scalar(maker, text, RS_YAML_BLOCK);
}

rs_yaml *rs_make_path(const rs_node_maker *maker, const char *path) {
    return make_scalar(maker, path, RS_YAML_PATH);
}

rs_yaml *rs_with_key(const rs_node_maker *maker, rs_yaml *map, const char *key, rs_yaml *value) {
    size_t count = rs_yaml_count(map);
    if (!map || !rs_yaml_set(maker->arena, map, key, value, maker->error)) {
        return NULL;
    }
    rs_yaml_place(map->count > count ? map->keys[count] : NULL, maker->where);
    return map;
}

rs_yaml *rs_with_item(const rs_node_maker *maker, rs_yaml *list, rs_yaml *value) {
    return list && rs_yaml_insert(maker->arena, list, list->count, value, maker->error) ? list
                                                                                        : NULL;
}

rs_yaml *rs_make_map(const rs_node_maker *maker, const char *key, rs_yaml *value) {
    return value ? rs_with_key(maker, rs_make_node(maker, "{}"), key, value) : NULL;
}

rs_yaml *rs_make_list(const rs_node_maker *maker, rs_yaml *value) {
    return value ? rs_with_item(maker, rs_make_node(maker, "[]"), value) : NULL;
}
