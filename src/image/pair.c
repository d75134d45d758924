#include "image/pair.h"

#include <pthread.h>
#include <string.h>

#include "base/file.h"
#include "base/limits.h"
#include "image/codec.h"

/* Deflate packs a flat 4K frame into 32 KiB, and a much smaller file is not worth a thread. */
enum { THREAD_WORTHY_BYTES = 16 * 1024 };

typedef struct side {
    const char *path;
    rs_text file;
    rs_image_format format;
    rs_frame *frame;
    bool decoded;
    rs_error error;
} side;

static bool load(side *one, rs_error *error) {
    if (!rs_file_read(one->path, RS_MAX_DATA_BYTES, &one->file, error)) {
        return false;
    }
    one->format = rs_image_format_of(one->file.data, one->file.length);
    if (one->format == RS_FORMAT_UNKNOWN) {
        rs_error_wrong_format(error, one->file.data, one->file.length, one->path,
                              "a PNG, an EXR or a PFM");
    }
    return one->format != RS_FORMAT_UNKNOWN;
}

static bool check_kinds(const side sides[2], rs_error *error) {
    bool first_is_color = sides[0].format == RS_FORMAT_PNG;
    return first_is_color == (sides[1].format == RS_FORMAT_PNG) ||
           RS_FAIL(error, RS_ERROR_INPUT,
                   "%s holds colour and %s holds depth; compare two PNGs, or two EXRs or PFMs",
                   sides[!first_is_color].path, sides[first_is_color].path);
}

static void *decode(void *argument) {
    side *one = argument;
    const rs_text *file = &one->file;
    one->decoded =
        one->format == RS_FORMAT_PNG
            ? rs_png_decode(file->data, file->length, one->path, &one->frame->color, &one->error)
            : rs_depth_decode(file->data, file->length, one->path, &one->frame->depth, &one->error);
    rs_text_free(&one->file);
    return NULL;
}

static void decode_both(side sides[2]) {
    pthread_t thread;
    bool threaded = sides[1].file.length >= THREAD_WORTHY_BYTES &&
                    pthread_create(&thread, NULL, decode, &sides[1]) == 0;
    decode(&sides[0]);
    if (threaded) {
        pthread_join(thread, NULL);
    } else {
        decode(&sides[1]);
    }
}

bool rs_image_pair_read(const char *first, const char *second, rs_image_pair *pair,
                        rs_error *error) {
    *pair = (rs_image_pair){.first = &pair->frames[0], .second = &pair->frames[1]};
    side sides[2] = {{.path = first, .frame = &pair->frames[0]},
                     {.path = second, .frame = &pair->frames[1]}};
    bool ok = load(&sides[0], error) && load(&sides[1], error) && check_kinds(sides, error);
    if (ok && sides[0].file.length == sides[1].file.length &&
        memcmp(sides[0].file.data, sides[1].file.data, sides[0].file.length) == 0) {
        /* It is still decoded once: a damaged file or a NaN does not match even itself. */
        decode(&sides[0]);
        sides[1].decoded = true;
        pair->second = pair->first;
    } else if (ok) {
        decode_both(sides);
    }
    for (size_t i = 0; i < 2; i++) {
        if (ok && !sides[i].decoded) {
            *error = sides[i].error;
            ok = false;
        }
        rs_text_free(&sides[i].file);
    }
    return ok;
}

void rs_image_pair_release(rs_image_pair *pair) {
    rs_frame_release(&pair->frames[0]);
    rs_frame_release(&pair->frames[1]);
    *pair = (rs_image_pair){0};
}
