/* Portable float maps: "Pf" for grey or "PF" for RGB, the size, a scale whose sign is the byte
 * order, then rows from the bottom up. */
#include "image/pfm.h"

#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "image/bytes.h"

typedef struct cursor {
    const char *next, *end;
} cursor;

typedef struct word {
    char text[64];
} word;

typedef struct pfm_header {
    int width, height;
    double scale;
    size_t channels;
} pfm_header;

static bool is_space(char letter) {
    return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n';
}

static void skip_spaces_and_comments(cursor *at) {
    for (bool in_comment = false; at->next < at->end; at->next++) {
        in_comment = *at->next == '#' || (in_comment && *at->next != '\n');
        if (!in_comment && !is_space(*at->next)) {
            return;
        }
    }
}

/* Stops on the white space after the word. The word is empty when there is none. */
static word next_word(cursor *at) {
    word found = {0};
    skip_spaces_and_comments(at);
    for (size_t i = 0; i + 1 < sizeof found.text && at->next < at->end && *at->next; i++) {
        if (is_space(*at->next)) {
            return found;
        }
        found.text[i] = *at->next++;
    }
    return (word){0};
}

bool rs_pnm_decode(const void *bytes, size_t size, rs_image *image, rs_error *error) {
    const char *magic = bytes;
    cursor at = {magic + 2, magic + size};
    word across = next_word(&at), down = next_word(&at), white = next_word(&at);
    int width = 0, height = 0, most = 0;
    if (!rs_parse_integer(across.text, 0, INT_MAX, &width) ||
        !rs_parse_integer(down.text, 0, INT_MAX, &height) ||
        !rs_parse_integer(white.text, UINT8_MAX, UINT8_MAX, &most)) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "a PGM or PPM must have a width, a height and samples from 0 to 255");
    }
    if (!rs_check_frame_size(width, height, error)) {
        return false;
    }
    const uint8_t *samples = (const uint8_t *)at.next + 1;
    size_t channels = magic[1] == '6' ? 3 : 1, count = rs_pixel_count(width, height);
    if ((size_t)(at.end - at.next - 1) < channels * count) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the image is truncated");
    }
    if (!rs_image_resize(image, width, height, false, error)) {
        return false;
    }
    size_t step = channels == 3;
    for (uint8_t *pixel = image->rgba; count-- > 0; pixel += 4, samples += channels) {
        memcpy(pixel, (uint8_t[]){samples[0], samples[step], samples[2 * step], UINT8_MAX}, 4);
    }
    return true;
}

static bool read_header(cursor *at, pfm_header *header, rs_error *error) {
    word kind = next_word(at), width = next_word(at), height = next_word(at), scale = next_word(at);
    header->channels = strcmp(kind.text, "PF") == 0 ? 3 : 1;
    if (strlen(kind.text) != 2 || kind.text[0] != 'P' || rs_ascii_lower(kind.text[1]) != 'f' ||
        !rs_parse_integer(width.text, 0, INT_MAX, &header->width) ||
        !rs_parse_integer(height.text, 0, INT_MAX, &header->height) ||
        !rs_parse_number(scale.text, &header->scale) || header->scale == 0) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "damaged PFM: its header is not \"Pf\", a width, a height and a scale");
    }
    return rs_check_frame_size(header->width, header->height, error);
}

/* The header ends with one white space, or with blanks and a line end. The values are followed by
 * nothing, or by a line end. */
static bool find_values(cursor *at, const pfm_header *header, rs_error *error) {
    size_t needed = 4 * header->channels * rs_pixel_count(header->width, header->height);
    const char *line_end = at->next;
    while (line_end + 1 < at->end && *line_end != '\n' && is_space(*line_end)) {
        line_end++;
    }
    /* With "\r\n" line ends, a file one byte short would otherwise be read one byte early. */
    bool is_one_blank = *at->next == ' ' && (size_t)(at->end - at->next) == needed + 1;
    at->next = *line_end == '\n' && !is_one_blank ? line_end + 1 : at->next + 1;
    size_t found = (size_t)(at->end - at->next);
    return found == needed || (found == needed + 1 && at->end[-1] == '\n') ||
           (found == needed + 2 && memcmp(at->end - 2, "\r\n", 2) == 0) ||
           RS_FAIL(error, RS_ERROR_INPUT, "%s PFM: %d x %d takes %zu bytes, and it has %zu",
                   found < needed ? "truncated" : "damaged", header->width, header->height, needed,
                   found);
}

static void read_values(const char *next, const pfm_header *header, float *values) {
    size_t count = header->channels * (size_t)header->width;
    for (int y = header->height - 1; y >= 0; y--, next += 4 * count) {
        float *row = values + count * (size_t)y;
        if (header->scale < 0) {
            rs_copy_little32(row, next, count);
            continue;
        }
        for (size_t x = 0; x < count; x++) {
            rs_store_native32(row + x, rs_load_big32(next + 4 * x));
        }
    }
}

bool rs_pfm_decode(const void *bytes, size_t size, rs_depth_image *depth, rs_error *error) {
    cursor at = {bytes, (const char *)bytes + size};
    pfm_header header;
    if (!read_header(&at, &header, error) || !find_values(&at, &header, error) ||
        !rs_depth_image_resize(depth, header.width, header.height, error)) {
        return false;
    }
    if (header.channels == 1) {
        read_values(at.next, &header, depth->values);
        return true;
    }
    float *rgb = rs_allocate(rs_pixel_count(header.width, header.height), 3 * sizeof *rgb, error);
    if (rgb) {
        read_values(at.next, &header, rgb);
    }
    bool ok = rgb && rs_depth_from_grey(depth, rgb, error);
    free(rgb);
    return ok;
}

bool rs_pfm_encode(const rs_depth_image *depth, rs_text *out, rs_error *error) {
    if (!rs_check_frame_size(depth->width, depth->height, error)) {
        return false;
    }
    size_t row_bytes = sizeof(float) * (size_t)depth->width;
    rs_text_printf(out, "Pf\n%d %d\n%s\n", depth->width, depth->height,
                   __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? "-1.0" : "1.0");
    rs_text_reserve(out, row_bytes * (size_t)depth->height);
    for (int y = depth->height - 1; y >= 0; y--) {
        rs_text_append(out, depth->values + rs_pixel_index(depth->width, 0, y), row_bytes);
    }
    return rs_text_check(out, error);
}
