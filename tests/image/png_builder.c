#include "png_builder.h"

#include <libdeflate.h>

enum { GREY = 0, RGB = 2, PALETTE = 3, MOST_ROW_BYTES = 1024, LEFT_MARGIN = 8 };

static void add_number(rs_text *out, uint32_t value, int bytes) {
    while (bytes-- > 0) {
        rs_text_append(out, &(uint8_t){(uint8_t)(value >> 8 * bytes)}, 1);
    }
}

static void add_chunk(rs_text *out, const char *type, const void *content, size_t size) {
    add_number(out, (uint32_t)size, 4);
    rs_text_add(out, type);
    rs_text_append(out, content, size);
    add_number(out, libdeflate_crc32(0, out->data + out->length - size - 4, size + 4), 4);
}

void insert_chunk(rs_text *file, size_t offset, const char *type, const char *content) {
    rs_text out = {0};
    rs_text_append(&out, file->data, offset);
    add_chunk(&out, type, content, strlen(content));
    rs_text_append(&out, file->data + offset, file->length - offset);
    rs_text_free(file);
    *file = out;
}

static int channels_of(const png_recipe *recipe) {
    return (int[]){1, 0, 3, 1, 2, 0, 4}[recipe->color];
}

static uint32_t largest_sample(const png_recipe *recipe) {
    return (1U << recipe->bits) - 1;
}

/* A quarter of the pixels are all ones, which is the colour that tRNS names. */
static uint32_t sample_at(const png_recipe *recipe, int x, int y, int channel) {
    uint64_t seed = recipe->seed * 1000003 + (uint64_t)y * 1009 + (uint64_t)x;
    bool is_key = random_bits(&seed) % 4 == 0;
    return is_key ? 1 : (uint32_t)(random_bits(&seed) >> 16 * channel) & largest_sample(recipe);
}

static uint8_t palette_byte(uint32_t index, uint32_t channel) {
    return (uint8_t)(index * 37 + channel * 91 + 5);
}

static void store_pixel(const png_recipe *recipe, int x, int y, rs_image *rgba) {
    int channels = channels_of(recipe);
    uint32_t full = rgba->wide ? UINT16_MAX : UINT8_MAX, values[4];
    bool is_key = recipe->transparent;
    for (int i = 0; i < 3; i++) {
        uint32_t sample = sample_at(recipe, x, y, channels < 3 ? 0 : i);
        is_key = is_key && sample == 1;
        values[i] = sample * full / largest_sample(recipe);
    }
    values[3] = channels % 2 == 0 ? sample_at(recipe, x, y, channels - 1) : is_key ? 0 : full;
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t index = sample_at(recipe, x, y, 0);
        if (recipe->color == PALETTE) {
            values[i] = i < 3 || (recipe->transparent && index < 2) ? palette_byte(index, i) : full;
        }
        size_t at = 4 * rs_pixel_index(rgba->width, x, y) + i;
        if (rgba->wide) {
            memcpy(rgba->rgba + 2 * at, &(uint16_t){(uint16_t)values[i]}, 2);
        } else {
            rgba->rgba[at] = (uint8_t)values[i];
        }
    }
}

static int predict(uint32_t filter, int left, int up, int corner) {
    int guess = left + up - corner, nearest = left;
    nearest = abs(guess - up) < abs(guess - nearest) ? up : nearest;
    nearest = abs(guess - corner) < abs(guess - nearest) ? corner : nearest;
    return (int[]){0, left, up, (left + up) / 2, nearest, 0}[filter];
}

