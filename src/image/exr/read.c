/* OpenEXRCore finds the blocks, and unpacks all but the ZIP ones, which libdeflate does quicker. */
#include "image/exr/read.h"

#include <libdeflate.h>
#include <stdlib.h>

#include "base/limits.h"
#include "base/memory.h"
#include "image/bytes.h"
#include "image/half.h"

typedef struct reader {
    const rs_exr_file *file;
    const rs_exr_picks *picks;
    const rs_exr_windows *windows;
    float *values;
    bool tiled;
    int top, block_width, block_height;
    size_t pixel_bytes;                     /* of all channels */
    size_t bytes_before[RS_EXR_MOST_PICKS]; /* of those that are stored before each pick */
    struct libdeflate_decompressor *inflater;
    uint8_t *scratch; /* room for two blocks */
    exr_decode_pipeline_t pipeline;
    exr_result_t unpacking; /* the library's last result */
} reader;

static int64_t read_at(exr_const_context_t file, void *stream, void *bytes, uint64_t size,
                       uint64_t offset, exr_stream_error_func_ptr_t report) {
    (void)file;
    (void)report;
    const rs_exr_file *from = stream;
    if (offset > from->size) {
        return -1;
    }
    size_t count = size < from->size - offset ? size : from->size - offset;
    memcpy(bytes, from->bytes + offset, count);
    return (int64_t)count;
}

static int64_t file_size(exr_const_context_t file, void *stream) {
    (void)file;
    return (int64_t)((const rs_exr_file *)stream)->size;
}

static bool succeeded(const rs_exr_file *file, exr_result_t result) {
    return result == EXR_ERR_SUCCESS ||
           RS_FAIL(file->error, RS_ERROR_INPUT, "damaged or truncated EXR: %s",
                   exr_get_default_error_message(result));
}

bool rs_exr_open(rs_exr_file *file, const void *bytes, size_t size, rs_error *error) {
    *file = (rs_exr_file){.bytes = bytes, .size = size, .error = error};
    exr_context_initializer_t initializer = rs_exr_initializer(file);
    initializer.read_fn = read_at;
    initializer.size_fn = file_size;
    initializer.flags =
        EXR_CONTEXT_FLAG_STRICT_HEADER | EXR_CONTEXT_FLAG_DISABLE_CHUNK_RECONSTRUCTION;
    return succeeded(file, exr_start_read(&file->context, "image", &initializer)) &&
           succeeded(file, exr_get_count(file->context, &file->part_count));
}

void rs_exr_close(rs_exr_file *file) {
    exr_finish(&file->context);
}

exr_attr_chlist_t rs_exr_channels(const rs_exr_file *file, int part) {
    const exr_attr_chlist_t *channels = NULL;
    exr_storage_t storage = EXR_STORAGE_SCANLINE;
    bool is_flat = !exr_get_storage(file->context, part, &storage) &&
                   (storage == EXR_STORAGE_SCANLINE || storage == EXR_STORAGE_TILED);
    return is_flat && !exr_get_channels(file->context, part, &channels) ? *channels
                                                                        : (exr_attr_chlist_t){0};
}

bool rs_exr_read_windows(const rs_exr_file *file, int part, rs_exr_windows *windows) {
    exr_attr_box2i_t data, display;
    if (!succeeded(file, exr_get_data_window(file->context, part, &data)) ||
        !succeeded(file, exr_get_display_window(file->context, part, &display))) {
        return false;
    }
    long long width = 1LL + display.max.x - display.min.x;
    long long height = 1LL + display.max.y - display.min.y;
    long long columns = 1LL + data.max.x - data.min.x, rows = 1LL + data.max.y - data.min.y;
    long long x = (long long)data.min.x - display.min.x, y = (long long)data.min.y - display.min.y;
    if (!rs_check_frame_size(width, height, file->error) ||
        !rs_check_frame_size(columns, rows, file->error)) {
        return false;
    }
    if (x >= width || y >= height || x + columns <= 0 || y + rows <= 0) {
        return RS_FAIL(file->error, RS_ERROR_INPUT,
                       "has no pixels: its data window lies outside its display window");
    }
    *windows = (rs_exr_windows){
        .width = (int)width,
        .height = (int)height,
        .data = {(int)x, (int)y, (int)columns, (int)rows},
        .is_cropped = x > 0 || y > 0 || x + columns < width || y + rows < height,
        .has_overscan = x < 0 || y < 0 || x + columns > width || y + rows > height,
    };
    return true;
}

