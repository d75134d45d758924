#include <string.h>

#include "mesh/build.h"
#include "mesh/model/gltf/gltf.h"

/* glTF borrows OpenGL's numbers. */
enum {
    NEAREST = 9728,
    FIRST_MIPMAP_FILTER = 9984,
    CLAMP_TO_EDGE = 33071,
    MIRRORED_REPEAT = 33648,
};

static double number_or(const json_t *value, double otherwise) {
    return json_is_number(value) ? json_number_value(value) : otherwise;
}

static double component(const json_t *object, const char *key, size_t index, double otherwise) {
    return number_or(json_array_get(json_object_get(object, key), index), otherwise);
}

static rs_wrap wrap_of(size_t mode) {
    return mode == CLAMP_TO_EDGE     ? RS_WRAP_CLAMP
           : mode == MIRRORED_REPEAT ? RS_WRAP_MIRROR
                                     : RS_WRAP_REPEAT;
}

static rs_texture sampled_as(const json_t *sampler) {
    rs_texture texture = {.wrap_u = wrap_of(rs_gltf_size(sampler, "wrapS")),
                          .wrap_v = wrap_of(rs_gltf_size(sampler, "wrapT"))};
    if (rs_gltf_size(sampler, "magFilter") == NEAREST) {
        texture.filter = RS_FILTER_NEAREST;
    } else if (rs_gltf_size(sampler, "minFilter") >= FIRST_MIPMAP_FILTER) {
        texture.filter = RS_FILTER_MIPMAP;
    }
    return texture;
}

/* glTF scales, rotates and offsets with v = 0 at the top; this is the same with v turned over. */
static void read_uv_transform(const json_t *transform, rs_model_material *out) {
    double angle = number_or(json_object_get(transform, "rotation"), 0), c = cos(angle),
           s = sin(angle);
    double su = component(transform, "scale", 0, 1), sv = component(transform, "scale", 1, 1);
    double ou = component(transform, "offset", 0, 0), ov = component(transform, "offset", 1, 0);
    const double matrix[2][3] = {{c * su, -s * sv, s * sv + ou}, {s * su, c * sv, 1 - c * sv - ov}};
    memcpy(out->uv_transform, matrix, sizeof matrix);
}

/* Sets which texture coordinates `out` takes, and how it moves them. */
static void read_mapping(const json_t *use, rs_model_material *out) {
    const json_t *transform = rs_gltf_extension(use, "KHR_texture_transform");
    read_uv_transform(transform, out);
    out->uv_set = (unsigned)rs_gltf_size(json_object_get(transform, "texCoord") ? transform : use,
                                         "texCoord");
}

static bool load_texture(rs_gltf *gltf, const json_t *use, rs_texture *texture) {
    const json_t *entry = rs_gltf_entry(gltf, "textures", json_object_get(use, "index"));
    const json_t *sampler = json_object_get(entry, "sampler");
    if (!entry || (sampler && !(sampler = rs_gltf_entry(gltf, "samplers", sampler)))) {
        return false;
    }
    rs_gltf_omit_extensions(gltf, entry);
    *texture = sampled_as(sampler);
    return rs_gltf_read_image(gltf, json_object_get(entry, "source"), &texture->image);
}

static bool read_base_texture(rs_gltf *gltf, const json_t *use, rs_model_material *out) {
    const json_t *entry = rs_gltf_entry(gltf, "textures", json_object_get(use, "index"));
    if (entry && !json_object_get(entry, "source")) {
        rs_model_omit(gltf->source, "a texture that has no source");
        rs_gltf_omit_extensions(gltf, entry);
        return true;
    }
    rs_texture texture;
    read_mapping(use, out);
    return rs_model_set_texture(gltf->source, out,
                                load_texture(gltf, use, &texture) ? &texture : NULL,
                                out->uses_vertex_alpha);
}

static bool map_alike(const rs_model_material *a, const rs_model_material *b) {
    bool alike = a->uv_set == b->uv_set;
    for (int i = 0; i < 6; i++) {
        alike &= a->uv_transform[i / 3][i % 3] == b->uv_transform[i / 3][i % 3];
    }
    return alike;
}

