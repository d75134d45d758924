#include "image/stb.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* A private copy costs nothing at start-up, and a program that links our library cannot turn its
 * images over with stbi_set_flip_vertically_on_load. The analyser is for our own code. */
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#endif
#define STBI_NO_STDIO
#define STBI_NO_JPEG
#define STBI_NO_PNG
#define STBI_NO_PIC
#define STBI_NO_PNM
#define STBI_NO_ZLIB
#define STBI_FAILURE_USERMSG
#define STBI_ASSERT(condition) ((void)0)
#define STBI_MALLOC(size) calloc(1, size) /* it leaves some pixels of damaged files unwritten */
#define STBI_REALLOC realloc
#define STBI_FREE free
#pragma GCC diagnostic ignored "-Wunused-function" /* it declares what was left out above */
#include <stb_image.h>

/* stb_image makes up what lies past the end of a file, so its reading is watched. */
typedef struct stream {
    const char *next;
    size_t left;
    const char *buffer; /* the one that it fills ahead of need, which it passes first */
    char filler;        /* what is read past the end; it must bring the decoder to a stop */
    bool is_truncated;
} stream;

static int read_bytes(void *context, char *out, int wanted) {
    stream *from = context;
    from->buffer = from->buffer ? from->buffer : out;
    size_t count = (size_t)wanted < from->left ? (size_t)wanted : from->left;
    from->is_truncated |= count < (out == from->buffer ? 1 : (size_t)wanted);
    if (count == 0 && wanted > 0) {
        *out = from->filler;
        return 1;
    }
    memcpy(out, from->next, count);
    from->next += count;
    from->left -= count;
    return (int)count;
}

static void skip_bytes(void *context, int wanted) {
    stream *from = context;
    size_t count = (size_t)wanted < from->left ? (size_t)wanted : from->left;
    from->next += count;
    from->left -= count;
}

static int is_at_end(void *context) {
    return ((const stream *)context)->left == 0;
}

static const stbi_io_callbacks callbacks = {read_bytes, skip_bytes, is_at_end};

static bool check_size(const void *bytes, size_t size, rs_error *error) {
    int width = 0, height = 0, channels = 0;
    if (!stbi_info_from_memory(bytes, size < INT_MAX ? (int)size : INT_MAX, &width, &height,
                               &channels)) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "the image's header is damaged, or is of a kind that is not supported");
    }
    return rs_check_frame_size(width, llabs(height), error); /* a top-down BMP's is negative */
}

static bool check_outcome(const stream *from, const void *pixels, rs_error *error) {
    if (from->is_truncated) {
        return RS_FAIL(error, RS_ERROR_INPUT, "the image is truncated");
    }
    if (pixels) {
        return true;
    }
    const char *cause = stbi_failure_reason() ? stbi_failure_reason() : "it is damaged";
    return RS_FAIL(error, strcmp(cause, "Out of memory") == 0 ? RS_ERROR_MEMORY : RS_ERROR_INPUT,
                   "cannot decode the image: %s", cause);
}

bool rs_stb_decode(const void *bytes, size_t size, rs_image *image, rs_error *error) {
    if (!check_size(bytes, size, error)) {
        return false;
    }
    stream from = {.next = bytes, .left = size};
    int width = 0, height = 0, channels = 0;
    uint8_t *pixels = stbi_load_from_callbacks(&callbacks, &from, &width, &height, &channels, 4);
    bool ok =
        check_outcome(&from, pixels, error) && rs_image_resize(image, width, height, false, error);
    if (ok) {
        memcpy(image->rgba, pixels, 4 * rs_pixel_count(width, height));
    }
    free(pixels);
    return ok;
}

bool rs_stb_decode_radiance(const void *bytes, size_t size, rs_float_image *image,
                            rs_error *error) {
    if (!check_size(bytes, size, error)) {
        return false;
    }
    stream from = {.next = bytes, .left = size, .filler = '\n'};
    int width = 0, height = 0, channels = 0;
    float *pixels = stbi_loadf_from_callbacks(&callbacks, &from, &width, &height, &channels, 4);
    bool ok =
        check_outcome(&from, pixels, error) && rs_float_image_resize(image, width, height, error);
    if (ok) {
        memcpy(image->rgba, pixels, 4 * sizeof *pixels * rs_pixel_count(width, height));
    }
    free(pixels);
    return ok;
}
