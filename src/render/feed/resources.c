#include "render/feed/resources.h"

#include <epoxy/gl.h>
#include <string.h>

#include "render/feed/uniforms.h"

/* Pictures become whichever kind of texture the shader declares, if their shape allows. */
static bool fits_kind(const rs_sampler *sampler, GLenum kind) {
    const rs_pass *pass = sampler->from.pass;
    bool is_flat_picture = !pass && sampler->shape == RS_TEXTURE_2D;
    switch (kind) {
    case GL_TEXTURE_2D_MULTISAMPLE:
        return pass && pass->samples > 0;
    case GL_TEXTURE_CUBE_MAP_ARRAY:
        return !pass && sampler->shape == RS_TEXTURE_CUBE;
    case GL_TEXTURE_1D:
    case GL_TEXTURE_BUFFER:
        return is_flat_picture && sampler->height == 1;
    case GL_TEXTURE_1D_ARRAY:
    case GL_TEXTURE_RECTANGLE:
        return is_flat_picture && sampler->levels == 1;
    default:
        return kind == rs_texture_kind(sampler->shape) &&
               (kind != GL_TEXTURE_CUBE_MAP || sampler->slices == 6);
    }
}

/* GL leaves it undefined what a sampler reads from a texture of another type. */
static bool check_type(const rs_sampler *sampler, rs_variable_type declared, rs_error *error) {
    rs_texel_kind kind = sampler->format->kind;
    bool is_cube_array = sampler->shape == RS_TEXTURE_CUBE && sampler->slices > 6;
    rs_variable_type wanted = {sampler->is_image ? RS_SCALAR_IMAGE : RS_SCALAR_SAMPLER,
                               1,
                               1,
                               fits_kind(sampler, declared.kind) ? declared.kind
                               : is_cube_array                   ? GL_TEXTURE_CUBE_MAP_ARRAY
                                                                 : rs_texture_kind(sampler->shape),
                               kind == RS_TEXEL_INT    ? RS_SCALAR_INT
                               : kind == RS_TEXEL_UINT ? RS_SCALAR_UINT
                                                       : RS_SCALAR_FLOAT,
                               sampler->sampling.compare[0] != 0};
    rs_type_name name = rs_variable_type_name(wanted), found = rs_variable_type_name(declared);
    if (strcmp(name.text, found.text) != 0) {
        rs_error_set(error, RS_ERROR_SHADER, sampler->where,
                     "uniform `%s` is not a %s, which is what it is given; it has type %s",
                     sampler->name, name.text, found.text);
        return declared.is_shadow != wanted.is_shadow &&
               RS_FAIL_HINT(error, "a shadow sampler, and no other, goes with `compare`");
    }
    const rs_sampling *sampling = &sampler->sampling;
    bool is_clamped = true;
    for (int i = 0; i < 2; i++) {
        is_clamped &=
            sampling->wrap[i] == GL_CLAMP_TO_EDGE || sampling->wrap[i] == GL_CLAMP_TO_BORDER;
    }
    return declared.kind != GL_TEXTURE_RECTANGLE ||
           (is_clamped && !rs_sampling_uses_mipmaps(sampling)) ||
           RS_FAIL_AT(error, RS_ERROR_SHADER, sampler->where,
                      "a %s needs `wrap: clamp` or `clamp_to_border`, and no mipmaps", found.text);
}

static bool bind_texture(const rs_feeder *feeder, const rs_sampler *sampler, GLenum kind,
                         unsigned unit) {
    rs_uploads *uploads = &feeder->stores->renderer->uploads;
    const rs_pass *pass = sampler->from.pass;
    if (!pass) {
        return rs_uploads_bind_texture(uploads, sampler, kind, 0, unit, feeder->error);
    }
    rs_pass_store *store = rs_store_of(feeder->stores, pass);
    const rs_target *target = pass == feeder->pass ? store->previous : store->current;
    bool is_stencil = sampler->from.layer == RS_LAYER_STENCIL;
    int layer = is_stencil ? RS_LAYER_DEPTH : sampler->from.layer;
    GLuint handle = (kind == GL_TEXTURE_2D_MULTISAMPLE ? target->drawn : target->resolved)[layer];
    if (!rs_uploads_bind_texture(uploads, sampler, kind, handle, unit, feeder->error)) {
        return false;
    }
    if (layer == RS_LAYER_DEPTH && pass->has_stencil &&
        rs_context_has_extension(feeder->stores->renderer->context, "GL_ARB_stencil_texturing")) {
        glTexParameteri(kind, GL_DEPTH_STENCIL_TEXTURE_MODE,
                        is_stencil ? GL_STENCIL_INDEX : GL_DEPTH_COMPONENT);
    }
    unsigned *mipmapped = &store->mipmapped[target == &store->own[1]];
    if (rs_sampling_uses_mipmaps(&sampler->sampling) && kind != GL_TEXTURE_2D_MULTISAMPLE &&
        !(*mipmapped >> layer & 1)) {
        glGenerateMipmap(kind);
        *mipmapped |= 1U << layer;
    }
    return true;
}

static void bind_image(const rs_feeder *feeder, const rs_sampler *image, unsigned unit) {
    rs_pass_store *store = rs_store_of(feeder->stores, image->from.pass);
    store->mipmapped[0] = store->mipmapped[1] = 0;
    glBindImageTexture(unit, store->current->resolved[image->from.layer], 0, GL_TRUE, 0,
                       GL_READ_WRITE, image->format->gl_name);
}

