/* libyaml's events to a tree. */
#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "base/lookup.h"
#include "yaml/syntax.h"
#include "yaml/tree.h"

/* Long text counts as several nodes, so that aliases cannot multiply it without bound either. */
enum { BYTES_PER_NODE = 64, FEW_KEYS = 12 };

typedef struct anchor {
    rs_yaml *node; /* NULL until it is closed */
    size_t node_count;
    int height;
} anchor;

typedef struct reader {
    yaml_parser_t parser;
    yaml_event_t event;
    rs_arena *arena;
    const char *text, *path;
    const char *line; /* the start of line `line_index`, which only moves on */
    size_t line_index;
    rs_lookup anchors;
    rs_text pending; /* pointers to the children of the open lists and mappings */
    size_t node_count;
    int deepest;
    rs_error *error;
} reader;

static rs_location here(const reader *in) {
    return (rs_location){in->path, (int)in->event.start_mark.line + 1,
                         (int)in->event.start_mark.column + 1};
}

static bool advance(reader *in) {
    yaml_event_delete(&in->event);
    if (!yaml_parser_parse(&in->parser, &in->event)) {
        rs_yaml_explain_syntax(&in->parser, in->text, in->path, in->error);
        return false;
    }
    return true;
}

static bool count_against_limits(reader *in, size_t nodes, int depth) {
    in->node_count += nodes;
    in->deepest = depth > in->deepest ? depth : in->deepest;
    if (depth > RS_MAX_NESTING) {
        return RS_FAIL_AT(in->error, RS_ERROR_LIMIT, here(in),
                          "lists and mappings are past the nesting limit of %d levels",
                          RS_MAX_NESTING);
    }
    return in->node_count <= RS_MAX_YAML_NODES ||
           RS_FAIL_AT(in->error, RS_ERROR_LIMIT, here(in),
                      "the scene is past the limit of %zu YAML values, with each alias expanded",
                      RS_MAX_YAML_NODES);
}

static rs_yaml *read_alias(reader *in, int depth) {
    const char *name = (const char *)in->event.data.alias.anchor;
    const anchor *found = rs_lookup_find(&in->anchors, name);
    if (!found || !found->node) {
        rs_error_set(in->error, RS_ERROR_INPUT, here(in),
                     found ? "the alias *%s is inside its own anchor"
                           : "the alias *%s has no anchor before it in this file",
                     name);
        return NULL;
    }
    return count_against_limits(in, found->node_count, depth + found->height) ? found->node : NULL;
}

static rs_location block_start(reader *in) {
    size_t index = in->event.start_mark.line + 1;
    in->line = rs_skip_lines(in->line, index - in->line_index);
    in->line_index = index;
    const char *first = in->line + strspn(in->line, " \n");
    int column = 1;
    while (first - column >= in->line && first[-column] == ' ') {
        column++;
    }
    return (rs_location){in->path, (int)index + 1, column};
}

static rs_yaml *read_scalar(reader *in, int depth) {
    const char *text = (const char *)in->event.data.scalar.value;
    size_t length = in->event.data.scalar.length;
    if (strlen(text) != length) {
        rs_error_set(in->error, RS_ERROR_INPUT, here(in), "text cannot hold the escape \\0");
        rs_error_hint(in->error, "write a path with / or in single quotes");
        return NULL;
    }
    rs_yaml *node = count_against_limits(in, 1 + length / BYTES_PER_NODE, depth)
                        ? rs_yaml_new_text(in->arena, text, in->error)
                        : NULL;
    if (!node) {
        return NULL;
    }
    yaml_scalar_style_t style = in->event.data.scalar.style;
    bool is_block = style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE;
    node->style = is_block                           ? RS_YAML_BLOCK
                  : style == YAML_PLAIN_SCALAR_STYLE ? RS_YAML_PLAIN
                                                     : RS_YAML_QUOTED;
    node->where = is_block ? block_start(in) : here(in);
    return node;
}

static bool is_merge_key(const rs_yaml *key) {
    return key->style == RS_YAML_PLAIN && strcmp(key->text, "<<") == 0;
}

