/* Gives each of assimp's meshes its material. */
#include <string.h>

#include "base/path.h"
#include "mesh/model/import.h"

static struct aiString name_of(const rs_model_import *import, const struct aiMaterial *material) {
    struct aiString name = {0};
    import->assimp.aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    return name;
}

/* An embedded image is named "*N", or by the file that it once was. */
static const struct aiTexture *find_embedded(const struct aiScene *scene,
                                             const struct aiString *name) {
    long long index;
    if (name->data[0] == '*' &&
        rs_span_integer((rs_span){name->data + 1, name->data + name->length}, &index)) {
        return index >= 0 && index < scene->mNumTextures ? scene->mTextures[index] : NULL;
    }
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        if (strcmp(rs_path_name(scene->mTextures[i]->mFilename.data), rs_path_name(name->data)) ==
            0) {
            return scene->mTextures[i];
        }
    }
    return NULL;
}

static bool copy_texels(rs_model_source *source, const struct aiTexture *texture, rs_image *image) {
    size_t count = (size_t)texture->mWidth * texture->mHeight;
    if (!rs_check_frame_size(texture->mWidth, texture->mHeight, source->error)) {
        return false;
    }
    *image = (rs_image){.width = (int)texture->mWidth,
                        .height = (int)texture->mHeight,
                        .rgba = rs_arena_allocate(&source->assets->arena, count, 4, source->error)};
    for (size_t i = 0; image->rgba && i < count; i++) {
        struct aiTexel texel = texture->pcData[i];
        memcpy(image->rgba + 4 * i, (const uint8_t[]){texel.r, texel.g, texel.b, texel.a}, 4);
    }
    return image->rgba != NULL;
}

static bool load_image(const rs_model_import *import, const struct aiString *name,
                       rs_image *image) {
    rs_model_source *source = import->source;
    const struct aiTexture *embedded = find_embedded(import->scene, name);
    if (!embedded) {
        return rs_model_load_image(source, RS_IN_FILE(source->path), name->data, image);
    }
    /* With no height it is a file's bytes, and the width is their count. */
    return embedded->mHeight > 0
               ? copy_texels(source, embedded, image)
               : rs_texture_image_decode(source->assets, embedded->pcData, embedded->mWidth,
                                         source->path, image, source->error);
}

static rs_wrap wrap_of(enum aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Wrap     ? RS_WRAP_REPEAT
           : mode == aiTextureMapMode_Mirror ? RS_WRAP_MIRROR
                                             : RS_WRAP_CLAMP;
}

static bool convert_texture(const rs_model_import *import, const struct aiMaterial *material,
                            rs_model_material *out) {
    static const enum aiTextureType types[] = {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE};
    for (size_t i = 0; i < RS_COUNT(types); i++) {
        struct aiString name = {0};
        enum aiTextureMapMode modes[3] = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap};
        if (import->assimp.aiGetMaterialTexture(material, types[i], 0, &name, NULL, &out->uv_set,
                                                NULL, NULL, modes, NULL) == aiReturn_SUCCESS &&
            name.length > 0) {
            /* In these formats a texture takes the place of the colour. */
            out->part.color = (rs_color){1, 1, 1, out->part.color.a};
            rs_texture texture = {.wrap_u = wrap_of(modes[0]), .wrap_v = wrap_of(modes[1])};
            return load_image(import, &name, &texture.image) &&
                   rs_model_set_texture(import->source, out, texture, false);
        }
    }
    return true;
}

static double unit(float value) {
    return fmin(fmax(value, 0), 1);
}

