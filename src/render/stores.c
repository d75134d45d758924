#include "render/stores.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

#include "render/draw/shading.h"

/* Blending over what is not opaque is right only in premultiplied colour. A scene that says how to
 * store or combine colours gets just what it says. */
static bool needs_premultiplied(const rs_pass *frame) {
    bool blends = false, is_translucent = frame->background.a < 1;
    bool is_plain = frame->formats[0] == rs_formats && frame->samples == 0 && !frame->has_clear;
    for (size_t i = 0; i < frame->object_count; i++) {
        const rs_object *object = &frame->objects[i];
        const rs_mesh *mesh = object->mesh;
        rs_draw_state opaque = *object->state;
        opaque.blend[0] = 0;
        opaque.depth_test[0] = opaque.depth_write[0] = 1;
        is_plain &= object->state->blend[0] != RS_GIVEN && rs_state_hides(&opaque);
        blends |=
            object->state->blend[0] != 0 || (mesh && mesh->parts[mesh->part_count - 1].blends);
        is_translucent |= object->state->blend[0] == 0 && object->material.color.a < 1;
    }
    return is_plain && blends && is_translucent;
}

static rs_target_format format_of(const rs_stores *stores, const rs_pass *pass) {
    static const GLenum depths[][2] = {
        [RS_DEPTH_FLOAT32] = {GL_DEPTH_COMPONENT32F, GL_DEPTH32F_STENCIL8},
        [RS_DEPTH_UNORM24] = {GL_DEPTH_COMPONENT24, GL_DEPTH24_STENCIL8},
        [RS_DEPTH_UNORM16] = {GL_DEPTH_COMPONENT16}};
    rs_target_format format = {
        pass->shape,  pass->width,   pass->height,
        pass->slices, pass->samples, .depth = depths[pass->depth.format][pass->has_stencil]};
    for (int i = 0; i < pass->color_count; i++) {
        format.colors[i] =
            !pass->name && stores->is_premultiplied ? GL_RGBA16 : pass->formats[i]->gl_name;
    }
    return format;
}

static bool resolve(rs_target *target, const rs_pass *pass, rs_error *error) {
    bool ok = rs_target_resolve(target, RS_LAYER_DEPTH, error) &&
              rs_target_resolve(target, RS_LAYER_SURFACE, error);
    for (int i = 0; ok && i < pass->color_count; i++) {
        ok = rs_target_resolve(target, i, error);
    }
    return ok;
}

static const double zeros[4];

/* The background is an sRGB colour, which 8 bits hold as its nearest level. Integers start at zero.
 */
static void find_clear_color(const rs_stores *stores, const rs_pass *pass, const rs_format *format,
                             double rgba[4]) {
    rs_color color =
        format->kind == RS_TEXEL_FINE ? pass->background : rs_color_on_levels(pass->background);
    double scale = !pass->name && stores->is_premultiplied ? color.a : 1;
    memcpy(rgba, (double[]){color.r * scale, color.g * scale, color.b * scale, color.a},
           sizeof zeros);
    for (int i = 0; i < 3 && format->kind == RS_TEXEL_SRGB; i++) {
        rgba[i] = rs_srgb_to_linear(rgba[i]);
    }
    if (pass->has_clear || rs_format_is_integer(format)) {
        memcpy(rgba, pass->has_clear ? pass->clear : zeros, sizeof zeros);
    }
}

static bool clear(const rs_stores *stores, const rs_pass *pass, rs_target *target, bool to_zeros,
                  rs_error *error) {
    rs_gl_state_reset(&stores->renderer->state);
    for (int i = 0; i < pass->color_count; i++) {
        double rgba[4];
        find_clear_color(stores, pass, pass->formats[i], rgba);
        if (!rs_target_clear(target, i, pass->formats[i]->kind, to_zeros ? zeros : rgba, error)) {
            return RS_FAIL_AT(error, error->code, pass->where, "%s (%s)", error->message,
                              pass->formats[i]->name);
        }
    }
    const double depth[4] = {to_zeros ? 0 : rs_depth_background(&pass->depth)};
    return rs_target_clear(target, RS_LAYER_DEPTH, RS_TEXEL_DEPTH, depth, error);
}

static bool create_buffer(const rs_buffer *buffer, GLuint *handle, rs_error *error) {
    void *bytes = rs_allocate(rs_buffer_room(buffer), 1, error);
    if (!bytes) {
        return false;
    }
    memcpy(bytes, buffer->initial, buffer->initial_size);
    glGenBuffers(1, handle);
    glBindBuffer(GL_COPY_READ_BUFFER, *handle);
    glBufferData(GL_COPY_READ_BUFFER, (GLsizeiptr)rs_buffer_room(buffer), bytes, GL_DYNAMIC_COPY);
    free(bytes);
    return true;
}

