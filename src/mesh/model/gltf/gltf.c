/* A glTF or GLB: its container, its extensions and its nodes. */
#include "mesh/model/gltf/gltf.h"

#include "base/limits.h"

enum { GLB_HEADER = 12, CHUNK_HEADER = 8 };

static bool take_chunk(rs_span *rest, const char *type, rs_span *chunk) {
    size_t left = rs_span_length(*rest);
    if (left < CHUNK_HEADER || memcmp(rest->start + 4, type, 4) != 0 ||
        rs_read_unsigned(rest->start, 4, false) > left - CHUNK_HEADER) {
        return false;
    }
    chunk->start = rest->start + CHUNK_HEADER;
    chunk->end = rest->start = chunk->start + rs_read_unsigned(rest->start, 4, false);
    return true;
}

static bool refuse_version(rs_model_source *source) {
    return RS_FAIL_AT(source->error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(source->path),
                      "the model is not version 2 of glTF");
}

static bool unpack(rs_gltf *gltf, const rs_text *bytes, rs_span *json) {
    if (bytes->length >= GLB_HEADER && rs_read_unsigned(bytes->data + 4, 4, false) != 2) {
        return refuse_version(gltf->source);
    }
    if (bytes->length < GLB_HEADER || rs_read_unsigned(bytes->data + 8, 4, false) > bytes->length) {
        return RS_MODEL_FAIL(gltf->source, 0,
                             "the model is cut short: its header declares more than its %zu bytes",
                             bytes->length);
    }
    rs_span rest = {bytes->data + GLB_HEADER, bytes->data + bytes->length};
    if (!take_chunk(&rest, "JSON", json)) {
        return RS_MODEL_FAIL(gltf->source, 0, "the model is damaged: its first chunk is not JSON");
    }
    take_chunk(&rest, "BIN", &gltf->packed);
    *json = rs_span_trim(*json);
    json->start +=
        rs_span_length(*json) >= 3 && rs_starts_with(json->start, "\xef\xbb\xbf") ? 3 : 0;
    return rs_model_record(gltf->source, bytes);
}

static bool parse(rs_gltf *gltf, rs_text *bytes) {
    rs_model_source *source = gltf->source;
    bool is_packed = rs_starts_with(bytes->data, "glTF");
    rs_span json = {0};
    if (!(is_packed ? unpack(gltf, bytes, &json) : rs_model_decode(source, bytes))) {
        return false;
    }
    gltf->root = rs_gltf_parse_json(source, is_packed ? json : rs_span_of(bytes), !is_packed);
    return gltf->root != NULL;
}

static bool is_drawn(const char *extension) {
    static const char *const names[] = {RS_GLTF_DRACO,
                                        "KHR_materials_emissive_strength",
                                        "KHR_materials_pbrSpecularGlossiness",
                                        "KHR_materials_unlit",
                                        "KHR_mesh_quantization",
                                        "KHR_texture_transform"};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        if (strcmp(extension, names[i]) == 0) {
            return true;
        }
    }
    return false;
}

void rs_gltf_omit_extensions(const rs_gltf *gltf, const json_t *object) {
    json_t *extensions = json_object_get(object, "extensions");
    for (void *at = json_object_iter(extensions); at; at = json_object_iter_next(extensions, at)) {
        if (!is_drawn(json_object_iter_key(at))) {
            rs_model_omit(gltf->source, json_object_iter_key(at));
        }
    }
}

/* Extensions about light and materials leave the shape right, even where they are required. */
static bool check_extensions(rs_gltf *gltf, const char *list, bool is_required) {
    const json_t *names = json_object_get(gltf->root, list);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        gltf->is_quantized |= name && strcmp(name, "KHR_mesh_quantization") == 0;
        if (!name || is_drawn(name)) {
            continue;
        }
        if (is_required && !rs_starts_with(name, "KHR_materials_") &&
            !rs_starts_with(name, "KHR_lights_")) {
            return RS_FAIL_AT(gltf->source->error, RS_ERROR_UNSUPPORTED,
                              RS_IN_FILE(gltf->source->path),
                              "the model requires the extension %s, which is not supported", name);
        }
        rs_model_omit(gltf->source, name);
    }
    return true;
}

