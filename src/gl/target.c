#include "gl/target.h"

#include <epoxy/gl.h>
#include <math.h>
#include <string.h>

#include "gl/textures.h"

static bool is_depth(int layer) {
    return layer == RS_LAYER_DEPTH || layer == RS_LAYER_SPARE_DEPTH;
}

static bool has_stencil(const rs_target *target) {
    return target->format.depth == GL_DEPTH24_STENCIL8 ||
           target->format.depth == GL_DEPTH32F_STENCIL8;
}

static GLenum storage_of(const rs_target *target, int layer) {
    static const GLenum own[RS_LAYER_COUNT] = {[RS_LAYER_MARKS] = GL_R32UI,
                                               [RS_LAYER_SURFACE] = GL_RGBA32F,
                                               [RS_LAYER_COVERAGE] = GL_RGBA8,
                                               [RS_LAYER_UNCLAMPED] = GL_RGBA16F};
    return is_depth(layer)          ? target->format.depth
           : layer < RS_LAYER_DEPTH ? target->format.colors[layer]
                                    : own[layer];
}

static GLenum attachment_of(const rs_target *target, int layer, int output) {
    return !is_depth(layer)      ? GL_COLOR_ATTACHMENT0 + (GLenum)output
           : has_stencil(target) ? GL_DEPTH_STENCIL_ATTACHMENT
                                 : GL_DEPTH_ATTACHMENT;
}

unsigned rs_target_texture_kind(const rs_target *target, int layer) {
    rs_texture_shape shape = target->format.shape;
    return rs_texture_kind(shape == RS_TEXTURE_VOLUME && is_depth(layer) ? RS_TEXTURE_ARRAY
                                                                         : shape);
}

/* GL may give more samples than it is asked for, and that would be another frame. */
static bool make_samples(rs_target *target, int layer, rs_error *error) {
    const rs_target_format *format = &target->format;
    GLint samples = 0;
    glGenTextures(1, &target->drawn[layer]);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, target->drawn[layer]);
    glGetIntegerv(GL_MAX_INTEGER_SAMPLES, &samples);
    if (format->samples <= samples) {
        glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, format->samples,
                                storage_of(target, layer), format->width, format->height, GL_TRUE);
        glGetTexLevelParameteriv(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_SAMPLES, &samples);
    }
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, 0);
    return samples == format->samples ||
           RS_FAIL(error, RS_ERROR_UNSUPPORTED,
                   "requires multisampling with %d samples, and the driver has it with %d",
                   format->samples, samples);
}

static bool make_layer(rs_target *target, int layer, rs_error *error) {
    if (target->resolved[layer]) {
        return true;
    }
    const rs_target_format *format = &target->format;
    GLenum kind = rs_target_texture_kind(target, layer);
    glActiveTexture(GL_TEXTURE0 + RS_SPARE_UNIT);
    glGenTextures(1, &target->resolved[layer]);
    glBindTexture(kind, target->resolved[layer]);
    bool ok = rs_texture_allocate(kind, 0, storage_of(target, layer), format->width, format->height,
                                  format->slices, error);
    glBindTexture(kind, 0);
    target->drawn[layer] = target->resolved[layer];
    return ok && (format->samples == 0 || make_samples(target, layer, error)) &&
           rs_gl_check("making the framebuffer", error);
}

/* Before GL 4.1, a framebuffer is incomplete if it would read or draw where nothing is attached. */
static GLuint make_framebuffer(void) {
    GLuint handle;
    glGenFramebuffers(1, &handle);
    glBindFramebuffer(GL_FRAMEBUFFER, handle);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    return handle;
}

void rs_target_prepare(rs_target *target, const rs_context *context,
                       const rs_target_format *format) {
    if (memcmp(format, &target->format, sizeof *format) != 0) {
        rs_target_release(target);
        target->format = *format;
        target->reads_inverted = rs_context_has_extension(context, "GL_MESA_pack_invert");
        target->copiers[0] = make_framebuffer();
        target->copiers[1] = make_framebuffer();
    }
}

void rs_target_release(rs_target *target) {
    for (size_t i = 0; i < RS_COUNT(target->framebuffers); i++) {
        glDeleteFramebuffers(1, &target->framebuffers[i].handle);
    }
    glDeleteFramebuffers(2, target->copiers);
    glDeleteTextures(RS_LAYER_COUNT, target->resolved);
    if (target->format.samples > 0) {
        glDeleteTextures(RS_LAYER_COUNT, target->drawn);
    }
    *target = (rs_target){0};
}

static bool check_complete(GLenum binding, rs_error *error) {
    GLenum status = glCheckFramebufferStatus(binding);
    if (status == GL_FRAMEBUFFER_UNSUPPORTED || status == GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT) {
        return RS_FAIL(error, RS_ERROR_UNSUPPORTED,
                       "requires drawing into a format that the driver cannot draw into");
    }
    return status == GL_FRAMEBUFFER_COMPLETE ||
           RS_FAIL(error, RS_ERROR_GL, "the framebuffer is incomplete (status 0x%04X)", status);
}

static bool attach(rs_target *target, const rs_attachments *attachments, rs_error *error) {
    GLenum buffers[RS_MAX_COLOR_LAYERS] = {GL_NONE};
    for (int i = 0; i <= attachments->count; i++) {
        int layer = i < attachments->count ? attachments->layers[i] : attachments->depth;
        if (layer == RS_NO_LAYER) {
            continue;
        }
        if (!make_layer(target, layer, error)) {
            return false;
        }
        glFramebufferTexture(GL_DRAW_FRAMEBUFFER, attachment_of(target, layer, i),
                             target->drawn[layer], 0);
        if (i < attachments->count) {
            buffers[i] = attachment_of(target, layer, i);
        }
    }
    glDrawBuffers(attachments->count > 0 ? attachments->count : 1, buffers);
    return check_complete(GL_DRAW_FRAMEBUFFER, error);
}

