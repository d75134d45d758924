#include "golden/object_map.h"

#include <libdeflate.h>
#include <stdlib.h>

#include "base/base64.h"
#include "base/limits.h"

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

/* Frees `runs`. */
static const char *pack(rs_text *runs, rs_arena *arena, rs_error *error) {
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
    rs_text_free(runs);
    return rs_arena_take_text(arena, &text, error);
}

/* `ids` renumbers the values up to `most`, and may be NULL. */
static const char *pack_runs(const uint32_t *values, size_t count, const uint32_t *ids, size_t most,
                             rs_arena *arena, rs_error *error) {
    rs_text runs = {0};
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && values[end] == values[start]) {
            end++;
        }
        uint32_t value = values[start] <= most ? values[start] : 0;
        add_number(&runs, ids ? ids[value] : value);
        add_number(&runs, end - start);
    }
    return pack(&runs, arena, error);
}

/* Keeps the objects that the map needs, and gives their new ids. */
static uint32_t *choose_objects(const rs_roster *all, const rs_object_image *image, rs_arena *arena,
                                rs_roster *kept, rs_error *error) {
    uint32_t *ids = rs_arena_allocate(arena, all->count + 1, sizeof *ids, error);
    const char **names = rs_arena_allocate(arena, all->count, sizeof *names, error);
    const char **kinds = rs_arena_allocate(arena, all->count, sizeof *kinds, error);
    rs_object_tolerance *limits = rs_arena_allocate(arena, all->count, sizeof *limits, error);
    rs_showing *showing =
        ids && names && kinds && limits ? rs_list_showing(image, all->count, error) : NULL;
    if (!showing) {
        return NULL;
    }
    for (size_t id = all->count; all->limits && id > 0; id--) {
        if (showing[id]) {
            showing[all->limits[id - 1].group] = RS_SHOWN_THROUGH;
        }
    }
    *kept = (rs_roster){names, kinds, all->limits ? limits : NULL, 0, all->drawn};
    for (size_t i = 0; i < all->count; i++) {
        if (!showing[i + 1]) {
            continue;
        }
        names[kept->count] = all->names[i];
        kinds[kept->count] = all->kinds[i];
        if (all->limits) {
            limits[kept->count] = all->limits[i];
            limits[kept->count].group = ids[all->limits[i].group];
        }
        ids[i + 1] = (uint32_t)++kept->count;
    }
    free(showing);
    return ids;
}

bool rs_object_map_make(const rs_roster *all, const rs_object_image *image, rs_arena *arena,
                        rs_object_map *map, rs_error *error) {
    *map = (rs_object_map){0};
    size_t pixels = rs_pixel_count(image->width, image->height);
    const uint32_t *ids = choose_objects(all, image, arena, &map->roster, error);
    map->runs = ids ? pack_runs(image->ids, pixels, ids, all->count, arena, error) : NULL;
    if (!map->runs || image->stack_count == 0) {
        return map->runs != NULL;
    }
    rs_text stacks = {0};
    for (size_t i = 0; i < image->stack_count; i++) {
        add_number(&stacks, image->stacks[i].id <= all->count ? ids[image->stacks[i].id] : 0);
        add_number(&stacks, image->stacks[i].behind);
    }
    return (map->stacks = pack(&stacks, arena, error)) &&
           (map->behind = pack_runs(image->behind, pixels, NULL, image->stack_count, arena, error));
}

static bool fail_damaged(rs_error *error) {
    return RS_FAIL(error, RS_ERROR_INPUT, "the object map is damaged");
}

/* The bytes that `text` stands for, of which there are at most `most`. Release them with free. */
static uint8_t *unpack(const char *text, size_t most, size_t *size, rs_error *error) {
    rs_text deflated = {0};
    bool ok = text && rs_text_add_from_base64(&deflated, text);
    size_t room = deflated.length * MOST_INFLATION < most ? deflated.length * MOST_INFLATION : most;
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    uint8_t *bytes = rs_allocate(room, 1, error);
    if (!bytes || !decompressor || deflated.failed) {
        ok = RS_FAIL_MEMORY(error);
    } else if (!ok || libdeflate_deflate_decompress(decompressor, rs_text_string(&deflated),
                                                    deflated.length, bytes, room, size) != 0) {
        ok = fail_damaged(error);
    }
    libdeflate_free_decompressor(decompressor);
    rs_text_free(&deflated);
    if (!ok) {
        free(bytes);
    }
    return ok ? bytes : NULL;
}

static bool expand_runs(const char *text, size_t most, uint32_t *values, size_t count,
                        rs_error *error) {
    size_t size = 0, filled = 0;
    uint8_t *bytes = unpack(text, count * MOST_BYTES_PER_RUN, &size, error);
    if (!bytes) {
        return false;
    }
    bool ok = true;
    for (const uint8_t *next = bytes, *end = bytes + size; ok && next < end;) {
        size_t value, length;
        ok = take_number(&next, end, &value) && take_number(&next, end, &length) && value <= most &&
             length <= count - filled;
        while (ok && length-- > 0) {
            values[filled++] = (uint32_t)value;
        }
    }
    free(bytes);
    return (ok && filled == count) || fail_damaged(error);
}

static bool expand_stacks(const rs_object_map *map, rs_object_image *image, rs_error *error) {
    size_t size = 0;
    uint8_t *bytes = unpack(map->stacks, RS_MAX_TEXT_BYTES, &size, error);
    if (!bytes) {
        return false;
    }
    bool ok = true;
    for (const uint8_t *next = bytes, *end = bytes + size; ok && next < end;) {
        size_t id, behind;
        ok = take_number(&next, end, &id) && take_number(&next, end, &behind) &&
                     id <= map->roster.count && behind <= image->stack_count
                 ? RS_ARRAY_PUSH(image->stacks, image->stack_count, error,
                                 (rs_object_stack){(uint32_t)id, (uint32_t)behind})
                 : fail_damaged(error);
    }
    free(bytes);
    return ok;
}

bool rs_object_map_expand(const rs_object_map *map, int width, int height, rs_object_image *image,
                          rs_error *error) {
    size_t pixels = rs_pixel_count(width, height);
    bool ok = rs_object_image_resize(image, width, height, error) &&
              expand_runs(map->runs, map->roster.count, image->ids, pixels, error) &&
              (!map->stacks ||
               (expand_stacks(map, image, error) &&
                (image->behind = rs_allocate(pixels, sizeof *image->behind, error)) &&
                expand_runs(map->behind, image->stack_count, image->behind, pixels, error)));
    if (!ok) {
        rs_object_image_release(image);
    }
    return ok;
}
