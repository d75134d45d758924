#include "image/pair.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/memory.h"
#include "image/codec.h"
#include "image/half.h"
#include "image/png/chunks.h"

/* Deflate packs a flat 4K frame into 32 KiB, and a much smaller file is not worth a thread. */
enum { THREADED_DECODE_BYTES = 16 << 10, THREADED_READ_BYTES = 1 << 20 };

typedef struct side {
    const char *path;
    size_t size; /* before reading; 0 for a file that will be refused */
    rs_text file;
    unsigned parts; /* RS_HOLDS_ bits: those that the file has, and then those to read */
    rs_frame *frame;
    rs_file_notes notes;
    bool ok;
    rs_error error;
} side;

static size_t size_of(const char *path) {
    struct stat status;
    bool usable = stat(path, &status) == 0 && (size_t)status.st_size <= RS_MAX_DATA_BYTES;
    return usable ? (size_t)status.st_size : 0;
}

static void *load(void *argument) {
    side *one = argument;
    rs_text *file = &one->file;
    if (rs_text_reserve(file, one->size)) {
        rs_prefer_huge_pages(file->data, one->size);
    }
    one->ok = rs_file_read(one->path, RS_MAX_DATA_BYTES, file, &one->error);
    one->parts = one->ok ? rs_file_holds(file->data, file->length) : 0;
    if (one->ok && !one->parts) {
        rs_error_wrong_format(&one->error, file->data, file->length, one->path,
                              "a PNG, an EXR, a PFM or a Radiance file");
        one->ok = false;
    }
    return NULL;
}

static const char *parts_name(unsigned parts) {
    return parts & RS_HOLDS_DEPTH ? "depth" : parts & RS_HOLDS_FLOATS ? "float colour" : "colour";
}

/* A grey picture is depth, unless the other file has only colour. */
static bool choose_parts(side sides[2], rs_error *error) {
    unsigned common = sides[0].parts & sides[1].parts;
    if (!common) {
        bool swapped = sides[1].parts < sides[0].parts;
        return RS_FAIL(
            error, RS_ERROR_INPUT,
            "%s holds %s and %s holds %s; compare two PNGs, or two files of floats of one kind",
            sides[swapped].path, parts_name(sides[swapped].parts), sides[!swapped].path,
            parts_name(sides[!swapped].parts));
    }
    bool is_either = (sides[0].parts | sides[1].parts) & RS_HOLDS_EITHER;
    sides[0].parts = sides[1].parts =
        is_either && common & RS_HOLDS_DEPTH ? RS_HOLDS_DEPTH : common;
    return true;
}

static void *decode(void *argument) {
    side *one = argument;
    rs_text *file = &one->file;
    one->notes.path = one->path;
    if (one->parts == RS_HOLDS_LEVELS) {
        if (rs_png_is_animated(file->data, file->length)) {
            rs_warn(&one->notes.warnings, RS_IN_FILE(one->path),
                    "only the first image of this animated PNG is compared");
        }
        one->ok = rs_png_consume(file, one->path, &one->frame->color, &one->error);
    } else {
        one->ok = rs_foreign_decode(file->data, file->length, one->parts, one->frame, &one->notes,
                                    &one->error);
    }
    rs_text_free(file);
    return NULL;
}

static bool check_sides(const side sides[2], rs_error *error) {
    if (!sides[0].ok || !sides[1].ok) {
        *error = sides[sides[0].ok].error;
    }
    return sides[0].ok && sides[1].ok;
}

/* Left to the scheduler, a thread this short often spends its life waiting on the caller's CPU. */
static bool start_on_another_cpu(pthread_t *thread, void *(*work)(void *), side *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
#ifdef __GLIBC__
    cpu_set_t others;
    int own = sched_getcpu();
    if (own >= 0 && sched_getaffinity(0, sizeof others, &others) == 0 && CPU_COUNT(&others) > 1) {
        CPU_CLR((size_t)own, &others);
        pthread_attr_setaffinity_np(&attributes, sizeof others, &others);
    }
#endif
    bool started = pthread_create(thread, &attributes, work, argument) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static bool on_both(void *(*work)(void *), side sides[2], size_t thread_worthy, rs_error *error) {
    pthread_t thread;
    bool threaded =
        sides[1].size >= thread_worthy && start_on_another_cpu(&thread, work, &sides[1]);
    work(&sides[0]);
    if (threaded) {
        pthread_join(thread, NULL);
    } else {
        work(&sides[1]);
    }
    return check_sides(sides, error);
}

/* A tool may round to half floats either way, but the background is exact. */
static bool match_as_halves(float a, float b) {
    enum { ONE = 0x3c00, ENDLESS = 0x7c00, MAGNITUDE = 0x7fff };
    int halves[2] = {imath_float_to_half(a), imath_float_to_half(b)}, steps = 1;
    for (int i = 0; i < 2; i++) {
        int size = halves[i] & MAGNITUDE;
        steps = size == 0 || size == ONE || size == ENDLESS ? 0 : steps;
    }
    return !isnan(a) && !isnan(b) && abs(halves[0] - halves[1]) <= steps;
}

void rs_allow_for_halves(const rs_depth_image *first, rs_depth_image *second, const char *path,
                         rs_text *warnings) {
    if (first->width != second->width || first->height != second->height ||
        (first->has_mapping && second->has_mapping &&
         !rs_depth_mappings_equal(&first->mapping, &second->mapping))) {
        return;
    }
    for (size_t i = 0; i < rs_pixel_count(first->width, first->height); i++) {
        if (match_as_halves(first->values[i], second->values[i])) {
            second->values[i] = first->values[i];
        }
    }
    rs_warn(warnings, RS_IN_FILE(path),
            "its depth is in half floats, so values that are one step apart match, which is up "
            "to 0.1%% of a value");
}

bool rs_image_pair_read(const char *first, const char *second, rs_image_pair *pair,
                        rs_error *error) {
    *pair = (rs_image_pair){.first = &pair->frames[0], .second = &pair->frames[1]};
    side sides[2] = {{.path = first, .size = size_of(first), .frame = &pair->frames[0]},
                     {.path = second, .size = size_of(second), .frame = &pair->frames[1]}};
    bool ok = on_both(load, sides, THREADED_READ_BYTES, error) && choose_parts(sides, error);
    if (ok && sides[0].file.length == sides[1].file.length &&
        memcmp(sides[0].file.data, sides[1].file.data, sides[0].file.length) == 0) {
        /* It is still decoded once: a damaged file or a NaN does not match even itself. */
        rs_text_free(&sides[1].file);
        decode(&sides[0]);
        ok = check_sides(sides, error);
        pair->second = pair->first;
    } else if (ok) {
        ok = on_both(decode, sides, THREADED_DECODE_BYTES, error);
    }
    rs_file_notes *coarse = &sides[sides[1].notes.has_halves].notes;
    if (ok && coarse->has_halves) {
        rs_allow_for_halves(&pair->frames[0].depth, &pair->frames[1].depth, coarse->path,
                            &coarse->warnings);
    }
    for (side *one = sides; one < sides + 2; one++) {
        rs_text_add(&pair->warnings, rs_text_string(&one->notes.warnings));
        pair->warnings.failed |= one->notes.warnings.failed;
        rs_text_free(&one->notes.warnings);
        rs_text_free(&one->file);
    }
    return ok && rs_text_check(&pair->warnings, error);
}

void rs_image_pair_release(rs_image_pair *pair) {
    rs_frame_release(&pair->frames[0]);
    rs_frame_release(&pair->frames[1]);
    rs_text_free(&pair->warnings);
    *pair = (rs_image_pair){0};
}
