/* Checks a glTF or GLB and restates it with only what is drawn. */
#include "mesh/model/gltf.h"

#include <stdio.h>
#include <string.h>

#include "base/json.h"
#include "base/limits.h"

enum { GLB_HEADER = 12, CHUNK_HEADER = 8, FLOAT_COMPONENTS = 5126 };

static const char draco[] = "KHR_draco_mesh_compression";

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

static bool unpack(rs_gltf *gltf, const rs_text *bytes, rs_span *json) {
    if (bytes->length < GLB_HEADER || rs_read_unsigned(bytes->data + 8, 4, false) > bytes->length) {
        return RS_MODEL_FAIL(gltf->source, 0,
                             "the model is cut short: its header declares more than its %zu bytes",
                             bytes->length);
    }
    rs_span rest = {bytes->data + GLB_HEADER, bytes->data + bytes->length}, packed;
    if (rs_read_unsigned(bytes->data + 4, 4, false) != 2 || !take_chunk(&rest, "JSON", json)) {
        return RS_MODEL_FAIL(gltf->source, 0, "the model is damaged, or is not version 2 of GLB");
    }
    if (take_chunk(&rest, "BIN", &packed)) {
        rs_text_add_span(&gltf->packed, packed);
    }
    *json = rs_span_trim(*json);
    return rs_text_check(&gltf->packed, gltf->source->error) &&
           rs_model_record(gltf->source, bytes);
}

static bool parse(rs_gltf *gltf, rs_text *bytes) {
    rs_model_source *source = gltf->source;
    bool is_packed = rs_starts_with(bytes->data, "glTF");
    rs_span json = {0};
    if (!(is_packed ? unpack(gltf, bytes, &json) : rs_model_decode(source, bytes))) {
        return false;
    }
    json = is_packed ? json : rs_span_of(bytes);
    json_error_t fault;
    gltf->root = json_loadb(json.start, rs_span_length(json), 0, &fault);
    return gltf->root || RS_MODEL_FAIL(source, is_packed || fault.line < 0 ? 0 : fault.line,
                                       "the model's JSON is damaged: %s", fault.text);
}

/* Extensions about light and materials leave the shape right. */
static bool check_extensions(const rs_gltf *gltf) {
    const json_t *required = json_object_get(gltf->root, "extensionsRequired");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const char *name = json_string_value(json_array_get(required, i));
        if (name && strcmp(name, draco) != 0 && strcmp(name, "KHR_texture_transform") != 0 &&
            !rs_starts_with(name, "KHR_materials_") && !rs_starts_with(name, "KHR_lights_")) {
            return RS_FAIL_AT(gltf->source->error, RS_ERROR_UNSUPPORTED,
                              RS_IN_FILE(gltf->source->path),
                              "the model requires the extension %s, which is not supported", name);
        }
    }
    return true;
}

static void remove_members(json_t *object, const char *const *keys) {
    for (; *keys; keys++) {
        json_object_del(object, *keys);
    }
}

/* assimp recurses through the nodes, and copies one for each way that leads to it. */
static bool restate_nodes(rs_gltf *gltf) {
    rs_model_source *source = gltf->source;
    const json_t *nodes = json_object_get(gltf->root, "nodes");
    size_t count = json_array_size(nodes);
    size_t *parents =
        rs_arena_allocate(&source->scratch.arena, count, sizeof *parents, source->error);
    for (size_t i = 0; parents && i < count; i++) {
        json_t *node = json_array_get(nodes, i), *children = json_object_get(node, "children");
        remove_members(node, (const char *const[]){"camera", "extensions", "extras", "name", "skin",
                                                   "weights", NULL});
        if (json_object_get(node, "mesh") &&
            !rs_gltf_entry(gltf, "meshes", json_object_get(node, "mesh"))) {
            return false;
        }
        for (size_t c = 0; c < json_array_size(children); c++) {
            const json_t *child = json_array_get(children, c);
            if (!rs_gltf_entry(gltf, "nodes", child)) {
                return false;
            }
            size_t *parent = &parents[json_integer_value(child)];
            if (*parent) {
                return RS_MODEL_FAIL(source, 0, "node %lld has two parents",
                                     json_integer_value(child));
            }
            *parent = i + 1;
        }
    }
    for (size_t i = 0; parents && i < count; i++) {
        for (size_t depth = 1, at = parents[i]; at; at = parents[at - 1]) {
            if (++depth > RS_MAX_NESTING) {
                return RS_FAIL_AT(source->error, RS_ERROR_LIMIT, RS_IN_FILE(source->path),
                                  "node %zu is in a loop, or past the limit of %d nested nodes", i,
                                  RS_MAX_NESTING);
            }
        }
    }
    return parents != NULL;
}

