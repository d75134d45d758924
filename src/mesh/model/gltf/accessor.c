#include "mesh/model/gltf/gltf.h"

/* Items of one type in a buffer view. */
typedef struct items {
    const char *first;
    size_t stride, type, size; /* the last two are a component's */
} items;

size_t rs_gltf_components(const json_t *accessor) {
    static const char *const types[] = {"", "SCALAR", "VEC2", "VEC3", "VEC4", [16] = "MAT4"};
    for (size_t i = 0; i < RS_COUNT(types); i++) {
        if (types[i] && strcmp(types[i], rs_gltf_string(accessor, "type")) == 0) {
            return i;
        }
    }
    return 0;
}

/* `holder` names a view and an offset, at which `count` items must fit. */
static bool find_items(const rs_gltf *gltf, const json_t *holder, size_t type, size_t components,
                       size_t count, items *out) {
    static const size_t sizes[] = {1, 1, 2, 2, 0, 4, 4};
    const json_t *view = rs_gltf_entry(gltf, "bufferViews", json_object_get(holder, "bufferView"));
    if (!view) {
        return false;
    }
    size_t size = type - RS_GLTF_BYTE < RS_COUNT(sizes) ? sizes[type - RS_GLTF_BYTE] : 0;
    if (size == 0) {
        return RS_MODEL_FAIL(gltf->source, 0, "an accessor has the unknown componentType %zu",
                             type);
    }
    rs_span bytes = rs_gltf_view_bytes(gltf, view);
    size_t stride = rs_gltf_size(view, "byteStride"), offset = rs_gltf_size(holder, "byteOffset");
    stride = stride ? stride : size * components;
    if (count == 0 || offset + stride * (count - 1) + size * components > rs_span_length(bytes)) {
        return RS_MODEL_FAIL(gltf->source, 0,
                             "an accessor of %zu items does not fit its buffer view", count);
    }
    *out = (items){bytes.start + offset, stride, type, size};
    return true;
}

static uint32_t read_bits(const items *from, size_t item, size_t component) {
    return (uint32_t)rs_read_unsigned(from->first + item * from->stride + component * from->size,
                                      from->size, false);
}

static float read_float(const items *from, size_t item, size_t component, bool normalized) {
    if (from->type == RS_GLTF_FLOAT) {
        return rs_read_float(from->first + item * from->stride + component * from->size, false);
    }
    int64_t range = (int64_t)1 << 8 * from->size;
    int64_t sign = from->type == RS_GLTF_BYTE || from->type == RS_GLTF_SHORT ? range / 2 : 0;
    float value = (float)((read_bits(from, item, component) ^ sign) - sign);
    return normalized ? fmaxf(value / (float)(range - sign - 1), -1) : value;
}

/* Where the numbers go: one of the two arrays. */
typedef struct target {
    float *floats;
    uint32_t *indices;
    size_t width, components;
    bool normalized;
} target;

static void copy_item(const items *from, size_t item, const target *to, size_t place) {
    for (size_t c = 0; to->floats && c < to->components; c++) {
        to->floats[place * to->width + c] = read_float(from, item, c, to->normalized);
    }
    if (to->indices) {
        to->indices[place] = read_bits(from, item, 0);
    }
}

static bool read_accessor(const rs_gltf *gltf, const json_t *accessor, const target *to) {
    size_t count = rs_gltf_size(accessor, "count"), type = rs_gltf_size(accessor, "componentType");
    items values, places;
    if (json_object_get(accessor, "bufferView")) {
        if (!find_items(gltf, accessor, type, to->components, count, &values)) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            copy_item(&values, i, to, i);
        }
    }
    const json_t *sparse = json_object_get(accessor, "sparse"),
                 *indices = json_object_get(sparse, "indices");
    size_t replaced = rs_gltf_size(sparse, "count");
    if (replaced > count) {
        return RS_MODEL_FAIL(gltf->source, 0, "a sparse accessor replaces more items than it has");
    }
    if (sparse &&
        !(find_items(gltf, indices, rs_gltf_size(indices, "componentType"), 1, replaced, &places) &&
          find_items(gltf, json_object_get(sparse, "values"), type, to->components, replaced,
                     &values))) {
        return false;
    }
    for (size_t i = 0; sparse && i < replaced; i++) {
        if (read_bits(&places, i, 0) >= count) {
            return RS_MODEL_FAIL(gltf->source, 0,
                                 "a sparse accessor replaces an item that it lacks");
        }
        copy_item(&values, i, to, read_bits(&places, i, 0));
    }
    return true;
}

bool rs_gltf_read_floats(const rs_gltf *gltf, const json_t *accessor, bool normalized, size_t width,
                         float *out) {
    normalized |= json_is_true(json_object_get(accessor, "normalized"));
    return read_accessor(gltf, accessor,
                         &(target){out, NULL, width, rs_gltf_components(accessor), normalized});
}

bool rs_gltf_read_indices(const rs_gltf *gltf, const json_t *accessor, uint32_t *out) {
    return (rs_gltf_components(accessor) == 1 &&
            rs_gltf_size(accessor, "componentType") != RS_GLTF_FLOAT)
               ? read_accessor(gltf, accessor, &(target){.indices = out, .components = 1})
               : RS_MODEL_FAIL(gltf->source, 0, "an accessor of indices does not hold integers");
}
