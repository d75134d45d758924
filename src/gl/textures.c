#include "gl/textures.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

#include "gl/context.h"

unsigned rs_texture_kind(rs_texture_shape shape) {
    static const GLenum kinds[] = {[RS_TEXTURE_2D] = GL_TEXTURE_2D,
                                   [RS_TEXTURE_CUBE] = GL_TEXTURE_CUBE_MAP,
                                   [RS_TEXTURE_ARRAY] = GL_TEXTURE_2D_ARRAY,
                                   [RS_TEXTURE_VOLUME] = GL_TEXTURE_3D};
    return kinds[shape];
}

/* The channels that GL wants to be given for an internal format. */
static GLenum channels_for(GLenum storage) {
    if (storage == GL_DEPTH24_STENCIL8 || storage == GL_DEPTH32F_STENCIL8) {
        return GL_DEPTH_STENCIL;
    }
    const rs_format *format = rs_formats;
    while (format->gl_name != storage) {
        format++;
    }
    return format->kind == RS_TEXEL_DEPTH ? GL_DEPTH_COMPONENT
           : rs_format_is_integer(format) ? GL_RGBA_INTEGER
                                          : GL_RGBA;
}

static bool has_slices(GLenum kind) {
    return kind == GL_TEXTURE_3D || kind == GL_TEXTURE_2D_ARRAY ||
           kind == GL_TEXTURE_CUBE_MAP_ARRAY;
}

static GLenum face_of(GLenum kind, int slice) {
    return kind == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)slice : kind;
}

static bool check_side(int side, GLenum limit, const char *what, rs_error *error) {
    GLint most = 0;
    glGetIntegerv(limit, &most);
    return side <= most || RS_FAIL(error, RS_ERROR_LIMIT,
                                   "%d is past this driver's limit of %d for %s", side, most, what);
}

static bool check_size(GLenum kind, int width, int height, int slices, rs_error *error) {
    int side = width > height ? width : height;
    if (kind == GL_TEXTURE_3D) {
        return check_side(side > slices ? side : slices, GL_MAX_3D_TEXTURE_SIZE,
                          "a side of a volume", error);
    }
    bool is_cube = kind == GL_TEXTURE_CUBE_MAP || kind == GL_TEXTURE_CUBE_MAP_ARRAY;
    return check_side(side, is_cube ? GL_MAX_CUBE_MAP_TEXTURE_SIZE : GL_MAX_TEXTURE_SIZE,
                      is_cube ? "a side of a cube" : "a side of a texture", error) &&
           check_side(kind == GL_TEXTURE_1D_ARRAY ? height : slices, GL_MAX_ARRAY_TEXTURE_LAYERS,
                      "the slices of an array", error);
}

