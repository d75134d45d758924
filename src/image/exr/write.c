/* OpenEXRCore lays out the file; libdeflate, which is quicker than its zlib, packs the blocks. */
#include <libdeflate.h>
#include <stdlib.h>

#include "base/memory.h"
#include "image/bytes.h"
#include "image/exr/internal.h"
#include "image/half.h"

enum { ZIP_ROWS = 16, FAST_LEVEL = 1, SMALL_LEVEL = 7 };

typedef struct channel {
    const char *name;
    const float *first;
    bool is_half;
} channel;

/* A pixel in memory is one float for each channel. */
typedef struct picture {
    int width, height;
    channel channels[4]; /* in the order of their names, as the file stores them */
    size_t channel_count;
    const rs_depth_mapping *mapping; /* or NULL */
} picture;

typedef struct sink {
    rs_text *out;
    size_t start;
} sink;

typedef struct block_packer {
    struct libdeflate_compressor *compressor;
    uint8_t *plain, *predicted, *packed;
} block_packer;

/* The table of offsets is written last, into a gap left for it. */
static int64_t write_at(exr_const_context_t file, void *stream, const void *bytes, uint64_t size,
                        uint64_t offset, exr_stream_error_func_ptr_t report) {
    (void)file;
    (void)report;
    const sink *to = stream;
    rs_text *out = to->out;
    size_t end = to->start + offset + size;
    if (!rs_text_reserve(out, end > out->length ? end - out->length : 0)) {
        return -1;
    }
    if (end > out->length) {
        memset(out->data + out->length, 0, end - out->length + 1);
        out->length = end;
    }
    memcpy(out->data + end - size, bytes, size);
    return (int64_t)size;
}

static exr_result_t write_header(exr_context_t file, const picture *from) {
    int part = 0;
    exr_result_t result = exr_add_part(file, NULL, EXR_STORAGE_SCANLINE, &part);
    if (!result) {
        result = exr_initialize_required_attr_simple(file, part, from->width, from->height,
                                                     EXR_COMPRESSION_ZIP);
    }
    for (size_t i = 0; i < from->channel_count && !result; i++) {
        const channel *one = &from->channels[i];
        result =
            exr_add_channel(file, part, one->name, one->is_half ? EXR_PIXEL_HALF : EXR_PIXEL_FLOAT,
                            EXR_PERCEPTUALLY_LINEAR, 1, 1);
    }
    if (!result && from->mapping) {
        result = rs_exr_write_mapping(file, from->mapping);
    }
    if (!result && from->channel_count > 1) {
        result = exr_attr_set_int(file, part, RS_EXR_COLOR_MARK, 1);
    }
    return result ? result : exr_write_header(file);
}

/* Returns the end of what it wrote. */
static uint8_t *store_row(uint8_t *to, const picture *from, const channel *one, int y) {
    size_t width = (size_t)from->width, stride = from->channel_count;
    const float *value = one->first + stride * rs_pixel_index(from->width, 0, y);
    if (stride == 1 && !one->is_half) {
        rs_copy_little32(to, value, width);
        return to + width * sizeof *value;
    }
    for (size_t x = 0; x < width; x++, value += stride) {
        if (one->is_half) {
            uint16_t half = imath_float_to_half(*value);
            *to++ = (uint8_t)half;
            *to++ = (uint8_t)(half >> 8);
        } else {
            rs_copy_little32(to, value, 1);
            to += sizeof *value;
        }
    }
    return to;
}

static exr_result_t write_block(exr_context_t file, const picture *from, int y,
                                const block_packer *packer) {
    uint8_t *end = packer->plain;
    for (int row = y; row < y + ZIP_ROWS && row < from->height; row++) {
        for (size_t i = 0; i < from->channel_count; i++) {
            end = store_row(end, from, &from->channels[i], row);
        }
    }
    size_t size = (size_t)(end - packer->plain);
    rs_exr_predict(packer->plain, size, packer->predicted);
    size_t packed_size = libdeflate_zlib_compress(packer->compressor, packer->predicted, size,
                                                  packer->packed, size - 1);
    /* The format stores a block as it is when deflating does not shrink it. */
    return packed_size ? exr_write_scanline_chunk(file, 0, y, packer->packed, packed_size)
                       : exr_write_scanline_chunk(file, 0, y, packer->plain, size);
}

static bool write_file(const picture *from, const block_packer *packer, rs_text *out,
                       rs_error *error) {
    sink to = {out, out->length};
    exr_context_initializer_t initializer = rs_exr_initializer(&to);
    initializer.write_fn = write_at;
    exr_context_t file = NULL;
    exr_result_t result = exr_start_write(&file, "image", EXR_WRITE_FILE_DIRECTLY, &initializer);
    result = result ? result : write_header(file, from);
    for (int y = 0; y < from->height && !result; y += ZIP_ROWS) {
        result = write_block(file, from, y, packer);
    }
    exr_result_t finished = exr_finish(&file);
    result = result ? result : finished;
    return rs_text_check(out, error) &&
           (!result ||
            RS_FAIL(error, result == EXR_ERR_OUT_OF_MEMORY ? RS_ERROR_MEMORY : RS_ERROR_IO,
                    "cannot encode an EXR: %s", exr_get_default_error_message(result)));
}

static bool encode(const picture *from, rs_effort effort, rs_text *out, rs_error *error) {
    if (!rs_check_frame_size(from->width, from->height, error)) {
        return false;
    }
    size_t size = rs_pixel_count(from->width, ZIP_ROWS) * from->channel_count * sizeof(float);
    uint8_t *blocks = rs_allocate(3, size, error);
    struct libdeflate_compressor *compressor =
        libdeflate_alloc_compressor(effort == RS_EFFORT_FAST ? FAST_LEVEL : SMALL_LEVEL);
    bool ok = (blocks && compressor) || RS_FAIL_MEMORY(error);
    if (ok) {
        block_packer packer = {compressor, blocks, blocks + size, blocks + 2 * size};
        ok = write_file(from, &packer, out, error);
    }
    libdeflate_free_compressor(compressor);
    free(blocks);
    return ok;
}

bool rs_exr_encode(const rs_depth_image *depth, rs_effort effort, rs_text *out, rs_error *error) {
    picture from = {.width = depth->width,
                    .height = depth->height,
                    .channels = {{.name = "Z", .first = depth->values}},
                    .channel_count = 1,
                    .mapping = depth->has_mapping ? &depth->mapping : NULL};
    return encode(&from, effort, out, error);
}

/* Bit for bit, so that a NaN and the sign of a zero come back too. */
static bool fits_halves(const rs_float_image *image, size_t component) {
    for (size_t i = component; i < 4 * rs_pixel_count(image->width, image->height); i += 4) {
        float back = imath_half_to_float(imath_float_to_half(image->rgba[i]));
        if (rs_load_native32(&back) != rs_load_native32(&image->rgba[i])) {
            return false;
        }
    }
    return true;
}

bool rs_exr_encode_color(const rs_float_image *image, rs_effort effort, rs_text *out,
                         rs_error *error) {
    static const char *const names[] = {"R", "G", "B", "A"};
    picture from = {.width = image->width, .height = image->height, .channel_count = 4};
    for (size_t i = 0; image->rgba && i < 4; i++) {
        from.channels[3 - i] = (channel){names[i], image->rgba + i, fits_halves(image, i)};
    }
    return encode(&from, effort, out, error);
}
