#include "render/rehearsal.h"

#include <epoxy/gl.h>
#include <stdio.h>
#include <string.h>

#include "render/snapshot.h"

/* A value of half floats that no shader is likely to give all four channels. */
#define UNTOUCHED (-61472.0)

/* In place of a fragment output: a rehearsal that shows only where the draw lands. */
enum { NO_OUTPUT = -1 };

static bool execute_without_trace(const rs_execution *how, const rs_draw *draw, rs_error *error) {
    const rs_program *program = rs_programs_find(&how->stores->renderer->programs, draw, error);
    if (!program || (!program->has_storage && !draw->object->shader->feedback)) {
        return program && rs_execute(how, draw, error);
    }
    rs_snapshot before = {0};
    bool ok = rs_snapshot_take(&before, how->stores, draw->object, 1, error) &&
              rs_execute(how, draw, error);
    if (ok) {
        rs_snapshot_restore(&before, how->stores);
    }
    rs_snapshot_release(&before, how->stores);
    return ok;
}

static bool stamp(const rs_execution *real, const rs_draw *covering, int layer, double untouched,
                  bool only_faults, rs_error *error) {
    const rs_target *target = rs_store_of(real->stores, real->pass)->current;
    const rs_object bare = {.name = covering->object->name, .where = covering->object->where};
    rs_draw draw = {.object = &bare, .id = covering->id};
    rs_draw_use_screen(&draw);
    rs_draw_begin_stage(&draw.fragment, NULL);
    rs_draw_use_outputs(&draw);
    rs_text_printf(&draw.fragment.text, "#define rs_sampler sampler2D%s\n",
                   real->pass->samples ? "MS" : "");
    rs_draw_add_shader(&draw.fragment, "stamp.frag");
    rs_draw_set_number(&draw, "rs_untouched", untouched);
    rs_draw_set_number(&draw, "rs_only_faults", only_faults);

    int surface = target->drawn[RS_LAYER_SURFACE] ? RS_LAYER_SURFACE : RS_NO_LAYER;
    rs_execution how = {real->stores,
                        real->pass,
                        {3, {RS_NO_LAYER, RS_LAYER_MARKS, surface}, RS_NO_LAYER},
                        .state = rs_default_state};
    memcpy(how.state.scissor, real->state.scissor, sizeof how.state.scissor);
    GLenum kind = real->pass->samples ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D;
    glActiveTexture(GL_TEXTURE0);
    glBindSampler(0, 0);
    glBindTexture(kind, target->drawn[layer]);
    bool ok = rs_draw_check(&draw, error) && rs_execute(&how, &draw, error);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(kind, 0);
    rs_draw_release(&draw);
    return ok;
}

static bool clear_spare(const rs_execution *real, int layer, double untouched, rs_error *error) {
    rs_gl_state_reset(&real->stores->renderer->state);
    return rs_target_clear(rs_store_of(real->stores, real->pass)->current, layer, RS_TEXEL_FINE,
                           (double[]){untouched, untouched, untouched, untouched}, error);
}

static bool copy_depth(const rs_execution *real, rs_error *error) {
    rs_gl_state_reset(&real->stores->renderer->state);
    return rs_target_copy_depth_to_spare(rs_store_of(real->stores, real->pass)->current, error);
}

/* A colour of floats is drawn as it is, so that a NaN shows. Anything else goes through a logic
 * operation that sets every bit it covers. This uses up what copy_depth made. */
static bool mark_coverage(const rs_execution *real, const rs_draw *draw, int output,
                          rs_error *error) {
    bool shows_color = output != NO_OUTPUT;
    int layer = shows_color ? RS_LAYER_UNCLAMPED : RS_LAYER_COVERAGE,
        count = shows_color ? output + 1 : 1;
    double untouched = shows_color ? UNTOUCHED : 0;
    rs_execution how = {real->stores,
                        real->pass,
                        {count, .depth = RS_LAYER_SPARE_DEPTH},
                        count,
                        .state = real->state};
    for (int i = 0; i < count; i++) {
        how.attachments.layers[i] = i + 1 < count ? RS_NO_LAYER : layer;
    }
    how.state.blend[0] = 0;
    how.state.logic_op[0] = shows_color ? 0 : GL_SET;
    memcpy(how.state.color_mask, rs_default_state.color_mask, sizeof how.state.color_mask);
    return clear_spare(real, layer, untouched, error) && execute_without_trace(&how, draw, error) &&
           stamp(real, draw, layer, untouched, output > 0, error);
}

static bool has_loops(const rs_glsl *user) {
    return user && (rs_glsl_uses(user, "for") || rs_glsl_uses(user, "while"));
}

