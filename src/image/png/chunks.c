#include "image/png/chunks.h"

#include <libdeflate.h>

#include "image/bytes.h"

/* A chunk is its length, its type, its content and a checksum. */
enum { TYPE_OFFSET = 4, CONTENT_OFFSET = 8, FRAMING_BYTES = 12 };

typedef struct chunk {
    const uint8_t *start, *content;
    size_t size;
} chunk;

static bool is_type(const chunk *found, const char *type) {
    return memcmp(found->start + TYPE_OFFSET, type, 4) == 0;
}

static bool next_chunk(const uint8_t **next, const uint8_t *end, chunk *found) {
    size_t left = (size_t)(end - *next);
    if (left < FRAMING_BYTES || rs_load_big32(*next) > left - FRAMING_BYTES) {
        return false;
    }
    *found = (chunk){*next, *next + CONTENT_OFFSET, rs_load_big32(*next)};
    *next += found->size + FRAMING_BYTES;
    for (size_t i = TYPE_OFFSET; i < CONTENT_OFFSET; i++) {
        char letter = rs_ascii_lower((char)found->start[i]);
        if (letter < 'a' || letter > 'z') {
            return false;
        }
    }
    return true;
}

/* Whether the chunk's checksum is right for one of this type. */
static bool is_intact_as(const chunk *found, const void *type) {
    return libdeflate_crc32(libdeflate_crc32(0, type, 4), found->content, found->size) ==
           rs_load_big32(found->content + found->size);
}

/* Of the ancillary chunks only tRNS changes pixels. Damage may have renamed it, or made the chunk
 * before it swallow it. */
static bool is_dispensable(const chunk *found) {
    if (found->start[TYPE_OFFSET] < 'a' || is_type(found, "tRNS")) {
        return false;
    }
    return is_intact_as(found, found->start + TYPE_OFFSET) ||
           (!is_intact_as(found, "tRNS") && !memmem(found->content, found->size, "tRNS", 4));
}

static bool read_header(const chunk *header, rs_png_chunks *chunks) {
    static const struct {
        int channels, least_bits, most_bits;
    } colors[] = {[RS_PNG_GREY] = {1, 1, 16},
                  [RS_PNG_RGB] = {3, 8, 16},
                  [RS_PNG_PALETTE] = {1, 1, 8},
                  [RS_PNG_GREY_ALPHA] = {2, 8, 16},
                  [RS_PNG_RGBA] = {4, 8, 16}};
    const uint8_t *fields = header->content;
    if (chunks->width > 0 || header->size != RS_PNG_HEADER_BYTES) {
        return false;
    }
    uint32_t width = rs_load_big32(fields), height = rs_load_big32(fields + 4);
    uint8_t bits = fields[8], color = fields[9], interlace = fields[12];
    rs_error unused;
    if (!rs_check_frame_size(width, height, &unused) || color >= RS_COUNT(colors) ||
        fields[10] != 0 || fields[11] != 0 || interlace > 1) {
        return false;
    }
    *chunks = (rs_png_chunks){.width = (int)width,
                              .height = (int)height,
                              .bit_depth = bits,
                              .channels = colors[color].channels,
                              .color = color,
                              .interlaced = interlace};
    return chunks->channels > 0 && bits >= colors[color].least_bits &&
           bits <= colors[color].most_bits && (bits & (bits - 1)) == 0;
}

static bool read_palette(const chunk *found, rs_png_chunks *chunks) {
    if (chunks->color != RS_PNG_PALETTE) {
        return !chunks->transparency; /* it only suggests colours */
    }
    bool is_first = !chunks->palette && !chunks->first_data;
    size_t most = (size_t)3 << chunks->bit_depth;
    chunks->palette = found->content;
    chunks->palette_bytes = found->size < most ? found->size : most;
    return is_first && found->size > 0 && found->size % 3 == 0;
}

uint32_t rs_png_transparent_sample(const rs_png_chunks *chunks, int channel) {
    const uint8_t *sample = chunks->transparency + 2 * (size_t)channel;
    return (uint32_t)sample[0] << 8 | sample[1];
}

static bool read_transparency(const chunk *found, rs_png_chunks *chunks) {
    bool usable = !chunks->transparency && !chunks->first_data;
    chunks->transparency = found->content;
    chunks->transparency_bytes = found->size;
    if (chunks->color == RS_PNG_PALETTE) {
        return usable && found->size > 0 && found->size <= chunks->palette_bytes / 3;
    }
    usable = usable && (chunks->color == RS_PNG_GREY || chunks->color == RS_PNG_RGB) &&
             found->size == 2 * (size_t)chunks->channels;
    for (int i = 0; usable && i < chunks->channels; i++) {
        usable = rs_png_transparent_sample(chunks, i) >> chunks->bit_depth == 0;
    }
    return usable;
}

static bool read_chunk(const chunk *found, rs_png_chunks *chunks) {
    if (is_dispensable(found)) {
        return true;
    }
    if (!is_intact_as(found, found->start + TYPE_OFFSET)) {
        return false;
    }
    if (is_type(found, "IHDR")) {
        return read_header(found, chunks);
    }
    if (chunks->width == 0) {
        return false;
    }
    if (is_type(found, "IDAT")) {
        chunks->first_data = chunks->first_data ? chunks->first_data : found->start;
        chunks->data_bytes += found->size;
        return true;
    }
    if (is_type(found, "PLTE")) {
        return read_palette(found, chunks);
    }
    return is_type(found, "tRNS") && read_transparency(found, chunks);
}

bool rs_png_find_chunks(const void *bytes, size_t size, rs_png_chunks *chunks) {
    if (rs_image_format_of(bytes, size) != RS_FORMAT_PNG) {
        return false;
    }
    const uint8_t *next = (const uint8_t *)bytes + RS_PNG_SIGNATURE_BYTES;
    const uint8_t *end = (const uint8_t *)bytes + size;
    *chunks = (rs_png_chunks){0};
    /* IEND may be missing: the pixels have a checksum of their own at their end. */
    for (chunk found; next < end;) {
        if (!next_chunk(&next, end, &found)) {
            return false;
        }
        if (is_type(&found, "IEND")) {
            break;
        }
        if (!read_chunk(&found, chunks)) {
            return false;
        }
    }
    return chunks->first_data && (chunks->palette || chunks->color != RS_PNG_PALETTE);
}

bool rs_png_is_animated(const void *bytes, size_t size) {
    const uint8_t *next = (const uint8_t *)bytes + RS_PNG_SIGNATURE_BYTES;
    for (chunk found; next_chunk(&next, (const uint8_t *)bytes + size, &found);) {
        if (is_type(&found, "fdAT")) {
            return true;
        }
    }
    return false;
}

void rs_png_join_data(const rs_png_chunks *chunks, uint8_t *joined) {
    const uint8_t *next = chunks->first_data;
    for (size_t done = 0; done < chunks->data_bytes;) {
        chunk found = {next, next + CONTENT_OFFSET, rs_load_big32(next)};
        next += found.size + FRAMING_BYTES;
        if (is_type(&found, "IDAT")) {
            memmove(joined + done, found.content, found.size);
            done += found.size;
        }
    }
}
