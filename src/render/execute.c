#include "render/execute.h"

#include <epoxy/gl.h>

#include "mesh/surface.h"
#include "render/feed/attributes.h"
#include "render/feed/uniforms.h"

/* GL leaves undefined what a layer gets that the shader does not write, or writes as another type.
 */
static bool choose_outputs(const rs_execution *how, const rs_draw *draw, const rs_program *program,
                           rs_outputs *outputs, rs_error *error) {
    *outputs = (rs_outputs){.count = (uint8_t)how->color_count};
    for (int i = 0; i < how->color_count; i++) {
        int layer = how->attachments.layers[i];
        rs_variable_type written = program->outputs[i];
        outputs->channels[i] = layer == RS_LAYER_COVERAGE ? 4
                               : draw->keeps_color        ? 0
                                                          : (uint8_t)written.rows;
        if (layer < 0 || layer >= RS_LAYER_DEPTH || outputs->channels[i] == 0) {
            continue;
        }
        const rs_format *format = how->pass->formats[layer];
        rs_scalar_kind wanted = format->kind == RS_TEXEL_INT    ? RS_SCALAR_INT
                                : format->kind == RS_TEXEL_UINT ? RS_SCALAR_UINT
                                                                : RS_SCALAR_FLOAT;
        if (written.scalar != wanted) {
            return RS_FAIL_AT(error, RS_ERROR_SHADER, draw->object->where,
                              "fragment output %d of `%s` has type %s, which %s cannot take", i,
                              draw->object->name, rs_variable_type_name(written).text,
                              format->name);
        }
    }
    return true;
}

static bool check_second_source(const rs_execution *how, const rs_draw *draw,
                                const rs_program *program, rs_error *error) {
    const double *blend = how->state.blend, factors[] = {blend[1], blend[2], blend[4], blend[5]};
    bool is_read = false;
    for (size_t i = 0; blend[0] != 0 && i < RS_COUNT(factors); i++) {
        is_read |= factors[i] == GL_SRC1_COLOR || factors[i] == GL_ONE_MINUS_SRC1_COLOR ||
                   factors[i] == GL_SRC1_ALPHA || factors[i] == GL_ONE_MINUS_SRC1_ALPHA;
    }
    return !is_read || (program->has_second_source && how->attachments.count == 1) ||
           RS_FAIL(error, RS_ERROR_SHADER,
                   "`%s` blends by a src1 factor, which needs a pass of one colour layer and a "
                   "`shader` that writes an output with `index = 1`",
                   draw->object->name);
}

static GLenum program_value(const rs_program *program, GLenum name) {
    GLint value = 0;
    glGetProgramiv(program->handle, name, &value);
    return (GLenum)value;
}

/* Each primitive's mode, and what a geometry shader takes it as. */
static const GLenum modes[][2] = {
    [RS_TRIANGLES] = {GL_TRIANGLES, GL_TRIANGLES},
    [RS_LINES] = {GL_LINES, GL_LINES},
    [RS_POINTS] = {GL_POINTS, GL_POINTS},
    [RS_TRIANGLE_STRIP] = {GL_TRIANGLE_STRIP, GL_TRIANGLES},
    [RS_TRIANGLE_FAN] = {GL_TRIANGLE_FAN, GL_TRIANGLES},
    [RS_LINE_STRIP] = {GL_LINE_STRIP, GL_LINES},
    [RS_LINE_LOOP] = {GL_LINE_LOOP, GL_LINES},
    [RS_LINES_ADJACENCY] = {GL_LINES_ADJACENCY, GL_LINES_ADJACENCY},
    [RS_LINE_STRIP_ADJACENCY] = {GL_LINE_STRIP_ADJACENCY, GL_LINES_ADJACENCY},
    [RS_TRIANGLES_ADJACENCY] = {GL_TRIANGLES_ADJACENCY, GL_TRIANGLES_ADJACENCY},
    [RS_TRIANGLE_STRIP_ADJACENCY] = {GL_TRIANGLE_STRIP_ADJACENCY, GL_TRIANGLES_ADJACENCY},
    [RS_PATCHES] = {GL_PATCHES, GL_PATCHES},
};

/* What comes out of the stages before the geometry shader. */
static GLenum assembled(const rs_draw *draw, const rs_program *program) {
    if (!draw->tess_evaluation.user) {
        return modes[draw->part->primitive][1];
    }
    return program_value(program, GL_TESS_GEN_POINT_MODE)            ? GL_POINTS
           : program_value(program, GL_TESS_GEN_MODE) == GL_ISOLINES ? GL_LINES
                                                                     : GL_TRIANGLES;
}

static const GLenum feedback_counts[] = {GL_PRIMITIVES_GENERATED,
                                         GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN};

static void begin_feedback(const rs_draw *draw, const rs_program *program, GLuint queries[2]) {
    glGenQueries(2, queries);
    glBeginQuery(feedback_counts[0], queries[0]);
    glBeginQuery(feedback_counts[1], queries[1]);
    GLenum last = draw->geometry.user ? program_value(program, GL_GEOMETRY_OUTPUT_TYPE)
                                      : assembled(draw, program);
    bool is_line = last == GL_LINES || last == GL_LINE_STRIP;
    glBeginTransformFeedback(last == GL_POINTS ? GL_POINTS : is_line ? GL_LINES : GL_TRIANGLES);
}

