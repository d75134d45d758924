/* The bytes behind a glTF: buffers, views and images. */
#include <string.h>

#include "base/base64.h"
#include "base/file.h"
#include "base/limits.h"
#include "mesh/model/gltf/gltf.h"

bool rs_gltf_spend(rs_gltf *gltf, size_t count, size_t size) {
    if (count > 0 && size > (RS_MAX_DATA_BYTES - gltf->spent) / count) {
        return RS_FAIL_AT(gltf->source->error, RS_ERROR_LIMIT, RS_IN_FILE(gltf->source->path),
                          "with its buffers, copies, skins and morph targets, the model is past "
                          "the limit of %zu MiB",
                          RS_MAX_DATA_BYTES >> 20);
    }
    gltf->spent += count * size;
    return true;
}

size_t rs_gltf_index(const json_t *number) {
    double value = json_is_number(number) ? json_number_value(number) : -1;
    bool is_size = value >= 0 && value <= (double)RS_MAX_DATA_BYTES && value == floor(value);
    return is_size ? (size_t)value : RS_MAX_DATA_BYTES + 1;
}

json_t *rs_gltf_entry(const rs_gltf *gltf, const char *list, const json_t *index) {
    json_t *entry = json_array_get(json_object_get(gltf->root, list), rs_gltf_index(index));
    if (!json_is_object(entry)) {
        (void)RS_MODEL_FAIL(gltf->source, 0, "the model is damaged: an index names none of its %s",
                            list);
        return NULL;
    }
    return entry;
}

size_t rs_gltf_size(const json_t *object, const char *key) {
    const json_t *member = json_object_get(object, key);
    return member ? rs_gltf_index(member) : 0;
}

const char *rs_gltf_string(const json_t *object, const char *key) {
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : "";
}

json_t *rs_gltf_extension(const json_t *object, const char *name) {
    return json_object_get(json_object_get(object, "extensions"), name);
}

static bool is_data_uri(const char *uri) {
    return rs_span_is((rs_span){uri, uri + strnlen(uri, strlen("data:"))}, "data:");
}

static bool decode_data_uri(rs_model_source *source, const char *uri, rs_text *out) {
    const char *comma = strchr(uri, ',');
    size_t mark = strlen(";base64");
    bool is_base64 = comma && (size_t)(comma - uri) > mark &&
                     rs_span_is((rs_span){comma - mark, comma}, ";base64");
    rs_text digits = {0};
    rs_text_add_unescaped(is_base64 ? &digits : out, comma ? comma + 1 : "");
    bool ok = rs_text_check(&digits, source->error) &&
              ((comma && rs_text_add_from_base64(out, rs_text_string(&digits))) ||
               RS_MODEL_FAIL(source, 0, "a data URI is not valid base64"));
    rs_text_free(&digits);
    return ok && rs_text_check(out, source->error);
}

/* Undoes percent-encoding, unless only the name as written exists. */
static const char *reference_of(rs_model_source *source, const char *uri) {
    rs_text text = {0};
    rs_text_add_unescaped(&text, uri);
    const char *decoded = rs_arena_take_text(&source->scratch.arena, &text, source->error);
    const char *meant = decoded ? rs_model_find(source, source->path, decoded) : NULL;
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
        rs_text_append(bytes, gltf->packed.start, rs_span_length(gltf->packed));
        gltf->packed.start = gltf->packed.end;
        if (!rs_text_check(bytes, source->error)) {
            return false;
        }
    } else if (is_data_uri(uri)) {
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
    return rs_gltf_spend(gltf, bytes->length, 1);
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
    const json_t *buffers = json_object_get(gltf->root, "buffers");
    gltf->buffers = rs_model_allocate(gltf->source, json_array_size(buffers), sizeof(rs_text));
    bool ok = gltf->buffers != NULL;
    for (size_t i = 0; ok && i < json_array_size(buffers); i++) {
        ok = read_buffer(gltf, json_array_get(buffers, i), i, &gltf->buffers[gltf->buffer_count++]);
    }
    return ok && check_views(gltf);
}

rs_span rs_gltf_view_bytes(const rs_gltf *gltf, const json_t *view) {
    const char *start = rs_text_string(&gltf->buffers[rs_gltf_size(view, "buffer")]) +
                        rs_gltf_size(view, "byteOffset");
    return (rs_span){start, start + rs_gltf_size(view, "byteLength")};
}

static bool load_image(rs_gltf *gltf, const json_t *entry, size_t index, rs_image *image) {
    rs_model_source *source = gltf->source;
    const char *uri = rs_gltf_string(entry, "uri");
    if (uri[0] && !is_data_uri(uri)) {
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
    rs_span bytes = rs_gltf_view_bytes(gltf, view);
    return rs_texture_image_decode(source->assets, bytes.start, rs_span_length(bytes), name, image,
                                   source->error);
}

bool rs_gltf_read_image(rs_gltf *gltf, const json_t *index, rs_image *image) {
    const json_t *entry = rs_gltf_entry(gltf, "images", index);
    size_t at = rs_gltf_index(index);
    if (!entry || (!gltf->images[at].rgba && !load_image(gltf, entry, at, &gltf->images[at]))) {
        return false;
    }
    *image = gltf->images[at];
    return true;
}