/* `grid` is the first column and row of the pass, and its two spacings. */
static void add_pass(const png_recipe *recipe, const int grid[4], rs_text *out) {
    uint8_t rows[2][LEFT_MARGIN + MOST_ROW_BYTES] = {0};
    uint8_t *row = rows[0] + LEFT_MARGIN, *above = rows[1] + LEFT_MARGIN;
    int pixel_bytes = (channels_of(recipe) * recipe->bits + 7) / 8;
    uint64_t seed = recipe->seed;
    for (int y = grid[1]; y < recipe->height && grid[0] < recipe->width; y += grid[3]) {
        int bit = 0;
        for (int x = grid[0]; x < recipe->width; x += grid[2]) {
            for (int i = 0; i < channels_of(recipe) * recipe->bits; i++, bit++) {
                uint32_t sample = sample_at(recipe, x, y, i / recipe->bits);
                sample = sample >> (recipe->bits - 1 - i % recipe->bits) & 1;
                row[bit / 8] |= (uint8_t)(sample << (7 - bit % 8));
            }
        }
        uint32_t filter = recipe->wrong_filter ? 5 : (uint32_t)(random_bits(&seed) % 5);
        add_number(out, filter, 1);
        for (int i = 0; i < (bit + 7) / 8; i++) {
            int guess = predict(filter, row[i - pixel_bytes], above[i], above[i - pixel_bytes]);
            add_number(out, (uint32_t)(row[i] - guess), 1);
        }
        memcpy(above, row, MOST_ROW_BYTES);
        memset(row, 0, MOST_ROW_BYTES);
    }
}

static void add_data(const png_recipe *recipe, rs_text *out) {
    static const int grids[][4] = {{0, 0, 1, 1}, {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8},
                                   {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    rs_text filtered = {0};
    for (size_t i = recipe->interlaced; i < (recipe->interlaced ? RS_COUNT(grids) : 1); i++) {
        add_pass(recipe, grids[i], &filtered);
    }
    static char packed[1 << 16];
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    size_t size = libdeflate_zlib_compress(compressor, filtered.data,
                                           filtered.length + (size_t)recipe->surplus_bytes, packed,
                                           sizeof packed);
    require(size > 0);
    packed[size - 1] = (char)(packed[size - 1] ^ recipe->wrong_adler);
    size_t count = recipe->data_chunks ? recipe->data_chunks : 1;
    for (size_t i = 0; i < count; i++) {
        add_chunk(out, "IDAT", packed + size * i / count,
                  size * (i + 1) / count - size * i / count);
    }
    libdeflate_free_compressor(compressor);
    rs_text_free(&filtered);
}

static void add_colors(const png_recipe *recipe, rs_text *out) {
    if (recipe->color == PALETTE) {
        uint8_t palette[3 * 256];
        for (uint32_t i = 0; i < sizeof palette; i++) {
            palette[i] = palette_byte(i / 3, i % 3);
        }
        add_chunk(out, "PLTE", palette, (size_t)3 << recipe->bits);
    }
    if (recipe->transparent && recipe->color == PALETTE) {
        add_chunk(out, "tRNS", (uint8_t[]){palette_byte(0, 3), palette_byte(1, 3)}, 2);
    } else if (recipe->transparent && (recipe->color == GREY || recipe->color == RGB)) {
        add_chunk(out, "tRNS", "\0\1\0\1\0\1", 2 * (size_t)channels_of(recipe));
    }
}

rs_text build_png(png_recipe recipe, rs_image *rgba) {
    require(8 * recipe.width <= MOST_ROW_BYTES && recipe.surplus_bytes <= 1);
    rs_text out = {0}, header = {0};
    rs_text_add(&out, "\x89PNG\r\n\x1a\n");
    add_number(&header, (uint32_t)recipe.width, 4);
    add_number(&header, (uint32_t)recipe.height, 4);
    add_number(&header, (uint32_t)(recipe.bits << 8 | recipe.color), 2);
    add_number(&header, recipe.interlaced, 3);
    add_chunk(&out, "IHDR", header.data, header.length);
    rs_text_free(&header);
    if (recipe.odd_chunks) {
        add_chunk(&out, "gAMA", "\0\0\x10\0", 4);
        add_chunk(&out, "iCCP", "name\0\0nonsense", 14);
        add_chunk(&out, "prIv", "", 0);
    }
    add_colors(&recipe, &out);
    add_data(&recipe, &out);
    add_chunk(&out, "IEND", "", 0);
    rs_error error;
    require_ok(!rgba ||
                   rs_image_resize(rgba, recipe.width, recipe.height, recipe.bits == 16, &error),
               error);
    for (int i = 0; rgba && i < recipe.width * recipe.height; i++) {
        store_pixel(&recipe, i % recipe.width, i / recipe.width, rgba);
    }
    return out;
}
