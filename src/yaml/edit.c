#include "yaml/edit.h"

#include <stdlib.h>
#include <string.h>

#include "yaml/syntax.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct rs_yaml_splice {
    size_t start, end;
    int map; /* that it serves; an inner one has a higher number than those around it */
    const char *text;
} splice;

bool rs_yaml_editor_open(rs_yaml_editor *editor, const char *text, rs_error *error) {
    *editor = (rs_yaml_editor){.text = text};
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser)) {
        return RS_FAIL_MEMORY(error);
    }
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, strlen(text));
    bool ok = yaml_parser_load(&parser, &editor->document) &&
              parser.encoding == YAML_UTF8_ENCODING &&
              yaml_document_get_root_node(&editor->document);
    yaml_parser_delete(&parser);
    return ok || RS_FAIL(error, RS_ERROR_INPUT, "only plain YAML in UTF-8 can be edited");
}

void rs_yaml_editor_close(rs_yaml_editor *editor) {
    yaml_document_delete(&editor->document);
    rs_arena_free(&editor->arena);
}

static const yaml_node_t *node_at(rs_yaml_editor *editor, int number) {
    return yaml_document_get_node(&editor->document, number);
}

static bool is_map(const yaml_node_t *node) {
    return node && node->type == YAML_MAPPING_NODE;
}

/* A key that is spelt exactly so goes before one in another letter case. */
static const yaml_node_pair_t *find_pair(rs_yaml_editor *editor, const yaml_node_t *map,
                                         const char *key) {
    const yaml_node_pair_t *found = NULL;
    for (const yaml_node_pair_t *pair = map->data.mapping.pairs.start;
         pair < map->data.mapping.pairs.top; pair++) {
        const yaml_node_t *name = node_at(editor, pair->key);
        const char *text = name->type == YAML_SCALAR_NODE ? (char *)name->data.scalar.value : "";
        if (strcmp(text, key) == 0 || (!found && rs_equal_ignoring_case(text, key))) {
            found = pair;
        }
    }
    return found;
}

int rs_yaml_editor_child(rs_yaml_editor *editor, int map, const char *key) {
    const yaml_node_t *node = node_at(editor, map);
    const yaml_node_pair_t *pair = is_map(node) ? find_pair(editor, node, key) : NULL;
    return pair && is_map(node_at(editor, pair->value)) ? pair->value : 0;
}

int rs_yaml_editor_map_at(rs_yaml_editor *editor, rs_location where) {
    const yaml_node_t *node;
    for (int number = 1; (node = node_at(editor, number)); number++) {
        if (is_map(node) && (int)node->start_mark.line + 1 == where.line &&
            (int)node->start_mark.column + 1 == where.column) {
            return number;
        }
    }
    return 0;
}

