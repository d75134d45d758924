/* The textures and images that a scene gives to the user's shaders. */
#include <epoxy/gl.h>
#include <math.h>
#include <string.h>

#include "image/codec.h"
#include "image/pattern.h"
#include "image/volume.h"
#include "scene/load/loader.h"

typedef struct file_request {
    const char *path;
    bool keeps_16_bits;
} file_request;

static const void *read_file(rs_loader *loader, const void *wanted) {
    const file_request *request = wanted;
    rs_assets *assets = &loader->scene->assets;
    rs_error *error = loader->error;
    rs_text file = {0};
    rs_float_image floats = {0};
    rs_image image = {0};
    rs_texels texels = {0};
    if (!rs_assets_read_data(assets, request->path, RS_INPUT_TEXTURE, &file, error)) {
        texels.rgba = NULL;
    } else if (rs_is_float_image(file.data, file.length)) {
        if (rs_float_image_decode(file.data, file.length, request->path, &floats, error)) {
            size_t size = rs_pixel_count(floats.width, floats.height) * 4 * sizeof(float);
            texels = (rs_texels){floats.width, floats.height, GL_FLOAT,
                                 rs_arena_copy(loader->arena, floats.rgba, size, error)};
        }
        rs_float_image_release(&floats);
    } else if (request->keeps_16_bits &&
               rs_image_format_of(file.data, file.length) == RS_FORMAT_PNG) {
        if (rs_png_decode(file.data, file.length, request->path, &image, error)) {
            size_t size = rs_image_row_bytes(&image) * (size_t)image.height;
            texels = (rs_texels){image.width, image.height,
                                 image.wide ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE,
                                 rs_arena_copy(loader->arena, image.rgba, size, error)};
        }
        rs_image_release(&image);
    } else if (rs_texture_image_decode(assets, file.data, file.length, request->path, &image,
                                       error)) {
        texels = (rs_texels){image.width, image.height, GL_UNSIGNED_BYTE, image.rgba};
    }
    rs_text_free(&file);
    return texels.rgba ? rs_arena_copy(loader->arena, &texels, sizeof texels, error) : NULL;
}

static bool load_rows(rs_loader *loader, const rs_yaml *rows, const rs_format *format,
                      rs_texels *texels) {
    size_t width = rows->items[0]->count;
    unsigned type = !format || !rs_format_is_integer(format) ? GL_FLOAT
                    : format->kind == RS_TEXEL_INT           ? GL_INT
                                                             : GL_UNSIGNED_INT;
    char *rgba = rs_arena_allocate(loader->arena, width * rows->count, 4 * rs_stored_size(type),
                                   loader->error);
    *texels = (rs_texels){(int)width, (int)rows->count, type, rgba};
    for (size_t y = 0; rgba && y < rows->count; y++) {
        const rs_yaml *row = rows->items[y];
        if (row->count != width) {
            return RS_REFUSE(loader, row->where, "this row has %zu texel%s, and the first has %zu",
                             row->count, rs_plural(row->count), width);
        }
        for (size_t x = 0; x < width; x++, rgba += 4 * rs_stored_size(type)) {
            double values[4] = {0, 0, 0, 1};
            rs_load_texel(row->items[x], values);
            if (!rs_store_numbers(values, 4, type, rgba, row->items[x]->where, loader->error)) {
                return false;
            }
        }
    }
    return rgba != NULL;
}

/* All its slices, one after the other. */
static const void *make_pattern(rs_loader *loader, const void *node) {
    enum { USUAL_SIDE = 256 };
    const rs_yaml *size = rs_yaml_get(node, "size");
    double sides[] = {USUAL_SIDE, USUAL_SIDE, 1};
    if (size) {
        rs_load_numbers(size, sides);
    }
    rs_pattern pattern = {
        (rs_pattern_kind)rs_yaml_choice(rs_yaml_get(node, "kind"), rs_pattern_words, 0),
        (int)sides[0], (int)sides[1], (uint32_t)rs_load_number(node, "seed", 0)};
    size_t slices = (size_t)sides[2], count = rs_pixel_count(pattern.width, pattern.height);
    loader->pattern_texels += count * slices;
    if (loader->pattern_texels > RS_MAX_PATTERN_TEXELS) {
        rs_error_set(loader->error, RS_ERROR_LIMIT, RS_NOWHERE,
                     "the scene's patterns are together past the limit of %zu texels",
                     RS_MAX_PATTERN_TEXELS);
        return NULL;
    }
    uint8_t *rgba = rs_arena_allocate(loader->arena, count * slices, 4, loader->error);
    for (size_t i = 0; rgba && i < slices; i++, pattern.seed++) {
        rs_pattern_fill(&pattern, rgba + i * count * 4);
    }
    rs_volume volume = {pattern.width, pattern.height, (int)slices, false, rgba};
    return rgba ? rs_arena_copy(loader->arena, &volume, sizeof volume, loader->error) : NULL;
}

