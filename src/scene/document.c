#include "scene/document.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/note.h"
#include "base/path.h"
#include "scene/foreign/foreign.h"
#include "scene/keys/overlay.h"
#include "scene/keys/validate.h"

/* Known by its inode, so that a link or another spelling of the path is the same file. */
typedef struct visited_file {
    dev_t device;
    ino_t inode;
    bool is_open; /* its imports are being read */
} visited_file;

typedef struct importer {
    rs_document *document;
    rs_assets *assets;
    visited_file files[RS_MAX_IMPORTS + 1];
    size_t file_count, node_count;
    rs_error *error;
} importer;

static bool read_source(importer *in, const char *path, const char *given, rs_text *source) {
    if (!given) {
        return rs_assets_read_text(in->assets, path, RS_INPUT_SCENE, source, in->error);
    }
    return rs_decode_text(given, strlen(given), path, source, in->error) &&
           rs_assets_record(in->assets, path, RS_INPUT_SCENE, rs_text_string(source),
                            source->length, in->error);
}

/* `path` outlives the document. */
static rs_yaml *read_tree(importer *in, const char *path, const char *given) {
    rs_arena *arena = &in->document->arena;
    rs_text source = {0};
    rs_yaml *tree = NULL;
    if (read_source(in, path, given, &source)) {
        tree = rs_yaml_parse(arena, rs_text_string(&source), path, &in->node_count, in->error);
    }
    tree = tree ? rs_validate_scene(arena, tree, rs_text_string(&source), in->error) : NULL;
    rs_text_free(&source);
    return tree;
}

static visited_file identify(const char *path) {
    RS_NOTE(RS_NOTE_IDENTITY, path);
    struct stat status;
    return stat(path, &status) == 0 ? (visited_file){status.st_dev, status.st_ino, true}
                                    : (visited_file){0};
}

static bool add_tree(importer *in, const rs_yaml *tree);

/* A file that two others import is taken once, or its objects would be there twice. */
static bool add_import(importer *in, const char *name, rs_location where) {
    visited_file file = identify(name);
    for (size_t i = 0; file.is_open && i < in->file_count; i++) {
        if (in->files[i].device == file.device && in->files[i].inode == file.inode) {
            return !in->files[i].is_open || !where.file ||
                   RS_FAIL_AT(in->error, RS_ERROR_INPUT, where,
                              "imports form a cycle: %s leads back to itself", name);
        }
    }
    if (in->file_count == RS_COUNT(in->files)) {
        return RS_FAIL_AT(in->error, RS_ERROR_LIMIT, where,
                          "the scene is past the limit of %d imports", RS_MAX_IMPORTS);
    }
    size_t index = in->file_count++;
    in->files[index] = file;
    const char *path = rs_arena_string(&in->assets->arena, name, in->error);
    const rs_yaml *tree = path ? read_tree(in, path, NULL) : NULL;
    if (!tree || !add_tree(in, tree)) {
        rs_error_locate(in->error, where);
        return false;
    }
    in->files[index].is_open = false;
    return true;
}

static bool add_tree(importer *in, const rs_yaml *tree) {
    rs_document *document = in->document;
    const rs_yaml *imports = rs_yaml_get(tree, "import"), *defaults = rs_yaml_get(tree, "defaults");
    if (defaults && defaults->where.file != document->path) {
        return RS_FAIL_AT(in->error, RS_ERROR_INPUT, rs_yaml_key_location(tree, "defaults"),
                          "`defaults` belongs in the scene file itself, not in an import");
    }
    for (size_t i = 0; i < rs_yaml_count(imports); i++) {
        if (!add_import(in, imports->items[i]->text, imports->items[i]->where)) {
            return false;
        }
    }
    document->root =
        document->root ? rs_overlay_file(&document->arena, document->root, tree, in->error) : tree;
    return document->root != NULL;
}

/* Cuts an absolute path after the last folder on it that is called `scenes`. */
static bool cut_to_suite_folder(char *path) {
    for (char *slash = strrchr(path, '/'); slash; slash = strrchr(path, '/')) {
        *slash = '\0';
        if (strcmp(rs_path_name(path), "scenes") == 0) {
            return true;
        }
    }
    return false;
}

static bool add_defaults(importer *in) {
    const char *scene_path = in->document->path;
    char *folder = rs_path_absolute(scene_path, in->error);
    if (!folder || !cut_to_suite_folder(folder)) {
        bool ok = folder != NULL;
        free(folder);
        return ok;
    }
    char *absolute = rs_path_join(folder, "defaults.yaml", in->error);
    char *path = !absolute              ? NULL
                 : scene_path[0] == '/' ? rs_string_copy(absolute, in->error)
                                        : rs_path_relative(".", absolute, in->error);
    bool ok = path != NULL;
    if (ok && rs_is_file(path)) {
        ok = add_import(in, path, RS_NOWHERE);
        in->document->has_defaults = true;
    }
    free(path);
    free(absolute);
    free(folder);
    return ok;
}

