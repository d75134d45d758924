#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "gl/functions.h"
#include "render/renderer.h"

rs_renderer *rs_renderer_create(const rs_gl_options *options, rs_error *error) {
    rs_renderer *renderer = rs_allocate(1, sizeof *renderer, error);
    if (!renderer) {
        return NULL;
    }
    renderer->context = rs_context_create(options ? options : &(rs_gl_options){0}, error);
    if (!renderer->context) {
        rs_renderer_destroy(renderer);
        return NULL;
    }
    glDisable(GL_DITHER);
    glEnable(GL_FRAMEBUFFER_SRGB);
    glClampColor(GL_CLAMP_READ_COLOR, GL_FALSE);
    glPrimitiveRestartIndex(RS_RESTART);
    renderer->has_clip_control = rs_context_has_extension(renderer->context, "GL_ARB_clip_control");
    renderer->programs.wants_flat_uniforms =
        strcmp(rs_renderer_driver(renderer)->driver, "llvmpipe") == 0;
    return renderer;
}

void rs_renderer_destroy(rs_renderer *renderer) {
    if (!renderer) {
        return;
    }
    rs_error ignored;
    if (renderer->context && rs_context_make_current(renderer->context, &ignored)) {
        rs_programs_release(&renderer->programs);
        rs_uploads_release(&renderer->uploads);
        rs_target_release(&renderer->target);
    }
    rs_context_destroy(renderer->context);
    free(renderer);
}

const rs_driver_info *rs_renderer_driver(const rs_renderer *renderer) {
    return rs_context_driver(renderer->context);
}

/* A name that no driver lists would skip the scene everywhere, and nobody would notice. */
static bool check_exists(const char *extension, const rs_scene *scene, rs_error *error) {
    rs_suggestion suggestion = {.word = extension};
    for (const char *known = rs_gl_extensions; *known; known += strlen(known) + 1) {
        if (strcmp(known, extension) == 0) {
            return true;
        }
        rs_suggestion_offer(&suggestion, known);
    }
    rs_error_set(error, RS_ERROR_INPUT, scene->requirements.where,
                 "`requires` names %s, which neither the driver nor Khronos's registry has",
                 extension);
    return suggestion.best && RS_FAIL_HINT(error, "did you mean %s?", suggestion.best);
}

bool rs_renderer_meets(const rs_renderer *renderer, const rs_scene *scene, rs_error *error) {
    const rs_requirements *wanted = &scene->requirements;
    const rs_driver_info *driver = rs_renderer_driver(renderer);
    for (size_t i = 0; i < wanted->extension_count; i++) {
        if (!rs_context_has_extension(renderer->context, wanted->extensions[i]) &&
            !check_exists(wanted->extensions[i], scene, error)) {
            return false;
        }
    }
    if (wanted->gl_version > driver->gl_version) {
        return RS_FAIL_AT(error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(scene->path),
                          "requires GL %d.%d, and %s has %d.%d", wanted->gl_version / 10,
                          wanted->gl_version % 10, driver->driver, driver->gl_version / 10,
                          driver->gl_version % 10);
    }
    for (size_t i = 0; i < wanted->extension_count; i++) {
        if (!rs_context_has_extension(renderer->context, wanted->extensions[i])) {
            return RS_FAIL_AT(error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(scene->path),
                              "requires %s, which %s lacks", wanted->extensions[i], driver->driver);
        }
    }
    /* The compiler judges a name that is not in the registry: it is misspelt, or GLSL's own. */
    for (size_t i = 0; i < wanted->glsl_extension_count; i++) {
        const char *name = wanted->glsl_extensions[i];
        if (!rs_context_has_extension(renderer->context, name) &&
            check_exists(name, scene, &(rs_error){0})) {
            return RS_FAIL_AT(error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(scene->path),
                              "requires %s for an #extension, which %s lacks", name,
                              driver->driver);
        }
    }
    for (size_t i = 0; i < wanted->feature_count; i++) {
        const rs_used_feature *used = &wanted->features[i];
        const char *extension = used->feature.extension;
        if (used->feature.gl_version > driver->gl_version &&
            !(extension && rs_context_has_extension(renderer->context, extension))) {
            return RS_FAIL_AT(error, RS_ERROR_UNSUPPORTED, RS_IN_FILE(scene->path),
                              "requires %s%s%s, which %s lacks", used->name,
                              extension ? " from " : "", extension ? extension : "",
                              driver->driver);
        }
    }
    return true;
}
