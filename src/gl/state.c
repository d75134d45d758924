#include "gl/state.h"

#include <epoxy/gl.h>
#include <math.h>
#include <string.h>

#define E(index) ((GLenum)v[index])
#define F(index) ((GLfloat)v[index])
#define I(index) ((GLint)v[index])

static bool turn(GLenum capability, double on) {
    (on != 0 ? glEnable : glDisable)(capability);
    return on != 0;
}

static void set_polygon_offset(const double *v) {
    bool on = v[1] != 0 || v[2] != 0;
    turn(GL_POLYGON_OFFSET_FILL, on);
    turn(GL_POLYGON_OFFSET_LINE, on);
    turn(GL_POLYGON_OFFSET_POINT, on);
    glPolygonOffset(F(1), F(2));
}

static void set_clip_distances(const double *v) {
    for (GLenum i = 0; i < 8; i++) {
        turn(GL_CLIP_DISTANCE0 + i, i < v[0]);
    }
}

static void set_tess_levels(const double *v) {
    glPatchParameterfv(GL_PATCH_DEFAULT_OUTER_LEVEL, (const GLfloat[]){F(1), F(2), F(3), F(4)});
    glPatchParameterfv(GL_PATCH_DEFAULT_INNER_LEVEL, (const GLfloat[]){F(5), F(6)});
}

static void set_stencil(GLenum face, const double *v) {
    glStencilFuncSeparate(face, E(1), I(2), E(3));
    glStencilMaskSeparate(face, E(4));
    glStencilOpSeparate(face, E(5), E(6), E(7));
}

static void set_blend(const double *v, const rs_outputs *outputs) {
    for (GLuint i = 0; i < RS_MAX_COLOR_LAYERS; i++) {
        (v[0] != 0 && i < outputs->count ? glEnablei : glDisablei)(GL_BLEND, i);
    }
    glBlendFuncSeparate(E(1), E(2), E(v[4] < 0 ? 1 : 4), E(v[5] < 0 ? 2 : 5));
    glBlendEquationSeparate(E(3), E(v[6] < 0 ? 3 : 6));
    glBlendColor(F(7), F(8), F(9), F(10));
}

static void set_color_mask(const double *v, const rs_outputs *outputs) {
    for (GLuint i = 0; i < RS_MAX_COLOR_LAYERS; i++) {
        GLboolean mask[4];
        for (int c = 0; c < 4; c++) {
            mask[c] = i >= outputs->count || (v[c] != 0 && c < outputs->channels[i]);
        }
        glColorMaski(i, mask[0], mask[1], mask[2], mask[3]);
    }
}

/* Runs a row's call if its `v` differs from that of `before`, or `anyway`. */
#define SET(name, call, anyway)                                                                    \
    v = wanted->name;                                                                              \
    if (rs_setting_differs(setting, wanted, before) || (anyway)) {                                 \
        call;                                                                                      \
    }                                                                                              \
    setting++;

/* NOLINTBEGIN(readability-braces-around-statements): the table's calls are one line each */
void rs_gl_state_set(rs_gl_state *now, const rs_draw_state *wanted, const rs_outputs *outputs) {
    const rs_draw_state *before = now->is_known ? &now->values : &rs_default_state;
    const rs_setting *setting = rs_state_settings;
    bool is_stale = !now->is_known || memcmp(outputs, &now->outputs, sizeof *outputs) != 0;
    const double *v;
#define ROW(name, count, scope, feature, type, help, call, ...)                                    \
    SET(name, call, is_stale && setting->needs.gl_version == 0)
#include "scene/state_table.h"
#undef ROW
    *now = (rs_gl_state){true, *wanted, *outputs};
}
/* NOLINTEND(readability-braces-around-statements) */

void rs_gl_state_reset(rs_gl_state *now) {
    rs_gl_state_set(now, &rs_default_state, &(rs_outputs){0});
}

static void set_wrap(GLuint sampler, const double *v) {
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, I(0));
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_T, I(1));
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_R, I(2));
}

static void set_border(GLuint sampler, const double *v, const rs_format *format) {
    GLuint bits[4];
    for (int i = 0; i < 4; i++) {
        bits[i] = (GLuint)(int64_t)fmin(fmax(v[i], INT32_MIN), UINT32_MAX);
    }
    if (format->kind == RS_TEXEL_UINT) {
        glSamplerParameterIuiv(sampler, GL_TEXTURE_BORDER_COLOR, bits);
    } else if (format->kind == RS_TEXEL_INT) {
        glSamplerParameterIiv(sampler, GL_TEXTURE_BORDER_COLOR, (const GLint *)bits);
    } else {
        glSamplerParameterfv(sampler, GL_TEXTURE_BORDER_COLOR,
                             (const GLfloat[]){F(0), F(1), F(2), F(3)});
    }
}

unsigned rs_gl_sampler_create(const rs_sampler *given, unsigned target) {
    const rs_sampling *wanted = &given->sampling, *before = &rs_default_sampling;
    const rs_setting *setting = rs_sampling_settings;
    const rs_format *format = given->format;
    const double *v;
    GLuint sampler;
    glGenSamplers(1, &sampler);
#define ROW(name, count, scope, feature, type, help, call, ...) SET(name, call, false)
#include "scene/sampling_table.h"
    return sampler;
}
