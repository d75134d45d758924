#include "gl/uploads.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

#include "gl/state.h"
#include "mesh/surface.h"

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

static void point_at(GLuint location, GLint size, GLenum type, bool normalized,
                     rs_scalar_kind scalar, size_t stride, size_t offset) {
    const void *start = (const void *)offset; // NOLINT(performance-no-int-to-ptr)
    glEnableVertexAttribArray(location);
    if (scalar == RS_SCALAR_DOUBLE) {
        glVertexAttribLPointer(location, size, type, (GLsizei)stride, start);
    } else if (scalar == RS_SCALAR_FLOAT) {
        glVertexAttribPointer(location, size, type, normalized, (GLsizei)stride, start);
    } else {
        glVertexAttribIPointer(location, size, type, (GLsizei)stride, start);
    }
}

/* The buffer that holds it must be bound. */
static void point_at_role(rs_attribute role, GLuint location) {
    static const struct {
        GLint size;
        size_t offset;
    } roles[RS_ATTRIBUTE_COUNT] = {
        {3, offsetof(rs_vertex, position)},  {3, offsetof(rs_vertex, normal)},
        {2, offsetof(rs_vertex, uv)},        {4, offsetof(rs_vertex, color)},
        {4, offsetof(rs_tangents, tangent)}, {3, offsetof(rs_tangents, bitangent)}};
    point_at(location, roles[role].size, GL_FLOAT, false, RS_SCALAR_FLOAT,
             role < RS_VERTEX_ATTRIBUTES ? sizeof(rs_vertex) : sizeof(rs_tangents),
             roles[role].offset);
}

static void make_vertex_array(rs_upload *slot) {
    glGenVertexArrays(1, &slot->handle);
    glGenBuffers(2, slot->buffers);
    glBindVertexArray(slot->handle);
    glBindBuffer(GL_ARRAY_BUFFER, slot->buffers[0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, slot->buffers[1]);
    for (rs_attribute role = 0; role < RS_VERTEX_ATTRIBUTES; role++) {
        point_at_role(role, role);
    }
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

void rs_uploads_begin_attributes(rs_uploads *uploads, const rs_mesh *mesh) {
    rs_uploads_bind_mesh(uploads, mesh);
    glDeleteVertexArrays(1, &uploads->rearranged);
    glGenVertexArrays(1, &uploads->rearranged);
    glBindVertexArray(uploads->rearranged);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER,
                 find_slot(uploads->meshes, mesh, uploads->clock)->buffers[1]);
}

/* Binds the array buffer for `content`; true when that is still to be filled. */
static bool bind_array(rs_uploads *uploads, const void *content) {
    rs_upload *slot = find_slot(uploads->arrays, content, ++uploads->clock);
    bool is_new = slot->content != content;
    if (!slot->handle) {
        glGenBuffers(1, &slot->handle);
    }
    slot->content = content;
    glBindBuffer(GL_ARRAY_BUFFER, slot->handle);
    return is_new;
}

bool rs_uploads_add_attribute(rs_uploads *uploads, const rs_mesh *mesh, rs_attribute role,
                              int location, rs_error *error) {
    if (role < RS_VERTEX_ATTRIBUTES) {
        glBindBuffer(GL_ARRAY_BUFFER, find_slot(uploads->meshes, mesh, uploads->clock)->buffers[0]);
    } else if (bind_array(uploads, mesh)) {
        rs_tangents *tangents = rs_mesh_tangents(mesh, error);
        if (!tangents) {
            return false;
        }
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->vertex_count * sizeof *tangents), tangents,
                     GL_STATIC_DRAW);
        free(tangents);
    }
    point_at_role(role, (GLuint)location);
    return true;
}

/* GL takes a matrix column by column. */
static bool fill_array(const rs_vertex_data *data, rs_variable_type shape, GLenum type,
                       rs_error *error) {
    size_t size = rs_stored_size(type), columns = (size_t)shape.columns, rows = (size_t)shape.rows;
    char *bytes = rs_allocate(data->count * data->each, size, error);
    bool ok = bytes != NULL;
    for (size_t i = 0; ok && i < data->count * data->each; i++) {
        size_t within = columns > 1 ? i % (columns * rows) : 0;
        size_t from = i - within + within % rows * columns + within / rows;
        ok = rs_store_numbers(&data->values[from], 1, type, bytes + i * size, data->where, error);
    }
    if (ok) {
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(data->count * data->each * size), bytes,
                     GL_STATIC_DRAW);
    }
    free(bytes);
    return ok;
}

bool rs_uploads_add_data(rs_uploads *uploads, const rs_vertex_data *data,
                         const rs_variable *attribute, rs_error *error) {
    static const GLenum own[] = {[RS_SCALAR_FLOAT] = GL_FLOAT,
                                 [RS_SCALAR_DOUBLE] = GL_DOUBLE,
                                 [RS_SCALAR_INT] = GL_INT,
                                 [RS_SCALAR_UINT] = GL_UNSIGNED_INT};
    rs_variable_type shape = attribute->type;
    GLenum type = data->type ? data->type : own[shape.scalar];
    if (bind_array(uploads, data) && !fill_array(data, shape, type, error)) {
        return false;
    }
    size_t vectors = (size_t)shape.columns * (size_t)attribute->length, each = data->each / vectors;
    for (size_t i = 0; i < vectors; i++) {
        GLuint location = (GLuint)attribute->location + (GLuint)i;
        point_at(location, (GLint)each, type, data->normalized, shape.scalar,
                 data->each * rs_stored_size(type), i * each * rs_stored_size(type));
        glVertexAttribDivisor(location, data->divisor);
    }
    return true;
}

static void delete_texture(rs_upload *slot) {
    if (slot->handle) {
        glDeleteTextures(1, &slot->handle);
    }
    slot->handle = 0;
    slot->content = NULL;
}

bool rs_uploads_bind_texture(rs_uploads *uploads, const rs_sampler *sampler, unsigned kind,
                             unsigned handle, unsigned unit, rs_error *error) {
    rs_upload *slot =
        handle ? NULL : find_slot(uploads->textures, sampler->identity, ++uploads->clock);
    bool is_new = slot && (slot->content != sampler->identity || slot->kind != kind);
    if (is_new) {
        delete_texture(slot);
        glGenTextures(1, &slot->handle);
        slot->content = sampler->identity;
        slot->kind = kind;
    }
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(kind, slot ? slot->handle : handle);
    glDeleteSamplers(1, &uploads->samplers[unit]);
    uploads->samplers[unit] = kind == GL_TEXTURE_BUFFER ? 0 : rs_gl_sampler_create(sampler, kind);
    glBindSampler(unit, uploads->samplers[unit]);
    return !is_new || rs_texture_upload(kind, sampler, error);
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
        glDeleteBuffers(1, &uploads->arrays[i].handle);
        uploads->arrays[i] = (rs_upload){0};
    }
}

void rs_uploads_forget(rs_uploads *uploads) {
    forget(uploads, true);
}

void rs_uploads_release(rs_uploads *uploads) {
    forget(uploads, false);
    glDeleteVertexArrays(1, &uploads->no_vertices);
    glDeleteBuffers(1, &uploads->blocks);
    glDeleteSamplers(RS_SPARE_UNIT, uploads->samplers);
    *uploads = (rs_uploads){0};
}
