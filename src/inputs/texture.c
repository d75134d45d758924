#include "inputs/texture.h"

#include <string.h>

#include "image/codec.h"

static bool copy_to_arena(rs_arena *arena, const rs_image *decoded, rs_image *image,
                          rs_error *error) {
    size_t count = 4 * rs_pixel_count(decoded->width, decoded->height);
    uint8_t *samples = rs_arena_allocate(arena, count, 1, error);
    if (!samples) {
        return false;
    }
    if (decoded->wide) {
        const uint16_t *wide = (const void *)decoded->rgba;
        for (size_t i = 0; i < count; i++) {
            samples[i] = (uint8_t)((wide[i] + 128) / 257);
        }
    } else {
        memcpy(samples, decoded->rgba, count);
    }
    *image = (rs_image){.width = decoded->width, .height = decoded->height, .rgba = samples};
    return true;
}

bool rs_texture_image_decode(rs_assets *assets, const void *bytes, size_t size, const char *name,
                             rs_image *image, rs_error *error) {
    rs_image decoded = {0};
    bool ok = rs_image_decode(bytes, size, name, &decoded, error) &&
              copy_to_arena(&assets->arena, &decoded, image, error);
    rs_image_release(&decoded);
    return ok;
}

bool rs_texture_image_load(rs_assets *assets, const char *path, rs_image *image, rs_error *error) {
    rs_asset_key key = rs_asset_key_of(RS_KEPT_IMAGE, path, strlen(path));
    const rs_image *kept = rs_assets_find(assets, key);
    if (kept) {
        *image = *kept;
        return true;
    }
    rs_text file = {0};
    bool ok = rs_assets_read_data(assets, path, RS_INPUT_TEXTURE, &file, error) &&
              rs_texture_image_decode(assets, file.data, file.length, path, image, error);
    rs_text_free(&file);
    kept = ok ? rs_arena_copy(&assets->arena, image, sizeof *image, error) : NULL;
    return kept && rs_assets_keep(assets, key, kept, error);
}
