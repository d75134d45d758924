#include "inputs/assets.h"

#include <string.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/limits.h"

struct rs_kept_asset {
    rs_asset_key key;
    const void *item; /* NULL in a free slot */
};

rs_asset_key rs_asset_key_of(rs_kept_kind kind, const void *bytes, size_t size) {
    return (rs_asset_key){kind, rs_hash_bytes(bytes, size)};
}

/* The key's slot, or the free one where it belongs. The table is never more than half full. */
static struct rs_kept_asset *slot_of(struct rs_kept_asset *table, size_t capacity,
                                     rs_asset_key key) {
    size_t place = 0;
    for (const char *digit = key.hash.hex; *digit; digit++) {
        place = place * 31 + (unsigned char)*digit;
    }
    for (;; place++) {
        struct rs_kept_asset *slot = &table[place % capacity];
        if (!slot->item ||
            (slot->key.kind == key.kind && rs_hash_equal(&slot->key.hash, &key.hash))) {
            return slot;
        }
    }
}

const void *rs_assets_find(const rs_assets *assets, rs_asset_key key) {
    return assets->kept ? slot_of(assets->kept, assets->kept_capacity, key)->item : NULL;
}

bool rs_assets_keep(rs_assets *assets, rs_asset_key key, const void *item, rs_error *error) {
    if (2 * assets->kept_count >= assets->kept_capacity) {
        size_t capacity = 4 * assets->kept_count + 16;
        struct rs_kept_asset *table =
            rs_arena_allocate(&assets->arena, capacity, sizeof *table, error);
        if (!table) {
            return false;
        }
        for (size_t i = 0; i < assets->kept_capacity; i++) {
            if (assets->kept[i].item) {
                *slot_of(table, capacity, assets->kept[i].key) = assets->kept[i];
            }
        }
        assets->kept = table;
        assets->kept_capacity = capacity;
    }
    *slot_of(assets->kept, assets->kept_capacity, key) = (struct rs_kept_asset){key, item};
    assets->kept_count++;
    return true;
}

bool rs_assets_record(rs_assets *assets, const char *path, rs_input_kind kind, const void *bytes,
                      size_t size, rs_error *error) {
    rs_asset_key key = rs_asset_key_of(RS_KEPT_INPUT, path, strlen(path));
    if (rs_assets_find(assets, key)) {
        return true;
    }
    const char *copy = rs_arena_string(&assets->arena, path, error);
    rs_input input = {copy, kind, rs_hash_bytes(bytes, size)};
    return copy &&
           RS_ARENA_PUSH(&assets->arena, assets->inputs, assets->input_count, error, input) &&
           rs_assets_keep(assets, key, copy, error);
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
    rs_arena_free(&assets->arena);
    rs_text_free(&assets->warnings);
    *assets = (rs_assets){0};
}
