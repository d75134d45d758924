/* The bytes behind a glTF: buffers, views, accessors and images. */
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/limits.h"
#include "mesh/model/gltf.h"

json_t *rs_gltf_entry(const rs_gltf *gltf, const char *list, const json_t *index) {
    size_t at = json_is_integer(index) ? (size_t)json_integer_value(index) : SIZE_MAX;
    json_t *entry = json_array_get(json_object_get(gltf->root, list), at);
    if (!json_is_object(entry)) {
        (void)RS_MODEL_FAIL(gltf->source, 0, "the model is damaged: an index names none of its %s",
                            list);
        return NULL;
    }
    return entry;
}

size_t rs_gltf_size(const json_t *object, const char *key) {
    const json_t *member = json_object_get(object, key);
    json_int_t value = json_integer_value(member);
    bool is_size =
        !member || (json_is_integer(member) && value >= 0 && (size_t)value <= RS_MAX_DATA_BYTES);
    return is_size ? (size_t)value : RS_MAX_DATA_BYTES + 1;
}

const char *rs_gltf_string(const json_t *object, const char *key) {
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : "";
}

json_t *rs_gltf_extension(const json_t *object, const char *name) {
    return json_object_get(json_object_get(object, "extensions"), name);
}

static int digit_value(const char *digits, char letter) {
    const char *found = letter ? strchr(digits, letter) : NULL;
    return found ? (int)(found - digits) : -1;
}

static bool decode_data_uri(rs_model_source *source, const char *uri, rs_text *out) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const char *mark = strstr(uri, ";base64,"), *at = mark ? mark + strlen(";base64,") : uri;
    uint32_t bits = 0;
    for (int held = 0, value; mark && (value = digit_value(digits, *at)) >= 0; at++) {
        bits = (bits & 0xff) << 6 | (uint32_t)value;
        held += 6;
        if (held >= 8) {
            held -= 8;
            rs_text_append(out, &(unsigned char){(unsigned char)(bits >> held)}, 1);
        }
    }
    return at[strspn(at, "=")] == '\0' ? rs_text_check(out, source->error)
                                       : RS_MODEL_FAIL(source, 0, "a data URI is not valid base64");
}

/* Undoes percent-encoding, unless only the name as written exists. */
static const char *reference_of(rs_model_source *source, const char *uri) {
    char *decoded = rs_arena_string(&source->scratch.arena, uri, source->error), *out = decoded;
    if (!decoded) {
        return NULL;
    }
    for (const char *at = uri; *at; at++) {
        int high = *at == '%' ? digit_value("0123456789abcdef", rs_ascii_lower(at[1])) : -1;
        int low = high > 0 ? digit_value("0123456789abcdef", rs_ascii_lower(at[2])) : -1;
        *out++ = (char)(low >= 0 ? 16 * high + low : *at);
        at += low >= 0 ? 2 : 0;
    }
    *out = '\0';
    const char *meant = rs_model_find(source, source->path, decoded);
    const char *literal = meant ? rs_model_find(source, source->path, uri) : NULL;
    if (!literal) {
        return NULL;
    }
    return !rs_is_file(meant) && rs_is_file(literal) ? uri : decoded;
}

static bool read_buffer(rs_gltf *gltf, const json_t *buffer, size_t index, rs_text *bytes) {
    rs_model_source *source = gltf->source;
    const char *uri = rs_gltf_string(buffer, "uri"), *path = source->path;
    if (!uri[0]) {
        *bytes = gltf->packed;
        gltf->packed = (rs_text){0};
    } else if (rs_starts_with(uri, "data:")) {
        if (!decode_data_uri(source, uri, bytes)) {
            return false;
        }
    } else {
        const char *reference = reference_of(source, uri);
        path = reference ? rs_model_find(source, source->path, reference) : NULL;
        if (!path ||
            !rs_assets_read_data(source->assets, path, RS_INPUT_MODEL, bytes, source->error)) {
            rs_error_locate(source->error, RS_IN_FILE(source->path));
            return false;
        }
    }
    size_t length = rs_gltf_size(buffer, "byteLength");
    if (bytes->length < length) {
        return RS_FAIL_AT(source->error, RS_ERROR_INPUT, RS_IN_FILE(path),
                          "buffer %zu is cut short: it has %zu of %zu bytes", index, bytes->length,
                          length);
    }
    return true;
}

static bool check_views(const rs_gltf *gltf) {
    const json_t *views = json_object_get(gltf->root, "bufferViews");
    for (size_t i = 0; i < json_array_size(views); i++) {
        const json_t *view = json_array_get(views, i);
        const json_t *buffer = rs_gltf_entry(gltf, "buffers", json_object_get(view, "buffer"));
        if (!buffer) {
            return false;
        }
        if (rs_gltf_size(view, "byteOffset") + rs_gltf_size(view, "byteLength") >
            rs_gltf_size(buffer, "byteLength")) {
            return RS_MODEL_FAIL(gltf->source, 0, "buffer view %zu reaches past its buffer", i);
        }
    }
    return true;
}