bool rs_stores_create(rs_stores *stores, rs_renderer *renderer, const rs_scene *scene,
                      rs_error *error) {
    *stores = (rs_stores){renderer, scene,
                          rs_allocate(scene->pass_count + 1, sizeof(rs_pass_store), error),
                          .is_premultiplied = needs_premultiplied(&scene->frame)};
    bool ok = stores->passes != NULL;
    for (size_t i = 0; ok && i <= scene->pass_count; i++) {
        const rs_pass *pass = rs_scene_pass(scene, i);
        rs_pass_store *store = &stores->passes[i];
        rs_target_format format = format_of(stores, pass);
        store->current = pass->name ? &store->own[0] : &renderer->target;
        store->previous = pass->reads_itself ? &store->own[1] : store->current;
        rs_target_prepare(store->current, renderer->context, &format);
        rs_target_prepare(store->previous, renderer->context, &format);
        ok = !pass->name || (clear(stores, pass, store->current, true, error) &&
                             resolve(store->current, pass, error));
    }
    for (size_t i = 0; ok && i < scene->buffer_count; i++) {
        ok = create_buffer(&scene->buffers[i], &stores->buffers[i], error);
    }
    return ok;
}

void rs_stores_release(rs_stores *stores) {
    for (size_t i = 0; stores->passes && i <= stores->scene->pass_count; i++) {
        rs_target_release(&stores->passes[i].own[0]);
        rs_target_release(&stores->passes[i].own[1]);
        rs_faults_release(&stores->passes[i].faults);
    }
    glDeleteBuffers(RS_MAX_BUFFERS, stores->buffers);
    glDeleteBuffers(1, &stores->counter);
    free(stores->passes);
}

rs_pass_store *rs_store_of(const rs_stores *stores, const rs_pass *pass) {
    return &stores->passes[pass->name ? (size_t)(pass - stores->scene->passes)
                                      : stores->scene->pass_count];
}

bool rs_stores_begin_pass(rs_stores *stores, const rs_pass *pass, rs_error *error) {
    rs_pass_store *store = rs_store_of(stores, pass);
    rs_target *next = store->previous;
    store->previous = store->current;
    store->current = next;
    return clear(stores, pass, next, false, error) &&
           rs_target_clear(next, RS_LAYER_MARKS, RS_TEXEL_UINT, zeros, error);
}

bool rs_stores_end_pass(rs_stores *stores, const rs_pass *pass, rs_error *error) {
    rs_pass_store *store = rs_store_of(stores, pass);
    store->mipmapped[store->current == &store->own[1]] = 0;
    rs_gl_state_reset(&stores->renderer->state);
    return resolve(store->current, pass, error);
}

rs_pixel_layout rs_layer_layout(rs_pass_layer from) {
    static const rs_pixel_layout layouts[] = {
        [RS_TEXEL_BYTES] = {GL_RGBA, GL_UNSIGNED_BYTE, 4},
        [RS_TEXEL_SRGB] = {GL_RGBA, GL_UNSIGNED_BYTE, 4},
        [RS_TEXEL_FINE] = {GL_RGBA, GL_FLOAT, 16},
        [RS_TEXEL_INT] = {GL_RGBA_INTEGER, GL_INT, 16},
        [RS_TEXEL_UINT] = {GL_RGBA_INTEGER, GL_UNSIGNED_INT, 16},
        [RS_TEXEL_DEPTH] = {GL_DEPTH_COMPONENT, GL_FLOAT, 4}};
    return from.layer == RS_LAYER_STENCIL ? (rs_pixel_layout){GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, 1}
                                          : layouts[rs_pass_layer_format(from)->kind];
}

bool rs_stores_read_marks(rs_stores *stores, const rs_pass *pass, int slice, rs_object_image *marks,
                          rs_error *error) {
    rs_target *target = rs_store_of(stores, pass)->current;
    rs_gl_state_reset(&stores->renderer->state);
    return rs_target_resolve(target, RS_LAYER_MARKS, error) &&
           rs_target_read(target, RS_LAYER_MARKS, slice,
                          (rs_pixel_layout){GL_RED_INTEGER, GL_UNSIGNED_INT, 4}, marks->ids, error);
}

static void mix_in(rs_hash *hash, const void *bytes, size_t size) {
    const rs_hash both[] = {*hash, rs_hash_bytes(bytes, size)};
    *hash = rs_hash_bytes(both, sizeof both);
}

bool rs_stores_hash(rs_stores *stores, const rs_pass *pass, rs_hash *hash, rs_error *error) {
    size_t count = rs_pixel_count(pass->width, pass->height);
    void *pixels = rs_allocate(count, 16, error);
    bool ok = pixels != NULL;
    *hash = (rs_hash){0};
    for (int layer = 0; layer <= (pass->has_stencil ? RS_LAYER_STENCIL : RS_LAYER_DEPTH); layer++) {
        for (int slice = 0;
             ok && slice < pass->slices && (layer < pass->color_count || layer >= RS_LAYER_DEPTH);
             slice++) {
            rs_pixel_layout layout = rs_layer_layout((rs_pass_layer){pass, layer});
            ok = rs_target_read(rs_store_of(stores, pass)->current,
                                layer == RS_LAYER_STENCIL ? RS_LAYER_DEPTH : layer, slice, layout,
                                pixels, error);
            mix_in(hash, pixels, count * layout.bytes);
        }
    }
    free(pixels);
    for (size_t i = 0; ok && i < stores->scene->buffer_count; i++) {
        glBindBuffer(GL_COPY_READ_BUFFER, stores->buffers[i]);
        const void *bytes = glMapBuffer(GL_COPY_READ_BUFFER, GL_READ_ONLY);
        mix_in(hash, bytes ? bytes : "", bytes ? stores->scene->buffers[i].size : 0);
        glUnmapBuffer(GL_COPY_READ_BUFFER);
    }
    return ok && rs_gl_check("reading a pass back", error);
}
