#include "render/pass.h"

#include <epoxy/gl.h>

#include "render/draw/list.h"
#include "render/draw/shading.h"
#include "render/feed/feed.h"
#include "render/feed/uniforms.h"
#include "render/marks.h"
#include "render/stacks.h"

static void set_enabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

static void set_blending(bool blend, bool premultiplied) {
    GLenum keep = blend ? GL_ONE_MINUS_SRC_ALPHA : GL_ZERO;
    (blend || premultiplied ? glEnablei : glDisablei)(GL_BLEND, 0);
    glBlendFuncSeparate(GL_SRC_ALPHA, keep, GL_ONE, keep);
}

/* Every draw sets all of the state that any draw changes. */
static void set_state(const rs_renderer *renderer, const rs_draw *draw) {
    const rs_draw_state *state = &draw->state;
    glScissor(draw->scissor.x, draw->scissor.y, draw->scissor.width, draw->scissor.height);
    glFrontFace(draw->front_is_clockwise ? GL_CW : GL_CCW);
    set_enabled(GL_CULL_FACE, state->cull != RS_CULL_NONE);
    glCullFace(state->cull == RS_CULL_FRONT ? GL_FRONT : GL_BACK);
    set_enabled(GL_DEPTH_TEST, !state->no_depth_test);
    GLenum closer = renderer->is_reversed ? GL_GREATER : GL_LESS;
    GLenum no_farther = renderer->is_reversed ? GL_GEQUAL : GL_LEQUAL;
    glDepthFunc(draw->wins_depth_ties ? no_farther : closer);
    glDepthMask(!state->no_depth_write);
    set_enabled(GL_POLYGON_OFFSET_FILL, state->offset_factor != 0 || state->offset_units != 0);
    glPolygonOffset((GLfloat)state->offset_factor, (GLfloat)state->offset_units);
    set_enabled(GL_PROGRAM_POINT_SIZE,
                draw->vertex.user && rs_glsl_mentions(draw->vertex.user, "gl_PointSize"));
    set_blending(state->blend, renderer->target.format.wide_color);
    rs_target_select(&renderer->target, draw->writes_marks ? RS_OUTPUTS_ALL : RS_OUTPUTS_COLOR);
}

static const rs_program *bind(rs_renderer *renderer, const rs_draw *draw, rs_error *error) {
    const rs_program *program = rs_programs_find(&renderer->programs, draw, error);
    if (!program) {
        return NULL;
    }
    glUseProgram(program->handle);
    set_state(renderer, draw);
    rs_uploads_bind_mesh(&renderer->uploads, draw->part ? draw->object->mesh : NULL);
    return rs_feed_program(program, draw, &renderer->uploads, error) ? program : NULL;
}

static void submit(const rs_mesh_part *part) {
    static const GLenum modes[] = {
        [RS_TRIANGLES] = GL_TRIANGLES, [RS_LINES] = GL_LINES, [RS_POINTS] = GL_POINTS};
    if (!part) {
        glDrawArrays(GL_TRIANGLES, 0, 3);
        return;
    }
    size_t offset = part->first_index * sizeof(uint32_t);
    glDrawElements(modes[part->primitive], (GLsizei)part->index_count, GL_UNSIGNED_INT,
                   (void *)offset); // NOLINT(performance-no-int-to-ptr)
}

static bool stamp(rs_renderer *renderer, const rs_draw *covering, rs_error *error) {
    const rs_object bare = {.where = covering->object->where};
    rs_draw draw = {.object = &bare,
                    .id = covering->id,
                    .state = {.no_depth_test = true},
                    .scissor = covering->scissor};
    rs_draw_use_screen(&draw);
    rs_draw_begin_stage(&draw.fragment, NULL);
    rs_draw_use_outputs(&draw);
    rs_draw_add_shader(&draw.fragment, "stamp.frag");
    bool failed = draw.failed || draw.vertex.text.failed || draw.fragment.text.failed;
    bool ok = (!failed || RS_FAIL_MEMORY(error)) && bind(renderer, &draw, error);
    if (ok) {
        rs_target_select(&renderer->target, RS_OUTPUTS_MARKS);
        glActiveTexture(GL_TEXTURE0);
        glBindTexture(GL_TEXTURE_2D, renderer->target.textures[RS_LAYER_COVERAGE]);
        submit(NULL);
        glBindTexture(GL_TEXTURE_2D, 0);
    }
    rs_draw_release(&draw);
    return ok;
}

/* The user's mesh shaders run as written, with no output for an id. So they are first drawn with a
 * logic operation that sets every bit they cover, and the id is stamped there. */
