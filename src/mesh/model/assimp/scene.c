/* assimp's meshes and nodes as placed geometry, in the axes that assimp chose. Besides the formats
 * in docs/models.md, it turns IFC, IQM, MD2, MD5 and Half-Life's MDL from z-up to y-up. It does
 * not turn Blender's files. */
#include "base/limits.h"
#include "base/path.h"
#include "mesh/model/assimp/import.h"
#include "mesh/model/builder.h"

typedef struct converter {
    rs_model_import import;
    rs_model_source *source;
    rs_model_material **materials; /* each NULL until it is used */
    rs_placement *meshes;          /* each with no geometry until it is used */
    double color_scale;
} converter;

static const rs_model_material *convert_material(converter *state, unsigned index) {
    const struct aiScene *scene = state->import.scene;
    if (index >= scene->mNumMaterials) {
        (void)RS_MODEL_FAIL(state->source, 0, "the model is damaged: a mesh has no material");
        return NULL;
    }
    rs_model_material **kept = &state->materials[index];
    bool ok = *kept || ((*kept = rs_model_add_material(state->source)) &&
                        rs_import_material(&state->import, scene->mMaterials[index], *kept));
    return ok ? *kept : NULL;
}

static bool convert_faces(rs_model_source *source, const struct aiMesh *mesh, rs_geometry *out) {
    size_t count = 0;
    for (unsigned f = 0; f < mesh->mNumFaces; f++) {
        count += mesh->mFaces[f].mNumIndices;
    }
    uint32_t *sizes = rs_model_allocate(source, mesh->mNumFaces, sizeof *sizes);
    uint32_t *corners = sizes ? rs_model_allocate(source, count, sizeof *corners) : NULL;
    out->sizes = sizes;
    out->corners = corners;
    for (unsigned f = 0; corners && f < mesh->mNumFaces; f++) {
        sizes[f] = mesh->mFaces[f].mNumIndices;
        for (unsigned c = 0; c < sizes[f]; c++) {
            *corners++ = mesh->mFaces[f].mIndices[c];
        }
    }
    return corners != NULL;
}

static bool convert_uvs(rs_model_source *source, const struct aiMesh *mesh, unsigned set,
                        rs_geometry *out) {
    set = set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[set] ? set : 0;
    const struct aiVector3D *given = mesh->mTextureCoords[set];
    float *uvs = given ? rs_model_allocate(source, mesh->mNumVertices, sizeof(float[2])) : NULL;
    for (size_t i = 0; uvs && i < mesh->mNumVertices; i++) {
        uvs[2 * i] = given[i].x;
        uvs[2 * i + 1] = given[i].y;
    }
    out->uvs = uvs;
    return uvs || !given;
}

static bool is_amf(const rs_model_source *source) {
    return rs_ends_with_ignoring_case(source->path, ".amf");
}

/* assimp gives transparent black to an AMF's vertex that has no colour. */
static void convert_colors(converter *state, const struct aiMesh *mesh, rs_geometry *out) {
    struct aiColor4D *colors = mesh->mColors[0];
    size_t unset = 0, count = colors && is_amf(state->source) ? mesh->mNumVertices : 0;
    for (size_t i = 0; i < count; i++) {
        if (colors[i].r == 0 && colors[i].g == 0 && colors[i].b == 0 && colors[i].a == 0) {
            colors[i] = (struct aiColor4D){0.8F, 0.8F, 0.8F, 1};
            unset++;
        }
    }
    if (colors && unset < mesh->mNumVertices) {
        rs_model_make_linear(state->source, (float *)colors, mesh->mNumVertices,
                             state->color_scale);
        out->colors = (float *)colors;
    }
}

/* A point cloud comes with no faces. */
static bool convert_mesh(converter *state, const struct aiMesh *mesh, rs_placement *out) {
    rs_model_source *source = state->source;
    rs_geometry *geometry = rs_model_allocate(source, 1, sizeof *geometry);
    if (!geometry || !(out->material = convert_material(state, mesh->mMaterialIndex))) {
        return false;
    }
    *geometry = (rs_geometry){.vertex_count = mesh->mVertices ? mesh->mNumVertices : 0,
                              .positions = (const float *)mesh->mVertices,
                              .normals = (const float *)mesh->mNormals,
                              .size = 1};
    out->geometry = geometry;
    out->face_count = mesh->mNumFaces > 0 ? mesh->mNumFaces : mesh->mNumVertices;
    convert_colors(state, mesh, geometry);
    if (mesh->mNumBones > 0) {
        rs_model_omit(source, "skinning");
    }
    if (mesh->mNumAnimMeshes > 0) {
        rs_model_omit(source, "morph targets");
    }
    return (mesh->mNumFaces == 0 || convert_faces(source, mesh, geometry)) &&
           convert_uvs(source, mesh, out->material->uv_set, geometry);
}