bool rs_gltf_read_buffers(rs_gltf *gltf) {
    json_t *buffers = json_object_get(gltf->root, "buffers");
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(buffers); i++) {
        json_t *buffer = json_array_get(buffers, i);
        char name[32];
        snprintf(name, sizeof name, "buffer%zu", i);
        rs_text bytes = {0};
        ok = (json_is_object(buffer) ||
              RS_MODEL_FAIL(gltf->source, 0, "buffer %zu is not an object", i)) &&
             read_buffer(gltf, buffer, i, &bytes) &&
             rs_model_add_file(gltf->source, name, &bytes) &&
             (json_object_set_new(buffer, "uri", json_string(name)) == 0 ||
              RS_FAIL_MEMORY(gltf->source->error));
        rs_text_free(&bytes);
    }
    return ok && check_views(gltf);
}

/* 0 for a type that is not one. */
static size_t component_size(const json_t *holder) {
    static const size_t sizes[] = {1, 1, 2, 2, 0, 4, 4};
    size_t at = rs_gltf_size(holder, "componentType") - 5120;
    return at < RS_COUNT(sizes) ? sizes[at] : 0;
}

/* `holder` names a view and an offset, at which `count` items of `size` bytes must fit. */
static bool check_items(const rs_gltf *gltf, const json_t *holder, size_t count, size_t size) {
    const json_t *view = rs_gltf_entry(gltf, "bufferViews", json_object_get(holder, "bufferView"));
    if (!view) {
        return false;
    }
    size_t stride = rs_gltf_size(view, "byteStride");
    size_t span = (stride ? stride : size) * (count - 1) + size;
    return (size > 0 && count > 0 &&
            rs_gltf_size(holder, "byteOffset") + span <= rs_gltf_size(view, "byteLength")) ||
           RS_MODEL_FAIL(gltf->source, 0, "an accessor of %zu items does not fit its buffer view",
                         count);
}

bool rs_gltf_check_accessor(const rs_gltf *gltf, const json_t *accessor) {
    const char *type = rs_gltf_string(accessor, "type");
    bool is_vector = rs_starts_with(type, "VEC") && type[3] >= '2' && type[3] <= '4' && !type[4];
    size_t size = component_size(accessor) *
                  (is_vector ? (size_t)(type[3] - '0') : strcmp(type, "SCALAR") == 0);
    const json_t *sparse = json_object_get(accessor, "sparse"),
                 *indices = json_object_get(sparse, "indices");
    size_t replaced = rs_gltf_size(sparse, "count");
    return (size > 0 ||
            RS_MODEL_FAIL(gltf->source, 0, "an accessor has a type that no vertex can have")) &&
           (!json_object_get(accessor, "bufferView") ||
            check_items(gltf, accessor, rs_gltf_size(accessor, "count"), size)) &&
           (!sparse || (check_items(gltf, indices, replaced, component_size(indices)) &&
                        check_items(gltf, json_object_get(sparse, "values"), replaced, size)));
}

static bool load_image(rs_gltf *gltf, const json_t *entry, size_t index, rs_image *image) {
    rs_model_source *source = gltf->source;
    const char *uri = rs_gltf_string(entry, "uri");
    if (uri[0] && !rs_starts_with(uri, "data:")) {
        const char *reference = reference_of(source, uri);
        return reference && rs_model_load_image(source, RS_IN_FILE(source->path), reference, image);
    }
    const char *name = rs_arena_printf(&source->scratch.arena, source->error, "%s (image %zu)",
                                       source->path, index);
    if (name && uri[0]) {
        rs_text bytes = {0};
        bool ok = decode_data_uri(source, uri, &bytes) &&
                  rs_texture_image_decode(source->assets, bytes.data, bytes.length, name, image,
                                          source->error);
        rs_text_free(&bytes);
        return ok;
    }
    const json_t *view =
        name ? rs_gltf_entry(gltf, "bufferViews", json_object_get(entry, "bufferView")) : NULL;
    if (!view) {
        return false;
    }
    const rs_text *buffer = &source->files[1 + rs_gltf_size(view, "buffer")].content;
    return rs_texture_image_decode(source->assets,
                                   rs_text_string(buffer) + rs_gltf_size(view, "byteOffset"),
                                   rs_gltf_size(view, "byteLength"), name, image, source->error);
}

bool rs_gltf_read_image(rs_gltf *gltf, const json_t *index, rs_image *image) {
    const json_t *entry = rs_gltf_entry(gltf, "images", index);
    size_t at = (size_t)json_integer_value(index);
    if (!entry || (!gltf->images[at].rgba && !load_image(gltf, entry, at, &gltf->images[at]))) {
        return false;
    }
    *image = gltf->images[at];
    return true;
}
