/* Draco's library has no C interface, but assimp holds it. So a compressed primitive is handed to
 * assimp as a glTF of its own, with every attribute but the position as a set of colours. */
#include "mesh/model/assimp/import.h"
#include "mesh/model/gltf/gltf.h"

typedef struct decoder {
    const rs_gltf *gltf;
    const json_t *attributes, *compressed;
    rs_span bytes;
    rs_draco_mesh *mesh;
    rs_model_import import;
} decoder;

static void add_attribute(const decoder *state, size_t slot, size_t set, rs_text lists[3]) {
    const char *name = state->mesh->names[slot];
    const json_t *accessor = json_array_get(json_object_get(state->gltf->root, "accessors"),
                                            rs_gltf_size(state->attributes, name));
    size_t type = rs_gltf_size(accessor, "componentType"), width = rs_gltf_components(accessor);
    bool is_kept = set > 0 && (type == RS_GLTF_UNSIGNED_BYTE || type == RS_GLTF_UNSIGNED_SHORT);
    rs_text_printf(&lists[0], ",{\"componentType\":%zu,\"count\":%zu,\"type\":\"VEC%zu\"}",
                   is_kept ? type : (size_t)RS_GLTF_FLOAT, state->mesh->vertex_count, width);
    for (int i = 1; i < 3; i++) {
        size_t number = i == 1 ? set + 1 : rs_gltf_size(state->compressed, name);
        if (set == 0) {
            rs_text_printf(&lists[i], "\"POSITION\":%zu", number);
        } else {
            rs_text_printf(&lists[i], ",\"COLOR_%zu\":%zu", set - 1, number);
        }
    }
}

/* With `only_faces`, the positions are zeros, and there are enough of them for any index. */
static const struct aiMesh *run(decoder *state, bool only_faces) {
    rs_model_source *source = state->gltf->source;
    const rs_draco_mesh *mesh = state->mesh;
    size_t zero_bytes = only_faces ? mesh->index_count * sizeof(float[3]) : 1;
    rs_text lists[3] = {0}; /* accessors, attributes, and their numbers in the Draco data */
    if (only_faces) {
        rs_text_printf(&lists[0],
                       ",{\"bufferView\":1,\"componentType\":5126,\"count\":%zu,\"type\":\"VEC3\"}",
                       mesh->index_count);
        rs_text_add(&lists[1], "\"POSITION\":1");
    }
    for (size_t i = 0, set = 0; !only_faces && i < RS_DRACO_MOST_ATTRIBUTES; i++) {
        if (mesh->names[i]) {
            add_attribute(state, i, set++, lists);
        }
    }
    /* Older versions of assimp lose indices of 32 bits. */
    int index_type =
        mesh->vertex_count <= UINT16_MAX ? RS_GLTF_UNSIGNED_SHORT : RS_GLTF_UNSIGNED_INT;
    size_t size = rs_span_length(state->bytes);
    const char *json = rs_arena_printf(
        &source->scratch.arena, source->error,
        "{\"asset\":{\"version\":\"2.0\"},\"extensionsUsed\":[\"" RS_GLTF_DRACO "\"],"
        "\"scenes\":[{\"nodes\":[0]}],\"nodes\":[{\"mesh\":0}],"
        "\"buffers\":[{\"uri\":\"data\",\"byteLength\":%zu},{\"uri\":\"zeros\",\"byteLength\":%zu}]"
        ","
        "\"bufferViews\":[{\"buffer\":0,\"byteLength\":%zu},{\"buffer\":1,\"byteLength\":%zu}],"
        "\"accessors\":[{\"componentType\":%d,\"count\":%zu,\"type\":\"SCALAR\"}%s],"
        "\"meshes\":[{\"primitives\":[{\"indices\":0,\"attributes\":{%s},\"extensions\":{"
        "\"" RS_GLTF_DRACO "\":{\"bufferView\":0,\"attributes\":{%s}}}}]}]}",
        size, zero_bytes, size, zero_bytes, index_type, mesh->index_count,
        rs_text_string(&lists[0]), rs_text_string(&lists[1]), rs_text_string(&lists[2]));
    const char *zeros = rs_model_allocate(source, zero_bytes, 1);
    rs_import_release(&state->import);
    state->import = (rs_model_import){.source = source, .is_whole = true};
    bool ok =
        json && zeros && rs_texts_check(lists, 3, source->error) &&
        rs_import_add_file(&state->import, "draco.gltf", (rs_span){json, json + strlen(json)}) &&
        rs_import_add_file(&state->import, "data", state->bytes) &&
        rs_import_add_file(&state->import, "zeros", (rs_span){zeros, zeros + zero_bytes}) &&
        rs_import_run(&state->import) &&
        (state->import.scene->mNumMeshes == 1 ||
         RS_MODEL_FAIL(source, 0, "the model is damaged: its Draco data holds no mesh"));
    rs_texts_free(lists, 3);
    return ok ? state->import.scene->mMeshes[0] : NULL;
}