static size_t sample_bytes(const exr_attr_chlist_entry_t *channel) {
    return channel->pixel_type == EXR_PIXEL_HALF ? 2 : 4;
}

static bool locate_picks(reader *from) {
    exr_attr_chlist_t channels = rs_exr_channels(from->file, from->picks->part);
    for (int i = 0; i < channels.num_channels; i++) {
        const exr_attr_chlist_entry_t *channel = &channels.entries[i];
        if (channel->x_sampling != 1 || channel->y_sampling != 1) {
            return RS_FAIL(from->file->error, RS_ERROR_UNSUPPORTED, "has a subsampled channel");
        }
        for (int pick = 0; pick < from->picks->count; pick++) {
            if (from->picks->channels[pick] != channel) {
                continue;
            }
            if (channel->pixel_type == EXR_PIXEL_UINT) {
                return RS_FAIL(from->file->error, RS_ERROR_UNSUPPORTED,
                               "holds integers in the channel %s, not floats", channel->name.str);
            }
            from->bytes_before[pick] = from->pixel_bytes;
        }
        from->pixel_bytes += sample_bytes(channel);
    }
    return true;
}

static bool read_layout(reader *from) {
    exr_const_context_t context = from->file->context;
    int part = from->picks->part;
    exr_storage_t storage = EXR_STORAGE_SCANLINE;
    exr_attr_box2i_t data;
    if (!succeeded(from->file, exr_get_storage(context, part, &storage)) ||
        !succeeded(from->file, exr_get_data_window(context, part, &data))) {
        return false;
    }
    from->tiled = storage == EXR_STORAGE_TILED;
    from->top = data.min.y;
    from->block_width = from->windows->data.width;
    exr_result_t result =
        from->tiled
            ? exr_get_tile_sizes(context, part, 0, 0, &from->block_width, &from->block_height)
            : exr_get_scanlines_per_chunk(context, part, &from->block_height);
    bool has_area = from->block_width > 0 && from->block_height > 0;
    return succeeded(from->file, result || has_area ? result : EXR_ERR_INVALID_ATTR);
}

static size_t block_bytes(const reader *from) {
    return rs_pixel_count(from->block_width, from->block_height) * from->pixel_bytes;
}

static bool allocate_scratch(reader *from) {
    if (block_bytes(from) > RS_MAX_FRAME_PIXELS * sizeof(float)) {
        return RS_FAIL(from->file->error, RS_ERROR_LIMIT,
                       "one block of its channels is past the frame size limit");
    }
    from->inflater = libdeflate_alloc_decompressor();
    from->scratch = rs_allocate(2, block_bytes(from), from->file->error);
    return (from->inflater && from->scratch) || RS_FAIL_MEMORY(from->file->error);
}

static const uint8_t *unpack_zip(reader *from, const exr_chunk_info_t *block) {
    uint8_t *plain = from->scratch + block_bytes(from);
    if (libdeflate_zlib_decompress(from->inflater, from->file->bytes + block->data_offset,
                                   block->packed_size, from->scratch, block->unpacked_size,
                                   NULL) != LIBDEFLATE_SUCCESS) {
        return NULL;
    }
    rs_exr_unpredict(from->scratch, block->unpacked_size, plain);
    return plain;
}

static const uint8_t *unpack_by_library(reader *from, const exr_chunk_info_t *block) {
    exr_const_context_t context = from->file->context;
    int part = from->picks->part;
    exr_decode_pipeline_t *pipeline = &from->pipeline;
    exr_result_t result = pipeline->channels
                              ? exr_decoding_update(context, part, block, pipeline)
                              : exr_decoding_initialize(context, part, block, pipeline);
    result = result ? result : exr_decoding_choose_default_routines(context, part, pipeline);
    pipeline->unpack_and_convert_fn = NULL;
    from->unpacking = result ? result : exr_decoding_run(context, part, pipeline);
    return from->unpacking ? NULL : pipeline->unpacked_buffer;
}