/* Goldens are checked out on file systems that ignore letter case too. */
static bool check_case_names(rs_document *document, rs_error *error) {
    const rs_yaml *cases = document->cases;
    if (rs_yaml_count(cases) > RS_MAX_CASES) {
        return RS_FAIL_AT(error, RS_ERROR_LIMIT, cases->where,
                          "the scene is past the limit of %d cases", RS_MAX_CASES);
    }
    rs_lookup seen = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < rs_yaml_count(cases); i++) {
        const rs_yaml *key = cases->keys[i];
        char *folded = rs_arena_string(&document->arena, key->text, error);
        for (char *letter = folded; letter && *letter; letter++) {
            *letter = rs_ascii_lower(*letter);
        }
        const char *twin = folded ? rs_lookup_find(&seen, folded) : NULL;
        if (twin) {
            rs_error_set(error, RS_ERROR_INPUT, key->where,
                         "the cases `%s` and `%s` differ only in letter case, so their goldens "
                         "would be one file on some systems",
                         twin, key->text);
        }
        ok = folded && !twin && rs_lookup_set(&seen, folded, key->text, error) &&
             rs_lookup_set(&document->cases_by_name, key->text, cases->items[i], error);
    }
    rs_lookup_free(&seen);
    return ok;
}

static const rs_yaml *read_main_tree(importer *in, const char *path, const char *given) {
    rs_yaml *tree = NULL;
    if (given || rs_foreign_scene(path, &in->document->arena, &tree, in->error)) {
        tree = tree ? tree : read_tree(in, path, given);
    }
    if (!tree && !given) {
        rs_foreign_hint(path, in->error);
    }
    return tree;
}

bool rs_document_read(rs_document *document, rs_assets *assets, const char *path, const char *text,
                      rs_error *error) {
    *document =
        (rs_document){.path = rs_arena_string(&assets->arena, path, error), .assets = assets};
    importer in = {document, assets, .files = {identify(path)}, .file_count = 1, .error = error};
    const rs_yaml *tree = document->path ? read_main_tree(&in, document->path, text) : NULL;
    if (tree && tree->count == 0) {
        rs_error_set(error, RS_ERROR_INPUT, (rs_location){path, 1, 1}, "the scene is empty");
        return RS_FAIL_HINT(error, "the least that it needs is `objects: [{mesh: {sphere: {}}}]`");
    }
    if (!tree || (rs_yaml_boolean(rs_yaml_get(tree, "defaults"), true) && !add_defaults(&in)) ||
        !add_tree(&in, tree)) {
        return false;
    }
    document->cases = rs_yaml_get(document->root, "cases");
    return check_case_names(document, error);
}

void rs_document_release(rs_document *document) {
    rs_lookup_free(&document->cases_by_name);
    rs_arena_free(&document->arena);
    *document = (rs_document){0};
}

bool rs_document_check_case(const rs_document *document, const char *name, rs_location where,
                            rs_error *error) {
    const rs_yaml *cases = document->cases;
    if (rs_lookup_find(&document->cases_by_name, name)) {
        return true;
    }
    rs_error_set(error, RS_ERROR_INPUT, where, "the scene has no case `%s`", name);
    rs_suggestion suggestion = {.word = name};
    rs_error_hint(error, cases ? "its cases are" : "it has no `cases`");
    for (size_t i = 0; i < rs_yaml_count(cases); i++) {
        rs_suggestion_offer(&suggestion, cases->keys[i]->text);
        rs_error_hint(error, "%s%s %s", error->hint, i ? "," : "", cases->keys[i]->text);
    }
    if (suggestion.best) {
        rs_error_hint(error, "did you mean `%s`?", suggestion.best);
    }
    return false;
}

const rs_yaml *rs_document_case(const rs_document *document, const char **name, rs_arena *arena,
                                rs_error *error) {
    if (*name && !rs_document_check_case(document, *name, RS_IN_FILE(document->path), error)) {
        return NULL;
    }
    if (!document->cases) {
        return document->root;
    }
    *name = *name ? *name : document->cases->keys[0]->text;
    return rs_overlay_change(arena, document->root, rs_lookup_find(&document->cases_by_name, *name),
                             error);
}

const rs_yaml *rs_apply_changes(const rs_yaml *root, const rs_yaml *changes, rs_arena *arena,
                                rs_error *error) {
    for (size_t i = 0; root && i < rs_yaml_count(changes); i++) {
        const rs_yaml *change = rs_validate_change(arena, changes->items[i], error);
        rs_yaml *changed = change ? rs_overlay_change(arena, root, change, error) : NULL;
        if (changed) {
            changed->where = root->where;
        }
        root = changed;
    }
    return root;
}

bool rs_scene_list_cases(const char *path, rs_arena *arena, const char ***names, size_t *count,
                         rs_error *error) {
    rs_assets assets = {0};
    rs_document document;
    bool ok = rs_document_read(&document, &assets, path, NULL, error);
    size_t total = ok ? rs_yaml_count(document.cases) : 0;
    *names = total > 0 ? rs_arena_allocate(arena, total, sizeof **names, error) : NULL;
    ok = ok && (total == 0 || *names);
    for (size_t i = 0; ok && i < total; i++) {
        (*names)[i] = rs_arena_string(arena, document.cases->keys[i]->text, error);
        ok = (*names)[i] != NULL;
    }
    *count = ok ? total : 0;
    rs_document_release(&document);
    rs_assets_release(&assets);
    return ok;
}