static bool mark_coverage(rs_renderer *renderer, const rs_draw *draw, rs_error *error) {
    if (!bind(renderer, draw, error)) {
        return false;
    }
    rs_target_select(&renderer->target, RS_OUTPUTS_COVERAGE);
    glClearBufferfv(GL_COLOR, 0, (const GLfloat[4]){0});
    glDepthMask(GL_FALSE);
    glDisablei(GL_BLEND, 0);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_SET);
    submit(draw->part);
    glDisable(GL_COLOR_LOGIC_OP);
    return stamp(renderer, draw, error);
}

/* A copy of a fragment shader that loops marks where the driver cut it short. The copy borrows all
 * but that text from the draw. */
static bool mark_cut_loops(rs_renderer *renderer, const rs_draw *draw, rs_error *error) {
    const rs_glsl *user = draw->fragment.user;
    if (!rs_glsl_uses(user, "for") && !rs_glsl_uses(user, "while")) {
        return true;
    }
    rs_draw copy = *draw;
    copy.id |= RS_MARK(RS_FAULT_LOOPS_CUT);
    copy.fragment = (rs_draw_stage){0};
    rs_draw_begin_stage(&copy.fragment, user);
    rs_text_printf(&copy.fragment.text, "#define main rs_user_main\n%s", user->body);
    rs_draw_add_shader(&copy.fragment, "loop_probe.glsl");
    rs_draw_add_shader(&copy.fragment, "loop_check.frag");
    bool ok = rs_text_check(&copy.fragment.text, error) && mark_coverage(renderer, &copy, error);
    rs_text_free(&copy.fragment.text);
    return ok;
}

static bool stack(rs_renderer *renderer, uint32_t translucent, rs_error *error) {
    rs_object_image now = {0}, *objects = renderer->stacked;
    bool ok = rs_object_image_resize(&now, objects->width, objects->height, error) &&
              rs_target_read(&renderer->target, RS_LAYER_MARKS, now.ids, error) &&
              rs_stack_objects(objects, now.ids, translucent, error);
    rs_object_image_release(&now);
    return ok;
}

static bool draw_once(rs_renderer *renderer, const rs_draw *draw, rs_error *error) {
    if (!draw->writes_marks &&
        !(mark_coverage(renderer, draw, error) && mark_cut_loops(renderer, draw, error))) {
        return false;
    }
    const rs_program *program = bind(renderer, draw, error);
    if (!program) {
        return false;
    }
    bool is_first_part = !draw->part || draw->part == draw->object->mesh->parts;
    if (renderer->warnings && draw->fragment.user && is_first_part) {
        rs_warn_of_unset_uniforms(program, draw, renderer->warnings);
    }
    if (draw->scissor.width > 0 && draw->scissor.height > 0) {
        GLboolean paints = !draw->keeps_color;
        glColorMaski(0, paints, paints, paints, paints);
        submit(draw->part);
        glColorMaski(0, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    }
    if (!rs_gl_check("drawing", error)) {
        return RS_FAIL_AT(error, error->code, draw->object->where, "%s \"%s\"", error->message,
                          draw->object->name);
    }
    return true;
}

static bool execute(void *context, const rs_draw *draw, rs_error *error) {
    rs_renderer *renderer = context;
    const rs_draw_state *state = &draw->state;
    bool stacks = renderer->stacked && (state->blend || state->no_depth_test ||
                                        state->no_depth_write || draw->keeps_color);
    return (!stacks || stack(renderer, 0, error)) && draw_once(renderer, draw, error) &&
           (!stacks || stack(renderer, draw->id, error));
}

static rs_color clear_color(rs_color background, bool premultiplied) {
    rs_color color = rs_color_on_levels(background);
    double scale = premultiplied ? color.a : 1;
    return (rs_color){color.r * scale, color.g * scale, color.b * scale, color.a};
}

bool rs_draw_pass(rs_renderer *renderer, const rs_scene *scene, rs_jitter jitter, rs_text *warnings,
                  rs_error *error) {
    const rs_depth_convention *depth = &scene->frame.depth;
    rs_view view;
    if (!rs_view_init(&view, scene, jitter, error)) {
        return false;
    }
    rs_target_clear(&renderer->target,
                    clear_color(scene->frame.background, renderer->target.format.wide_color),
                    rs_depth_background(depth));
    if (renderer->has_clip_control) {
        glClipControl(GL_LOWER_LEFT, depth->zero_to_one ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
    }
    glViewport(scene->frame.viewport.x, scene->frame.viewport.y, scene->frame.viewport.width,
               scene->frame.viewport.height);
    glDepthRange(depth->range[0], depth->range[1]);
    renderer->is_reversed = depth->reversed;
    renderer->warnings = warnings;
    glDisable(GL_DITHER);
    glEnable(GL_SCISSOR_TEST);
    return rs_gl_check("starting a frame", error) &&
           rs_list_draws(&view, execute, renderer, error) &&
           (!renderer->stacked || !renderer->stacked->behind || stack(renderer, 0, error));
}
