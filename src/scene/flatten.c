/* One case of a scene as a tree that stands alone. */
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "scene/document.h"
#include "scene/foreign/foreign.h"

typedef struct flattener {
    rs_arena *arena;
    const char *path, *folder;
    rs_yaml *root;
    rs_error *error;
} flattener;

static rs_yaml *new_path(const flattener *in, const char *path) {
    char *relative = rs_path_relative(in->folder, path, in->error);
    rs_yaml *node = relative ? rs_yaml_new_text(in->arena, relative, in->error) : NULL;
    free(relative);
    return node;
}

/* Inline GLSL includes from the folder of the file that it was written in, which it is leaving. */
static bool keep_include_folder(const flattener *in, rs_yaml *folders, const rs_yaml *source) {
    if (!source || !strstr(source->text, "include")) {
        return true;
    }
    char *folder = rs_path_folder(source->where.file, in->error);
    rs_yaml *path = folder ? new_path(in, folder) : NULL;
    free(folder);
    bool is_known = path && strcmp(path->text, ".") == 0;
    for (size_t i = 0; path && i < folders->count; i++) {
        is_known |= strcmp(folders->items[i]->text, path->text) == 0;
    }
    return is_known || rs_yaml_insert(in->arena, folders, folders->count, path, in->error);
}

/* Also forgets locations, whose paths end with the document. */
static bool move_paths(const flattener *in, rs_yaml *node, rs_yaml *include_folders) {
    bool ok = keep_include_folder(in, include_folders, rs_yaml_get(node, "source"));
    node->where = RS_NOWHERE;
    for (size_t i = 0; ok && i < node->count; i++) {
        if (node->kind == RS_YAML_MAP) {
            node->keys[i]->where = RS_NOWHERE;
        }
        if (node->items[i]->style == RS_YAML_PATH) {
            node->items[i] = new_path(in, node->items[i]->text);
        }
        ok = node->items[i] && move_paths(in, node->items[i], include_folders);
    }
    return ok;
}

/* The other cases stay behind in the original file. */
static bool point_at_original(const flattener *in) {
    const rs_yaml *entries = rs_yaml_get(in->root, "expect");
    for (size_t i = 0; i < rs_yaml_count(entries); i++) {
        rs_yaml *other = rs_yaml_get(entries->items[i], "matches");
        other = other ? other : rs_yaml_get(entries->items[i], "differs");
        if (other && !rs_yaml_get(other, "file") &&
            !rs_yaml_set(in->arena, other, "file", new_path(in, in->path), in->error)) {
            return false;
        }
    }
    return true;
}

static bool make_standalone(const flattener *in, bool had_defaults) {
    rs_yaml *folders = rs_yaml_new(in->arena, RS_YAML_LIST, in->error);
    if (!folders || !move_paths(in, in->root, folders) || !point_at_original(in)) {
        return false;
    }
    const rs_yaml *searched = rs_yaml_get(in->root, "include_paths");
    for (size_t i = 0; i < rs_yaml_count(searched); i++) {
        if (!rs_yaml_insert(in->arena, folders, folders->count, searched->items[i], in->error)) {
            return false;
        }
    }
    return (folders->count == 0 ||
            rs_yaml_set(in->arena, in->root, "include_paths", folders, in->error)) &&
           (!had_defaults ||
            rs_yaml_set(in->arena, in->root, "defaults",
                        rs_yaml_new_boolean(in->arena, false, in->error), in->error));
}

static rs_yaml *copy_case(rs_document *document, rs_assets *assets, const char *name,
                          rs_arena *arena, rs_error *error) {
    const rs_yaml *chosen = rs_document_case(document, &name, &document->arena, error);
    chosen = chosen
                 ? rs_unpack_exports(chosen, &(rs_load_options){0}, &document->arena, assets, error)
                 : NULL;
    rs_yaml *top = chosen ? rs_yaml_copy_top(&document->arena, chosen, 0, error) : NULL;
    if (!top) {
        return NULL;
    }
    rs_yaml_remove(top, "import");
    rs_yaml_remove(top, "cases");
    rs_yaml_remove(top, "$schema");
    return rs_yaml_copy(arena, top, error);
}

rs_yaml *rs_scene_flatten(const char *path, const rs_load_options *options, const char *folder,
                          rs_arena *arena, rs_error *error) {
    rs_assets assets = {0};
    rs_document document;
    flattener in = {arena, path, folder, .error = error};
    if (rs_document_read(&document, &assets, path, options ? options->text : NULL, error)) {
        in.root = copy_case(&document, &assets, options ? options->case_name : NULL, arena, error);
    }
    bool ok = in.root && make_standalone(&in, document.has_defaults);
    rs_document_release(&document);
    rs_assets_release(&assets);
    return ok ? in.root : NULL;
}
