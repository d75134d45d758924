/* A Shadertoy's code, and what its empty channels read. */
#include <epoxy/gl.h>
#include <string.h>

#include "scene/load/loader.h"

static bool reads_empty_channel(const rs_object *object, const char *name) {
    return !rs_object_sampler(object, name) && rs_glsl_describe(object->glsl, name).is_declared &&
           rs_glsl_declares_with(object->glsl, name, "sampler2D");
}

/* They are black, as in a browser. One that the scene does not list may have been forgotten. */
static bool fill_empty_channels(rs_loader *loader, const rs_yaml *toy, rs_object *object) {
    static const uint8_t black[] = {0, 0, 0, 255};
    static const rs_texels texels = {1, 1, GL_UNSIGNED_BYTE, black};
    rs_sampler *all = rs_arena_allocate(loader->arena, object->sampler_count + RS_CHANNELS,
                                        sizeof *all, loader->error);
    if (!all) {
        return false;
    }
    object->samplers = memcpy(all, object->samplers, object->sampler_count * sizeof *all);
    for (size_t i = 0; i < RS_CHANNELS && object->sampler_count < RS_MAX_TEXTURES; i++) {
        const char *name = rs_channel_names[i];
        if (!reads_empty_channel(object, name)) {
            continue;
        }
        all[object->sampler_count++] = (rs_sampler){.name = name,
                                                    .where = toy->where,
                                                    .is_empty = true,
                                                    .format = rs_format_named("rgba8"),
                                                    .width = 1,
                                                    .height = 1,
                                                    .slices = 1,
                                                    .texels = &texels,
                                                    .levels = 1,
                                                    .identity = &texels,
                                                    .sampling = rs_default_sampling};
        if (i >= rs_yaml_count(rs_yaml_get(toy, "channels")) && rs_glsl_uses(object->glsl, name)) {
            rs_warn(&loader->scene->assets.warnings, toy->where,
                    "%s is black, since `channels` gives it no texture; `null` there says that "
                    "this is meant",
                    name);
        }
    }
    return true;
}

bool rs_load_shadertoy(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    const rs_yaml *toy = rs_yaml_get(node, "shadertoy"), *common = rs_yaml_get(toy, "common");
    const rs_yaml *sources[] = {common ? common : toy, toy};
    object->glsl = rs_load_glsl(loader, node, object, RS_GLSL_SHADERTOY, sources, common ? 2 : 1);
    if (!object->glsl) {
        return false;
    }
    bool is_cube = loader->pass->shape == RS_TEXTURE_CUBE;
    object->fills_cube = is_cube && rs_glsl_uses(object->glsl, "mainCubemap");
    return (object->fills_cube || rs_glsl_mentions(object->glsl, "mainImage") ||
            RS_REFUSE(loader, toy->where, "a Shadertoy needs a function `%s`",
                      is_cube ? "mainCubemap" : "mainImage")) &&
           fill_empty_channels(loader, toy, object);
}