bool rs_feed_samplers(const rs_feeder *feeder) {
    const rs_draw *draw = feeder->draw;
    unsigned units[2] = {0};
    size_t own = draw->texture_count;
    for (size_t i = 0; i < own + draw->object->sampler_count; i++) {
        const rs_sampler *sampler = i < own ? &draw->textures[i] : &draw->object->samplers[i - own];
        rs_uniform_target target = rs_find_uniform(feeder->program, sampler->name);
        if (!target.variable || target.element >= target.variable->length) {
            continue;
        }
        rs_variable_type type = target.variable->type;
        unsigned unit = units[sampler->is_image]++;
        if (!check_type(sampler, type, feeder->error) ||
            (!sampler->is_image && !bind_texture(feeder, sampler, type.kind, unit))) {
            rs_error_locate(feeder->error, sampler->where);
            return false;
        }
        if (sampler->is_image) {
            bind_image(feeder, sampler, unit);
        }
        if (!rs_set_uniform(feeder->program, target, &(double){unit}, 1, feeder->error)) {
            return false;
        }
    }
    return true;
}

static bool bind_buffer(const rs_feeder *feeder, GLenum kind, GLint binding, const char *name,
                        GLint least) {
    rs_stores *stores = feeder->stores;
    const rs_object *object = feeder->draw->object;
    const rs_buffer *buffer = rs_scene_buffer(stores->scene, name);
    if (!buffer) {
        rs_error_set(feeder->error, RS_ERROR_SHADER, object->where,
                     "the GLSL of `%s` uses the storage `%s`, which nothing feeds", object->name,
                     name);
        return RS_FAIL_HINT(feeder->error, "give the scene `buffers: {%s: {count: %d}}`", name,
                            (least + 3) / 4);
    }
    /* GL rounds the size of a block up, so buffers have zeros to spare. */
    size_t room = rs_buffer_room(buffer);
    if (room < (size_t)least) {
        return RS_FAIL_AT(feeder->error, RS_ERROR_SHADER, buffer->where,
                          "the buffer `%s` has %zu bytes, and the GLSL of `%s` needs %d", name,
                          buffer->size, object->name, least);
    }
    glBindBufferRange(kind, (GLuint)binding, stores->buffers[buffer - stores->scene->buffers], 0,
                      buffer->size < (size_t)least ? least
                                                   : (GLsizeiptr)(buffer->size + 3) / 4 * 4);
    return true;
}

static GLint property(GLuint program, GLenum interface, GLuint index, GLenum which) {
    GLint value = 0;
    glGetProgramResourceiv(program, interface, index, 1, &which, 1, NULL, &value);
    return value;
}

/* Counters that share a binding share a buffer, which has the name of any one of them. */
static bool bind_counters(const rs_feeder *feeder, GLuint index) {
    const rs_program *program = feeder->program;
    const char *name = NULL;
    for (size_t i = 0; i < program->uniform_count; i++) {
        const rs_variable *uniform = &program->uniforms[i];
        GLuint own = glGetProgramResourceIndex(program->handle, GL_UNIFORM, uniform->name);
        if (uniform->type.scalar == RS_SCALAR_COUNTER &&
            property(program->handle, GL_UNIFORM, own, GL_ATOMIC_COUNTER_BUFFER_INDEX) ==
                (GLint)index &&
            !(name && rs_scene_buffer(feeder->stores->scene, name))) {
            name = uniform->name;
        }
    }
    GLint binding = property(program->handle, GL_ATOMIC_COUNTER_BUFFER, index, GL_BUFFER_BINDING);
    if (name && strcmp(name, "rs_cut_loops") == 0) {
        glBindBufferBase(GL_ATOMIC_COUNTER_BUFFER, (GLuint)binding, feeder->stores->counter);
        return true;
    }
    return !name || bind_buffer(feeder, GL_ATOMIC_COUNTER_BUFFER, binding, name,
                                property(program->handle, GL_ATOMIC_COUNTER_BUFFER, index,
                                         GL_BUFFER_DATA_SIZE));
}

bool rs_feed_buffers(const rs_feeder *feeder) {
    GLuint program = feeder->program->handle;
    GLint blocks = 0, counters = 0;
    if (feeder->program->has_storage) {
        glGetProgramInterfaceiv(program, GL_SHADER_STORAGE_BLOCK, GL_ACTIVE_RESOURCES, &blocks);
        glGetProgramInterfaceiv(program, GL_ATOMIC_COUNTER_BUFFER, GL_ACTIVE_RESOURCES, &counters);
    }
    bool ok = true;
    for (GLuint i = 0; ok && i < (GLuint)blocks; i++) {
        char name[RS_MAX_NAME_BYTES + 1] = "";
        glGetProgramResourceName(program, GL_SHADER_STORAGE_BLOCK, i, sizeof name, NULL, name);
        glShaderStorageBlockBinding(program, i, i);
        ok = bind_buffer(feeder, GL_SHADER_STORAGE_BUFFER, (GLint)i, name,
                         property(program, GL_SHADER_STORAGE_BLOCK, i, GL_BUFFER_DATA_SIZE));
    }
    for (GLuint i = 0; ok && i < (GLuint)counters; i++) {
        ok = bind_counters(feeder, i);
    }
    const rs_user_shader *shader = feeder->draw->object->shader;
    return ok && (!shader || !shader->feedback ||
                  bind_buffer(feeder, GL_TRANSFORM_FEEDBACK_BUFFER, 0, shader->feedback->name, 0));
}
