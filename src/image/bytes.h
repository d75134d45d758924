/* 32-bit words in files, whatever the machine's byte order. */
#ifndef RS_IMAGE_BYTES_H
#define RS_IMAGE_BYTES_H

#include <endian.h>
#include <stdint.h>
#include <string.h>

static inline uint32_t rs_load_native32(const void *bytes) {
    uint32_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static inline void rs_store_native32(void *bytes, uint32_t word) {
    memcpy(bytes, &word, sizeof word);
}

static inline uint32_t rs_load_big32(const void *bytes) {
    return be32toh(rs_load_native32(bytes));
}

static inline void rs_store_big32(void *bytes, uint32_t word) {
    rs_store_native32(bytes, htobe32(word));
}

/* Copies `count` words between the machine's order and little-endian, either way. */
static inline void rs_copy_little32(void *restrict to, const void *restrict from, size_t count) {
    for (size_t i = 0; i < 4 * count; i += 4) {
        rs_store_native32((char *)to + i, le32toh(rs_load_native32((const char *)from + i)));
    }
}

#endif