/* Leaves `values` as they are if the node lacks the member. */
static bool read_floats(const rs_gltf *gltf, const json_t *node, const char *key, float *values,
                        size_t count) {
    const json_t *list = json_object_get(node, key);
    bool ok = !list || json_array_size(list) == count;
    for (size_t i = 0; list && ok && i < count; i++) {
        ok = json_is_number(json_array_get(list, i));
        values[i] = (float)json_number_value(json_array_get(list, i));
    }
    return ok || RS_MODEL_FAIL(gltf->source, 0, "a node's %s is not %zu numbers", key, count);
}

/* Worked out in floats, which is what glTF's numbers are. */
static bool read_transform(const rs_gltf *gltf, const json_t *node, rs_mat4 *out) {
    float t[3] = {0}, q[4] = {0, 0, 0, 1}, s[3] = {1, 1, 1};
    if (!read_floats(gltf, node, "translation", t, 3) ||
        !read_floats(gltf, node, "rotation", q, 4) || !read_floats(gltf, node, "scale", s, 3)) {
        return false;
    }
    float columns[16] = {[12] = t[0], t[1], t[2], 1};
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        columns[4 * i + i] = (1 - 2 * (q[j] * q[j] + q[k] * q[k])) * s[i];
        columns[4 * i + j] = 2 * (q[i] * q[j] + q[k] * q[3]) * s[i];
        columns[4 * i + k] = 2 * (q[i] * q[k] - q[j] * q[3]) * s[i];
    }
    bool ok = read_floats(gltf, node, "matrix", columns, 16);
    *out = rs_gltf_matrix(columns);
    return ok;
}

rs_mat4 rs_gltf_matrix(const float *columns) {
    rs_mat4 matrix = rs_mat4_identity();
    for (int i = 0; i < 12; i++) {
        matrix.m[i % 3][i / 3] = columns[i / 3 * 4 + i % 3];
    }
    return matrix;
}

static bool link_nodes(rs_gltf *gltf, const json_t *nodes) {
    for (size_t i = 0; i < json_array_size(nodes); i++) {
        const json_t *node = json_array_get(nodes, i),
                     *children = json_object_get(node, "children");
        if (!read_transform(gltf, node, &gltf->nodes[i].local)) {
            return false;
        }
        for (size_t c = 0; c < json_array_size(children); c++) {
            const json_t *child = json_array_get(children, c);
            if (!rs_gltf_entry(gltf, "nodes", child)) {
                return false;
            }
            if (gltf->nodes[rs_gltf_index(child)].parent) {
                return RS_MODEL_FAIL(gltf->source, 0, "node %zu has two parents",
                                     rs_gltf_index(child));
            }
            gltf->nodes[rs_gltf_index(child)].parent = &gltf->nodes[i];
        }
    }
    return true;
}

/* Every node gets its place, since a skin's joints need not be in the scene. */
static bool locate_node(const rs_gltf *gltf, rs_gltf_node *node, int left) {
    rs_gltf_node *parent = node->parent;
    if (node->depth > 0) {
        return true;
    }
    if (parent && left > 0 && !locate_node(gltf, parent, left - 1)) {
        return false;
    }
    if (parent && (left == 0 || parent->depth >= RS_MAX_NESTING)) {
        return RS_FAIL_AT(gltf->source->error, RS_ERROR_LIMIT, RS_IN_FILE(gltf->source->path),
                          "node %td is in a loop, or past the limit of %d nested nodes",
                          node - gltf->nodes, RS_MAX_NESTING);
    }
    node->depth = parent ? parent->depth + 1 : 1;
    node->world = parent ? rs_mat4_multiply(&parent->world, &node->local) : node->local;
    return true;
}

