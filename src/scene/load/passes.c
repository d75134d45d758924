/* A scene's passes, of which its frame is the last. */
#include <string.h>

#include "scene/load/loader.h"

/* Makes one of them the loader's. Its pixels count in its own `size`, or else in the scene's. */
static rs_pass *enter(rs_loader *loader, size_t index, const rs_loader *frame) {
    bool is_frame = index == loader->scene->pass_count;
    loader->pass = is_frame ? &loader->scene->frame : &loader->passes[index];
    loader->pass_node = is_frame ? loader->root : rs_yaml_get(loader->root, "passes")->items[index];
    const rs_yaml *size = rs_yaml_get(loader->pass_node, "size");
    loader->written_width = size ? (int)size->items[0]->number : frame->written_width;
    loader->written_height = size ? (int)size->items[1]->number : frame->written_height;
    return loader->pass;
}

static bool declare(rs_loader *loader, size_t index, const rs_loader *frame) {
    const rs_pass *last = &loader->scene->frame;
    rs_pass *pass = enter(loader, index, frame);
    const rs_yaml *node = loader->pass_node, *name = rs_yaml_get(node, "name");
    for (const rs_pass *earlier = loader->passes; earlier < pass; earlier++) {
        if (strcmp(earlier->name, name->text) == 0) {
            return RS_REFUSE(loader, name->where,
                             "the name `%s` is already taken by the pass at %s:%d", name->text,
                             earlier->where.file, earlier->where.line);
        }
    }
    bool has_size = rs_yaml_get(node, "size") != NULL;
    *pass = (rs_pass){.name = rs_arena_string(loader->arena, name->text, loader->error),
                      .where = node->where,
                      .width = has_size ? loader->written_width : last->width,
                      .height = has_size ? loader->written_height : last->height,
                      .background = last->background,
                      .depth = last->depth,
                      .shares_camera = !rs_yaml_get(node, "camera")};
    if (!rs_check_frame_size(pass->width, pass->height, loader->error)) {
        rs_error_locate(loader->error, rs_yaml_key_location(node, "size"));
        return false;
    }
    pass->viewport = rs_scaled_rect(last->viewport, last->width, last->height, pass);
    return pass->name && rs_load_target(loader);
}

static size_t bytes_of(const rs_pass *pass) {
    size_t texel = 16; /* depth, stencil, and what tells objects apart */
    for (int i = 0; i < pass->color_count; i++) {
        texel += (size_t)pass->formats[i]->bytes;
    }
    return rs_pixel_count(pass->width, pass->height) * (size_t)pass->slices * texel *
           (size_t)(1 + pass->samples) * (pass->reads_itself ? 2 : 1);
}

static bool check_limits(rs_loader *loader) {
    const rs_scene *scene = loader->scene;
    size_t bytes = 0, pixels = 0;
    for (size_t i = 0; i < scene->buffer_count; i++) {
        bytes += scene->buffers[i].size;
    }
    for (size_t i = 0; i <= scene->pass_count; i++) {
        const rs_pass *pass = rs_scene_pass(scene, i);
        bytes += bytes_of(pass);
        pixels += rs_pixel_count(pass->width, pass->height) * (size_t)pass->slices;
        if (bytes > RS_MAX_PASS_BYTES) {
            return RS_FAIL_AT(
                loader->error, RS_ERROR_LIMIT, pass->where,
                "the passes and buffers take %zu MiB up to here, past the limit of %zu MiB",
                bytes >> 20, RS_MAX_PASS_BYTES >> 20);
        }
    }
    return pixels * (size_t)scene->frames <= RS_MAX_PASS_PIXELS ||
           RS_FAIL_AT(loader->error, RS_ERROR_LIMIT, rs_yaml_key_location(loader->root, "frames"),
                      "%d frames of %zu pixels are past the limit of %zu pixels in all",
                      scene->frames, pixels, RS_MAX_PASS_PIXELS);
}

/* Stencil is known only once a pass has its objects, which may be after its reader has. */
static bool check_stencils(rs_loader *loader, const rs_pass *pass) {
    for (size_t i = 0; i < pass->object_count; i++) {
        for (size_t j = 0; j < pass->objects[i].sampler_count; j++) {
            const rs_sampler *sampler = &pass->objects[i].samplers[j];
            if (sampler->from.layer == RS_LAYER_STENCIL && !sampler->from.pass->has_stencil) {
                return RS_REFUSE(loader, sampler->where, "no object of pass `%s` has `stencil`",
                                 sampler->from.pass->name);
            }
        }
    }
    return true;
}

/* Textures may name any pass, so all are declared first. The frame's camera is fitted to the
 * objects of the passes that share it, so cameras come last. */
bool rs_load_passes(rs_loader *loader) {
    rs_scene *scene = loader->scene;
    const rs_loader frame = *loader;
    size_t count = scene->pass_count = rs_yaml_count(rs_yaml_get(loader->root, "passes"));
    scene->passes = scene->turntable.passes = loader->passes =
        rs_arena_allocate(loader->arena, count, sizeof(rs_pass), loader->error);
    bool ok = scene->passes != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        ok = declare(loader, i, &frame);
    }
    ok = ok && check_limits(loader) && enter(loader, count, &frame) && rs_load_objects(loader);
    rs_lookup names = loader->names;
    rs_object *objects = loader->objects;
    loader->frame_names = &names;
    for (size_t i = 0; ok && i < count; i++) {
        loader->names = (rs_lookup){0};
        ok = enter(loader, i, &frame) && rs_load_objects(loader);
        rs_lookup_free(&loader->names);
    }
    loader->frame_names = NULL;
    loader->names = names;
    loader->objects = objects;
    ok = ok && enter(loader, count, &frame) && rs_close_uniforms(loader, 0) &&
         rs_load_camera(loader) && rs_load_lights(loader);
    for (size_t i = 0; ok && i < count; i++) {
        rs_pass *pass = enter(loader, i, &frame);
        pass->camera = scene->frame.camera;
        pass->ambient = scene->frame.ambient;
        pass->lights = scene->frame.lights;
        pass->light_count = scene->frame.light_count;
        ok = (pass->shares_camera || rs_load_camera(loader)) && rs_load_lights(loader) &&
             check_stencils(loader, pass);
    }
    return ok && check_stencils(loader, enter(loader, count, &frame)) && check_limits(loader);
}
