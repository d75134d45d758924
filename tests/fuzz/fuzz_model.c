/* The first byte picks OBJ, PLY, STL, glTF, an MTL for a fixed OBJ, or OFF. */
#include <stdlib.h>

#include "base/file.h"
#include "base/limits.h"
#include "mesh/mesh.h"

static char *folder;

static void remove_folder(void) {
    rs_remove_tree(folder);
    free(folder);
}

/* The caller frees the path. */
static char *write_input(const char *name, const void *bytes, size_t size) {
    rs_error error;
    if (!folder && (!(folder = rs_make_temporary_folder(&error)) || atexit(remove_folder) != 0)) {
        abort();
    }
    char *path = rs_string_printf(&error, "%s/%s", folder, name);
    if (!path || !rs_file_write(path, bytes, size, &error)) {
        abort();
    }
    return path;
}

static void check(const rs_mesh *mesh) {
    for (size_t i = 0; i < mesh->index_count; i++) {
        if (mesh->indices[i] >= mesh->vertex_count) {
            abort();
        }
    }
    if (!rs_box_is_finite(mesh->bounds)) {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"a.obj", "a.ply", "a.stl", "a.gltf", "b.mtl", "a.off"};
    static const char user[] = "mtllib b.mtl\nv 0 0 0\nusemtl m\np 1\n";
    if (size == 0) {
        return 0;
    }
    size_t kind = data[0] % RS_COUNT(names);
    char *path = write_input(names[kind], data + 1, size - 1);
    if (rs_ends_with_ignoring_case(names[kind], ".mtl")) {
        free(path);
        path = write_input("b.obj", user, sizeof user - 1);
    }
    /* Nearly at the limit, so that no input can ask for much memory. */
    rs_assets assets = {.triangles = RS_MAX_TRIANGLES - 10000};
    rs_error error = {0};
    const rs_mesh *mesh = rs_mesh_from_file(&assets, path, false, &error);
    if (mesh) {
        check(mesh);
    } else if (error.code == RS_OK || !error.file[0]) {
        abort();
    }
    rs_assets_release(&assets);
    free(path);
    return 0;
}
