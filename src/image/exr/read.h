/* Reading an EXR: the caller opens it, picks channels of one part, and has them read as floats. */
#ifndef RS_IMAGE_EXR_READ_H
#define RS_IMAGE_EXR_READ_H

#include "image/exr/internal.h"

enum { RS_EXR_MOST_PICKS = 4 };

typedef struct rs_exr_file {
    const uint8_t *bytes;
    size_t size;
    exr_context_t context;
    int part_count;
    rs_error *error;
} rs_exr_file;

/* One for each float of a pixel in memory. A pick may be NULL, and a channel may be picked twice.
 */
typedef struct rs_exr_picks {
    int part;
    const exr_attr_chlist_entry_t *channels[RS_EXR_MOST_PICKS];
    int count;
    bool is_guess; /* no name speaks for these channels */
} rs_exr_picks;

/* The image is the display window. Pixels are stored for the data window only. */
typedef struct rs_exr_windows {
    int width, height;
    rs_rect data;                  /* from the image's top left */
    bool is_cropped, has_overscan; /* it lacks pixels of the image; it has some beyond it */
} rs_exr_windows;

/* Close the file whatever the outcome, and do not move it. */
RS_MUST_CHECK bool rs_exr_open(rs_exr_file *file, const void *bytes, size_t size, rs_error *error);
void rs_exr_close(rs_exr_file *file);

/* Empty for a deep part. */
exr_attr_chlist_t rs_exr_channels(const rs_exr_file *file, int part);

RS_MUST_CHECK bool rs_exr_read_windows(const rs_exr_file *file, int part, rs_exr_windows *windows);

/* Fills `values` from the largest level. What the file does not store is 0. */
RS_MUST_CHECK bool rs_exr_read_pixels(const rs_exr_file *file, const rs_exr_picks *picks,
                                      const rs_exr_windows *windows, float *values);

/* These find the channels by their names. Depth is one pick, or three that must be equal; colour
 * is four. */
RS_MUST_CHECK bool rs_exr_pick_depth(const rs_exr_file *file, rs_exr_picks *picks);
RS_MUST_CHECK bool rs_exr_pick_color(const rs_exr_file *file, rs_exr_picks *picks);

/* Appends the names of the part's channels that neither `picks` nor `also` has, and returns their
 * count. */
size_t rs_exr_list_others(const rs_exr_file *file, const rs_exr_picks *picks,
                          const rs_exr_picks *also, rs_text *out);

#endif
