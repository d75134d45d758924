#include "scene/assets.h"

#include <string.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/limits.h"

bool rs_assets_record(rs_assets *assets, const char *path, rs_input_kind kind, const void *bytes,
                      size_t size, rs_error *error) {
    for (size_t i = 0; i < assets->input_count; i++) {
        if (strcmp(assets->inputs[i].path, path) == 0) {
            return true;
        }
    }
    const char *copy = rs_arena_string(&assets->arena, path, error);
    rs_input *inputs = copy ? rs_arena_grow(&assets->arena, assets->inputs, assets->input_count,
                                            sizeof *inputs, error)
                            : NULL;
    if (!inputs) {
        return false;
    }
    inputs[assets->input_count++] = (rs_input){copy, kind, rs_hash_bytes(bytes, size)};
    assets->inputs = inputs;
    return true;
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