static bool convert(const rs_model_import *import, const struct aiMaterial *material,
                    rs_model_material *out) {
    const rs_assimp *assimp = &import->assimp;
    struct aiString name = name_of(import, material);
    struct aiColor4D color;
    float opacity = 1;
    *out = RS_NO_MODEL_MATERIAL;
    /* The greys that assimp makes up have no name, or this one. */
    bool is_named = name.length > 0 && strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) != 0;
    if (assimp->aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &color) == aiReturn_SUCCESS &&
        (is_named || color.r != color.g || color.g != color.b)) {
        assimp->aiGetMaterialFloatArray(material, AI_MATKEY_OPACITY, &opacity, NULL);
        out->part.has_color = true;
        out->part.color = (rs_color){unit(color.r), unit(color.g), unit(color.b), unit(opacity)};
    }
    static const char *const disputed[] = {".dae", ".zae", ".fbx"};
    for (size_t i = 0; i < RS_COUNT(disputed); i++) {
        out->may_be_inverted |= rs_ends_with_ignoring_case(import->source->path, disputed[i]);
    }
    return convert_texture(import, material, out);
}

static bool convert_used(rs_model_import *import) {
    const struct aiScene *scene = import->scene;
    rs_model_source *source = import->source;
    rs_model_material *converted = rs_arena_allocate(&source->scratch.arena, scene->mNumMaterials,
                                                     sizeof *converted, source->error);
    bool *is_done = rs_arena_allocate(&source->scratch.arena, scene->mNumMaterials, sizeof *is_done,
                                      source->error);
    if (!converted || !is_done) {
        return false;
    }
    for (unsigned m = 0; m < scene->mNumMeshes; m++) {
        unsigned index = scene->mMeshes[m]->mMaterialIndex;
        if (!is_done[index] && !convert(import, scene->mMaterials[index], &converted[index])) {
            return false;
        }
        is_done[index] = true;
        import->materials[m] = &converted[index];
    }
    return true;
}

static size_t count_primitives(const struct aiMesh *mesh) {
    size_t count = mesh->mNumFaces > 0 ? 0 : mesh->mNumVertices;
    for (unsigned i = 0; i < mesh->mNumFaces; i++) {
        count += mesh->mFaces[i].mNumIndices > 3 ? mesh->mFaces[i].mNumIndices - 2 : 1;
    }
    return count;
}

/* Also makes sure that assimp dropped nothing, as it does faces whose indices are out of range. */
static bool match_restated(rs_model_import *import) {
    const struct aiScene *scene = import->scene;
    rs_model_source *source = import->source;
    size_t *arrived = rs_arena_allocate(&source->scratch.arena, source->material_count,
                                        sizeof *arrived, source->error);
    for (unsigned m = 0; arrived && m < scene->mNumMeshes; m++) {
        struct aiString name =
            name_of(import, scene->mMaterials[scene->mMeshes[m]->mMaterialIndex]);
        long long index = 0;
        if (source->material_count != 1 &&
            (!rs_span_integer((rs_span){name.data, name.data + name.length}, &index) ||
             (size_t)index >= source->material_count)) {
            return RS_MODEL_FAIL(source, 0, "assimp gave a mesh the unknown material '%s'",
                                 name.data);
        }
        import->materials[m] = &source->materials[index];
        arrived[index] += count_primitives(scene->mMeshes[m]);
    }
    for (size_t i = 0; arrived && i < source->material_count; i++) {
        size_t declared = source->materials[i].declared;
        if (arrived[i] > 0 && declared > 0 && arrived[i] != declared) {
            return RS_MODEL_FAIL(source, 0,
                                 "the model is damaged: of %zu faces, %zu have valid indices",
                                 declared, arrived[i]);
        }
    }
    return arrived != NULL;
}

bool rs_model_match_materials(rs_model_import *import) {
    const struct aiScene *scene = import->scene;
    rs_model_source *source = import->source;
    for (unsigned m = 0; m < scene->mNumMeshes; m++) {
        if (scene->mMeshes[m]->mMaterialIndex >= scene->mNumMaterials) {
            return RS_MODEL_FAIL(source, 0, "the model is damaged: a mesh has no material");
        }
    }
    import->materials = rs_arena_allocate(&source->scratch.arena, scene->mNumMeshes,
                                          sizeof(const rs_model_material *), source->error);
    return import->materials && (source->restated ? match_restated(import) : convert_used(import));
}