static bool place_node(rs_gltf *gltf, size_t index) {
    rs_model_source *source = gltf->source;
    const json_t *entry = json_array_get(json_object_get(gltf->root, "nodes"), index);
    const json_t *children = json_object_get(entry, "children");
    rs_gltf_node *node = &gltf->nodes[index];
    if (node->is_placed) {
        return true;
    }
    node->is_placed = true;
    size_t before = source->placement_count;
    rs_gltf_omit_extensions(gltf, entry);
    bool ok = !json_object_get(entry, "mesh") || rs_gltf_place_mesh(gltf, entry, &node->world);
    for (size_t c = 0; ok && c < json_array_size(children); c++) {
        ok = place_node(gltf, rs_gltf_index(json_array_get(children, c)));
    }
    if (source->placement_count > before) {
        rs_mat4 parent = node->parent ? node->parent->world : rs_mat4_identity();
        rs_model_note_reach(source, &parent, rs_vec4_xyz(rs_mat4_column(&node->local, 3)));
    }
    return ok;
}

/* A file with no scenes shows all its nodes. */
static bool place_scene(rs_gltf *gltf) {
    const json_t *nodes = json_object_get(gltf->root, "nodes");
    const json_t *index = json_object_get(gltf->root, "scene");
    const json_t *scene = index ? rs_gltf_entry(gltf, "scenes", index)
                                : json_array_get(json_object_get(gltf->root, "scenes"), 0);
    const json_t *roots = json_object_get(scene, "nodes");
    bool ok = (scene || !index) && link_nodes(gltf, nodes);
    for (size_t i = 0; ok && i < json_array_size(nodes); i++) {
        ok = locate_node(gltf, &gltf->nodes[i], RS_MAX_NESTING);
    }
    for (size_t i = 0; ok && i < json_array_size(roots); i++) {
        const json_t *root = json_array_get(roots, i);
        ok = rs_gltf_entry(gltf, "nodes", root) && place_node(gltf, rs_gltf_index(root));
    }
    for (size_t i = 0; ok && !scene && i < json_array_size(nodes); i++) {
        ok = gltf->nodes[i].parent || place_node(gltf, i);
    }
    rs_gltf_omit_extensions(gltf, gltf->root);
    rs_gltf_omit_extensions(gltf, scene);
    if (json_array_size(json_object_get(gltf->root, "animations")) > 0) {
        rs_model_omit(gltf->source, "animations");
    }
    return ok;
}

static void *one_for_each(const rs_gltf *gltf, const char *list, size_t size) {
    return rs_model_allocate(gltf->source, json_array_size(json_object_get(gltf->root, list)),
                             size);
}

const rs_mesh *rs_gltf_read(rs_model_source *source, rs_text *bytes) {
    rs_gltf gltf = {.source = source};
    bool ok = parse(&gltf, bytes);
    if (ok &&
        !rs_starts_with(rs_gltf_string(json_object_get(gltf.root, "asset"), "version"), "2.")) {
        ok = refuse_version(source);
    }
    ok = ok && check_extensions(&gltf, "extensionsRequired", true) &&
         check_extensions(&gltf, "extensionsUsed", false) && rs_gltf_read_buffers(&gltf);
    rs_text_free(bytes);
    ok = ok && (gltf.images = one_for_each(&gltf, "images", sizeof(rs_image))) &&
         (gltf.materials = one_for_each(&gltf, "materials", sizeof(rs_model_material *))) &&
         (gltf.meshes = one_for_each(&gltf, "meshes", sizeof(rs_placement *))) &&
         (gltf.nodes = one_for_each(&gltf, "nodes", sizeof(rs_gltf_node))) && place_scene(&gltf);
    json_decref(gltf.root);
    rs_texts_free(gltf.buffers, gltf.buffer_count);
    return ok ? rs_model_build(source) : NULL;
}
