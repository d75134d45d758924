#include "tools/reduce/output.h"

#include <stdlib.h>
#include <string.h>

#include "base/confine.h"
#include "base/encoding.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"
#include "scene/document.h"

static bool check_not_an_input(const rs_reduce_options *options, rs_error *error) {
    rs_assets assets = {0};
    rs_document document;
    bool ok = rs_document_read(&document, &assets, options->scene_path, NULL, error);
    for (size_t i = 0; ok && i < assets.input_count; i++) {
        ok = !rs_same_file(assets.inputs[i].path, options->output) ||
             RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(options->output),
                        "the output would replace the scene, or a file that it imports");
    }
    rs_document_release(&document);
    rs_assets_release(&assets);
    return ok;
}

bool rs_reduce_check_output(const rs_reduce_options *options, rs_error *error) {
    const char *path = options->output;
    if (!rs_ends_with_ignoring_case(path, ".scene") || rs_is_folder(path)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                          "the output must be a file whose name ends in .scene");
    }
    rs_staged_file file = {0};
    bool ok = check_not_an_input(options, error) && rs_make_parent_folders(path, error) &&
              rs_file_stage(&file, path, "", 0, error);
    rs_file_release(&file);
    return ok;
}

/* YAML would end the comment at a Unicode line separator, and refuses the last two characters. */
static void add_comment(rs_text *out, const char *lines) {
    rs_text safe = {0};
    rs_text_add_printable(&safe, lines);
    for (size_t at = 0; at < safe.length;) {
        uint32_t character = 0;
        size_t length = rs_utf8_next(safe.data + at, safe.length - at, &character);
        if (at == 0 || safe.data[at - 1] == '\n') {
            rs_text_add(out, character == '\n' ? "#" : "# ");
        }
        if (character == 0x2028 || character == 0x2029 || character == 0xfffe ||
            character == 0xffff) {
            rs_text_printf(out, "\\u%04x", (unsigned)character);
        } else {
            rs_text_append(out, safe.data + at, length);
        }
        at += length > 0 ? length : 1;
    }
    out->failed |= safe.failed;
    rs_text_free(&safe);
}

/* A moved tree goes on searching its old folder for includes, but that one is about to go. */
static bool forget_scratch(rs_yaml *root, const char *folder, const char *trial_path,
                           rs_error *error) {
    rs_yaml *searched = rs_yaml_get(root, "include_paths");
    char *scratch = rs_path_folder(trial_path, error);
    char *spelling = scratch ? rs_path_relative(folder, scratch, error) : NULL;
    bool ok = spelling != NULL;
    if (ok && rs_yaml_count(searched) > 0 && strcmp(searched->items[0]->text, spelling) == 0) {
        rs_yaml_remove_at(searched, 0);
    }
    if (rs_yaml_count(searched) == 0) {
        rs_yaml_remove(root, "include_paths");
    }
    free(scratch);
    free(spelling);
    return ok;
}

/* Links are resolved, since that is where ".." will lead. */
static char *real_folder_of(const char *path, rs_error *error) {
    char *folder = rs_path_folder(path, error);
    char *real = folder ? realpath(folder, NULL) : NULL;
    if (folder && !real) {
        rs_error_from_errno(error, folder, "find the folder");
    }
    free(folder);
    return real;
}

/* Keys that were added stand at the end, away from those that they go with. */
static bool order_keys(rs_yaml *root, rs_arena *arena, rs_error *error) {
    static const char *const last[] = {"size", "viewport", "camera", "lights", "passes", "objects"};
    bool ok = true;
    for (size_t i = 0; ok && i < RS_COUNT(last); i++) {
        rs_yaml *value = rs_yaml_get(root, last[i]);
        ok = !rs_yaml_remove(root, last[i]) || rs_yaml_set(arena, root, last[i], value, error);
    }
    return ok;
}

bool rs_reduce_write(const rs_search *search, const char *comment, rs_error *error) {
    const char *path = search->options->output;
    rs_arena arena = {0};
    rs_text tree = {0}, file = {0};
    char *folder = real_folder_of(path, error);
    rs_yaml *moved =
        folder && rs_yaml_write(search->root, &tree, error)
            ? rs_scene_flatten(search->trial_path, &(rs_load_options){.text = tree.data}, folder,
                               &arena, error)
            : NULL;
    add_comment(&file, comment);
    bool ok = moved && forget_scratch(moved, folder, search->trial_path, error) &&
              order_keys(moved, &arena, error) && rs_yaml_write(moved, &file, error) &&
              rs_file_write(path, file.data, file.length, error);
    free(folder);
    rs_text_free(&tree);
    rs_text_free(&file);
    rs_arena_free(&arena);
    return ok;
}