bool rs_texture_allocate(unsigned kind, int level, unsigned storage, int width, int height,
                         int slices, rs_error *error) {
    if (!check_size(kind, width, height, slices, error)) {
        return false;
    }
    GLenum channels = channels_for(storage),
           type = channels == GL_DEPTH_STENCIL ? GL_UNSIGNED_INT_24_8 : GL_UNSIGNED_BYTE;
    glTexParameteri(kind, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(kind, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    if (kind == GL_TEXTURE_1D) {
        glTexImage1D(kind, level, (GLint)storage, width, 0, channels, type, NULL);
    } else if (has_slices(kind)) {
        glTexImage3D(kind, level, (GLint)storage, width, height, slices, 0, channels, type, NULL);
    } else {
        for (int face = 0; face < slices; face++) {
            glTexImage2D(face_of(kind, face), level, (GLint)storage, width, height, 0, channels,
                         type, NULL);
        }
    }
    return true;
}

/* In GL's order of rows, and of depth only the first channel. The caller frees it. */
static char *arrange(const rs_sampler *sampler, const rs_texels *texels, rs_error *error) {
    size_t channel = rs_stored_size(texels->type), width = (size_t)texels->width,
           height = (size_t)texels->height;
    bool is_depth = sampler->format->kind == RS_TEXEL_DEPTH;
    size_t row_bytes = width * channel * (is_depth ? 1 : 4);
    char *rows = rs_allocate(height, row_bytes, error);
    for (size_t y = 0; rows && y < height; y++) {
        const char *from = (const char *)texels->rgba +
                           (sampler->top_first ? y : height - 1 - y) * width * channel * 4;
        for (size_t x = 0; x < (is_depth ? width : 1); x++) {
            memcpy(rows + y * row_bytes + x * channel, from + x * channel * 4,
                   is_depth ? channel : row_bytes);
        }
    }
    return rows;
}

static bool upload_slice(GLenum kind, int level, int slice, const rs_sampler *sampler,
                         const rs_texels *texels, rs_error *error) {
    GLenum channels = channels_for(sampler->format->gl_name);
    char *rows = arrange(sampler, texels, error);
    if (!rows) {
        return false;
    }
    if (kind == GL_TEXTURE_1D) {
        glTexSubImage1D(kind, level, 0, texels->width, channels, texels->type, rows);
    } else if (has_slices(kind)) {
        glTexSubImage3D(kind, level, 0, 0, slice, texels->width, texels->height, 1, channels,
                        texels->type, rows);
    } else {
        glTexSubImage2D(face_of(kind, slice), level, 0, 0, texels->width, texels->height, channels,
                        texels->type, rows);
    }
    free(rows);
    return true;
}

/* A buffer texture has its texels as they are given, so they must be in its format already. */
static bool upload_buffer(const rs_sampler *sampler, rs_error *error) {
    const rs_texels *texels = sampler->texels;
    size_t texel_bytes = 4 * rs_stored_size(texels->type);
    if (!rs_starts_with(sampler->format->name, texel_bytes == 4 ? "rgba8" : "rgba32") ||
        (size_t)sampler->format->bytes != texel_bytes) {
        return RS_FAIL_AT(
            error, RS_ERROR_SHADER, sampler->where,
            "a buffer texture of `texels` has the format rgba32f, rgba32i or rgba32ui");
    }
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_TEXTURE_BUFFER, buffer);
    glBufferData(GL_TEXTURE_BUFFER, (GLsizeiptr)((size_t)texels->width * texel_bytes), texels->rgba,
                 GL_STATIC_DRAW);
    glTexBuffer(GL_TEXTURE_BUFFER, sampler->format->gl_name, buffer);
    glDeleteBuffers(1, &buffer); /* the texture keeps it */
    return true;
}

static bool check_format(GLenum kind, const rs_sampler *sampler, rs_error *error) {
    const rs_format *format = sampler->format;
    bool is_volume = kind == GL_TEXTURE_3D;
    bool has_blocks = is_volume ? strstr(format->name, "bptc") != NULL
                                : kind != GL_TEXTURE_1D && kind != GL_TEXTURE_1D_ARRAY &&
                                      kind != GL_TEXTURE_RECTANGLE;
    bool exists = rs_starts_with(format->name, "compressed")
                      ? has_blocks
                      : !is_volume || format->kind != RS_TEXEL_DEPTH;
    return exists || RS_FAIL(error, RS_ERROR_SHADER, "GL has no %s of %s",
                             is_volume ? "volumes" : "1D or rectangle textures", format->name);
}

bool rs_texture_upload(unsigned kind, const rs_sampler *sampler, rs_error *error) {
    if (kind == GL_TEXTURE_BUFFER) {
        return upload_buffer(sampler, error);
    }
    const rs_texels *next = sampler->texels;
    bool ok = check_format(kind, sampler, error);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int level = 0; ok && level < sampler->levels; level++) {
        int slices = rs_sampler_slices(sampler, level);
        ok = rs_texture_allocate(kind, level, sampler->format->gl_name, next->width, next->height,
                                 slices, error);
        for (int slice = 0; ok && slice < slices; slice++) {
            ok = upload_slice(kind, level, slice, sampler, next++, error);
        }
    }
    if (ok && sampler->levels == 1 && sampler->sampling.max_level[0] > 0 &&
        rs_sampling_uses_mipmaps(&sampler->sampling)) {
        glGenerateMipmap(kind);
    }
    return ok && rs_gl_check("making a texture", error);
}