/* Leaves `holder` the attributes that are drawn, under the names that assimp is to see. */
static bool keep_attributes(json_t *holder, const char *uv_name, const char *new_uv_name) {
    const char *const names[][2] = {{"POSITION", "POSITION"},
                                    {"NORMAL", "NORMAL"},
                                    {"COLOR_0", "COLOR_0"},
                                    {uv_name, new_uv_name}};
    json_t *kept = json_object();
    bool ok = true;
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        json_t *index = json_object_get(json_object_get(holder, "attributes"), names[i][0]);
        ok = ok && (!index || json_object_set(kept, names[i][1], index) == 0);
    }
    return json_object_set_new(holder, "attributes", kept) == 0 && ok;
}

/* NULL, with no error, if the primitive lacks the attribute. */
static const json_t *accessor_of(const rs_gltf *gltf, const json_t *holder, const char *name) {
    const json_t *index = json_object_get(holder, name);
    return index ? json_array_get(json_object_get(gltf->root, "accessors"),
                                  (size_t)json_integer_value(index))
                 : NULL;
}

static bool check_attributes(const rs_gltf *gltf, const json_t *primitive) {
    json_t *attributes = json_object_get(primitive, "attributes"), *index;
    size_t vertices = rs_gltf_size(accessor_of(gltf, attributes, "POSITION"), "count");
    const char *name;
    json_object_foreach(attributes, name, index) {
        const json_t *accessor = rs_gltf_entry(gltf, "accessors", index);
        if (!accessor || !rs_gltf_check_accessor(gltf, accessor)) {
            return false;
        }
        size_t components = rs_gltf_size(accessor, "componentType");
        bool fits =
            name[0] == 'C' ? components % 2 == 1 && components < FLOAT_COMPONENTS - 1 : false;
        fits = fits || (components == FLOAT_COMPONENTS &&
                        (name[0] == 'C' || strcmp(rs_gltf_string(accessor, "type"),
                                                  name[0] == 'T' ? "VEC2" : "VEC3") == 0));
        if (!fits || rs_gltf_size(accessor, "count") != vertices) {
            return RS_MODEL_FAIL(gltf->source, 0,
                                 "accessor %lld has the wrong type or count for its attribute",
                                 json_integer_value(index));
        }
    }
    index = json_object_get(primitive, "indices");
    const json_t *indices = index ? rs_gltf_entry(gltf, "accessors", index) : NULL;
    return !index || (indices && rs_gltf_check_accessor(gltf, indices));
}

static size_t count_primitives(const rs_gltf *gltf, const json_t *primitive, size_t vertices) {
    const json_t *indices = accessor_of(gltf, primitive, "indices");
    size_t n = indices ? rs_gltf_size(indices, "count") : vertices;
    size_t strip = n > 2 ? n - 2 : 0,
           mode = json_object_get(primitive, "mode") ? rs_gltf_size(primitive, "mode") : 4;
    const size_t by_mode[] = {n, n / 2, n > 1 ? n : 0, n > 1 ? n - 1 : 0, n / 3, strip, strip};
    return mode < RS_COUNT(by_mode) ? by_mode[mode] : 0;
}

