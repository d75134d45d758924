#include "cli/scene_changes.h"

#include <string.h>

#include "base/limits.h"

enum { POSITION, TARGET, UP, FOV, UNIFORM, DEFINE, SET };

const cli_option cli_change_options[] = {
    [POSITION] = {"camera-position", 0, "X,Y,Z", "where the camera is", false},
    [TARGET] = {"camera-target", 0, "X,Y,Z", "the point that it looks at", false},
    [UP] = {"camera-up", 0, "X,Y,Z", "its up axis", false},
    [FOV] = {"fov", 0, "DEGREES", "its vertical field of view, in perspective", false},
    [UNIFORM] = {"uniform", 0, "NAME=VALUE", "a uniform, such as tint=1,0,0; may be repeated",
                 true},
    [DEFINE] = {"define", 0, "NAME[=VALUE]", "a macro, by default 1; may be repeated", true},
    [SET] = {"set", 0, "KEY=VALUE", "any key, such as depth.reversed=true; may be repeated", true},
    {0},
};

/* The keys that each of those sets. For the last three, the name that is given follows. */
static const char *const key_paths[] = {[POSITION] = "camera.position",
                                        [TARGET] = "camera.target",
                                        [UP] = "camera.up",
                                        [FOV] = "camera.perspective.fov_y",
                                        [UNIFORM] = "uniforms",
                                        [DEFINE] = "defines",
                                        [SET] = ""};

typedef struct reader {
    rs_arena *arena;
    rs_location where; /* the option, in place of a file */
    rs_error *error;
} reader;

/* YAML, except that a colour needs no quotes and a list of numbers no brackets. */
static rs_yaml *read_value(const reader *in, const char *text) {
    if (text[0] == '#') {
        return rs_yaml_new_text(in->arena, text, in->error);
    }
    if (strchr(text, ',') && !text[strspn(text, "0123456789+-.eE, ")]) {
        text = rs_arena_printf(in->arena, in->error, "[%s]", text);
    }
    size_t node_count = 0;
    rs_yaml *value =
        text ? rs_yaml_parse(in->arena, text, in->where.file, &node_count, in->error) : NULL;
    if (!value) {
        in->error->line = in->error->column = 0;
    }
    return value;
}

/* A macro's value is GLSL, whatever YAML would make of it. */
static rs_yaml *read_macro(const reader *in, const char *text) {
    rs_yaml *value = rs_yaml_new_text(in->arena, text ? text : "1", in->error);
    if (value) {
        value->style = RS_YAML_PLAIN;
    }
    return value;
}

static rs_yaml *under_key(const reader *in, const char *key, rs_yaml *value) {
    rs_yaml *map = value ? rs_yaml_new(in->arena, RS_YAML_MAP, in->error) : NULL;
    return map && rs_yaml_set(in->arena, map, key, value, in->error) ? map : NULL;
}

/* Dots separate the keys, and a backslash makes a dot part of one. */
static rs_yaml *under_path(const reader *in, const char *path, int depth, rs_yaml *value) {
    char *key = rs_arena_string(in->arena, path, in->error), *end = key;
    if (!key || !value) {
        return NULL;
    }
    for (; *path && *path != '.'; path++) {
        path += path[0] == '\\' && path[1] == '.';
        *end++ = *path;
    }
    *end = '\0';
    if (!key[0] || depth == RS_MAX_NESTING) {
        rs_error_set(in->error, RS_ERROR_INPUT, in->where,
                     "expected keys between dots, such as camera.position");
        return NULL;
    }
    return under_key(in, key, *path ? under_path(in, path + 1, depth + 1, value) : value);
}

static rs_yaml *read_change(reader *in, int kind, const char *given) {
    const cli_option *option = &cli_change_options[kind];
    int length = kind >= UNIFORM ? (int)strcspn(given, "=") : 0;
    const char *value = kind < UNIFORM ? given : given[length] ? given + length + 1 : NULL;
    if (kind >= UNIFORM && (length == 0 || (!value && kind != DEFINE))) {
        rs_error_set(in->error, RS_ERROR_INPUT, RS_NOWHERE, "--%s takes %s, not \"%s\"",
                     option->name, option->value, given);
        return NULL;
    }
    const char *name = rs_arena_printf(in->arena, in->error, "%.*s", length, given);
    in->where.file = rs_arena_printf(in->arena, in->error, "--%s%s%.*s", option->name,
                                     length ? " " : "", length, given);
    if (!name || !in->where.file) {
        return NULL;
    }
    rs_yaml *tree = kind == DEFINE ? read_macro(in, value) : read_value(in, value);
    if (kind == UNIFORM || kind == DEFINE) {
        tree = under_key(in, name, tree);
    }
    return rs_yaml_place(under_path(in, kind == SET ? name : key_paths[kind], 0, tree), in->where);
}

const rs_yaml *cli_read_changes(const cli_arguments *arguments, rs_error *error) {
    reader in = {.arena = arguments->arena, .error = error};
    rs_yaml *list = rs_yaml_new(in.arena, RS_YAML_LIST, error);
    for (int kind = 0; list && kind <= SET; kind++) {
        const char **given = cli_values(arguments, cli_change_options[kind].name, NULL, error);
        while (given && *given) {
            rs_yaml *change = read_change(&in, kind, *given);
            given = rs_yaml_insert(in.arena, list, list->count, change, error) ? given + 1 : NULL;
        }
        list = given ? list : NULL;
    }
    return list;
}
