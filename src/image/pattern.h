/* Pictures that are worked out, and not read. They are the same on every machine. */
#ifndef RS_IMAGE_PATTERN_H
#define RS_IMAGE_PATTERN_H

#include <stdint.h>

typedef enum rs_pattern_kind {
    RS_PATTERN_NOISE,
    RS_PATTERN_CLOUDS,
    RS_PATTERN_BAYER,
    RS_PATTERN_RINGS,
    RS_PATTERN_SOUND,
    RS_PATTERN_BLACK,
} rs_pattern_kind;

/* Ends with NULL. */
extern const char *const rs_pattern_words[];

typedef struct rs_pattern {
    rs_pattern_kind kind;
    int width, height;
    uint32_t seed; /* of noise and clouds */
} rs_pattern;

/* Four bytes to a pixel, top row first. */
void rs_pattern_fill(const rs_pattern *pattern, uint8_t *rgba);

#endif