/* A vertex has one pair of texture coordinates, so the map must lie as the base colour's does. */
static bool read_emission(rs_gltf *gltf, const json_t *material, bool is_mapped,
                          rs_model_material *out) {
    rs_model_source *source = gltf->source;
    const json_t *use = json_object_get(material, "emissiveTexture");
    const json_t *extension = rs_gltf_extension(material, "KHR_materials_emissive_strength");
    double strength = number_or(json_object_get(extension, "emissiveStrength"), 1), light[3];
    for (size_t i = 0; i < 3; i++) {
        light[i] = fmin(fmax(strength * component(material, "emissiveFactor", i, 0), 0), 1e30);
    }
    rs_vec3 emission = {light[0], light[1], light[2]};
    if (use && !rs_vec3_is_zero(emission)) {
        rs_model_material own = RS_NO_MODEL_MATERIAL;
        rs_texture texture;
        read_mapping(use, &own);
        if (is_mapped && !map_alike(&own, out)) {
            rs_model_omit(source, "an emissiveTexture that is mapped unlike the base colour");
            return true;
        }
        if (!load_texture(gltf, use, &texture)) {
            rs_model_omit(source, "an emissiveTexture that cannot be read");
            return source->error->code != RS_ERROR_MEMORY;
        }
        read_mapping(use, out);
        if (!(out->part.emission_map =
                  rs_arena_copy(&source->assets->arena, &texture, sizeof texture, source->error))) {
            return false;
        }
    }
    out->part.emission = emission;
    return true;
}

/* Names the members that are given, unless as what a plain matte surface has. */
static void name_omissions(rs_gltf *gltf, const json_t *holder) {
    static const struct {
        const char *key;
        double matte;
    } members[] = {{"normalTexture", -1},   {"occlusionTexture", -1},         {"metallicFactor", 0},
                   {"roughnessFactor", 1},  {"metallicRoughnessTexture", -1}, {"specularFactor", 0},
                   {"glossinessFactor", 0}, {"specularGlossinessTexture", -1}};
    for (size_t i = 0; i < RS_COUNT(members); i++) {
        const json_t *value = json_object_get(holder, members[i].key);
        double most = json_number_value(value);
        for (size_t c = 0; c < json_array_size(value); c++) {
            most = fmax(most, json_number_value(json_array_get(value, c)));
        }
        if (value && most != members[i].matte) {
            rs_model_omit(gltf->source, members[i].key);
        }
    }
}

static bool read_material(rs_gltf *gltf, const json_t *material, rs_model_material *out) {
    const json_t *base = json_object_get(material, "pbrMetallicRoughness");
    const json_t *glossy = rs_gltf_extension(material, "KHR_materials_pbrSpecularGlossiness");
    double factor[4];
    for (size_t i = 0; i < 4; i++) {
        double value = glossy ? component(glossy, "diffuseFactor", i, 1)
                              : component(base, "baseColorFactor", i, 1);
        factor[i] = rs_saturate(value);
        factor[i] = i < 3 && factor[i] < 1 ? rs_linear_to_srgb(factor[i]) : factor[i];
    }
    const char *mode = rs_gltf_string(material, "alphaMode");
    if (strcmp(mode, "MASK") == 0) {
        out->part.alpha_cutoff = number_or(json_object_get(material, "alphaCutoff"), 0.5);
    }
    out->part.blends = strcmp(mode, "BLEND") == 0;
    out->part.single_sided = !json_is_true(json_object_get(material, "doubleSided"));
    bool has_alpha = out->part.alpha_cutoff > 0 || out->part.blends;
    out->uses_vertex_alpha = has_alpha;
    out->part.has_color = true;
    out->part.color = (rs_color){factor[0], factor[1], factor[2], has_alpha ? factor[3] : 1};
    const json_t *use = glossy ? json_object_get(glossy, "diffuseTexture")
                               : json_object_get(base, "baseColorTexture");
    rs_gltf_omit_extensions(gltf, material);
    if (use && !read_base_texture(gltf, use, out)) {
        return false;
    }
    /* The rest of an unlit material is there for viewers that lack the extension. */
    out->part.is_unlit = rs_gltf_extension(material, "KHR_materials_unlit") != NULL;
    if (out->part.is_unlit) {
        return true;
    }
    name_omissions(gltf, material);
    name_omissions(gltf, glossy ? glossy : base);
    return read_emission(gltf, material, use != NULL, out);
}

const rs_model_material *rs_gltf_material(rs_gltf *gltf, const json_t *index) {
    if (!index) {
        return rs_model_add_material(gltf->source);
    }
    const json_t *entry = rs_gltf_entry(gltf, "materials", index);
    if (!entry) {
        return NULL;
    }
    rs_model_material **kept = &gltf->materials[rs_gltf_index(index)];
    bool ok = *kept ||
              ((*kept = rs_model_add_material(gltf->source)) && read_material(gltf, entry, *kept));
    return ok ? *kept : NULL;
}