static void add_checked(rs_draw_stage *copy, const char *body) {
    rs_text_printf(&copy->text, "#define main rs_user_main\n%s", body);
    rs_draw_add_shader(copy, "loop_probe.glsl");
    rs_draw_add_shader(copy, "loop_check.glsl");
}

/* The copies below borrow all but some texts from the draw. */
static bool mark_cut_pixels(const rs_execution *real, const rs_draw *draw, rs_error *error) {
    rs_draw copy = *draw;
    copy.id |= RS_MARK(RS_FAULT_LOOPS_CUT);
    copy.fragment = (rs_draw_stage){0};
    rs_draw_begin_stage(&copy.fragment, draw->fragment.user);
    rs_text_add(&copy.fragment.text, "#define rs_marks_pixels\n");
    add_checked(&copy.fragment, draw->fragment.user->body);
    bool ok = rs_draw_check(&copy, error) && mark_coverage(real, &copy, NO_OUTPUT, error);
    rs_text_free(&copy.fragment.text);
    return ok;
}

/* From version 3.00 on, whose first line ends in "es". */
static bool is_newer_es(const char *text) {
    return strchr(text, '\n')[-1] == 's';
}

/* Older GLSL ES has no atomic counters, so it is compiled as a desktop version that takes it in.
 * `checks` come before the text of a stage that is to be checked, and are otherwise NULL. */
static void copy_stage(const rs_draw_stage *stage, const char *checks, rs_draw_stage *copy) {
    const char *text = stage->text.data, *body = strchr(text, '\n') + 1;
    bool is_es = is_newer_es(text), is_old_es = rs_starts_with(text, "#version 100");
    *copy = (rs_draw_stage){.user = stage->user};
    rs_text_printf(&copy->text, "%.*s",
                   (int)(is_es || is_old_es ? strlen("#version 130\n") : (size_t)(body - text)),
                   is_es       ? "#version 450\n"
                   : is_old_es ? "#version 130\n"
                               : text);
    if (checks) {
        rs_text_printf(&copy->text,
                       "#extension GL_ARB_shader_atomic_counters : enable\n"
                       "#extension GL_ARB_shading_language_420pack : enable\n%s",
                       checks);
        add_checked(copy, body);
    } else {
        rs_text_add(&copy->text, body);
    }
}

/* Only llvmpipe has a cap. */
static bool can_count_cuts(const rs_execution *real) {
    const rs_driver_info *driver = rs_renderer_driver(real->stores->renderer);
    return strcmp(driver->driver, "llvmpipe") == 0 && driver->gl_version >= 42;
}

static void zero_counter(rs_stores *stores) {
    if (!stores->counter) {
        glGenBuffers(1, &stores->counter);
    }
    glBindBuffer(GL_ARRAY_BUFFER, stores->counter);
    glBufferData(GL_ARRAY_BUFFER, sizeof(GLuint), &(GLuint){0}, GL_DYNAMIC_READ);
}

static GLuint read_counter(const rs_stores *stores) {
    GLuint count = 0;
    glBindBuffer(GL_ARRAY_BUFFER, stores->counter);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof count, &count);
    return count;
}

static bool count_cut_runs(const rs_execution *real, const rs_draw *draw, int checked,
                           GLuint *count, rs_error *error) {
    rs_stores *stores = real->stores;
    rs_draw copy = *draw;
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        if (draw->stages[stage].text.data) {
            copy_stage(&draw->stages[stage], stage == checked ? "" : NULL, &copy.stages[stage]);
        }
    }
    rs_execution how = {stores, real->pass, {.depth = RS_LAYER_DEPTH}, .state = rs_default_state};
    memcpy(how.state.tess_levels, real->state.tess_levels, sizeof how.state.tess_levels);
    how.state.rasterizer_discard[0] = checked != RS_GLSL_FRAGMENT;
    how.state.depth_test[0] = 0;
    zero_counter(stores);
    bool ok = rs_draw_check(&copy, error) && execute_without_trace(&how, &copy, error);
    *count = read_counter(stores);
    for (int stage = 0; stage < RS_GLSL_STAGES; stage++) {
        rs_text_free(&copy.stages[stage].text);
    }
    return ok;
}

/* A stage whose runs do not all show as pixels counts those that are cut. */
static bool check_stage(const rs_execution *real, const rs_draw *draw, int stage, rs_error *error) {
    const rs_object *object = draw->object;
    GLuint count = 0;
    if (!can_count_cuts(real)) {
        return true;
    }
    if (!count_cut_runs(real, draw, stage, &count, error)) {
        /* If the fault is the shader's own, the real draw will say so. */
        if (error->code == RS_ERROR_SHADER && real->warnings) {
            rs_warn(real->warnings, object->where,
                    "\"%s\": the %s shader could not be checked for the driver's loop cap",
                    object->name, rs_stage_words[stage]);
        }
        return error->code == RS_ERROR_SHADER;
    }
    if (count == 0) {
        return true;
    }
    rs_error_set(error, RS_ERROR_GL, object->where,
                 "\"%s\": the driver's loop cap cut the %s shader's loops short in %u run%s, so "
                 "the frame is wrong",
                 object->name, rs_stage_words[stage], count, rs_plural(count));
    return RS_FAIL_HINT(error, RS_LOOP_CAP_HINT);
}