static const rs_volume *load_pattern(rs_loader *loader, const rs_yaml *node) {
    rs_text key = {0};
    key.failed |= !rs_yaml_write(node, &key, loader->error);
    rs_text_add(&key, "pattern");
    return rs_load_shared(loader, &key, make_pattern, node, node->where);
}

static const void *read_volume(rs_loader *loader, const void *path) {
    rs_text file = {0};
    rs_volume volume;
    bool ok =
        rs_assets_read_data(&loader->scene->assets, path, RS_INPUT_TEXTURE, &file, loader->error) &&
        rs_volume_decode(file.data, file.length, path, loader->arena, &volume, loader->error);
    rs_text_free(&file);
    return ok ? rs_arena_copy(loader->arena, &volume, sizeof volume, loader->error) : NULL;
}

static rs_texels slice_of(const rs_volume *volume, int slice) {
    unsigned type = volume->has_floats ? GL_FLOAT : GL_UNSIGNED_BYTE;
    size_t size = rs_pixel_count(volume->width, volume->height) * 4 * rs_stored_size(type);
    return (rs_texels){volume->width, volume->height, type,
                       (const char *)volume->rgba + (size_t)slice * size};
}

static bool is_whole_volume(const rs_yaml *node) {
    const rs_yaml *file = rs_yaml_get(node, "file");
    return file ? rs_is_volume_file(file->text)
                : rs_yaml_count(rs_yaml_get(rs_yaml_get(node, "pattern"), "size")) == 3;
}

static bool load_whole_volume(rs_loader *loader, const rs_yaml *node, rs_sampler *sampler) {
    const rs_yaml *file = rs_yaml_get(node, "file");
    const rs_volume *volume;
    if (file) {
        rs_text key = {0};
        rs_text_printf(&key, "volume %s", file->text);
        volume = rs_load_shared(loader, &key, read_volume, file->text, file->where);
    } else {
        volume = load_pattern(loader, rs_yaml_get(node, "pattern"));
    }
    rs_texels *slices = volume ? rs_arena_allocate(loader->arena, (size_t)volume->slices,
                                                   sizeof *slices, loader->error)
                               : NULL;
    if (!slices) {
        return false;
    }
    for (int i = 0; i < volume->slices; i++) {
        slices[i] = slice_of(volume, i);
    }
    sampler->shape = RS_TEXTURE_VOLUME;
    sampler->width = volume->width;
    sampler->height = volume->height;
    sampler->slices = volume->slices;
    sampler->levels = 1;
    sampler->identity = sampler->texels = slices;
    return !volume->has_floats || !sampler->format || !rs_format_is_integer(sampler->format) ||
           RS_REFUSE(loader, node->where, "the volume holds floats, which %s cannot take",
                     sampler->format->name);
}

/* `format` is NULL when the scene gives none. */
static bool load_picture(rs_loader *loader, const rs_yaml *node, const rs_format *format,
                         rs_texels *texels) {
    const rs_yaml *file = rs_yaml_get(node, "file"), *pattern = rs_yaml_get(node, "pattern");
    if (pattern) {
        const rs_volume *made = load_pattern(loader, pattern);
        *texels = made ? slice_of(made, 0) : (rs_texels){0};
        return made &&
               (!is_whole_volume(node) ||
                RS_REFUSE(loader, pattern->where, "a volume cannot be a part of another texture"));
    }
    if (!file) {
        return load_rows(loader, rs_yaml_get(node, "texels"), format, texels);
    }
    file_request request = {file->text, format && format->kind > RS_TEXEL_SRGB};
    rs_text key = {0};
    rs_text_printf(&key, "picture %d %s", request.keeps_16_bits, request.path);
    const rs_texels *read = rs_load_shared(loader, &key, read_file, &request, file->where);
    if (!read) {
        return false;
    }
    *texels = *read;
    return read->type != GL_FLOAT || !format || !rs_format_is_integer(format) ||
           RS_REFUSE(loader, file->where, "%s holds floats, which %s cannot take", file->text,
                     format->name);
}

