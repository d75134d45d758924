/* OpenEXRCore finds the blocks, and unpacks all but the ZIP ones, which libdeflate does quicker. */
#include <libdeflate.h>
#include <stdlib.h>

#include "base/limits.h"
#include "base/memory.h"
#include "image/bytes.h"
#include "image/exr/internal.h"

typedef struct reader {
    const uint8_t *bytes;
    size_t size;
    exr_context_t file;
    rs_depth_image *depth;
    rs_error *error;
    bool tiled;
    int top, block_width, block_height;
    size_t pixel_bytes, bytes_before_depth; /* of all channels, and of those stored earlier */
    struct libdeflate_decompressor *inflater;
    uint8_t *scratch; /* room for two blocks */
    exr_decode_pipeline_t pipeline;
} reader;

static int64_t read_at(exr_const_context_t file, void *stream, void *bytes, uint64_t size,
                       uint64_t offset, exr_stream_error_func_ptr_t report) {
    (void)file;
    (void)report;
    const reader *from = stream;
    if (offset > from->size) {
        return -1;
    }
    size_t count = size < from->size - offset ? size : from->size - offset;
    memcpy(bytes, from->bytes + offset, count);
    return (int64_t)count;
}

static int64_t file_size(exr_const_context_t file, void *stream) {
    (void)file;
    return (int64_t)((const reader *)stream)->size;
}

static bool succeeded(const reader *from, exr_result_t result) {
    return result == EXR_ERR_SUCCESS ||
           RS_FAIL(from->error, RS_ERROR_INPUT, "damaged or truncated EXR: %s",
                   exr_get_default_error_message(result));
}

static bool check_compression(const reader *from) {
    static const char *const lossy[EXR_COMPRESSION_LAST_TYPE] = {
        [EXR_COMPRESSION_PXR24] = "pxr24", [EXR_COMPRESSION_B44] = "b44",
        [EXR_COMPRESSION_B44A] = "b44a",   [EXR_COMPRESSION_DWAA] = "dwaa",
        [EXR_COMPRESSION_DWAB] = "dwab",
    };
    exr_compression_t compression = EXR_COMPRESSION_NONE;
    if (!succeeded(from, exr_get_compression(from->file, 0, &compression))) {
        return false;
    }
    if (compression <= EXR_COMPRESSION_PIZ) {
        return true;
    }
    return RS_FAIL(from->error, RS_ERROR_UNSUPPORTED,
                   "has the lossy compression %s; depth needs none, rle, zips, zip or piz",
                   compression < RS_COUNT(lossy) ? lossy[compression] : "of a later OpenEXR");
}

/* Depth is the channel Z, or else the only channel. */
static bool find_channel(reader *from) {
    const exr_attr_chlist_t *channels = NULL;
    if (!succeeded(from, exr_get_channels(from->file, 0, &channels))) {
        return false;
    }
    const exr_attr_chlist_entry_t *found = NULL;
    for (int i = 0; i < channels->num_channels; i++) {
        const exr_attr_chlist_entry_t *channel = &channels->entries[i];
        if (channel->x_sampling != 1 || channel->y_sampling != 1) {
            return RS_FAIL(from->error, RS_ERROR_UNSUPPORTED, "has a subsampled channel");
        }
        if (channels->num_channels == 1 || strcmp(channel->name.str, "Z") == 0) {
            found = channel;
            from->bytes_before_depth = from->pixel_bytes;
        }
        from->pixel_bytes += channel->pixel_type == EXR_PIXEL_HALF ? 2 : 4;
    }
    if (!found) {
        return RS_FAIL(from->error, RS_ERROR_INPUT, "has %d channels, and none is the depth, Z",
                       channels->num_channels);
    }
    return found->pixel_type == EXR_PIXEL_FLOAT ||
           RS_FAIL(from->error, RS_ERROR_UNSUPPORTED, "holds depth as %s; it needs 32-bit floats",
                   found->pixel_type == EXR_PIXEL_HALF ? "half floats" : "integers");
}

static bool read_size(reader *from) {
    exr_attr_box2i_t data, display;
    if (!succeeded(from, exr_get_data_window(from->file, 0, &data)) ||
        !succeeded(from, exr_get_display_window(from->file, 0, &display))) {
        return false;
    }
    long long width = 1LL + data.max.x - data.min.x, height = 1LL + data.max.y - data.min.y;
    if (!rs_check_frame_size(width, height, from->error)) {
        return false;
    }
    if (data.min.x != display.min.x || data.min.y != display.min.y || data.max.x != display.max.x ||
        data.max.y != display.max.y) {
        return RS_FAIL(from->error, RS_ERROR_INPUT,
                       "cropped or damaged EXR: its data window is not its display window");
    }
    from->top = data.min.y;
    return rs_depth_image_resize(from->depth, (int)width, (int)height, from->error);
}

static bool read_layout(reader *from) {
    int parts = 0;
    exr_storage_t storage = EXR_STORAGE_SCANLINE;
    if (!succeeded(from, exr_get_count(from->file, &parts)) ||
        !succeeded(from, exr_get_storage(from->file, 0, &storage))) {
        return false;
    }
    from->tiled = storage == EXR_STORAGE_TILED;
    if (parts != 1 || (!from->tiled && storage != EXR_STORAGE_SCANLINE)) {
        return RS_FAIL(from->error, RS_ERROR_UNSUPPORTED, "is a %s EXR, not one flat image",
                       parts != 1 ? "multi-part" : "deep");
    }
    if (!check_compression(from) || !find_channel(from) || !read_size(from)) {
        return false;
    }
    from->block_width = from->depth->width;
    exr_result_t result =
        from->tiled
            ? exr_get_tile_sizes(from->file, 0, 0, 0, &from->block_width, &from->block_height)
            : exr_get_scanlines_per_chunk(from->file, 0, &from->block_height);
    bool has_area = from->block_width > 0 && from->block_height > 0;
    return succeeded(from, result || has_area ? result : EXR_ERR_INVALID_ATTR);
}