static bool has_float_output(const rs_draw *draw, const rs_program *program, int i) {
    return !draw->keeps_color && program->outputs[i].rows > 0 &&
           program->outputs[i].scalar == RS_SCALAR_FLOAT;
}

/* Whether a second output leaves the draw's meaning alone. GLSL ES has no room for the checks. */
static bool can_check_itself(const rs_execution *real, const rs_draw *draw,
                             const rs_program *program) {
    return can_count_cuts(real) && real->pass->color_count == 1 && program->sole_output[0] &&
           has_float_output(draw, program, 0) && real->state.logic_op[0] == 0 &&
           !draw->object->shader->feedback && !is_newer_es(draw->fragment.text.data);
}

/* Makes the fragment shader count its cut runs, and repeat its colour in a second output. */
static void add_own_checks(const rs_draw *draw, const rs_program *program, rs_draw_stage *copy) {
    char checks[256];
    snprintf(checks, sizeof checks,
             "#extension GL_ARB_explicit_attrib_location : enable\n"
             "#define rs_color_type %s\n#define rs_user_color %s\n",
             rs_variable_type_name(program->outputs[0]).text, program->sole_output);
    copy_stage(&draw->fragment, checks, copy);
}

/* The counter also sees hidden fragments, so it only says whether to look for cut pixels. */
static bool execute_checked(const rs_execution *real, const rs_draw *draw, const rs_draw *checked,
                            bool wants_ids, rs_error *error) {
    rs_execution how = *real;
    how.attachments = (rs_attachments){2, {0, RS_LAYER_UNCLAMPED}, RS_LAYER_DEPTH};
    zero_counter(real->stores);
    return clear_spare(real, RS_LAYER_UNCLAMPED, UNTOUCHED, error) && copy_depth(real, error) &&
           rs_execute(&how, checked, error) &&
           (!wants_ids || stamp(real, draw, RS_LAYER_UNCLAMPED, UNTOUCHED, false, error)) &&
           (read_counter(real->stores) == 0 || mark_cut_pixels(real, draw, error));
}

static bool mark_outputs(const rs_execution *real, const rs_draw *draw, const rs_program *program,
                         rs_error *error) {
    bool ok = true;
    for (int i = 0; ok && (i == 0 || i < real->pass->color_count); i++) {
        bool is_color = has_float_output(draw, program, i);
        ok = (i > 0 && !is_color) || (copy_depth(real, error) &&
                                      mark_coverage(real, draw, is_color ? i : NO_OUTPUT, error));
    }
    return ok;
}

bool rs_execute_and_mark(const rs_execution *real, const rs_draw *draw, bool wants_ids,
                         rs_error *error) {
    rs_programs *programs = &real->stores->renderer->programs;
    const rs_program *program = rs_programs_find(programs, draw, error);
    if (!program) {
        return false;
    }
    bool has_pixels = draw->part && real->pass->shape == RS_TEXTURE_2D;
    bool marks_cuts = has_pixels && real->pass->samples == 0 && !program->has_storage &&
                      has_loops(draw->fragment.user);
    rs_draw checked = *draw;
    checked.fragment = (rs_draw_stage){0};
    bool checks_itself = marks_cuts && can_check_itself(real, draw, program), ok = true;
    if (checks_itself) {
        add_own_checks(draw, program, &checked.fragment);
        ok = rs_draw_check(&checked, error);
        checks_itself = ok && rs_programs_find(programs, &checked, error);
        ok = checks_itself || error->code == RS_ERROR_SHADER;
    }
    ok = ok &&
         (checks_itself || !has_pixels || !wants_ids || mark_outputs(real, draw, program, error));
    for (int stage = 0; ok && stage < RS_GLSL_STAGES; stage++) {
        ok = !has_loops(draw->stages[stage].user) || (marks_cuts && stage == RS_GLSL_FRAGMENT) ||
             check_stage(real, draw, stage, error);
    }
    if (checks_itself) {
        ok = ok && execute_checked(real, draw, &checked, wants_ids, error);
    } else {
        ok = ok &&
             (!marks_cuts || (copy_depth(real, error) && mark_cut_pixels(real, draw, error))) &&
             rs_execute(real, draw, error);
    }
    rs_text_free(&checked.fragment.text);
    return ok;
}
