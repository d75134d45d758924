/* What results, golden records and the workers' replies share on top of jansson. */
#ifndef RS_BASE_JSON_H
#define RS_BASE_JSON_H

#include <jansson.h>

#include "base/memory.h"

/* Bytes that are not UTF-8 become \xNN. NULL for NULL. */
json_t *rs_json_string(const char *string);
json_t *rs_json_strings(const char *const *strings, size_t count);
json_t *rs_json_count(size_t count);

/* An object or array under construction. A value that could not be made spoils the whole, so
 * that a failed allocation is checked once, at the end. */
void rs_json_put(json_t **object, const char *key, json_t *value);
void rs_json_push(json_t **array, json_t *value);

/* Leaves the key out when the string is NULL or empty. */
void rs_json_put_text(json_t **object, const char *key, const char *string);

/* A NULL value marks `out` as failed. */
void rs_text_add_json(rs_text *out, const json_t *value, size_t flags);

/* The same with six significant digits, and it releases the value. */
void rs_json_dump(rs_text *out, json_t *value, size_t flags);

/* Text in any encoding. The caller releases the value. */
json_t *rs_json_parse(const char *bytes, size_t size, const char *path, rs_error *error);

/* Reads the members of objects. A missing or null member gives zero; one of the wrong type also
 * fails the reader, which keeps its first error. */
typedef struct rs_json_reader {
    const char *path;
    rs_arena *arena; /* for what is read */
    rs_error *error;
    bool failed;
} rs_json_reader;

void rs_json_refuse(rs_json_reader *reader, const char *format, ...) RS_PRINTF(2, 3);
void *rs_json_allocate(rs_json_reader *reader, size_t count, size_t size);

const json_t *rs_json_member(rs_json_reader *reader, const json_t *object, const char *key,
                             json_type type);
/* NULL for an empty string too. */
const char *rs_json_read_text(rs_json_reader *reader, const json_t *object, const char *key);
const char *const *rs_json_read_texts(rs_json_reader *reader, const json_t *object, const char *key,
                                      size_t *count);
bool rs_json_read_flag(rs_json_reader *reader, const json_t *object, const char *key);
double rs_json_read_number(rs_json_reader *reader, const json_t *object, const char *key);
size_t rs_json_read_count(rs_json_reader *reader, const json_t *object, const char *key);
int rs_json_read_int(rs_json_reader *reader, const json_t *object, const char *key);

/* Fails the reader unless the object's "version" is one from 1 to `newest`. */
void rs_json_check_version(rs_json_reader *reader, const json_t *object, int newest);

#endif
