#include <string.h>

#include "mesh/build.h"
#include "mesh/model/import.h"

static const rs_mesh *load(rs_assets *assets, const char *path, rs_error *error) {
    rs_model_source source = {.assets = assets, .path = path, .error = error};
    rs_model_import import = {.source = &source};
    bool ok = rs_model_prepare(&source) && rs_model_run_assimp(&import) &&
              rs_model_match_materials(&import);
    const rs_mesh *mesh = ok ? rs_model_flatten(&import) : NULL;
    if (import.scene) {
        import.assimp.aiReleaseImport(import.scene);
    }
    rs_model_release(&source);
    return mesh;
}

const rs_mesh *rs_mesh_from_file(rs_assets *assets, const char *path, rs_error *error) {
    rs_asset_key key = rs_asset_key_of(RS_KEPT_MODEL, path, strlen(path));
    const rs_mesh *mesh = rs_assets_find(assets, key);
    bool ok = mesh ? rs_mesh_count_uses(assets, mesh, 1, error)
                   : (mesh = load(assets, path, error)) && rs_assets_keep(assets, key, mesh, error);
    if (ok && rs_text_check(&assets->warnings, error)) {
        return mesh;
    }
    if (!error->file[0]) {
        rs_error_locate(error, RS_IN_FILE(path));
    }
    return NULL;
}
