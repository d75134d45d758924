/* OpenEXRCore lays out the file; libdeflate, which is quicker than its zlib, packs the blocks. */
#include <libdeflate.h>
#include <stdlib.h>

#include "base/memory.h"
#include "image/bytes.h"
#include "image/exr/internal.h"

enum { ZIP_ROWS = 16, FAST_LEVEL = 1, SMALL_LEVEL = 7 };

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

static exr_result_t write_header(exr_context_t file, const rs_depth_image *depth) {
    int part = 0;
    exr_result_t result = exr_add_part(file, NULL, EXR_STORAGE_SCANLINE, &part);
    if (!result) {
        result = exr_initialize_required_attr_simple(file, part, depth->width, depth->height,
                                                     EXR_COMPRESSION_ZIP);
    }
    if (!result) {
        result = exr_add_channel(file, part, "Z", EXR_PIXEL_FLOAT, EXR_PERCEPTUALLY_LINEAR, 1, 1);
    }
    if (!result && depth->has_mapping) {
        result = rs_exr_write_mapping(file, &depth->mapping);
    }
    return result ? result : exr_write_header(file);
}

static exr_result_t write_block(exr_context_t file, const rs_depth_image *depth, int y,
                                const block_packer *packer) {
    int rows = depth->height - y < ZIP_ROWS ? depth->height - y : ZIP_ROWS;
    size_t count = rs_pixel_count(depth->width, rows), size = count * sizeof(float);
    rs_copy_little32(packer->plain, depth->values + rs_pixel_index(depth->width, 0, y), count);
    rs_exr_predict(packer->plain, size, packer->predicted);
    size_t packed_size = libdeflate_zlib_compress(packer->compressor, packer->predicted, size,
                                                  packer->packed, size - 1);
    /* The format stores a block as it is when deflating does not shrink it. */
    return packed_size ? exr_write_scanline_chunk(file, 0, y, packer->packed, packed_size)
                       : exr_write_scanline_chunk(file, 0, y, packer->plain, size);
}

static bool write_file(const rs_depth_image *depth, const block_packer *packer, rs_text *out,
                       rs_error *error) {
    sink to = {out, out->length};
    exr_context_initializer_t initializer = rs_exr_initializer(&to);
    initializer.write_fn = write_at;
    exr_context_t file = NULL;
    exr_result_t result = exr_start_write(&file, "depth", EXR_WRITE_FILE_DIRECTLY, &initializer);
    result = result ? result : write_header(file, depth);
    for (int y = 0; y < depth->height && !result; y += ZIP_ROWS) {
        result = write_block(file, depth, y, packer);
    }
    exr_result_t finished = exr_finish(&file);
    result = result ? result : finished;
    return rs_text_check(out, error) &&
           (!result ||
            RS_FAIL(error, result == EXR_ERR_OUT_OF_MEMORY ? RS_ERROR_MEMORY : RS_ERROR_IO,
                    "cannot encode an EXR: %s", exr_get_default_error_message(result)));
}

bool rs_exr_encode(const rs_depth_image *depth, rs_effort effort, rs_text *out, rs_error *error) {
    if (!rs_check_frame_size(depth->width, depth->height, error)) {
        return false;
    }
    size_t size = rs_pixel_count(depth->width, ZIP_ROWS) * sizeof(float);
    uint8_t *blocks = rs_allocate(3, size, error);
    struct libdeflate_compressor *compressor =
        libdeflate_alloc_compressor(effort == RS_EFFORT_FAST ? FAST_LEVEL : SMALL_LEVEL);
    bool ok = (blocks && compressor) || RS_FAIL_MEMORY(error);
    if (ok) {
        block_packer packer = {compressor, blocks, blocks + size, blocks + 2 * size};
        ok = write_file(depth, &packer, out, error);
    }
    libdeflate_free_compressor(compressor);
    free(blocks);
    return ok;
}