static bool check_keys(reader *in, const rs_yaml *map) {
    rs_lookup seen = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < map->count; i++) {
        const rs_yaml *key = map->keys[i];
        const rs_yaml *first = rs_lookup_find(&seen, key->text);
        for (size_t j = 0; map->count <= FEW_KEYS && j < i; j++) {
            first = strcmp(map->keys[j]->text, key->text) == 0 ? map->keys[j] : first;
        }
        if (key->kind != RS_YAML_SCALAR) {
            ok = RS_FAIL_AT(in->error, RS_ERROR_INPUT, key->where,
                            "a key must be a word, not a list or a mapping");
        } else if (first && isnan(key->number)) {
            ok = RS_FAIL_AT(in->error, RS_ERROR_INPUT, key->where,
                            "the key `%.80s` is repeated; it is first given on line %d", key->text,
                            first->where.line);
        } else if (first) {
            ok = RS_FAIL_AT(in->error, RS_ERROR_INPUT, key->where,
                            "the key `%.80s` is repeated, or a number has a decimal comma",
                            key->text);
        } else if (map->count > FEW_KEYS) {
            ok = rs_lookup_set(&seen, key->text, key, in->error);
        }
    }
    rs_lookup_free(&seen);
    return ok;
}

static bool add_missing_keys(reader *in, rs_yaml *merged, rs_lookup *seen, const rs_yaml *source) {
    for (size_t i = 0; i < source->count; i++) {
        rs_yaml *key = source->keys[i];
        if (is_merge_key(key) || rs_lookup_find(seen, key->text)) {
            continue;
        }
        merged->keys[merged->count] = key;
        merged->items[merged->count++] = source->items[i];
        if (!rs_lookup_set(seen, key->text, key, in->error)) {
            return false;
        }
    }
    return true;
}

/* The mapping's own keys win, and then those of earlier sources. */
static rs_yaml *apply_merge(reader *in, const rs_yaml *map, rs_yaml *value) {
    rs_yaml *const *sources = value->kind == RS_YAML_LIST ? value->items : &value;
    size_t source_count = value->kind == RS_YAML_LIST ? value->count : 1, spare = 0;
    for (size_t i = 0; i < source_count; i++) {
        if (sources[i]->kind != RS_YAML_MAP) {
            rs_error_set(in->error, RS_ERROR_INPUT, rs_yaml_key_location(map, "<<"),
                         "`<<` takes a mapping, or a list of mappings");
            return NULL;
        }
        spare += sources[i]->count;
    }
    rs_yaml *merged = rs_yaml_copy_top(in->arena, map, spare, in->error);
    if (!merged) {
        return NULL;
    }
    merged->count = 0;
    rs_lookup seen = {0};
    bool ok = add_missing_keys(in, merged, &seen, map);
    for (size_t i = 0; ok && i < source_count; i++) {
        ok = add_missing_keys(in, merged, &seen, sources[i]);
    }
    rs_lookup_free(&seen);
    return ok ? merged : NULL;
}

/* Takes the pending children from byte `start` on. */
static rs_yaml *close_container(reader *in, const rs_yaml *empty, size_t start) {
    bool is_map = empty->kind == RS_YAML_MAP;
    size_t count = (in->pending.length - start) / sizeof(rs_yaml *) / (is_map ? 2 : 1);
    rs_yaml *node = rs_text_check(&in->pending, in->error)
                        ? rs_yaml_copy_top(in->arena, empty, count, in->error)
                        : NULL;
    if (!node) {
        return NULL;
    }
    rs_yaml *const *child = (rs_yaml *const *)(rs_text_string(&in->pending) + start);
    rs_yaml *merge = NULL;
    for (; node->count < count; node->count++) {
        if (is_map) {
            merge = is_merge_key(child[0]) ? child[1] : merge;
            node->keys[node->count] = *child++;
        }
        node->items[node->count] = *child++;
    }
    rs_text_truncate(&in->pending, start);
    if (is_map && !check_keys(in, node)) {
        return NULL;
    }
    return merge ? apply_merge(in, node, merge) : node;
}

static rs_yaml *read_node(reader *in, int depth);