/* The list of a level's pictures, or NULL when it is one picture itself. */
static const rs_yaml *slices_of(const rs_yaml *level, rs_texture_shape *shape) {
    for (*shape = RS_TEXTURE_VOLUME; *shape > RS_TEXTURE_2D; --*shape) {
        if (rs_yaml_get(level, rs_shape_words[*shape])) {
            break;
        }
    }
    return rs_yaml_get(level, rs_shape_words[*shape]);
}

static bool check_size(rs_loader *loader, const rs_yaml *node, const rs_sampler *sampler, int level,
                       const rs_texels *texels) {
    int width = sampler->width >> level, height = sampler->height >> level;
    if (width == 0 && height == 0 && sampler->slices >> level == 0) {
        return RS_REFUSE(loader, node->where,
                         "the level before this one is already a single texel");
    }
    width += width == 0;
    height += height == 0;
    if (texels->width != width || texels->height != height) {
        return RS_REFUSE(loader, node->where,
                         "this picture is %d x %d, and must be %d x %d to go with the first",
                         texels->width, texels->height, width, height);
    }
    return sampler->shape != RS_TEXTURE_CUBE || width == height ||
           RS_REFUSE(loader, node->where, "a cube's faces are square, and this one is %d x %d",
                     width, height);
}

static bool load_levels(rs_loader *loader, const rs_yaml *node, rs_sampler *sampler) {
    const rs_yaml *levels = rs_yaml_get(node, "levels");
    const rs_yaml *first = slices_of(levels ? levels->items[0] : node, &sampler->shape);
    sampler->levels = levels ? (int)levels->count : 1;
    sampler->slices = first ? (int)first->count : 1;
    if (first && sampler->shape == RS_TEXTURE_CUBE && sampler->slices % 6 != 0) {
        return RS_REFUSE(loader, first->where, "a cube has 6 faces, not %d", sampler->slices);
    }
    rs_texels *next =
        rs_arena_allocate(loader->arena, (size_t)sampler->levels * (size_t)sampler->slices,
                          sizeof *next, loader->error);
    sampler->identity = sampler->texels = next;
    for (int level = 0; next && level < sampler->levels; level++) {
        const rs_yaml *own = levels ? levels->items[level] : node;
        rs_texture_shape shape;
        const rs_yaml *slices = slices_of(own, &shape);
        int count = rs_sampler_slices(sampler, level);
        if (shape != sampler->shape || (slices && slices->count != (size_t)count)) {
            return RS_REFUSE(loader, own->where,
                             "to go with the first level, this one must be %s, with %d picture%s",
                             rs_shape_words[sampler->shape], count, rs_plural((size_t)count));
        }
        for (int i = 0; i < count; i++, next++) {
            const rs_yaml *picture = slices ? slices->items[i] : own;
            if (!load_picture(loader, picture, sampler->format, next)) {
                return false;
            }
            sampler->width = sampler->texels->width;
            sampler->height = sampler->texels->height;
            if (!check_size(loader, picture, sampler, level, next)) {
                return false;
            }
        }
    }
    return next != NULL;
}

static bool load_pictures(rs_loader *loader, const rs_yaml *node, rs_sampler *sampler) {
    const rs_yaml *format = rs_yaml_get(node, "format");
    sampler->format = format ? rs_format_named(format->text) : NULL;
    if (!RS_FORBID(loader, node, "goes only with `pass`", "layer") ||
        !(is_whole_volume(node) ? load_whole_volume : load_levels)(loader, node, sampler)) {
        return false;
    }
    bool has_floats = false;
    for (int i = 0; i < sampler->slices; i++) {
        has_floats |= sampler->texels[i].type == GL_FLOAT;
    }
    sampler->format = format ? sampler->format
                             : rs_format_named(rs_yaml_get(node, "compare") ? "depth_component32f"
                                               : has_floats                 ? "rgba32f"
                                                                            : "rgba8");
    /* GL has the faces of a cube with their top row first. */
    sampler->top_first =
        rs_yaml_boolean(rs_yaml_get(node, "flip"), false) != (sampler->shape == RS_TEXTURE_CUBE);
    return rs_load_need(loader, sampler->format->name, sampler->format->needs) &&
           (sampler->shape != RS_TEXTURE_CUBE || sampler->slices == 6 ||
            rs_load_need(loader, "arrays of cube maps",
                         (rs_feature){40, "GL_ARB_texture_cube_map_array"}));
}