bool rs_target_select(rs_target *target, const rs_attachments *attachments, rs_error *error) {
    size_t i = 0;
    while (i + 1 < RS_COUNT(target->framebuffers) && target->framebuffers[i].handle &&
           memcmp(&target->framebuffers[i].attachments, attachments, sizeof *attachments) != 0) {
        i++;
    }
    GLuint *handle = &target->framebuffers[i].handle;
    bool is_made = *handle && memcmp(&target->framebuffers[i].attachments, attachments,
                                     sizeof *attachments) == 0;
    if (!is_made) {
        glDeleteFramebuffers(1, handle);
        *handle = make_framebuffer();
        target->framebuffers[i].attachments = *attachments;
    }
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, *handle);
    return is_made || attach(target, attachments, error);
}

/* Binds one of the copiers with nothing but this texture. A negative `slice` takes them all. */
static void bind_alone(const rs_target *target, GLenum binding, int layer, GLuint texture,
                       int slice) {
    GLenum attachment = attachment_of(target, layer, 0),
           buffer = is_depth(layer) ? GL_NONE : attachment;
    glBindFramebuffer(binding, target->copiers[binding == GL_DRAW_FRAMEBUFFER]);
    glFramebufferTexture(
        binding, is_depth(layer) ? GL_COLOR_ATTACHMENT0 : GL_DEPTH_STENCIL_ATTACHMENT, 0, 0);
    if (slice < 0 || target->format.shape == RS_TEXTURE_2D) {
        glFramebufferTexture(binding, attachment, texture, 0);
    } else if (target->format.shape == RS_TEXTURE_CUBE) {
        glFramebufferTexture2D(binding, attachment, GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)slice,
                               texture, 0);
    } else {
        glFramebufferTextureLayer(binding, attachment, texture, 0, slice);
    }
    (binding == GL_DRAW_FRAMEBUFFER ? glDrawBuffer : glReadBuffer)(buffer);
}

bool rs_target_clear(rs_target *target, int layer, rs_texel_kind kind, const double *values,
                     rs_error *error) {
    if (!make_layer(target, layer, error)) {
        return false;
    }
    bind_alone(target, GL_DRAW_FRAMEBUFFER, layer, target->drawn[layer], -1);
    if (!check_complete(GL_DRAW_FRAMEBUFFER, error)) {
        return false;
    }
    GLfloat floats[4];
    GLuint bits[4];
    for (int i = 0; i < 4; i++) {
        floats[i] = (GLfloat)values[i];
        bits[i] = (GLuint)(int64_t)fmin(fmax(values[i], INT32_MIN), UINT32_MAX);
    }
    if (kind == RS_TEXEL_UINT) {
        glClearBufferuiv(GL_COLOR, 0, bits);
    } else if (kind == RS_TEXEL_INT) {
        glClearBufferiv(GL_COLOR, 0, (const GLint *)bits);
    } else if (kind == RS_TEXEL_DEPTH && has_stencil(target)) {
        glClearBufferfi(GL_DEPTH_STENCIL, 0, floats[0], 0);
    } else {
        glClearBufferfv(kind == RS_TEXEL_DEPTH ? GL_DEPTH : GL_COLOR, 0, floats);
    }
    return true;
}

static void copy(const rs_target *target, int layer, GLuint from, GLuint to) {
    int width = target->format.width, height = target->format.height;
    bind_alone(target, GL_READ_FRAMEBUFFER, layer, from, -1);
    bind_alone(target, GL_DRAW_FRAMEBUFFER, layer, to, -1);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height,
                      is_depth(layer) ? GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT
                                      : GL_COLOR_BUFFER_BIT,
                      GL_NEAREST);
}

bool rs_target_resolve(rs_target *target, int layer, rs_error *error) {
    if (target->drawn[layer] == target->resolved[layer]) {
        return true;
    }
    copy(target, layer, target->drawn[layer], target->resolved[layer]);
    return rs_gl_check("resolving samples", error);
}

bool rs_target_copy_depth_to_spare(rs_target *target, rs_error *error) {
    if (!make_layer(target, RS_LAYER_SPARE_DEPTH, error)) {
        return false;
    }
    copy(target, RS_LAYER_DEPTH, target->drawn[RS_LAYER_DEPTH],
         target->drawn[RS_LAYER_SPARE_DEPTH]);
    return true;
}

bool rs_target_read(rs_target *target, int layer, int slice, rs_pixel_layout layout, void *pixels,
                    rs_error *error) {
    rs_rect all = {0, 0, target->format.width, target->format.height};
    return rs_target_read_area(target, layer, slice, all, layout, pixels, error);
}

bool rs_target_read_area(rs_target *target, int layer, int slice, rs_rect area,
                         rs_pixel_layout layout, void *pixels, rs_error *error) {
    int width = area.width, height = area.height;
    bind_alone(target, GL_READ_FRAMEBUFFER, layer, target->resolved[layer], slice);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    if (target->reads_inverted) {
        glPixelStorei(GL_PACK_INVERT_MESA, GL_TRUE);
        glReadPixels(area.x, area.y, width, height, layout.channels, layout.type, pixels);
    }
    for (int row = 0; !target->reads_inverted && row < height; row++) {
        glReadPixels(area.x, area.y + height - 1 - row, width, 1, layout.channels, layout.type,
                     (char *)pixels + (size_t)row * (size_t)width * layout.bytes);
    }
    return rs_gl_check("reading the frame back", error);
}
