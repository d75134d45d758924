#include "gl/target.h"

#include <epoxy/gl.h>

typedef struct layer_format {
    GLenum storage, layout, type;
    size_t pixel_bytes;
} layer_format;

static layer_format format_of(const rs_target_format *format, rs_layer layer) {
    static const GLenum depths[] = {[RS_DEPTH_FLOAT32] = GL_DEPTH_COMPONENT32F,
                                    [RS_DEPTH_UNORM24] = GL_DEPTH_COMPONENT24,
                                    [RS_DEPTH_UNORM16] = GL_DEPTH_COMPONENT16};
    switch (layer) {
    case RS_LAYER_COLOR:
        return format->wide_color ? (layer_format){GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, 8}
                                  : (layer_format){GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4};
    case RS_LAYER_MARKS:
        return (layer_format){GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, 4};
    case RS_LAYER_SURFACE:
        return (layer_format){format->has_surface ? GL_RGBA32F : GL_NONE, GL_RGBA, GL_FLOAT, 16};
    case RS_LAYER_COVERAGE:
        return (layer_format){format->has_coverage ? GL_RGBA8 : GL_NONE, GL_RGBA, GL_UNSIGNED_BYTE,
                              4};
    default:
        return (layer_format){depths[format->depth], GL_DEPTH_COMPONENT, GL_FLOAT, 4};
    }
}

static GLenum attachment_of(rs_layer layer) {
    return layer == RS_LAYER_DEPTH ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0 + (GLenum)layer;
}

static void replace_layer(rs_target *target, rs_layer layer) {
    layer_format format = format_of(&target->format, layer);
    glDeleteTextures(1, &target->textures[layer]);
    target->textures[layer] = 0;
    target->storage[layer] = format.storage;
    if (format.storage != GL_NONE) {
        glGenTextures(1, &target->textures[layer]);
        glBindTexture(GL_TEXTURE_2D, target->textures[layer]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format.storage, target->format.width,
                     target->format.height, 0, format.layout, format.type, NULL);
        glBindTexture(GL_TEXTURE_2D, 0);
        glFramebufferTexture2D(GL_FRAMEBUFFER, attachment_of(layer), GL_TEXTURE_2D,
                               target->textures[layer], 0);
    }
}

static bool check_complete(const rs_target_format *format, rs_error *error) {
    if (!rs_gl_check("making the framebuffer", error)) {
        return false;
    }
    GLenum status = glCheckFramebufferStatus(GL_FRAMEBUFFER);
    return status == GL_FRAMEBUFFER_COMPLETE ||
           RS_FAIL(error, RS_ERROR_GL, "the %d x %d framebuffer is incomplete (status 0x%04X)",
                   format->width, format->height, status);
}

bool rs_target_prepare(rs_target *target, const rs_context *context, const rs_target_format *format,
                       rs_error *error) {
    if (!target->framebuffer) {
        glGenFramebuffers(1, &target->framebuffer);
        target->reads_inverted = rs_context_has_extension(context, "GL_MESA_pack_invert");
    }
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    bool resized = target->format.width != format->width || target->format.height != format->height;
    target->format = *format;
    for (rs_layer layer = 0; layer < RS_LAYER_COUNT; layer++) {
        if (resized || target->storage[layer] != format_of(format, layer).storage) {
            replace_layer(target, layer);
        }
    }
    rs_target_select(target, RS_OUTPUTS_ALL);
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    if (!check_complete(format, error)) {
        rs_target_release(target);
        return false;
    }
    return true;
}

void rs_target_release(rs_target *target) {
    glDeleteFramebuffers(1, &target->framebuffer);
    glDeleteTextures(RS_LAYER_COUNT, target->textures);
    *target = (rs_target){0};
}

void rs_target_select(const rs_target *target, rs_outputs outputs) {
    GLenum buffers[] = {attachment_of(RS_LAYER_COLOR), attachment_of(RS_LAYER_MARKS),
                        attachment_of(RS_LAYER_SURFACE)};
    GLsizei count = target->format.has_surface ? 3 : 2;
    if (outputs == RS_OUTPUTS_MARKS) {
        buffers[0] = GL_NONE;
    } else if (outputs != RS_OUTPUTS_ALL) {
        buffers[0] =
            attachment_of(outputs == RS_OUTPUTS_COLOR ? RS_LAYER_COLOR : RS_LAYER_COVERAGE);
        count = 1;
    }
    glDrawBuffers(count, buffers);
}

void rs_target_clear(const rs_target *target, rs_color color, float depth) {
    const GLfloat rgba[] = {(GLfloat)color.r, (GLfloat)color.g, (GLfloat)color.b, (GLfloat)color.a};
    rs_target_select(target, RS_OUTPUTS_ALL);
    glDisable(GL_SCISSOR_TEST);
    glDepthMask(GL_TRUE);
    glClearBufferfv(GL_COLOR, RS_LAYER_COLOR, rgba);
    glClearBufferuiv(GL_COLOR, RS_LAYER_MARKS, (const GLuint[4]){0});
    if (target->format.has_surface) {
        glClearBufferfv(GL_COLOR, RS_LAYER_SURFACE, (const GLfloat[4]){0});
    }
    glClearBufferfv(GL_DEPTH, 0, &depth);
}

bool rs_target_read(const rs_target *target, rs_layer layer, void *pixels, rs_error *error) {
    layer_format format = format_of(&target->format, layer);
    int width = target->format.width, height = target->format.height;
    if (layer != RS_LAYER_DEPTH) {
        glReadBuffer(attachment_of(layer));
    }
    if (target->reads_inverted) {
        glPixelStorei(GL_PACK_INVERT_MESA, GL_TRUE);
        glReadPixels(0, 0, width, height, format.layout, format.type, pixels);
    }
    for (int row = 0; !target->reads_inverted && row < height; row++) {
        glReadPixels(0, height - 1 - row, width, 1, format.layout, format.type,
                     (char *)pixels + (size_t)row * (size_t)width * format.pixel_bytes);
    }
    return rs_gl_check("reading the frame back", error);
}
