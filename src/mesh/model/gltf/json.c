/* A glTF's JSON, with the valid spellings that jansson refuses. They turn up in names and extras.
 */
#include <stdlib.h>

#include "mesh/model/gltf/gltf.h"

enum { ESCAPE_BYTES = 6 };

/* The code of a \uXXXX escape, or -1. */
static long escaped_code(const char *at) {
    char digits[5] = "";
    if (!rs_starts_with(at, "\\u") || strspn(at + 2, "0123456789abcdefABCDEF") < 4) {
        return -1;
    }
    return strtol(memcpy(digits, at + 2, 4), NULL, 16);
}

/* NUL and half a surrogate pair become U+FFFD. Returns the length of the escape at `at`. */
static size_t mend_escape(char *at) {
    long code = escaped_code(at);
    if (code >> 10 == 0xd800 >> 10 && escaped_code(at + ESCAPE_BYTES) >> 10 == 0xdc00 >> 10) {
        return 2 * (size_t)ESCAPE_BYTES;
    }
    if (code == 0 || (code >= 0xd800 && code <= 0xdfff)) {
        memcpy(at + 2, (char[]){'f', 'f', 'f', 'd'}, 4);
    }
    return at[1] ? 2 : 1;
}

/* A number past the range of a double becomes the last power of ten within it. */
static size_t mend_number(char *at) {
    size_t length = strspn(at, "0123456789.eE+-");
    json_error_t fault;
    json_t *number = json_loadb(at, length, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &fault);
    if (!number && json_error_code(&fault) == json_error_numeric_overflow && length >= 5) {
        memcpy(memset(at, ' ', length), (char[]){'1', 'e', '3', '0', '8'}, 5);
    }
    json_decref(number);
    return length;
}

static void mend(char *at) {
    for (bool in_string = false; *at;) {
        in_string ^= *at == '"';
        at += in_string && *at == '\\'                 ? mend_escape(at)
              : !in_string && *at >= '0' && *at <= '9' ? mend_number(at)
                                                       : 1;
    }
}

json_t *rs_gltf_parse_json(rs_model_source *source, rs_span json, bool has_lines) {
    /* JSON has one kind of number: 4.0 is a count, and an id need not fit 64 bits. */
    size_t length = rs_span_length(json), flags = JSON_DECODE_INT_AS_REAL;
    json_error_t fault;
    json_t *root = json_loadb(json.start, length, flags, &fault);
    char *copy = root ? NULL : rs_model_string(source, json);
    if (!copy) {
        return root;
    }
    mend(copy);
    if (!(root = json_loadb(copy, length, flags, &fault))) {
        (void)RS_MODEL_FAIL(source, has_lines && fault.line > 0 ? fault.line : 0,
                            "the model's JSON is damaged: %s", fault.text);
    }
    return root;
}
