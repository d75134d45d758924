#include "gl/program.h"

#include <epoxy/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gl/context.h"

enum { LOG_BYTES = 16384 };

static bool fail_with_log(GLuint handle, rs_glsl_role stage, rs_program_failure *failure,
                          rs_error *error) {
    char log[LOG_BYTES] = "";
    if (stage == RS_GLSL_STAGES) {
        glGetProgramInfoLog(handle, sizeof log, NULL, log);
    } else {
        glGetShaderInfoLog(handle, sizeof log, NULL, log);
    }
    failure->stage = stage;
    rs_text_add(&failure->log, log);
    return rs_text_check(&failure->log, error) &&
           RS_FAIL(error, RS_ERROR_SHADER, "the shader does not %s: %s",
                   stage == RS_GLSL_STAGES ? "link" : "compile", log);
}

/* Many shaders ask for 4.60 and use nothing that it added, and llvmpipe stops at 4.50. */
static void set_source(GLuint shader, const char *text) {
    const char *newest = "#version 460";
    GLint major = 0, minor = 0;
    glGetIntegerv(GL_MAJOR_VERSION, &major);
    glGetIntegerv(GL_MINOR_VERSION, &minor);
    bool lowers = major == 4 && minor == 5 && rs_starts_with(text, newest);
    const char *pieces[] = {lowers ? "#version 450" : "", text + (lowers ? strlen(newest) : 0)};
    glShaderSource(shader, RS_COUNT(pieces), pieces, NULL);
}

static bool attach(GLuint program, rs_glsl_role stage, const char *text,
                   rs_program_failure *failure, rs_error *error) {
    static const GLenum kinds[RS_GLSL_STAGES] = {GL_VERTEX_SHADER,          GL_TESS_CONTROL_SHADER,
                                                 GL_TESS_EVALUATION_SHADER, GL_GEOMETRY_SHADER,
                                                 GL_FRAGMENT_SHADER,        GL_COMPUTE_SHADER};
    GLuint shader = glCreateShader(kinds[stage]);
    GLint compiled = GL_FALSE;
    set_source(shader, text);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glAttachShader(program, shader);
    bool ok = compiled || fail_with_log(shader, stage, failure, error);
    glDeleteShader(shader);
    return ok;
}

static bool link_program(GLuint program, const rs_program_source *source,
                         rs_program_failure *failure, rs_error *error) {
    if (source->feedback_count > 0) {
        glTransformFeedbackVaryings(program, (GLsizei)source->feedback_count,
                                    source->feedback_outputs, GL_INTERLEAVED_ATTRIBS);
    }
    GLint linked = GL_FALSE;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    return linked || fail_with_log(program, RS_GLSL_STAGES, failure, error);
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const rs_variable *)a)->name, ((const rs_variable *)b)->name);
}

static rs_variable *list_variables(rs_program *program, bool uniforms, size_t *count,
                                   rs_error *error) {
    GLint active = 0;
    glGetProgramiv(program->handle, uniforms ? GL_ACTIVE_UNIFORMS : GL_ACTIVE_ATTRIBUTES, &active);
    *count = (size_t)active;
    rs_variable *variables = rs_arena_allocate(&program->arena, *count, sizeof *variables, error);
    for (GLuint i = 0; variables && i < *count; i++) {
        char name[1100] = "";
        GLenum type = GL_NONE;
        rs_variable *variable = &variables[i];
        (uniforms ? glGetActiveUniform : glGetActiveAttrib)(program->handle, i, sizeof name, NULL,
                                                            &variable->length, &type, name);
        variable->location =
            (uniforms ? glGetUniformLocation : glGetAttribLocation)(program->handle, name);
        if (rs_ends_with_ignoring_case(name, "[0]")) {
            name[strlen(name) - 3] = '\0';
        }
        variable->type = rs_variable_type_of(type);
        variable->name = rs_arena_string(&program->arena, name, error);
        if (!variable->name) {
            return NULL;
        }
    }
    if (variables) {
        qsort(variables, *count, sizeof *variables, by_name);
    }
    return variables;
}

static GLint count_resources(const rs_program *program, GLenum interface) {
    GLint count = -1;
    glGetProgramInterfaceiv(program->handle, interface, GL_ACTIVE_RESOURCES, &count);
    /* A driver that lacks the interface, or the query, says so by an error. */
    return glGetError() == GL_NO_ERROR ? count : -1;
}

