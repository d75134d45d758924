#include "render/snapshot.h"

#include <epoxy/gl.h>

static void copy_buffer(const rs_buffer *buffer, GLuint from, GLuint to) {
    glBindBuffer(GL_COPY_READ_BUFFER, from);
    glBindBuffer(GL_COPY_WRITE_BUFFER, to);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 0,
                        (GLsizeiptr)rs_buffer_room(buffer));
}

static void copy_image(const rs_pass *pass, GLuint from, GLuint to) {
    GLenum kind = rs_texture_kind(pass->shape);
    glCopyImageSubData(from, kind, 0, 0, 0, 0, to, kind, 0, 0, 0, 0, pass->width, pass->height,
                       pass->slices);
}

static bool take_image(rs_snapshot *snapshot, const rs_stores *stores, rs_pass_layer from,
                       rs_error *error) {
    const rs_pass *pass = from.pass;
    GLuint *copy = &snapshot->images[pass - stores->scene->passes][from.layer];
    GLenum kind = rs_texture_kind(pass->shape);
    if (*copy) {
        return true;
    }
    glGenTextures(1, copy);
    glActiveTexture(GL_TEXTURE0 + RS_SPARE_UNIT);
    glBindTexture(kind, *copy);
    if (!rs_texture_allocate(kind, 0, pass->formats[from.layer]->gl_name, pass->width, pass->height,
                             pass->slices, error)) {
        return false;
    }
    copy_image(pass, rs_store_of(stores, pass)->current->resolved[from.layer], *copy);
    return true;
}

bool rs_snapshot_take(rs_snapshot *snapshot, const rs_stores *stores, const rs_object *objects,
                      size_t count, rs_error *error) {
    const rs_scene *scene = stores->scene;
    for (size_t i = 0; i < scene->buffer_count; i++) {
        glGenBuffers(1, &snapshot->buffers[i]);
        glBindBuffer(GL_COPY_WRITE_BUFFER, snapshot->buffers[i]);
        glBufferData(GL_COPY_WRITE_BUFFER, (GLsizeiptr)rs_buffer_room(&scene->buffers[i]), NULL,
                     GL_DYNAMIC_COPY);
        copy_buffer(&scene->buffers[i], stores->buffers[i], snapshot->buffers[i]);
    }
    for (const rs_object *object = objects; object < objects + count; object++) {
        for (size_t i = 0; i < object->sampler_count; i++) {
            if (object->samplers[i].is_image &&
                !take_image(snapshot, stores, object->samplers[i].from, error)) {
                return false;
            }
        }
    }
    return rs_gl_check("copying buffers and images", error);
}

void rs_snapshot_restore(const rs_snapshot *snapshot, const rs_stores *stores) {
    const rs_scene *scene = stores->scene;
    for (size_t i = 0; i < scene->buffer_count && snapshot->buffers[i]; i++) {
        copy_buffer(&scene->buffers[i], snapshot->buffers[i], stores->buffers[i]);
    }
    for (size_t i = 0; i < scene->pass_count; i++) {
        rs_pass_store *store = &stores->passes[i];
        for (int layer = 0; layer < RS_MAX_COLOR_LAYERS; layer++) {
            if (snapshot->images[i][layer]) {
                copy_image(&scene->passes[i], snapshot->images[i][layer],
                           store->current->resolved[layer]);
                store->mipmapped[0] = store->mipmapped[1] = 0;
            }
        }
    }
}

void rs_snapshot_release(rs_snapshot *snapshot, const rs_stores *stores) {
    glDeleteBuffers(RS_MAX_BUFFERS, snapshot->buffers);
    for (size_t i = 0; i < stores->scene->pass_count; i++) {
        glDeleteTextures(RS_MAX_COLOR_LAYERS, snapshot->images[i]);
    }
}
