/* Parts of a model that are so transparent that nothing of them is drawn. */
#include "mesh/build.h"
#include "mesh/model/builder.h"

/* Some exporters write opacity where transparency belongs. The sign of it is a model that would be
 * invisible altogether. */
static bool is_inverted(const rs_model_source *source) {
    for (size_t i = 0; i < source->placement_count; i++) {
        const rs_model_material *material = source->placements[i].material;
        if (!material->may_be_inverted || material->part.color.a > 0) {
            return false;
        }
    }
    return true;
}

/* Many parts may share a large image, so each is searched once. */
static bool find_image_alpha(rs_model_source *source, const rs_image *image, double *most) {
    uintptr_t address = (uintptr_t)image->rgba;
    rs_asset_key key = rs_asset_key_of(RS_KEPT_IMAGE, &address, sizeof address);
    const uint8_t *kept = rs_assets_find(&source->scratch, key), *best = kept;
    if (!kept) {
        best = image->rgba + 3;
        size_t size = 4 * rs_pixel_count(image->width, image->height);
        for (size_t i = 3; i < size && *best < UINT8_MAX; i += 4) {
            best = image->rgba[i] > *best ? image->rgba + i : best;
        }
    }
    *most = (double)*best / UINT8_MAX;
    return kept || rs_assets_keep(&source->scratch, key, best, source->error);
}

static bool is_shown(const rs_mesh *mesh, const rs_mesh_part *part, double image_alpha) {
    double least = part->alpha_cutoff > 0 ? part->alpha_cutoff : part->blends ? 0.5 / UINT8_MAX : 0;
    for (size_t i = part->first_index; i < part->first_index + part->index_count; i++) {
        if (part->color.a * image_alpha * mesh->vertices[mesh->indices[i]].color[3] >= least) {
            return true;
        }
    }
    return false;
}

bool rs_model_check_opacity(rs_model_source *source, rs_mesh *mesh) {
    bool inverted = is_inverted(source);
    size_t faces = 0, hidden = 0;
    for (rs_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        if (inverted) {
            part->color.a = 1;
            part->blends = false;
            part->alpha_cutoff = part->texture ? 0.5 : 0; /* it has alpha only if it cuts holes */
        }
        double image_alpha = 1;
        if (part->texture && !find_image_alpha(source, &part->texture->image, &image_alpha)) {
            return false;
        }
        size_t count = part->index_count / rs_primitive_corners(part->primitive);
        faces += count;
        hidden += is_shown(mesh, part, image_alpha) ? 0 : count;
    }
    if (hidden > 0) {
        rs_warn(&source->assets->warnings, RS_IN_FILE(source->path),
                "the model's materials make %zu of its %zu face%s wholly transparent, so a change "
                "of colour there cannot be seen; raise their opacity in the file",
                hidden, faces, rs_plural(faces));
    }
    return true;
}