/* GL drops what does not fit, and says nothing. */
static bool end_feedback(const rs_object *object, const GLuint queries[2], rs_error *error) {
    const rs_buffer *buffer = object->shader->feedback;
    GLuint counts[2] = {0};
    glEndTransformFeedback();
    for (int i = 0; i < 2; i++) {
        glEndQuery(feedback_counts[i]);
        glGetQueryObjectuiv(queries[i], GL_QUERY_RESULT, &counts[i]);
    }
    glDeleteQueries(2, queries);
    return counts[1] >= counts[0] ||
           RS_FAIL_AT(
               error, RS_ERROR_SHADER, buffer->where,
               "the buffer `%s` has room for the `feedback` of %u of the %u primitives of `%s`",
               buffer->name, counts[1], counts[0], object->name);
}

static void draw_sorted(GLenum mode, const rs_part_run *run) {
    GLint own = 0;
    GLuint sorted = 0;
    glGetIntegerv(GL_ELEMENT_ARRAY_BUFFER_BINDING, &own);
    glGenBuffers(1, &sorted);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, sorted);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(run->index_count * sizeof *run->sorted),
                 run->sorted, GL_STREAM_DRAW);
    glDrawElements(mode, (GLsizei)run->index_count, GL_UNSIGNED_INT, NULL);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, (GLuint)own);
    glDeleteBuffers(1, &sorted);
}

static bool draw_part(const rs_draw *draw, const rs_program *program, rs_error *error) {
    const rs_mesh_part *part = draw->part;
    const rs_user_shader *shader = draw->object->shader;
    GLenum mode = draw->tess_evaluation.user ? GL_PATCHES : modes[part->primitive][0];
    if (draw->geometry.user &&
        program_value(program, GL_GEOMETRY_INPUT_TYPE) != assembled(draw, program)) {
        return RS_FAIL(error, RS_ERROR_SHADER,
                       "the geometry shader of `%s` does not take the primitives that it is given",
                       draw->object->name);
    }
    if (mode == GL_PATCHES) {
        glPatchParameteri(GL_PATCH_VERTICES, part->patch_vertices
                                                 ? part->patch_vertices
                                                 : (GLint)rs_primitive_corners(part->primitive));
    }
    (part->restarts ? glEnable : glDisable)(GL_PRIMITIVE_RESTART);
    bool has_feedback = shader && shader->feedback;
    GLuint queries[2];
    if (has_feedback) {
        begin_feedback(draw, program, queries);
    }
    GLsizei count = (GLsizei)draw->run.index_count,
            instances = shader ? (GLsizei)draw->object->instances : 1;
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    const void *first = (const void *)(part->first_index * sizeof(uint32_t));
    if (draw->run.sorted) {
        draw_sorted(mode, &draw->run);
    } else if (part->is_sequential) {
        glDrawArraysInstanced(mode, 0, count, instances);
    } else {
        glDrawElementsInstanced(mode, count, GL_UNSIGNED_INT, first, instances);
    }
    return !has_feedback || end_feedback(draw->object, queries, error);
}

static void dispatch(const rs_user_shader *shader, const rs_program *program, const rs_pass *pass) {
    const int sides[] = {pass->width, pass->height, pass->slices};
    GLint local[3] = {1, 1, 1};
    GLuint groups[3];
    glGetProgramiv(program->handle, GL_COMPUTE_WORK_GROUP_SIZE, local);
    for (int i = 0; i < 3; i++) {
        groups[i] =
            shader->groups[i] ? shader->groups[i] : (GLuint)((sides[i] + local[i] - 1) / local[i]);
    }
    glDispatchCompute(groups[0], groups[1], groups[2]);
}

static bool submit(const rs_execution *how, const rs_draw *draw, const rs_program *program,
                   rs_error *error) {
    if (draw->compute.user) {
        dispatch(draw->object->shader, program, how->pass);
        return true;
    }
    rs_outputs outputs;
    if (!choose_outputs(how, draw, program, &outputs, error) ||
        !check_second_source(how, draw, program, error) ||
        !rs_target_select(rs_store_of(how->stores, how->pass)->current, &how->attachments, error)) {
        return false;
    }
    rs_gl_state_set(&how->stores->renderer->state, &how->state, &outputs);
    if (draw->part) {
        return draw_part(draw, program, error);
    }
    if (how->state.scissor[2] != 0 && how->state.scissor[3] != 0) {
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
    return true;
}

bool rs_execute(const rs_execution *how, const rs_draw *draw, rs_error *error) {
    const rs_program *program = rs_programs_find(&how->stores->renderer->programs, draw, error);
    if (!program) {
        return false;
    }
    glUseProgram(program->handle);
    if (!rs_feed_program(&(rs_feeder){program, draw, how->pass, how->stores, error}) ||
        !submit(how, draw, program, error)) {
        rs_error_locate(error, draw->object->where);
        return false;
    }
    if (program->has_storage) {
        glMemoryBarrier(GL_ALL_BARRIER_BITS);
    }
    bool is_first_part = !draw->part || draw->part == draw->object->mesh->parts;
    if (how->warnings && rs_draw_has_user_glsl(draw) && is_first_part) {
        rs_warn_of_unset_uniforms(program, draw, how->warnings);
        rs_warn_of_guessed_attributes(program, draw, how->warnings);
    }
    return rs_gl_check("drawing", error) ||
           RS_FAIL_AT(error, error->code, draw->object->where, "%s \"%s\"", error->message,
                      draw->object->name);
}
