#include "golden/object_map.h"

#include <libdeflate.h>
#include <stdlib.h>

#include "base/base64.h"

enum { DEFLATE_LEVEL = 7, MOST_INFLATION = 1032, MOST_BYTES_PER_RUN = 10 };

static void add_number(rs_text *out, size_t number) {
    do {
        uint8_t byte = (uint8_t)((number & 127) | (number > 127 ? 128 : 0));
        rs_text_append(out, &byte, 1);
        number >>= 7;
    } while (number > 0);
}

static bool take_number(const uint8_t **next, const uint8_t *end, size_t *number) {
    *number = 0;
    for (int shift = 0; shift <= 21 && *next < end; shift += 7) {
        uint8_t byte = *(*next)++;
        *number |= (size_t)(byte & 127) << shift;
        if (byte < 128) {
            return true;
        }
    }
    return false;
}

static const char *pack(const rs_text *runs, rs_arena *arena, rs_error *error) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(DEFLATE_LEVEL);
    rs_text deflated = {0}, text = {0};
    size_t room = libdeflate_deflate_compress_bound(compressor, runs->length);
    text.failed = runs->failed || !compressor || !rs_text_reserve(&deflated, room);
    if (!text.failed) {
        rs_text_add_base64(
            &text, deflated.data,
            libdeflate_deflate_compress(compressor, runs->data, runs->length, deflated.data, room));
    }
    libdeflate_free_compressor(compressor);
    rs_text_free(&deflated);
    return rs_arena_take_text(arena, &text, error);
}

bool rs_object_map_make(const rs_scene *scene, const rs_object_image *image, rs_arena *arena,
                        rs_object_map *map, rs_error *error) {
    size_t *renumbered =
        rs_arena_allocate(arena, scene->frame.object_count + 1, sizeof(size_t), error);
    const char **names = rs_arena_allocate(arena, scene->frame.object_count, sizeof *names, error);
    const char **kinds = rs_arena_allocate(arena, scene->frame.object_count, sizeof *kinds, error);
    if (!renumbered || !names || !kinds) {
        return false;
    }
    *map = (rs_object_map){names, kinds, 0, NULL};
    rs_text runs = {0};
    size_t pixels = rs_pixel_count(image->width, image->height);
    for (size_t start = 0, end = 0; start < pixels; start = end) {
        while (end < pixels && image->ids[end] == image->ids[start]) {
            end++;
        }
        uint32_t id = image->ids[start] <= scene->frame.object_count ? image->ids[start] : 0;
        if (id > 0 && renumbered[id] == 0) {
            names[map->count] = scene->frame.objects[id - 1].name;
            kinds[map->count] = rs_object_kind_name(scene->frame.objects[id - 1].kind);
            renumbered[id] = ++map->count;
        }
        add_number(&runs, renumbered[id]);
        add_number(&runs, end - start);
    }
    map->runs = pack(&runs, arena, error);
    rs_text_free(&runs);
    return map->runs != NULL;
}

static bool fill(const uint8_t *next, const uint8_t *end, size_t most_id, rs_object_image *image) {
    size_t filled = 0, pixels = rs_pixel_count(image->width, image->height);
    while (next < end) {
        size_t id, length;
        if (!take_number(&next, end, &id) || !take_number(&next, end, &length) || id > most_id ||
            length > pixels - filled) {
            return false;
        }
        while (length-- > 0) {
            image->ids[filled++] = (uint32_t)id;
        }
    }
    return filled == pixels;
}

bool rs_object_map_expand(const rs_object_map *map, int width, int height, rs_object_image *image,
                          rs_error *error) {
    if (!rs_object_image_resize(image, width, height, error)) {
        return false;
    }
    rs_text deflated = {0};
    bool ok = map->runs && rs_text_add_from_base64(&deflated, map->runs);
    size_t room = rs_pixel_count(width, height) * MOST_BYTES_PER_RUN, size = 0;
    room = deflated.length * MOST_INFLATION < room ? deflated.length * MOST_INFLATION : room;
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    uint8_t *runs = rs_allocate(room, 1, error);
    if (!runs || !decompressor || deflated.failed) {
        ok = RS_FAIL_MEMORY(error);
    } else if (!ok ||
               libdeflate_deflate_decompress(decompressor, rs_text_string(&deflated),
                                             deflated.length, runs, room, &size) != 0 ||
               !fill(runs, runs + size, map->count, image)) {
        ok = RS_FAIL(error, RS_ERROR_INPUT, "the object map is damaged");
    }
    libdeflate_free_decompressor(decompressor);
    free(runs);
    rs_text_free(&deflated);
    return ok;
}
