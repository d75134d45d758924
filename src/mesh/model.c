#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/limits.h"
#include "mesh/build.h"
#include "mesh/model/source.h"

static const rs_mesh *read_format(rs_model_source *source, rs_text *bytes) {
    static const struct {
        const char *mark; /* an extension, or the first bytes */
        const rs_mesh *(*read)(rs_model_source *source, rs_text *bytes);
    } formats[] = {{".stl", rs_stl_read},  {"glTF", rs_gltf_read},  {"ply\n", rs_ply_read},
                   {"ply\r", rs_ply_read}, {".obj", rs_obj_read},   {".ply", rs_ply_read},
                   {".glb", rs_gltf_read}, {".gltf", rs_gltf_read}, {".off", rs_off_read},
                   {"OFF", rs_off_read},   {"COFF", rs_off_read},   {"NOFF", rs_off_read}};
    for (size_t i = 0; i < RS_COUNT(formats); i++) {
        const char *mark = formats[i].mark;
        if (mark[0] == '.' ? rs_ends_with_ignoring_case(source->path, mark)
                           : rs_starts_with(bytes->data, mark)) {
            return formats[i].read(source, bytes);
        }
    }
    return rs_assimp_read(source, bytes);
}

static const rs_mesh *load(rs_model_source *source) {
    rs_text bytes = {0};
    bool ok = rs_file_read(source->path, RS_MAX_DATA_BYTES, &bytes, source->error) &&
              (bytes.length > 0 || RS_MODEL_FAIL(source, 0, "the model is an empty file"));
    const rs_mesh *mesh = ok ? read_format(source, &bytes) : NULL;
    rs_text_free(&bytes);
    rs_text_free(&source->omitted);
    free(source->placements);
    rs_assets_release(&source->scratch);
    return mesh;
}

const rs_mesh *rs_mesh_from_file(rs_assets *assets, const char *path, bool keeps_vertices,
                                 rs_error *error) {
    rs_model_source source = {assets, path, error, .keeps_vertices = keeps_vertices};
    rs_asset_key key = rs_asset_key_of(RS_KEPT_MODEL, path, strlen(path));
    const rs_mesh *mesh = rs_assets_find(assets, key);
    for (size_t i = 0; keeps_vertices && mesh && i < mesh->part_count; i++) {
        mesh = mesh->parts[i].has_flat_normals ? NULL : mesh;
    }
    bool ok = mesh ? rs_mesh_count_uses(assets, mesh, 1, error)
                   : (mesh = load(&source)) && rs_assets_keep(assets, key, mesh, error);
    if (ok && rs_text_check(&assets->warnings, error)) {
        return mesh;
    }
    if (!error->file[0]) {
        rs_error_locate(error, RS_IN_FILE(path));
    }
    return NULL;
}

bool rs_mesh_require_textures(const rs_mesh *mesh, bool only_alpha, rs_error *error) {
    for (const rs_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        if (part->texture_fault && (!only_alpha || part->blends || part->alpha_cutoff > 0)) {
            *error = *part->texture_fault;
            return false;
        }
    }
    return true;
}