/* libyaml counts columns in characters. */
static size_t offset_of(const rs_yaml_editor *editor, yaml_mark_t mark) {
    const char *at = editor->text;
    at += rs_starts_with(at, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0;
    at = rs_skip_lines(at, mark.line);
    for (size_t column = 0; column < mark.column && *at; column++) {
        do {
            at++;
        } while ((*at & 0xc0) == 0x80);
    }
    return (size_t)(at - editor->text);
}

static bool add_splice(rs_yaml_editor *editor, splice change, rs_error *error) {
    return change.text &&
           RS_ARENA_PUSH(&editor->arena, editor->splices, editor->splice_count, error, change);
}

/* The end of a block mapping's last line. Blank lines, and comments that are no deeper than its
 * keys, belong to what follows; a deeper # may be a line of GLSL. */
static size_t end_of_block(const rs_yaml_editor *editor, const yaml_node_t *map, size_t indent) {
    const char *text = editor->text;
    size_t end = offset_of(editor, (yaml_mark_t){.line = map->end_mark.line});
    while (end > 0) {
        size_t start = end - 1;
        while (start > 0 && text[start - 1] != '\n') {
            start--;
        }
        size_t depth = strspn(text + start, " \t");
        char first = text[start + depth];
        if (!strchr("\r\n", first) && (first != '#' || depth > indent)) {
            break;
        }
        end = start;
    }
    return end;
}

static size_t end_of_flow(const rs_yaml_editor *editor, const yaml_node_t *map) {
    size_t brace = offset_of(editor, map->end_mark) - 1, end = brace;
    while (end > 0 && strchr(" \t\r\n", editor->text[end - 1])) {
        end--;
    }
    /* Where the last line may end in a comment, there is no room on it. */
    for (size_t at = end; memchr(editor->text + end, '\n', brace - end) && at > 1; at--) {
        if (editor->text[at - 1] == '\n') {
            break;
        }
        if (editor->text[at - 1] == '#' && strchr(" \t\n", editor->text[at - 2])) {
            return brace;
        }
    }
    return end;
}

/* So that a JSON file stays JSON. */
static const char *key_quote(rs_yaml_editor *editor) {
    const yaml_node_t *first = node_at(editor, RS_YAML_EDITOR_ROOT + 1);
    bool quoted = first && first->type == YAML_SCALAR_NODE &&
                  first->data.scalar.style == YAML_DOUBLE_QUOTED_SCALAR_STYLE;
    return quoted ? "\"" : "";
}

static void add_member(rs_yaml_editor *editor, rs_text *out, const char *before,
                       const rs_yaml_member *member) {
    const char *quote = key_quote(editor);
    rs_text_printf(out, "%s%s%s%s: %s", before, quote, member->key, quote, member->value);
}

/* Adds those of the members that the mapping lacks. */
static bool append_members(rs_yaml_editor *editor, int number, int serves,
                           const rs_yaml_member *members, rs_error *error) {
    const yaml_node_t *map = node_at(editor, number);
    bool is_flow = map->data.mapping.style == YAML_FLOW_MAPPING_STYLE;
    size_t indent =
        is_flow ? 0 : node_at(editor, map->data.mapping.pairs.start->key)->start_mark.column;
    size_t at = is_flow ? end_of_flow(editor, map) : end_of_block(editor, map, indent);
    const char *newline = strstr(editor->text, "\r\n") ? "\r\n" : "\n";
    char last = editor->text[at > 0 ? at - 1 : 0];
    rs_text text = {0};
    for (; members->key; members++) {
        if (find_pair(editor, map, members->key)) {
            continue;
        }
        if (is_flow) {
            const char *first = last == '{' ? "" : last == ',' ? " " : ", ";
            add_member(editor, &text, text.length > 0 ? ", " : first, members);
        } else {
            /* A file that ends with no newline goes on doing so. */
            rs_text_printf(&text, "%s%*s", last == '\n' ? "" : newline, (int)indent, "");
            add_member(editor, &text, "", members);
            rs_text_add(&text, last == '\n' ? newline : "");
        }
    }
    return add_splice(
        editor, (splice){at, at, serves, rs_arena_take_text(&editor->arena, &text, error)}, error);
}

static bool replace_values(rs_yaml_editor *editor, int number, int serves,
                           const rs_yaml_member *members, rs_error *error) {
    for (; members->key; members++) {
        const yaml_node_pair_t *pair = find_pair(editor, node_at(editor, number), members->key);
        const yaml_node_t *value = pair ? node_at(editor, pair->value) : NULL;
        if (pair && pair->value < pair->key) {
            return RS_FAIL(error, RS_ERROR_INPUT, "`%s` is an alias", members->key);
        }
        if (value && !add_splice(editor,
                                 (splice){offset_of(editor, value->start_mark),
                                          offset_of(editor, value->end_mark), serves,
                                          rs_arena_string(&editor->arena, members->value, error)},
                                 error)) {
            return false;
        }
    }
    return true;
}

bool rs_yaml_editor_set(rs_yaml_editor *editor, int map, const char *key,
                        const rs_yaml_member *members, rs_error *error) {
    for (size_t i = 0; i < editor->splice_count; i++) {
        if (editor->splices[i].map == map) {
            return true;
        }
    }
    if (!is_map(node_at(editor, map))) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the place for `%s` is not a mapping of this file",
                       key);
    }
    const yaml_node_pair_t *pair = find_pair(editor, node_at(editor, map), key);
    if (pair && (pair->value < pair->key || !is_map(node_at(editor, pair->value)))) {
        return RS_FAIL(error, RS_ERROR_INPUT, "`%s` is an alias, or not a mapping", key);
    }
    if (pair) {
        return replace_values(editor, pair->value, map, members, error) &&
               append_members(editor, pair->value, map, members, error);
    }
    rs_text value = {0};
    for (const rs_yaml_member *member = members; member->key; member++) {
        add_member(editor, &value, member == members ? "{" : ", ", member);
    }
    rs_text_add(&value, "}");
    const rs_yaml_member whole[] = {{key, rs_arena_take_text(&editor->arena, &value, error)}, {0}};
    return whole[0].value && append_members(editor, map, map, whole, error);
}

/* Where mappings end together, the inner one's addition comes first. */
static int by_place(const void *a, const void *b) {
    const splice *first = a, *second = b;
    if (first->start != second->start) {
        return first->start < second->start ? -1 : 1;
    }
    return second->map - first->map;
}

bool rs_yaml_editor_write(rs_yaml_editor *editor, rs_text *out, rs_error *error) {
    if (editor->splice_count > 0) {
        qsort(editor->splices, editor->splice_count, sizeof *editor->splices, by_place);
    }
    size_t done = 0;
    for (size_t i = 0; i < editor->splice_count; i++) {
        const splice *change = &editor->splices[i];
        if (change->start < done) {
            return RS_FAIL(error, RS_ERROR_INPUT, "two changes fall on one value");
        }
        rs_text_append(out, editor->text + done, change->start - done);
        rs_text_add(out, change->text);
        done = change->end;
    }
    rs_text_add(out, editor->text + done);
    return rs_text_check(out, error);
}
