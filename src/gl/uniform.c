#include <epoxy/gl.h>
#include <stdlib.h>

#include "gl/program.h"

typedef union word {
    GLfloat real;
    GLint whole;
    GLuint natural;
} word;

/* The tables are local because libepoxy's pointers change with the context. */
static void set_floats(const rs_variable *uniform, GLsizei elements, const GLfloat *values) {
    const PFNGLUNIFORM1FVPROC vectors[] = {glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv};
    const PFNGLUNIFORMMATRIX2FVPROC matrices[3][3] = {
        {glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv},
        {glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv},
        {glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv}};
    rs_variable_type type = uniform->type;
    if (type.columns == 1) {
        vectors[type.rows - 1](uniform->location, elements, values);
    } else {
        matrices[type.columns - 2][type.rows - 2](uniform->location, elements, GL_TRUE, values);
    }
}

static void set_doubles(const rs_variable *uniform, GLsizei elements, const GLdouble *values) {
    const PFNGLUNIFORM1DVPROC vectors[] = {glUniform1dv, glUniform2dv, glUniform3dv, glUniform4dv};
    const PFNGLUNIFORMMATRIX2DVPROC matrices[3][3] = {
        {glUniformMatrix2dv, glUniformMatrix2x3dv, glUniformMatrix2x4dv},
        {glUniformMatrix3x2dv, glUniformMatrix3dv, glUniformMatrix3x4dv},
        {glUniformMatrix4x2dv, glUniformMatrix4x3dv, glUniformMatrix4dv}};
    rs_variable_type type = uniform->type;
    if (type.columns == 1) {
        vectors[type.rows - 1](uniform->location, elements, values);
    } else {
        matrices[type.columns - 2][type.rows - 2](uniform->location, elements, GL_TRUE, values);
    }
}

static void set_words(const rs_variable *uniform, GLsizei elements, const word *words) {
    const PFNGLUNIFORM1IVPROC wholes[] = {glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv};
    const PFNGLUNIFORM1UIVPROC naturals[] = {glUniform1uiv, glUniform2uiv, glUniform3uiv,
                                             glUniform4uiv};
    if (uniform->type.scalar == RS_SCALAR_FLOAT) {
        set_floats(uniform, elements, &words->real);
    } else if (uniform->type.scalar == RS_SCALAR_UINT) {
        naturals[uniform->type.rows - 1](uniform->location, elements, &words->natural);
    } else {
        wholes[uniform->type.rows - 1](uniform->location, elements, &words->whole);
    }
}

static word to_word(rs_scalar_kind scalar, double value) {
    switch (scalar) {
    case RS_SCALAR_FLOAT:
        return (word){.real = (GLfloat)value};
    case RS_SCALAR_UINT:
        return (word){.natural = (GLuint)fmin(fmax(value, 0), UINT32_MAX)};
    case RS_SCALAR_BOOL:
        return (word){.whole = value != 0};
    default:
        return (word){.whole = (GLint)fmin(fmax(value, INT32_MIN), INT32_MAX)};
    }
}

bool rs_program_set(const rs_variable *uniform, const double *values, size_t count,
                    rs_error *error) {
    size_t each = (size_t)uniform->type.columns * (size_t)uniform->type.rows;
    size_t elements =
        count / each < (size_t)uniform->length ? count / each : (size_t)uniform->length;
    if (uniform->type.scalar == RS_SCALAR_DOUBLE) {
        set_doubles(uniform, (GLsizei)elements, values);
        return true;
    }
    word few[64] = {{0}};
    word *words =
        elements * each <= RS_COUNT(few) ? few : rs_allocate(elements * each, sizeof *words, error);
    if (!words) {
        return false;
    }
    for (size_t i = 0; i < elements * each; i++) {
        words[i] = to_word(uniform->type.scalar, values[i]);
    }
    set_words(uniform, (GLsizei)elements, words);
    if (words != few) {
        free(words);
    }
    return true;
}
