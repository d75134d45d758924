#include "base/json.h"

#include <limits.h>
#include <string.h>

#include "base/encoding.h"
#include "base/escape.h"

json_t *rs_json_string(const char *string) {
    json_t *value = json_string(string);
    if (!value && string) {
        rs_text printable = {0};
        rs_text_add_printable(&printable, string);
        value = printable.failed ? NULL : json_string(rs_text_string(&printable));
        rs_text_free(&printable);
    }
    return value;
}

json_t *rs_json_strings(const char *const *strings, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        rs_json_push(&array, rs_json_string(strings[i]));
    }
    return array;
}

json_t *rs_json_count(size_t count) {
    return json_integer((json_int_t)count);
}

void rs_json_put(json_t **object, const char *key, json_t *value) {
    if (json_object_set_new(*object, key, value) != 0) {
        json_decref(*object);
        *object = NULL;
    }
}

void rs_json_push(json_t **array, json_t *value) {
    if (json_array_append_new(*array, value) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

void rs_json_put_text(json_t **object, const char *key, const char *string) {
    if (string && string[0]) {
        rs_json_put(object, key, rs_json_string(string));
    }
}

static int append_bytes(const char *bytes, size_t size, void *out) {
    rs_text_append(out, bytes, size);
    return 0;
}

void rs_text_add_json(rs_text *out, const json_t *value, size_t flags) {
    if (!value || json_dump_callback(value, append_bytes, out, flags)) {
        out->failed = true;
    }
}

void rs_json_dump(rs_text *out, json_t *value, size_t flags) {
    rs_text_add_json(out, value, flags | JSON_REAL_PRECISION(6));
    json_decref(value);
}

json_t *rs_json_parse(const char *bytes, size_t size, const char *path, rs_error *error) {
    json_error_t problem;
    json_t *value = json_loadb(size ? bytes : "", size, JSON_REJECT_DUPLICATES, &problem);
    if (value) {
        return value;
    }
    rs_text text = {0};
    if (rs_decode_text(size ? bytes : "", size, path, &text, error)) {
        value = json_loadb(rs_text_string(&text), text.length, JSON_REJECT_DUPLICATES, &problem);
        if (!value) {
            rs_error_set(error, RS_ERROR_INPUT, (rs_location){path, problem.line, problem.column},
                         "not valid JSON: %s", problem.text);
        }
    }
    rs_text_free(&text);
    return value;
}

void rs_json_refuse(rs_json_reader *reader, const char *format, ...) {
    if (reader->failed) {
        return;
    }
    char message[sizeof reader->error->message];
    va_list arguments;
    va_start(arguments, format);
    rs_vformat(message, sizeof message, format, arguments);
    va_end(arguments);
    rs_error_set(reader->error, RS_ERROR_INPUT, RS_IN_FILE(reader->path), "%s", message);
    reader->failed = true;
}

void *rs_json_allocate(rs_json_reader *reader, size_t count, size_t size) {
    void *memory =
        reader->failed ? NULL : rs_arena_allocate(reader->arena, count, size, reader->error);
    reader->failed |= !memory;
    return memory;
}

const json_t *rs_json_member(rs_json_reader *reader, const json_t *object, const char *key,
                             json_type type) {
    const json_t *value = json_object_get(object, key);
    if (!value || json_is_null(value)) {
        return NULL;
    }
    if (json_typeof(value) == type || (type == JSON_TRUE && json_is_false(value)) ||
        (type == JSON_REAL && json_is_integer(value))) {
        return value;
    }
    rs_json_refuse(reader, "\"%s\" has a value of the wrong type", key);
    return NULL;
}

static const char *copy_string(rs_json_reader *reader, const json_t *value) {
    char *copy = rs_json_allocate(reader, json_string_length(value) + 1, 1);
    return copy ? memcpy(copy, json_string_value(value), json_string_length(value)) : NULL;
}

const char *rs_json_read_text(rs_json_reader *reader, const json_t *object, const char *key) {
    const json_t *value = rs_json_member(reader, object, key, JSON_STRING);
    return json_string_length(value) > 0 ? copy_string(reader, value) : NULL;
}

const char *const *rs_json_read_texts(rs_json_reader *reader, const json_t *object, const char *key,
                                      size_t *count) {
    const json_t *array = rs_json_member(reader, object, key, JSON_ARRAY);
    size_t size = json_array_size(array);
    const char **texts = size ? rs_json_allocate(reader, size, sizeof *texts) : NULL;
    for (size_t i = 0; texts && i < size; i++) {
        if (json_is_string(json_array_get(array, i))) {
            texts[i] = copy_string(reader, json_array_get(array, i));
        } else {
            rs_json_refuse(reader, "\"%s\" must hold only strings", key);
        }
    }
    *count = reader->failed ? 0 : size;
    return texts;
}

bool rs_json_read_flag(rs_json_reader *reader, const json_t *object, const char *key) {
    const json_t *value = rs_json_member(reader, object, key, JSON_TRUE);
    return json_is_true(value);
}

double rs_json_read_number(rs_json_reader *reader, const json_t *object, const char *key) {
    return json_number_value(rs_json_member(reader, object, key, JSON_REAL));
}

static json_int_t read_up_to(rs_json_reader *reader, const json_t *object, const char *key,
                             json_int_t most) {
    json_int_t value = json_integer_value(rs_json_member(reader, object, key, JSON_INTEGER));
    if (value < 0 || value > most) {
        rs_json_refuse(reader, "\"%s\" is out of range", key);
        return 0;
    }
    return value;
}

size_t rs_json_read_count(rs_json_reader *reader, const json_t *object, const char *key) {
    return (size_t)read_up_to(reader, object, key, UINT_MAX);
}

int rs_json_read_int(rs_json_reader *reader, const json_t *object, const char *key) {
    return (int)read_up_to(reader, object, key, INT_MAX);
}

void rs_json_check_version(rs_json_reader *reader, const json_t *object, int newest) {
    int version = rs_json_read_int(reader, object, "version");
    if (version < 1) {
        rs_json_refuse(reader, "has no \"version\"; it was not written by render-scene");
    } else if (version > newest) {
        rs_json_refuse(reader, "has format version %d; this render-scene reads up to %d", version,
                       newest);
    }
}