/* Each primitive gets a material of its own, which is how it is known again in assimp's output. */
static bool restate_primitive(rs_gltf *gltf, json_t *primitive, json_t *materials) {
    rs_model_source *source = gltf->source;
    const json_t *index = json_object_get(primitive, "material");
    const json_t *attributes = json_object_get(primitive, "attributes");
    rs_model_material *material = rs_model_add_material(source);
    if (!material || (index && !rs_gltf_read_material(gltf, index, material))) {
        return false;
    }
    char uv_name[32];
    snprintf(uv_name, sizeof uv_name, "TEXCOORD_%u", material->uv_set);
    material->uv_set = 0;
    const json_t *uvs = accessor_of(gltf, attributes, uv_name),
                 *colors = accessor_of(gltf, attributes, "COLOR_0");
    material->uses_vertex_alpha &= strcmp(rs_gltf_string(colors, "type"), "VEC4") == 0;
    /* assimp converts normalised integers only in colours. */
    material->uvs_are_colors = uvs && rs_gltf_size(uvs, "componentType") != FLOAT_COMPONENTS;
    const char *new_uv_name = !material->uvs_are_colors ? "TEXCOORD_0"
                              : colors                  ? "COLOR_1"
                                                        : "COLOR_0";
    size_t vertices = rs_gltf_size(accessor_of(gltf, attributes, "POSITION"), "count");
    json_t *compressed = rs_gltf_extension(primitive, draco);
    json_object_del(primitive, "targets");
    json_int_t number = (json_int_t)source->material_count - 1;
    material->declared = count_primitives(gltf, primitive, vertices);
    if (vertices == 0 || material->declared == 0) {
        return RS_MODEL_FAIL(source, 0,
                             "a mesh has a primitive with no positions or too few to draw");
    }
    if (!keep_attributes(primitive, uv_name, new_uv_name) ||
        (json_is_object(compressed) && !keep_attributes(compressed, uv_name, new_uv_name)) ||
        json_object_set_new(primitive, "material", json_integer(number)) != 0 ||
        json_array_append_new(materials, json_pack("{so}", "name", json_sprintf("%lld", number))) !=
            0) {
        return RS_FAIL_MEMORY(source->error);
    }
    return rs_model_declare(source, material->declared > vertices / 3 ? material->declared
                                                                      : vertices / 3) &&
           check_attributes(gltf, primitive);
}

static bool restate_meshes(rs_gltf *gltf) {
    const json_t *meshes = json_object_get(gltf->root, "meshes");
    json_t *materials = json_array();
    bool ok = true;
    for (size_t m = 0; ok && m < json_array_size(meshes); m++) {
        const json_t *primitives = json_object_get(json_array_get(meshes, m), "primitives");
        for (size_t p = 0; ok && p < json_array_size(primitives); p++) {
            ok = restate_primitive(gltf, json_array_get(primitives, p), materials);
        }
    }
    bool stored = json_object_set_new(gltf->root, "materials", materials) == 0;
    return ok && (stored || RS_FAIL_MEMORY(gltf->source->error));
}

static bool restate(rs_gltf *gltf) {
    rs_model_source *source = gltf->source;
    source->linear_colors = true;
    gltf->images = rs_arena_allocate(&source->scratch.arena,
                                     json_array_size(json_object_get(gltf->root, "images")),
                                     sizeof *gltf->images, source->error);
    if (!gltf->images || !check_extensions(gltf) ||
        !rs_model_add_file(source, "model.gltf", &(rs_text){0}) || !rs_gltf_read_buffers(gltf) ||
        !restate_nodes(gltf) || !restate_meshes(gltf)) {
        return false;
    }
    remove_members(gltf->root,
                   (const char *const[]){"animations", "cameras", "extensions", "images",
                                         "samplers", "skins", "textures", NULL});
    rs_text *out = &source->files[0].content;
    rs_text_add_json(out, gltf->root, JSON_COMPACT);
    return rs_text_check(out, source->error);
}

bool rs_gltf_prepare(rs_model_source *source, rs_text *bytes) {
    rs_gltf gltf = {.source = source};
    bool ok = parse(&gltf, bytes);
    rs_text_free(bytes);
    if (ok &&
        !rs_starts_with(rs_gltf_string(json_object_get(gltf.root, "asset"), "version"), "2.")) {
        ok = RS_FAIL_AT(source->error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(source->path),
                        "the model is not version 2 of glTF");
    }
    ok = ok && restate(&gltf);
    json_decref(gltf.root);
    rs_text_free(&gltf.packed);
    return ok;
}
