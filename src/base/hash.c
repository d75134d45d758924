#include "base/hash.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

#include "base/file.h"
#include "base/limits.h"

rs_hash rs_hash_bytes(const void *bytes, size_t size) {
    XXH128_hash_t value = XXH3_128bits(bytes, size);
    rs_hash hash;
    snprintf(hash.hex, sizeof hash.hex, "%016" PRIx64 "%016" PRIx64, value.high64, value.low64);
    return hash;
}

bool rs_hash_file(const char *path, rs_hash *hash, rs_error *error) {
    rs_text bytes = {0};
    bool ok = rs_file_read(path, RS_MAX_DATA_BYTES, &bytes, error);
    if (ok) {
        *hash = rs_hash_bytes(bytes.data, bytes.length);
    }
    rs_text_free(&bytes);
    return ok;
}

bool rs_hash_equal(const rs_hash *a, const rs_hash *b) {
    return strcmp(a->hex, b->hex) == 0;
}
