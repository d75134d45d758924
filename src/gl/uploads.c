#include "gl/uploads.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

enum { LARGE_MESH_VERTICES = 1 << 14 };

/* The slot that holds `content`, or else the one that has gone unused longest. */
static rs_upload *find_slot(rs_upload *slots, const void *content, uint64_t now) {
    rs_upload *chosen = slots;
    for (int i = 1; i < RS_UPLOAD_SLOTS && chosen->content != content; i++) {
        if (slots[i].content == content || slots[i].last_use < chosen->last_use) {
            chosen = &slots[i];
        }
    }
    chosen->last_use = now;
    return chosen;
}

/* Points the vertex array that is bound at the slot's buffers. */
static void point_attributes(const rs_upload *slot, const int *locations) {
    static const struct {
        GLint size;
        size_t offset;
    } attributes[] = {{3, offsetof(rs_vertex, position)},
                      {3, offsetof(rs_vertex, normal)},
                      {2, offsetof(rs_vertex, uv)},
                      {4, offsetof(rs_vertex, color)}};
    glBindBuffer(GL_ARRAY_BUFFER, slot->buffers[0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, slot->buffers[1]);
    for (GLuint i = 0; i < RS_COUNT(attributes); i++) {
        if (locations[i] < 0) {
            continue;
        }
        glEnableVertexAttribArray((GLuint)locations[i]);
        glVertexAttribPointer((GLuint)locations[i], attributes[i].size, GL_FLOAT, GL_FALSE,
                              sizeof(rs_vertex),
                              (void *)attributes[i].offset); // NOLINT(performance-no-int-to-ptr)
    }
}

static void make_vertex_array(rs_upload *slot) {
    glGenVertexArrays(1, &slot->handle);
    glGenBuffers(2, slot->buffers);
    glBindVertexArray(slot->handle);
    point_attributes(slot, (const int[]){0, 1, 2, 3});
}

void rs_uploads_bind_mesh(rs_uploads *uploads, const rs_mesh *mesh) {
    if (!mesh) {
        if (!uploads->no_vertices) {
            glGenVertexArrays(1, &uploads->no_vertices);
        }
        glBindVertexArray(uploads->no_vertices);
        return;
    }
    rs_upload *slot = find_slot(uploads->meshes, mesh, ++uploads->clock);
    if (!slot->handle) {
        make_vertex_array(slot);
    }
    glBindVertexArray(slot->handle);
    if (slot->content != mesh) {
        glBindBuffer(GL_ARRAY_BUFFER, slot->buffers[0]);
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->vertex_count * sizeof *mesh->vertices),
                     mesh->vertices, GL_STATIC_DRAW);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh->index_count * sizeof(uint32_t)),
                     mesh->indices, GL_STATIC_DRAW);
        slot->content = mesh;
        slot->is_large = mesh->vertex_count > LARGE_MESH_VERTICES;
    }
}

void rs_uploads_bind_mesh_at(rs_uploads *uploads, const rs_mesh *mesh, const int *locations) {
    rs_uploads_bind_mesh(uploads, mesh);
    glDeleteVertexArrays(1, &uploads->rearranged);
    glGenVertexArrays(1, &uploads->rearranged);
    glBindVertexArray(uploads->rearranged);
    point_attributes(find_slot(uploads->meshes, mesh, uploads->clock), locations);
}

static void set_sampling(const rs_texture *texture) {
    static const GLint wraps[] = {[RS_WRAP_REPEAT] = GL_REPEAT,
                                  [RS_WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
                                  [RS_WRAP_MIRROR] = GL_MIRRORED_REPEAT};
    GLint magnify = texture->filter == RS_FILTER_NEAREST ? GL_NEAREST : GL_LINEAR;
    bool mipmapped = texture->filter == RS_FILTER_MIPMAP;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[texture->wrap_u]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[texture->wrap_v]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, magnify);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    mipmapped ? GL_LINEAR_MIPMAP_LINEAR : magnify);
    if (mipmapped) {
        glGenerateMipmap(GL_TEXTURE_2D);
    }
}

static bool upload_image(const rs_texture *texture, rs_error *error) {
    const rs_image *image = &texture->image;
    size_t row_bytes = (size_t)image->width * 4, height = (size_t)image->height;
    uint8_t *flipped = texture->top_first ? NULL : rs_allocate(height, row_bytes, error);
    if (!texture->top_first && !flipped) {
        return false;
    }
    for (size_t row = 0; flipped && row < height; row++) {
        memcpy(flipped + row * row_bytes, image->rgba + (height - 1 - row) * row_bytes, row_bytes);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image->width, image->height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, flipped ? flipped : image->rgba);
    free(flipped);
    set_sampling(texture);
    return true;
}

static void delete_texture(rs_upload *slot) {
    if (slot->handle) {
        glDeleteTextures(1, &slot->handle);
    }
    slot->handle = 0;
    slot->content = NULL;
}

bool rs_uploads_bind_texture(rs_uploads *uploads, const rs_texture *texture, unsigned unit,
                             rs_error *error) {
    rs_upload *slot = find_slot(uploads->textures, texture, ++uploads->clock);
    bool is_new = slot->content != texture;
    if (is_new) {
        delete_texture(slot);
        glGenTextures(1, &slot->handle);
        slot->content = texture;
    }
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, slot->handle);
    return !is_new || upload_image(texture, error);
}

static void forget(rs_uploads *uploads, bool keep_small_buffers) {
    glDeleteVertexArrays(1, &uploads->rearranged);
    uploads->rearranged = 0;
    for (int i = 0; i < RS_UPLOAD_SLOTS; i++) {
        rs_upload *mesh = &uploads->meshes[i];
        if (mesh->handle && (mesh->is_large || !keep_small_buffers)) {
            glDeleteVertexArrays(1, &mesh->handle);
            glDeleteBuffers(2, mesh->buffers);
            *mesh = (rs_upload){0};
        }
        mesh->content = NULL;
        mesh->last_use = 0;
        delete_texture(&uploads->textures[i]);
    }
}

void rs_uploads_forget(rs_uploads *uploads) {
    forget(uploads, true);
}

void rs_uploads_release(rs_uploads *uploads) {
    forget(uploads, false);
    glDeleteVertexArrays(1, &uploads->no_vertices);
    glDeleteBuffers(1, &uploads->blocks);
    *uploads = (rs_uploads){0};
}