static size_t block_bytes(const reader *from) {
    return rs_pixel_count(from->block_width, from->block_height) * from->pixel_bytes;
}

static bool allocate_scratch(reader *from) {
    if (block_bytes(from) > RS_MAX_FRAME_PIXELS * sizeof(float)) {
        return RS_FAIL(from->error, RS_ERROR_LIMIT,
                       "one block of its channels is past the frame size limit");
    }
    from->inflater = libdeflate_alloc_decompressor();
    from->scratch = rs_allocate(2, block_bytes(from), from->error);
    return (from->inflater && from->scratch) || RS_FAIL_MEMORY(from->error);
}

static const uint8_t *unpack_zip(reader *from, const exr_chunk_info_t *block) {
    uint8_t *plain = from->scratch + block_bytes(from);
    if (libdeflate_zlib_decompress(from->inflater, from->bytes + block->data_offset,
                                   block->packed_size, from->scratch, block->unpacked_size,
                                   NULL) != LIBDEFLATE_SUCCESS) {
        return NULL;
    }
    rs_exr_unpredict(from->scratch, block->unpacked_size, plain);
    return plain;
}

static const uint8_t *unpack_by_library(reader *from, const exr_chunk_info_t *block) {
    exr_decode_pipeline_t *pipeline = &from->pipeline;
    exr_result_t result = pipeline->channels
                              ? exr_decoding_update(from->file, 0, block, pipeline)
                              : exr_decoding_initialize(from->file, 0, block, pipeline);
    result = result ? result : exr_decoding_choose_default_routines(from->file, 0, pipeline);
    pipeline->unpack_and_convert_fn = NULL;
    result = result ? result : exr_decoding_run(from->file, 0, pipeline);
    return result ? NULL : pipeline->unpacked_buffer;
}

/* Each row of the result holds each channel's samples in turn. NULL when the block is damaged. */
static const uint8_t *unpack(reader *from, const exr_chunk_info_t *block) {
    if (block->data_offset > from->size || block->packed_size > from->size - block->data_offset) {
        return NULL;
    }
    if (block->packed_size == block->unpacked_size) {
        return from->bytes + block->data_offset;
    }
    switch (block->compression) {
    case EXR_COMPRESSION_NONE:
        return NULL;
    case EXR_COMPRESSION_ZIP:
    case EXR_COMPRESSION_ZIPS:
        return unpack_zip(from, block);
    default:
        return unpack_by_library(from, block);
    }
}

static bool read_block(reader *from, int x, int y) {
    rs_depth_image *depth = from->depth;
    rs_rect area = rs_rect_intersection((rs_rect){x, y, from->block_width, from->block_height},
                                        (rs_rect){0, 0, depth->width, depth->height});
    exr_chunk_info_t block;
    exr_result_t result = from->tiled
                              ? exr_read_tile_chunk_info(from->file, 0, x / from->block_width,
                                                         y / from->block_height, 0, 0, &block)
                              : exr_read_scanline_chunk_info(from->file, 0, from->top + y, &block);
    size_t width = (size_t)area.width, row_bytes = width * from->pixel_bytes;
    bool fits = !result && block.unpacked_size == row_bytes * (size_t)area.height;
    const uint8_t *rows = fits ? unpack(from, &block) : NULL;
    if (!rows) {
        return RS_FAIL(from->error, RS_ERROR_INPUT,
                       "damaged or truncated EXR: the pixels from (%d, %d) cannot be read", x, y);
    }
    for (int row = 0; row < area.height; row++, rows += row_bytes) {
        rs_copy_little32(depth->values + rs_pixel_index(depth->width, x, y + row),
                         rows + width * from->bytes_before_depth, width);
    }
    return true;
}

bool rs_exr_decode(const void *bytes, size_t size, rs_depth_image *depth, rs_error *error) {
    reader from = {.bytes = bytes, .size = size, .depth = depth, .error = error};
    exr_context_initializer_t initializer = rs_exr_initializer(&from);
    initializer.read_fn = read_at;
    initializer.size_fn = file_size;
    initializer.flags =
        EXR_CONTEXT_FLAG_STRICT_HEADER | EXR_CONTEXT_FLAG_DISABLE_CHUNK_RECONSTRUCTION;
    bool ok = succeeded(&from, exr_start_read(&from.file, "depth", &initializer)) &&
              read_layout(&from) && rs_exr_read_mapping(from.file, depth, error) &&
              allocate_scratch(&from);
    for (int y = 0; ok && y < depth->height; y += from.block_height) {
        for (int x = 0; ok && x < depth->width; x += from.block_width) {
            ok = read_block(&from, x, y);
        }
    }
    if (from.pipeline.channels) {
        exr_decoding_destroy(from.file, &from.pipeline);
    }
    exr_finish(&from.file);
    libdeflate_free_decompressor(from.inflater);
    free(from.scratch);
    return ok;
}
