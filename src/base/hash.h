#ifndef RS_BASE_HASH_H
#define RS_BASE_HASH_H

#include "base/error.h"

/* XXH3's 128 bits as hexadecimal text: it tells files apart, and resists no forger. */
typedef struct rs_hash {
    char hex[33];
} rs_hash;

rs_hash rs_hash_bytes(const void *bytes, size_t size);
RS_MUST_CHECK bool rs_hash_file(const char *path, rs_hash *hash, rs_error *error);
bool rs_hash_equal(const rs_hash *a, const rs_hash *b);

#endif