static bool load_pass_layer(rs_loader *loader, const rs_yaml *node, rs_sampler *sampler) {
    const rs_yaml *name = rs_yaml_get(node, "pass"), *given = rs_yaml_get(node, "layer");
    const rs_pass *pass = rs_scene_find_pass(loader->scene, name->text, name->where, loader->error);
    int layer = 0;
    if (!pass ||
        !RS_FORBID(loader, node, "does not go with `pass`", "format", "flip", "swizzle",
                   "base_level", "max_level") ||
        !rs_pass_find_layer(pass, given ? given->text : "0", given ? given->where : name->where,
                            &layer, loader->error)) {
        return false;
    }
    sampler->from = (rs_pass_layer){pass, layer};
    sampler->format = rs_pass_layer_format(sampler->from);
    sampler->shape = pass->shape == RS_TEXTURE_VOLUME && layer >= RS_LAYER_DEPTH ? RS_TEXTURE_ARRAY
                                                                                 : pass->shape;
    sampler->width = pass->width;
    sampler->height = pass->height;
    sampler->slices = pass->slices;
    sampler->levels = 1;
    loader->pass->reads_itself |= pass == loader->pass && !sampler->is_image;
    return layer != RS_LAYER_STENCIL || rs_load_need(loader, "textures of stencil",
                                                     (rs_feature){43, "GL_ARB_stencil_texturing"});
}

static bool check_sampling(rs_loader *loader, const rs_yaml *node, const rs_sampler *sampler) {
    const rs_sampling *given = &sampler->sampling;
    bool has_levels = rs_yaml_get(node, "levels") != NULL,
         uses_levels = rs_sampling_uses_mipmaps(given);
    bool is_nearest = given->mag_filter[0] == GL_NEAREST &&
                      (given->min_filter[0] == GL_NEAREST ||
                       (has_levels && given->min_filter[0] == GL_NEAREST_MIPMAP_NEAREST));
    bool is_depth = sampler->format->kind == RS_TEXEL_DEPTH;
    const char *problem =
        rs_format_is_integer(sampler->format) && !is_nearest
            ? "integers cannot be filtered; use `filter: nearest`"
        : given->compare[0] != 0 && !is_depth    ? "`compare` needs depth, as from `layer: depth`"
        : is_depth && uses_levels && !has_levels ? "GL makes no mipmaps of depth"
        : given->base_level[0] > (has_levels ? fmin(sampler->levels - 1, given->max_level[0]) : 0)
            ? "`base_level` is past the last of `levels`"
            : NULL;
    bool mirrors_once = false, has_border = false;
    for (size_t i = 0; i < RS_COUNT(given->wrap); i++) {
        mirrors_once |= given->wrap[i] == GL_MIRROR_CLAMP_TO_EDGE;
        has_border |= given->wrap[i] == GL_CLAMP_TO_BORDER;
    }
    return (!problem || RS_REFUSE(loader, node->where, "%s", problem)) &&
           (has_border ||
            RS_FORBID(loader, node, "goes only with `wrap: clamp_to_border`", "border")) &&
           (!mirrors_once || rs_load_need(loader, "mirror_clamp_to_edge",
                                          (rs_feature){44, "GL_ARB_texture_mirror_clamp_to_edge"}));
}

static bool load_texture(rs_loader *loader, const rs_yaml *node, bool is_channel,
                         rs_sampler *sampler) {
    if (!(rs_yaml_get(node, "pass") ? load_pass_layer : load_pictures)(loader, node, sampler)) {
        return false;
    }
    rs_sampling *sampling = &sampler->sampling;
    *sampling = rs_default_sampling;
    for (size_t i = 0;
         i < RS_COUNT(sampling->wrap) && (sampler->from.pass || sampler->shape == RS_TEXTURE_CUBE);
         i++) {
        sampling->wrap[i] = GL_CLAMP_TO_EDGE;
    }
    bool is_picture = !sampler->from.pass && sampler->format->kind != RS_TEXEL_DEPTH;
    bool is_integer = rs_format_is_integer(sampler->format);
    rs_filter usual = is_integer                                          ? RS_FILTER_NEAREST
                      : (is_channel && is_picture) || sampler->levels > 1 ? RS_FILTER_MIPMAP
                                                                          : RS_FILTER_LINEAR;
    rs_sampling_set_filter(sampling, (rs_filter)rs_yaml_choice(rs_yaml_get(node, "filter"),
                                                               rs_filter_words, (int)usual));
    if (sampler->levels > 1 && sampling->min_filter[0] == GL_NEAREST) {
        sampling->min_filter[0] = GL_NEAREST_MIPMAP_NEAREST;
    }
    if (!rs_load_settings(loader, node, &rs_texture_type, rs_sampling_settings, sampling)) {
        return false;
    }
    if (rs_yaml_get(node, "levels")) {
        sampling->max_level[0] = fmin(sampling->max_level[0], sampler->levels - 1);
    }
    return check_sampling(loader, node, sampler);
}