/* gl_FragColor and gl_FragData may go to every location, as may anything if the driver cannot say.
 */
static void list_outputs(rs_program *program) {
    static const GLenum properties[] = {GL_TYPE, GL_LOCATION, GL_ARRAY_SIZE, GL_LOCATION_INDEX,
                                        GL_LOCATION_COMPONENT};
    GLint count = count_resources(program, GL_PROGRAM_OUTPUT);
    bool is_any = program->has_second_source = count < 0;
    int placed = 0;
    for (GLint i = 0; i < count; i++) {
        GLint found[RS_COUNT(properties)] = {0};
        char name[sizeof program->sole_output] = "";
        glGetProgramResourceName(program->handle, GL_PROGRAM_OUTPUT, (GLuint)i, sizeof name, NULL,
                                 name);
        glGetProgramResourceiv(program->handle, GL_PROGRAM_OUTPUT, (GLuint)i, RS_COUNT(properties),
                               properties, RS_COUNT(found), NULL, found);
        is_any |= strcmp(name, "gl_FragColor") == 0 || rs_starts_with(name, "gl_FragData");
        if (found[1] >= 0 && !rs_starts_with(name, "gl_")) {
            bool is_sole = placed++ == 0 && found[4] == 0;
            snprintf(program->sole_output, sizeof name, "%s", is_sole ? name : "");
        }
        for (GLint at = found[1]; at >= 0 && at < found[1] + found[2] && at < RS_MAX_COLOR_LAYERS;
             at++) {
            rs_variable_type type = rs_variable_type_of((GLenum)found[0]);
            type.rows += found[4];
            program->has_second_source |= found[3] == 1;
            program->outputs[at] =
                type.rows > program->outputs[at].rows ? type : program->outputs[at];
        }
    }
    (void)glGetError(); /* components come with GL 4.4 */
    for (int at = 0; is_any && at < RS_MAX_COLOR_LAYERS; at++) {
        program->outputs[at] = rs_variable_type_of(GL_FLOAT_VEC4);
    }
}

static void find_storage(rs_program *program) {
    program->has_storage = count_resources(program, GL_SHADER_STORAGE_BLOCK) > 0;
    for (size_t i = 0; i < program->uniform_count; i++) {
        rs_scalar_kind scalar = program->uniforms[i].type.scalar;
        program->has_storage |= scalar == RS_SCALAR_IMAGE || scalar == RS_SCALAR_COUNTER;
    }
}

rs_program *rs_program_create(const rs_program_source *source, rs_program_failure *failure,
                              rs_error *error) {
    rs_program *program = rs_allocate(1, sizeof *program, error);
    if (!program) {
        return NULL;
    }
    program->handle = glCreateProgram();
    bool ok = true;
    const rs_program_source *part = source;
    do {
        for (rs_glsl_role stage = 0; ok && stage < RS_GLSL_STAGES; stage++) {
            ok = !part->stages[stage] ||
                 attach(program->handle, stage, part->stages[stage], failure, error);
        }
        failure->part += ok;
        part = part->more;
    } while (ok && part);
    if (ok && link_program(program->handle, source, failure, error)) {
        program->uniforms = list_variables(program, true, &program->uniform_count, error);
    }
    if (program->uniforms) {
        program->attributes = list_variables(program, false, &program->attribute_count, error);
    }
    if (!program->uniforms || !program->attributes || !rs_gl_check("building a program", error)) {
        rs_program_destroy(program);
        return NULL;
    }
    list_outputs(program);
    find_storage(program);
    return program;
}

void rs_program_destroy(rs_program *program) {
    if (program) {
        glDeleteProgram(program->handle);
        rs_arena_free(&program->arena);
        free(program);
    }
}

const rs_variable *rs_program_uniform(const rs_program *program, const char *name) {
    rs_variable key = {.name = name};
    return bsearch(&key, program->uniforms, program->uniform_count, sizeof key, by_name);
}

bool rs_program_skip_elements(const rs_program *program, rs_variable *array, int count,
                              rs_error *error) {
    char *element = rs_string_printf(error, "%s[%d]", array->name, count);
    if (!element) {
        return false;
    }
    array->location = glGetUniformLocation(program->handle, element);
    array->length -= count;
    free(element);
    return true;
}
