#include <string.h>

#include "mesh/model/gltf.h"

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

static bool read_texture(rs_gltf *gltf, const json_t *use, bool keep_alpha,
                         rs_model_material *out) {
    const json_t *entry = rs_gltf_entry(gltf, "textures", json_object_get(use, "index"));
    const json_t *sampler = json_object_get(entry, "sampler");
    if (!entry || (sampler && !(sampler = rs_gltf_entry(gltf, "samplers", sampler)))) {
        return false;
    }
    const json_t *transform = rs_gltf_extension(use, "KHR_texture_transform");
    read_uv_transform(transform, out);
    out->uv_set = (unsigned)rs_gltf_size(json_object_get(transform, "texCoord") ? transform : use,
                                         "texCoord");
    rs_texture texture = sampled_as(sampler);
    return rs_gltf_read_image(gltf, json_object_get(entry, "source"), &texture.image) &&
           rs_model_set_texture(gltf->source, out, texture, keep_alpha);
}

bool rs_gltf_read_material(rs_gltf *gltf, const json_t *index, rs_model_material *out) {
    const json_t *material = rs_gltf_entry(gltf, "materials", index);
    if (!material) {
        return false;
    }
    const json_t *base = json_object_get(material, "pbrMetallicRoughness");
    const json_t *glossy = rs_gltf_extension(material, "KHR_materials_pbrSpecularGlossiness");
    double factor[4];
    for (size_t i = 0; i < 4; i++) {
        double value = glossy ? component(glossy, "diffuseFactor", i, 1)
                              : component(base, "baseColorFactor", i, 1);
        factor[i] = fmin(fmax(value, 0), 1);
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
    return !use || read_texture(gltf, use, has_alpha, out);
}
