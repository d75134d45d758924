#include "gl/blocks.h"

#include <epoxy/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static GLint block_size(const rs_program *program, GLuint block) {
    GLint size = 0;
    glGetActiveUniformBlockiv(program->handle, block, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
    return size;
}

bool rs_blocks_bind(const rs_program *program, unsigned *buffer, rs_error *error) {
    GLint count = 0, alignment = 1, stride = 0;
    glGetProgramiv(program->handle, GL_ACTIVE_UNIFORM_BLOCKS, &count);
    if (count <= 0) {
        return true;
    }
    glGetIntegerv(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, &alignment);
    for (GLuint i = 0; i < (GLuint)count; i++) {
        GLint size = (block_size(program, i) + alignment - 1) / alignment * alignment;
        stride = size > stride ? size : stride;
    }
    void *zeros = rs_allocate((size_t)count, (size_t)stride, error);
    if (!zeros) {
        return false;
    }
    if (!*buffer) {
        glGenBuffers(1, buffer);
    }
    glBindBuffer(GL_UNIFORM_BUFFER, *buffer);
    glBufferData(GL_UNIFORM_BUFFER, (GLsizeiptr)count * stride, zeros, GL_STREAM_DRAW);
    free(zeros);
    for (GLuint i = 0; i < (GLuint)count; i++) {
        glUniformBlockBinding(program->handle, i, i);
        glBindBufferRange(GL_UNIFORM_BUFFER, i, *buffer, (GLintptr)i * stride, stride);
    }
    return true;
}

static GLint member_property(const rs_program *program, GLuint member, GLenum property) {
    GLint value = 0;
    glGetActiveUniformsiv(program->handle, 1, &member, property, &value);
    return value;
}

static void write_scalar(rs_scalar_kind scalar, GLintptr offset, double value) {
    if (scalar == RS_SCALAR_DOUBLE) {
        glBufferSubData(GL_UNIFORM_BUFFER, offset, sizeof value, &value);
    } else if (scalar == RS_SCALAR_FLOAT) {
        glBufferSubData(GL_UNIFORM_BUFFER, offset, sizeof(GLfloat), &(GLfloat){(GLfloat)value});
    } else {
        GLuint bits = (GLuint)(int64_t)fmin(fmax(value, INT32_MIN), UINT32_MAX);
        glBufferSubData(GL_UNIFORM_BUFFER, offset, sizeof bits, &bits);
    }
}

static GLuint member_index(const rs_program *program, const rs_variable *member) {
    GLuint index = GL_INVALID_INDEX;
    glGetUniformIndices(program->handle, 1, &member->name, &index);
    return index;
}

int rs_blocks_find(const rs_program *program, const rs_variable *member, int instance) {
    char name[1100];
    snprintf(name, sizeof name, "%.*s[%d]", (int)strcspn(member->name, "."), member->name,
             instance);
    GLuint block = glGetUniformBlockIndex(program->handle, name),
           index = member_index(program, member);
    if (block != GL_INVALID_INDEX) {
        return (int)block;
    }
    return instance > 0 || index == GL_INVALID_INDEX
               ? -1
               : member_property(program, index, GL_UNIFORM_BLOCK_INDEX);
}

void rs_blocks_set(const rs_program *program, const rs_variable *member, int instance, int first,
                   const double *values, size_t count) {
    GLuint index = member_index(program, member);
    GLint block = rs_blocks_find(program, member, instance);
    if (block < 0) {
        return;
    }
    rs_variable_type type = member->type;
    GLint start = 0;
    glGetIntegeri_v(GL_UNIFORM_BUFFER_START, (GLuint)block, &start);
    start += member_property(program, index, GL_UNIFORM_OFFSET);
    GLintptr array_stride = member_property(program, index, GL_UNIFORM_ARRAY_STRIDE);
    GLintptr matrix_stride = member_property(program, index, GL_UNIFORM_MATRIX_STRIDE);
    GLintptr size = type.scalar == RS_SCALAR_DOUBLE ? sizeof(GLdouble) : sizeof(GLfloat);
    bool by_rows = type.columns > 1 && member_property(program, index, GL_UNIFORM_IS_ROW_MAJOR);
    int each = type.columns * type.rows;
    for (int i = 0; (size_t)i < count && first + i / each < member->length; i++) {
        int row = i % each / type.columns, column = i % type.columns;
        GLintptr within =
            by_rows ? row * matrix_stride + column * size : column * matrix_stride + row * size;
        write_scalar(type.scalar, start + (first + i / each) * array_stride + within, values[i]);
    }
}