static bool load_image(rs_loader *loader, const rs_yaml *node, bool draws, rs_sampler *image) {
    image->is_image = true;
    if (!load_pass_layer(loader, node, image)) {
        return false;
    }
    if (!rs_format_can_be_image(image->format)) {
        return RS_REFUSE(loader, node->where, "GL has no images of %s, the format of pass `%s`",
                         image->format->name, image->from.pass->name);
    }
    const char *problem = image->from.pass->samples > 0 ? "a pass with `samples` cannot be an image"
                          : draws && image->from.pass == loader->pass
                              ? "only `compute` can have the pass that it is in as an image"
                              : NULL;
    return (!problem || RS_REFUSE(loader, node->where, "%s", problem)) &&
           rs_load_need(loader, "images", (rs_feature){43, "GL_ARB_shader_image_load_store"});
}

/* They are one texture, and which of them it gives is its own state, not a sampler's. */
static bool check_depth_with_stencil(rs_loader *loader, const rs_sampler *all, size_t count) {
    for (const rs_sampler *stencil = all; stencil < all + count; stencil++) {
        for (size_t i = 0; stencil->from.layer == RS_LAYER_STENCIL && i < count; i++) {
            if (all[i].from.pass == stencil->from.pass && all[i].from.layer == RS_LAYER_DEPTH) {
                (void)RS_REFUSE(
                    loader, stencil->where,
                    "one object cannot read both the depth and the stencil of pass `%s`",
                    stencil->from.pass->name);
                return RS_FAIL_HINT(loader->error, "copy one of them into another pass first");
            }
        }
    }
    return true;
}

static rs_sampler *add_sampler(rs_loader *loader, rs_sampler *all, size_t *count, const char *name,
                               rs_location where) {
    for (size_t i = 0; i < *count; i++) {
        if (strcmp(all[i].name, name) == 0) {
            (void)RS_REFUSE(loader, where, "%s is given in both `%s` and `textures`", name,
                            rs_starts_with(name, "iChannel") ? "channels" : "images");
            return NULL;
        }
    }
    all[*count] =
        (rs_sampler){.name = rs_arena_string(loader->arena, name, loader->error), .where = where};
    return all[*count].name ? &all[(*count)++] : NULL;
}

bool rs_load_samplers(rs_loader *loader, const rs_yaml *node, rs_object *object) {
    const rs_yaml *textures = rs_yaml_get(node, "textures"), *images = rs_yaml_get(node, "images");
    const rs_yaml *channels = rs_yaml_get(rs_yaml_get(node, "shadertoy"), "channels");
    size_t most = rs_yaml_count(textures) + rs_yaml_count(channels) + rs_yaml_count(images),
           *count = &object->sampler_count;
    rs_sampler *all = rs_arena_allocate(loader->arena, most, sizeof *all, loader->error), *next;
    object->samplers = all;
    bool ok = all != NULL;
    for (size_t i = 0; ok && i < rs_yaml_count(textures); i++) {
        ok = (next = add_sampler(loader, all, count, textures->keys[i]->text,
                                 textures->keys[i]->where)) &&
             load_texture(loader, textures->items[i], false, next);
    }
    for (size_t i = 0; ok && i < rs_yaml_count(channels); i++) {
        ok = rs_yaml_is_null(channels->items[i]) ||
             ((next = add_sampler(loader, all, count, rs_channel_names[i],
                                  channels->items[i]->where)) &&
              load_texture(loader, channels->items[i], true, next));
    }
    ok = ok && check_depth_with_stencil(loader, all, *count) &&
         (*count <= RS_MAX_TEXTURES ||
          RS_FAIL_AT(loader->error, RS_ERROR_LIMIT, node->where,
                     "the object is past the limit of %d textures", RS_MAX_TEXTURES));
    for (size_t i = 0; ok && i < rs_yaml_count(images); i++) {
        ok = (next =
                  add_sampler(loader, all, count, images->keys[i]->text, images->keys[i]->where)) &&
             load_image(loader, images->items[i], !rs_yaml_get(node, "compute"), next);
    }
    return ok;
}
