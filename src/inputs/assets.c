#include "inputs/assets.h"

#include <string.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/limits.h"

rs_asset_key rs_asset_key_of(rs_kept_kind kind, const void *bytes, size_t size) {
    rs_asset_key key = {{(char)('a' + kind)}};
    rs_hash hash = rs_hash_bytes(bytes, size);
    memcpy(key.name + 1, hash.hex, sizeof hash.hex);
    return key;
}

const void *rs_assets_find(const rs_assets *assets, rs_asset_key key) {
    return rs_lookup_find(&assets->kept, key.name);
}

bool rs_assets_keep(rs_assets *assets, rs_asset_key key, const void *item, rs_error *error) {
    const char *name = rs_arena_string(&assets->arena, key.name, error);
    return name && rs_lookup_set(&assets->kept, name, item, error);
}

static rs_asset_key key_of_input(const char *path) {
    return rs_asset_key_of(RS_KEPT_INPUT, path, strlen(path));
}

bool rs_assets_add_input(rs_assets *assets, rs_input input, rs_error *error) {
    return (input.path = rs_arena_string(&assets->arena, input.path, error)) &&
           RS_ARENA_PUSH(&assets->arena, assets->inputs, assets->input_count, error, input) &&
           rs_assets_keep(assets, key_of_input(input.path), input.path, error);
}

bool rs_assets_record(rs_assets *assets, const char *path, rs_input_kind kind, const void *bytes,
                      size_t size, rs_error *error) {
    return rs_assets_find(assets, key_of_input(path)) ||
           rs_assets_add_input(assets, (rs_input){path, kind, rs_hash_bytes(bytes, size)}, error);
}

static bool record_tail(rs_assets *assets, const char *path, rs_input_kind kind,
                        const rs_text *text, size_t start, rs_error *error) {
    return rs_assets_record(assets, path, kind, rs_text_string(text) + start, text->length - start,
                            error);
}

bool rs_assets_read_data(rs_assets *assets, const char *path, rs_input_kind kind, rs_text *out,
                         rs_error *error) {
    size_t start = out->length;
    return rs_file_read(path, RS_MAX_DATA_BYTES, out, error) &&
           record_tail(assets, path, kind, out, start, error);
}

bool rs_assets_read_text(rs_assets *assets, const char *path, rs_input_kind kind, rs_text *out,
                         rs_error *error) {
    size_t start = out->length;
    return rs_read_text_file(path, out, error) &&
           record_tail(assets, path, kind, out, start, error);
}

bool rs_assets_count_triangles(rs_assets *assets, size_t count, rs_error *error) {
    if (count > RS_MAX_TRIANGLES - assets->triangles) {
        return RS_FAIL(error, RS_ERROR_LIMIT, "the scene is past the limit of %zu triangles",
                       RS_MAX_TRIANGLES);
    }
    assets->triangles += count;
    return true;
}

void rs_assets_release(rs_assets *assets) {
    rs_lookup_free(&assets->kept);
    rs_arena_free(&assets->arena);
    rs_text_free(&assets->warnings);
    *assets = (rs_assets){0};
}
