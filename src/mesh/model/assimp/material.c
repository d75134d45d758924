/* assimp's materials as ours. */
#include <string.h>

#include "base/path.h"
#include "mesh/build.h"
#include "mesh/model/assimp/import.h"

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
            /* These names are assimp's own, for an image that the file does not name. */
            if (rs_starts_with(name.data, "$texture") || rs_starts_with(name.data, "Procedural,")) {
                rs_model_omit(import->source, "procedural or unnamed textures");
                return true;
            }
            /* In these formats a texture takes the place of the colour. */
            out->part.color = (rs_color){1, 1, 1, out->part.color.a};
            rs_texture texture = {.wrap_u = wrap_of(modes[0]), .wrap_v = wrap_of(modes[1])};
            bool is_loaded = load_image(import, &name, &texture.image);
            return rs_model_set_texture(import->source, out, is_loaded ? &texture : NULL, false);
        }
    }
    return true;
}

static void name_omitted_maps(const rs_model_import *import, const struct aiMaterial *material) {
    static const char *const names[] = {[aiTextureType_DIFFUSE] = "further diffuse maps",
                                        [aiTextureType_SPECULAR] = "specular maps",
                                        [aiTextureType_AMBIENT] = "ambient maps",
                                        [aiTextureType_EMISSIVE] = "emissive maps",
                                        [aiTextureType_HEIGHT] = "bump maps",
                                        [aiTextureType_NORMALS] = "normal maps",
                                        [aiTextureType_SHININESS] = "shininess maps",
                                        [aiTextureType_OPACITY] = "opacity maps",
                                        [aiTextureType_DISPLACEMENT] = "displacement maps",
                                        [aiTextureType_LIGHTMAP] = "light maps",
                                        [aiTextureType_REFLECTION] = "reflection maps",
                                        [aiTextureType_BASE_COLOR] = "further diffuse maps",
                                        [aiTextureType_NORMAL_CAMERA] = "normal maps",
                                        [aiTextureType_EMISSION_COLOR] = "emissive maps",
                                        [aiTextureType_METALNESS] = "metalness maps",
                                        [aiTextureType_DIFFUSE_ROUGHNESS] = "roughness maps",
                                        [aiTextureType_AMBIENT_OCCLUSION] = "occlusion maps"};
    for (unsigned i = 0; i < material->mNumProperties; i++) {
        const struct aiMaterialProperty *property = material->mProperties[i];
        unsigned type = property->mSemantic;
        bool is_drawn = (type == aiTextureType_DIFFUSE || type == aiTextureType_BASE_COLOR) &&
                        property->mIndex == 0;
        if (strcmp(property->mKey.data, _AI_MATKEY_TEXTURE_BASE) == 0 && !is_drawn) {
            rs_model_omit(import->source,
                          type < RS_COUNT(names) && names[type] ? names[type] : "other maps");
        }
    }
}

/* A number or a colour; `otherwise` throughout if the material lacks it. */
static rs_vec3 value_of(const rs_model_import *import, const struct aiMaterial *material,
                        const char *key, unsigned texture_type, float otherwise) {
    float v[4] = {otherwise, otherwise, otherwise};
    import->assimp.aiGetMaterialFloatArray(material, key, texture_type, 0, v, &(unsigned){4});
    return (rs_vec3){v[0], v[1], v[2]};
}

/* assimp fills in what a file leaves out, so values that could be its own are passed over: a grey
 * ambient colour, the highlight of a matte material, and any colour of a made-up one. */
static void name_omitted_properties(const rs_model_import *import,
                                    const struct aiMaterial *material, bool has_colors) {
#define VALUE(key, otherwise) value_of(import, material, key, 0, otherwise)
    rs_vec3 ambient = VALUE("$clr.ambient", 0);
    double model = VALUE("$mat.shadingm", 0).x;
    double flags = value_of(import, material, "$tex.flags", aiTextureType_DIFFUSE, 0).x;
    const struct {
        const char *name;
        bool is_given;
    } properties[] = {
        {"ambient colours",
         has_colors && (ambient.x != ambient.y || ambient.y != ambient.z) &&
             !rs_vec3_is_zero(rs_vec3_subtract(ambient, VALUE("$clr.diffuse", 0)))},
        {"specular colours", has_colors && model != aiShadingMode_Flat &&
                                 model != aiShadingMode_Gouraud &&
                                 !rs_vec3_is_zero(VALUE("$clr.specular", 0))},
        {"emissive colours", has_colors && !rs_vec3_is_zero(VALUE("$clr.emissive", 0))},
        {"reflections",
         VALUE("$mat.reflectivity", 0).x > 0 && !rs_vec3_is_zero(VALUE("$clr.reflective", 1))},
        {"metalness", VALUE("$mat.metallicFactor", 0).x > 0},
        {"unlit or toon shading", model == aiShadingMode_NoShading || model == aiShadingMode_Toon},
        {"wireframe materials", VALUE("$mat.wireframe", 0).x > 0},
        {"additive blending", VALUE("$mat.blend", 0).x > 0},
        {"the alpha or inversion of textures", flags > 0 && flags != aiTextureFlags_IgnoreAlpha}};
#undef VALUE
    for (size_t i = 0; i < RS_COUNT(properties); i++) {
        if (properties[i].is_given) {
            rs_model_omit(import->source, properties[i].name);
        }
    }
}

bool rs_import_material(const rs_model_import *import, const struct aiMaterial *material,
                        rs_model_material *out) {
    const rs_assimp *assimp = &import->assimp;
    struct aiString name = name_of(import, material);
    struct aiColor4D color;
    float opacity = 1;
    /* The greys that assimp makes up have no name, or this one. */
    bool is_named = name.length > 0 && strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) != 0;
    if (assimp->aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &color) == aiReturn_SUCCESS &&
        (is_named || color.r != color.g || color.g != color.b)) {
        assimp->aiGetMaterialFloatArray(material, AI_MATKEY_OPACITY, &opacity, NULL);
        out->part.has_color = true;
        out->part.color = (rs_color){rs_saturate(color.r), rs_saturate(color.g),
                                     rs_saturate(color.b), rs_saturate(opacity)};
    }
    name_omitted_properties(import, material, out->part.has_color);
    name_omitted_maps(import, material);
    static const char *const disputed[] = {".dae", ".zae", ".fbx"};
    for (size_t i = 0; i < RS_COUNT(disputed); i++) {
        out->may_be_inverted |= rs_ends_with_ignoring_case(import->source->path, disputed[i]);
    }
    return convert_texture(import, material, out);
}