static rs_yaml *read_container(reader *in, int depth) {
    bool is_map = in->event.type == YAML_MAPPING_START_EVENT;
    const rs_yaml empty = {
        .kind = is_map ? RS_YAML_MAP : RS_YAML_LIST, .where = here(in), .text = "", .number = NAN};
    size_t start = in->pending.length;
    if (!count_against_limits(in, 1, depth + 1)) {
        return NULL;
    }
    while (advance(in)) {
        if (in->event.type == YAML_MAPPING_END_EVENT || in->event.type == YAML_SEQUENCE_END_EVENT) {
            return close_container(in, &empty, start);
        }
        rs_yaml *child = read_node(in, depth + 1);
        if (!child) {
            break;
        }
        rs_text_append(&in->pending, &child, sizeof(rs_yaml *));
    }
    return NULL;
}

static rs_yaml *read_content(reader *in, int depth) {
    return in->event.type == YAML_SCALAR_EVENT ? read_scalar(in, depth) : read_container(in, depth);
}

static rs_yaml *read_anchored(reader *in, const char *written_name, int depth) {
    const char *name = rs_arena_string(in->arena, written_name, in->error);
    anchor *entry = name ? rs_arena_allocate(in->arena, 1, sizeof *entry, in->error) : NULL;
    if (!entry || !rs_lookup_set(&in->anchors, name, entry, in->error)) {
        return NULL;
    }
    size_t count_before = in->node_count;
    int deepest_before = in->deepest;
    in->deepest = depth;
    rs_yaml *node = read_content(in, depth);
    *entry = (anchor){node, in->node_count - count_before, in->deepest - depth};
    in->deepest = deepest_before > in->deepest ? deepest_before : in->deepest;
    return node;
}

static rs_yaml *read_node(reader *in, int depth) {
    if (in->event.type == YAML_ALIAS_EVENT) {
        return read_alias(in, depth);
    }
    /* The events of scalars, lists and mappings all begin with these two members. */
    const char *name = (const char *)in->event.data.scalar.anchor;
    const char *tag = (const char *)in->event.data.scalar.tag;
    if (tag && !rs_starts_with(tag, "tag:yaml.org,2002:")) {
        rs_error_set(in->error, RS_ERROR_INPUT, here(in), "the tag %.80s has no meaning here", tag);
        rs_error_hint(in->error,
                      "put text that starts with ! in quotes; `import` reads other files");
        return NULL;
    }
    return name ? read_anchored(in, name, depth) : read_content(in, depth);
}

/* A final `---` with nothing after it is harmless; a second document would be ignored. */
static rs_yaml *read_stream(reader *in) {
    rs_yaml *root = NULL;
    while (advance(in)) {
        yaml_event_type_t type = in->event.type;
        if (type == YAML_STREAM_END_EVENT) {
            return root ? root : rs_yaml_new(in->arena, RS_YAML_SCALAR, in->error);
        }
        if (type == YAML_STREAM_START_EVENT || type == YAML_DOCUMENT_START_EVENT ||
            type == YAML_DOCUMENT_END_EVENT ||
            (type == YAML_SCALAR_EVENT && in->event.data.scalar.length == 0)) {
            continue;
        }
        if (root) {
            rs_error_set(in->error, RS_ERROR_INPUT, here(in), "a second YAML document starts here");
            rs_error_hint(in->error, "a file holds one scene; `cases` gives it several frames");
            break;
        }
        root = read_node(in, 0);
        if (!root) {
            break;
        }
    }
    return NULL;
}

rs_yaml *rs_yaml_parse(rs_arena *arena, const char *text, const char *path, size_t *node_count,
                       rs_error *error) {
    reader in = {.arena = arena,
                 .text = text,
                 .line = text,
                 .path = path,
                 .node_count = *node_count,
                 .error = error};
    if (!yaml_parser_initialize(&in.parser)) {
        (void)RS_FAIL_MEMORY(error);
        return NULL;
    }
    yaml_parser_set_input_string(&in.parser, (const unsigned char *)text, strlen(text));
    yaml_parser_set_encoding(&in.parser, YAML_UTF8_ENCODING);
    rs_yaml *root = read_stream(&in);
    rs_text joined = {0};
    if (root) {
        *node_count = in.node_count;
    } else if (rs_yaml_join_surrogates(&in.parser, text, &joined) &&
               rs_text_check(&joined, error)) {
        root = rs_yaml_parse(arena, joined.data, path, node_count, error);
    }
    rs_text_free(&joined);
    yaml_event_delete(&in.event);
    yaml_parser_delete(&in.parser);
    rs_lookup_free(&in.anchors);
    rs_text_free(&in.pending);
    return root;
}