static bool place_node(converter *state, const struct aiNode *node, const rs_mat4 *parent,
                       int depth) {
    rs_model_source *source = state->source;
    const struct aiScene *scene = state->import.scene;
    if (depth > RS_MAX_NESTING) {
        return RS_FAIL(source->error, RS_ERROR_LIMIT,
                       "the model is past the limit of %d nested nodes", RS_MAX_NESTING);
    }
    const struct aiMatrix4x4 *t = &node->mTransformation;
    const rs_mat4 local = {{{t->a1, t->a2, t->a3, t->a4},
                            {t->b1, t->b2, t->b3, t->b4},
                            {t->c1, t->c2, t->c3, t->c4},
                            {0, 0, 0, 1}}};
    rs_mat4 *matrix = rs_model_allocate(source, 1, sizeof *matrix);
    if (!matrix) {
        return false;
    }
    *matrix = rs_mat4_multiply(parent, &local);
    size_t before = source->placement_count;
    bool ok = true;
    for (unsigned i = 0; ok && i < node->mNumMeshes; i++) {
        unsigned m = node->mMeshes[i];
        if (m >= scene->mNumMeshes) {
            return RS_MODEL_FAIL(source, 0,
                                 "the model is damaged: a node names a mesh that it lacks");
        }
        rs_placement *mesh = &state->meshes[m];
        mesh->matrix = matrix;
        ok = (mesh->geometry || convert_mesh(state, scene->mMeshes[m], mesh)) &&
             rs_model_place(source, *mesh);
    }
    for (unsigned i = 0; ok && i < node->mNumChildren; i++) {
        ok = place_node(state, node->mChildren[i], matrix, depth + 1);
    }
    if (source->placement_count > before) {
        rs_model_note_reach(source, parent, (rs_vec3){t->a4, t->b4, t->c4});
    }
    return ok;
}

static bool place_scene(converter *state) {
    rs_model_source *source = state->source;
    const struct aiScene *scene = state->import.scene;
    for (unsigned m = 0; m < scene->mNumMeshes; m++) {
        const struct aiMesh *mesh = scene->mMeshes[m];
        double own = rs_model_color_scale((const float *)mesh->mColors[0],
                                          mesh->mColors[0] ? mesh->mNumVertices : 0);
        state->color_scale = fmin(state->color_scale, own);
    }
    rs_mat4 identity = rs_mat4_identity();
    state->materials = rs_model_allocate(source, scene->mNumMaterials, sizeof(rs_model_material *));
    state->meshes = rs_model_allocate(source, scene->mNumMeshes, sizeof *state->meshes);
    bool ok = state->materials && state->meshes &&
              (!scene->mRootNode || place_node(state, scene->mRootNode, &identity, 0));
    if (scene->mNumLights > 0) {
        rs_model_omit(source, "lights");
    }
    if (scene->mNumAnimations > 0) {
        rs_model_omit(source, "animations");
    }
    return ok;
}

/* assimp crashes on an AMF's material that has no colour, so that gets the default grey. */
static bool color_amf_materials(rs_text *bytes, rs_error *error) {
    rs_text out = {0};
    const char *start = rs_text_string(bytes), *done = start;
    for (const char *at = done, *close;
         (at = strstr(at, "<material")) && (close = strchr(at, '>'));) {
        bool is_empty = close[-1] == '/';
        const char *end = is_empty ? close : strstr(close, "</material");
        if (!end) {
            break;
        }
        if (!memmem(at, (size_t)(end - at), "<color", strlen("<color"))) {
            rs_text_append(&out, done, (size_t)(close - is_empty - done));
            rs_text_printf(&out, "><color><r>0.8</r><g>0.8</g><b>0.8</b></color>%s",
                           is_empty ? "</material>" : "");
            done = close + 1;
        }
        at = end;
    }
    rs_text_append(&out, done, bytes->length - (size_t)(done - start));
    rs_text_free(bytes);
    *bytes = out;
    return rs_text_check(bytes, error);
}

const rs_mesh *rs_assimp_read(rs_model_source *source, rs_text *bytes) {
    bool is_text = rs_starts_with(bytes->data, "\xef\xbb\xbf") ||
                   rs_starts_with(bytes->data, "\xff\xfe") ||
                   rs_starts_with(bytes->data, "\xfe\xff");
    converter state = {.import.source = source, .source = source, .color_scale = 1};
    bool ok = (is_text ? rs_model_decode(source, bytes) : rs_model_record(source, bytes)) &&
              (!is_amf(source) || color_amf_materials(bytes, source->error)) &&
              rs_import_add_file(&state.import, rs_path_name(source->path), rs_span_of(bytes)) &&
              rs_import_run(&state.import);
    rs_text_free(bytes);
    const rs_mesh *mesh = ok && place_scene(&state) ? rs_model_build(source) : NULL;
    rs_import_release(&state.import);
    return mesh;
}
