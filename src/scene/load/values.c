#include <string.h>

#include "scene/keys/spelling.h"
#include "scene/load/loader.h"

double rs_load_number(const rs_yaml *map, const char *key, double otherwise) {
    return rs_yaml_number(rs_yaml_get(map, key), otherwise);
}

rs_vec3 rs_load_vector(const rs_yaml *node, rs_vec3 otherwise) {
    if (!node) {
        return otherwise;
    }
    if (node->kind == RS_YAML_SCALAR) {
        return (rs_vec3){node->number, node->number, node->number};
    }
    return (rs_vec3){node->items[0]->number, node->items[1]->number, node->items[2]->number};
}

rs_color rs_load_color(const rs_yaml *node, rs_color otherwise) {
    rs_color color = otherwise;
    if (!node || rs_parse_hex_color(node->text, &color)) {
        return color;
    }
    rs_vec3 rgb = rs_load_vector(node, (rs_vec3){0});
    return (rs_color){rgb.x, rgb.y, rgb.z, node->count == 4 ? node->items[3]->number : 1};
}

bool rs_color_has_alpha(const rs_yaml *node) {
    return node && (node->count == 4 || strlen(node->text) == strlen("#rrggbbaa"));
}

rs_mat4 rs_load_matrix(const rs_yaml *node) {
    rs_mat4 matrix;
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            matrix.m[row][column] = node->items[row]->items[column]->number;
        }
    }
    return matrix;
}

const char **rs_load_texts(rs_loader *loader, const rs_yaml *list) {
    size_t count = rs_yaml_count(list);
    const char **texts = rs_arena_allocate(loader->arena, count, sizeof *texts, loader->error);
    for (size_t i = 0; texts && i < count; i++) {
        texts[i] = rs_arena_string(loader->arena, list->items[i]->text, loader->error);
        if (!texts[i]) {
            return NULL;
        }
    }
    return texts;
}

bool rs_load_rect(rs_loader *loader, const rs_yaml *node, const char *what, rs_rect *rect) {
    int values[] = {0, 0, 1, 1};
    for (size_t i = 0; i < node->count; i++) {
        values[i] = (int)node->items[i]->number;
    }
    *rect = (rs_rect){values[0], values[1], values[2], values[3]};
    if (rect->width < 1 || rect->height < 1) {
        return RS_REFUSE(loader, node->where,
                         "%s is [x, y, width, height], and its width and height must be above 0",
                         what);
    }
    rs_rect frame = {0, 0, loader->written_width, loader->written_height};
    rs_rect inside = rs_rect_intersection(*rect, frame);
    return (inside.width > 0 && inside.height > 0) ||
           RS_REFUSE(loader, node->where, "%s is outside the %d x %d frame", what, frame.width,
                     frame.height);
}

bool rs_load_forbid(rs_loader *loader, const rs_yaml *map, const char *const *keys,
                    const char *problem) {
    for (; *keys; keys++) {
        if (rs_yaml_get(map, *keys)) {
            return RS_REFUSE(loader, rs_yaml_key_location(map, *keys), "`%s` %s", *keys, problem);
        }
    }
    return true;
}

const void *rs_load_shared(rs_loader *loader, rs_text *key,
                           const void *(*make)(rs_loader *loader, const void *request),
                           const void *request, rs_location where) {
    bool ok = rs_text_check(key, loader->error);
    const void *value = ok ? rs_lookup_find(&loader->shared, rs_text_string(key)) : NULL;
    if (ok && !value) {
        const char *name = rs_arena_string(&loader->scratch, rs_text_string(key), loader->error);
        value = name ? make(loader, request) : NULL;
        if (!value || !rs_lookup_set(&loader->shared, name, value, loader->error)) {
            rs_error_locate(loader->error, where);
            value = NULL;
        }
    }
    rs_text_free(key);
    return value;
}

size_t rs_load_numbers(const rs_yaml *node, double *values) {
    rs_color color;
    if (node->kind == RS_YAML_LIST) {
        size_t count = 0;
        for (size_t i = 0; i < node->count; i++) {
            count += rs_load_numbers(node->items[i], values ? values + count : NULL);
        }
        return count;
    }
    if (rs_parse_hex_color(node->text, &color)) {
        size_t count = rs_color_has_alpha(node) ? 4 : 3;
        if (values) {
            memcpy(values, (double[]){color.r, color.g, color.b, color.a}, count * sizeof *values);
        }
        return count;
    }
    if (values) {
        *values = isnan(node->number) ? rs_yaml_boolean(node, false) : node->number;
    }
    return 1;
}

void rs_load_texel(const rs_yaml *node, double rgba[4]) {
    if (node && node->text[0] == '#') {
        rgba[3] = 1;
    }
    if (node) {
        rs_load_numbers(node, rgba);
    }
}

unsigned rs_load_keyword(const rs_yaml *node, const rs_type *type, unsigned otherwise) {
    int choice = rs_yaml_choice(node, type->words, -1);
    return choice < 0 ? otherwise : type->meanings[choice];
}
