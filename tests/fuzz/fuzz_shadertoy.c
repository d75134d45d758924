/* A Shadertoy export, or one of the site's volumes, is read or is refused with a reason. What an
 * export is unpacked to is a valid scene. The same bytes are also given as a file to draw. */
#include <stdlib.h>

#include "base/file.h"
#include "image/volume.h"
#include "scene/document.h"
#include "scene/foreign/foreign.h"
#include "scene/keys/validate.h"

static void read_export(const char *folder, const uint8_t *data, size_t size, rs_arena *arena) {
    rs_error error = {0};
    rs_load_options options = {.text = "objects: [{shadertoy: {file: a.json, shader: 1}}]"};
    const char *scene = rs_arena_printf(arena, &error, "%s/a.scene", folder);
    const char *path = rs_arena_printf(arena, &error, "%s/a.json", folder);
    if (!scene || !path || !rs_file_write(path, data, size, &error)) {
        abort();
    }
    rs_yaml *tree = rs_scene_flatten(scene, &options, folder, arena, &error);
    if (tree ? !rs_validate_scene(arena, tree, "", &error) : !error.message[0]) {
        abort();
    }
    rs_scene_free(rs_scene_load(scene, &options, &error));
}

static void read_by_itself(const char *folder, const char *name, const uint8_t *data, size_t size,
                           rs_arena *arena) {
    rs_error error = {0};
    const char *path = rs_arena_printf(arena, &error, "%s/%s", folder, name);
    rs_yaml *tree;
    if (!path || !rs_file_write(path, data, size, &error) ||
        (!rs_foreign_scene(path, arena, &tree, &error) && !error.message[0])) {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    rs_error error = {0};
    rs_arena arena = {0};
    rs_volume volume;
    char *folder = rs_make_temporary_folder(&error);
    if (!folder ||
        (!rs_volume_decode(data, size, "a.bin", &arena, &volume, &error) && !error.message[0])) {
        abort();
    }
    read_export(folder, data, size, &arena);
    read_by_itself(folder, "a.json", data, size, &arena);
    read_by_itself(folder, "a.frag", data, size, &arena);
    rs_remove_tree(folder);
    free(folder);
    rs_arena_free(&arena);
    return 0;
}
