#include "image/volume.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/note.h"

/* Little-endian, as is every machine that has the driver. The texels follow, bottom row first. */
typedef struct header {
    char magic[4];
    uint32_t sides[3];
    uint8_t channels, layout;
    uint16_t format;
} header;

enum { FORMAT_BYTES = 0, FORMAT_FLOATS = 10 };

bool rs_is_volume_file(const char *path) {
    char start[4] = "";
    FILE *file =
        rs_ends_with_ignoring_case(path, ".bin") && rs_is_file(path) ? fopen(path, "rbe") : NULL;
    bool is_volume = file && fread(start, 1, 3, file) == 3 && strcmp(start, "BIN") == 0;
    if (file) {
        RS_NOTE(RS_NOTE_CONTENT, path);
        fclose(file);
    }
    return is_volume;
}

static bool check_header(const header *head, rs_location where, rs_error *error) {
    if (memcmp(head->magic, "BIN", 3) != 0) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, where, "not one of Shadertoy's volumes");
    }
    for (size_t i = 0; i < RS_COUNT(head->sides); i++) {
        if (head->sides[i] < 1 || head->sides[i] > RS_MAX_SLICES) {
            return RS_FAIL_AT(error, RS_ERROR_LIMIT, where,
                              "a side of the volume is %u, outside the limits of 1 and %d",
                              head->sides[i], RS_MAX_SLICES);
        }
    }
    return (head->channels >= 1 && head->channels <= 4 && head->layout == 0 &&
            (head->format == FORMAT_BYTES || head->format == FORMAT_FLOATS)) ||
           RS_FAIL_AT(error, RS_ERROR_INPUT, where,
                      "a volume needs 1 to 4 interleaved channels of bytes or floats");
}

bool rs_volume_decode(const void *bytes, size_t size, const char *name, rs_arena *arena,
                      rs_volume *volume, rs_error *error) {
    header head = {0};
    if (size >= sizeof head) {
        memcpy(&head, bytes, sizeof head);
    }
    if (!check_header(&head, RS_IN_FILE(name), error)) {
        return false;
    }
    bool has_floats = head.format == FORMAT_FLOATS;
    size_t width = head.sides[0], height = head.sides[1], count = width * height * head.sides[2];
    size_t number = has_floats ? sizeof(float) : 1, texel = number * head.channels;
    if (size - sizeof head < count * texel) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(name),
                          "the volume is cut short: it has %zu of %zu texels",
                          (size - sizeof head) / texel, count);
    }
    char *rgba = rs_arena_allocate(arena, count, 4 * number, error);
    const void *opaque = has_floats ? (const void *)&(float){1} : &(uint8_t){255};
    for (size_t i = 0; rgba && i < count; i++) {
        size_t row = i / width % height;
        char *out = rgba + (i - row * width + (height - 1 - row) * width) * 4 * number;
        memcpy(out + 3 * number, opaque, number);
        memcpy(out, (const char *)bytes + sizeof head + i * texel, texel);
    }
    *volume = (rs_volume){(int)width, (int)height, (int)head.sides[2], has_floats, rgba};
    return rgba != NULL;
}