static bool keep_faces(decoder *state, const struct aiMesh *decoded) {
    rs_draco_mesh *mesh = state->mesh;
    if (decoded->mNumFaces != mesh->index_count / 3) {
        return false;
    }
    for (size_t i = 0; i < 3 * (size_t)decoded->mNumFaces; i++) {
        mesh->indices[i] = decoded->mFaces[i / 3].mIndices[i % 3];
    }
    return true;
}

static bool keep_values(decoder *state, const struct aiMesh *decoded) {
    rs_model_source *source = state->gltf->source;
    rs_draco_mesh *mesh = state->mesh;
    for (size_t i = 0, set = 0; i < RS_DRACO_MOST_ATTRIBUTES; i++) {
        if (!mesh->names[i]) {
            continue;
        }
        const float *from = i == 0 ? (void *)decoded->mVertices : (void *)decoded->mColors[set++];
        size_t width = i == 0 ? 3 : 4;
        if (!from || decoded->mNumVertices != mesh->vertex_count) {
            return RS_MODEL_FAIL(source, 0, "the model's Draco data lacks its %s", mesh->names[i]);
        }
        if (!(mesh->values[i] = rs_model_allocate(source, mesh->vertex_count, sizeof(float[4])))) {
            return false;
        }
        for (size_t v = 0; v < mesh->vertex_count; v++) {
            memcpy(mesh->values[i] + 4 * v, from + width * v, width * sizeof(float));
        }
    }
    return true;
}

/* Some encoders declare the count of vertices from before they compressed them. assimp then drops
 * faces or fails, and the faces alone tell the true count. */
static bool decode(decoder *state) {
    rs_draco_mesh *mesh = state->mesh;
    const struct aiMesh *decoded = run(state, false);
    if (decoded && keep_faces(state, decoded)) {
        return keep_values(state, decoded);
    }
    if ((!decoded && state->gltf->source->error->code == RS_ERROR_MEMORY) ||
        !(decoded = run(state, true))) {
        return false;
    }
    bool ok = keep_faces(state, decoded);
    mesh->vertex_count = 0;
    for (size_t i = 0; i < mesh->index_count; i++) {
        mesh->vertex_count =
            mesh->indices[i] >= mesh->vertex_count ? mesh->indices[i] + 1 : mesh->vertex_count;
    }
    return (ok || RS_MODEL_FAIL(state->gltf->source, 0,
                                "the model is damaged: its Draco data has the wrong faces")) &&
           (decoded = run(state, false)) && keep_values(state, decoded);
}

bool rs_gltf_decode_draco(const rs_gltf *gltf, const json_t *primitive, rs_draco_mesh *mesh) {
    const json_t *extension = rs_gltf_extension(primitive, RS_GLTF_DRACO);
    const json_t *view =
        rs_gltf_entry(gltf, "bufferViews", json_object_get(extension, "bufferView"));
    if (!view ||
        !(mesh->indices = rs_model_allocate(gltf->source, mesh->index_count, sizeof(uint32_t)))) {
        return false;
    }
    decoder state = {gltf, json_object_get(primitive, "attributes"),
                     json_object_get(extension, "attributes"), rs_gltf_view_bytes(gltf, view),
                     .mesh = mesh};
    for (size_t i = 1; i < RS_DRACO_MOST_ATTRIBUTES; i++) {
        if (!json_object_get(state.attributes, mesh->names[i]) ||
            !json_object_get(state.compressed, mesh->names[i])) {
            mesh->names[i] = NULL;
        }
    }
    bool ok = decode(&state);
    rs_import_release(&state.import);
    return ok;
}