/* Each row of the result holds each channel's samples in turn. NULL when the block is damaged. */
static const uint8_t *unpack(reader *from, const exr_chunk_info_t *block) {
    if (block->data_offset > from->file->size ||
        block->packed_size > from->file->size - block->data_offset) {
        return NULL;
    }
    if (block->packed_size == block->unpacked_size) {
        return from->file->bytes + block->data_offset;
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

static void widen(float *restrict to, size_t stride, const uint8_t *restrict samples, size_t size,
                  size_t count) {
    if (size == sizeof *to && stride == 1) {
        rs_copy_little32(to, samples, count);
        return;
    }
    for (size_t i = 0; i < count; i++, to += stride, samples += size) {
        if (size == sizeof *to) {
            rs_copy_little32(to, samples, 1);
        } else {
            *to = imath_half_to_float((uint16_t)(samples[0] | samples[1] << 8));
        }
    }
}

/* `area` is where the block lies in the image, which may hold only part of it. */
static void place_block(const reader *from, const uint8_t *rows, rs_rect area) {
    const rs_exr_windows *windows = from->windows;
    rs_rect shown = rs_rect_intersection(area, (rs_rect){0, 0, windows->width, windows->height});
    size_t width = (size_t)area.width, stride = (size_t)from->picks->count;
    for (int y = shown.y; shown.width > 0 && y < shown.y + shown.height; y++) {
        const uint8_t *row = rows + (size_t)(y - area.y) * width * from->pixel_bytes;
        float *pixels = from->values + stride * rs_pixel_index(windows->width, shown.x, y);
        for (size_t pick = 0; pick < stride; pick++) {
            if (from->picks->channels[pick]) {
                size_t size = sample_bytes(from->picks->channels[pick]);
                size_t start = width * from->bytes_before[pick] + (size_t)(shown.x - area.x) * size;
                widen(pixels + pick, stride, row + start, size, (size_t)shown.width);
            }
        }
    }
}

/* `x` and `y` count from the corner of the data window. */
static bool read_block(reader *from, int x, int y) {
    exr_const_context_t context = from->file->context;
    int part = from->picks->part;
    rs_rect data = from->windows->data;
    rs_rect area = rs_rect_intersection(
        (rs_rect){data.x + x, data.y + y, from->block_width, from->block_height}, data);
    exr_chunk_info_t block;
    exr_result_t result = from->tiled
                              ? exr_read_tile_chunk_info(context, part, x / from->block_width,
                                                         y / from->block_height, 0, 0, &block)
                              : exr_read_scanline_chunk_info(context, part, from->top + y, &block);
    bool fits = !result &&
                block.unpacked_size == rs_pixel_count(area.width, area.height) * from->pixel_bytes;
    const uint8_t *rows = fits ? unpack(from, &block) : NULL;
    if (from->unpacking == EXR_ERR_FEATURE_NOT_IMPLEMENTED) {
        return RS_FAIL(from->file->error, RS_ERROR_UNSUPPORTED,
                       "has a compression that the installed OpenEXR cannot read; save it as zip");
    }
    if (!rows) {
        return RS_FAIL(from->file->error, RS_ERROR_INPUT,
                       "damaged or truncated EXR: the pixels from (%d, %d) cannot be read", x, y);
    }
    place_block(from, rows, area);
    return true;
}

bool rs_exr_read_pixels(const rs_exr_file *file, const rs_exr_picks *picks,
                        const rs_exr_windows *windows, float *values) {
    reader from = {.file = file, .picks = picks, .windows = windows, .values = values};
    rs_rect data = windows->data;
    bool is_whole = !windows->is_cropped;
    for (int i = 0; i < picks->count; i++) {
        is_whole = is_whole && picks->channels[i];
    }
    if (!is_whole) {
        size_t pixels = rs_pixel_count(windows->width, windows->height);
        memset(values, 0, pixels * (size_t)picks->count * sizeof *values);
    }
    bool ok = locate_picks(&from) && read_layout(&from) && allocate_scratch(&from);
    for (int y = 0; ok && y < data.height; y += from.block_height) {
        for (int x = 0; ok && x < data.width; x += from.block_width) {
            ok = read_block(&from, x, y);
        }
    }
    if (from.pipeline.channels) {
        exr_decoding_destroy(file->context, &from.pipeline);
    }
    libdeflate_free_decompressor(from.inflater);
    free(from.scratch);
    return ok;
}
