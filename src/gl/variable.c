#include "gl/variable.h"

#include <epoxy/gl.h>
#include <stdio.h>

#include "base/attributes.h"

rs_variable_type rs_variable_type_of(unsigned gl_type) {
    static const GLenum vectors[][4] = {
        [RS_SCALAR_FLOAT] = {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
        [RS_SCALAR_DOUBLE] = {GL_DOUBLE, GL_DOUBLE_VEC2, GL_DOUBLE_VEC3, GL_DOUBLE_VEC4},
        [RS_SCALAR_INT] = {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
        [RS_SCALAR_UINT] = {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3,
                            GL_UNSIGNED_INT_VEC4},
        [RS_SCALAR_BOOL] = {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4},
        [RS_SCALAR_SAMPLER] = {GL_SAMPLER_2D}};
    static const GLenum matrices[][9] = {
        [RS_SCALAR_FLOAT] = {GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4, GL_FLOAT_MAT3x2,
                             GL_FLOAT_MAT3, GL_FLOAT_MAT3x4, GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3,
                             GL_FLOAT_MAT4},
        [RS_SCALAR_DOUBLE] = {GL_DOUBLE_MAT2, GL_DOUBLE_MAT2x3, GL_DOUBLE_MAT2x4, GL_DOUBLE_MAT3x2,
                              GL_DOUBLE_MAT3, GL_DOUBLE_MAT3x4, GL_DOUBLE_MAT4x2, GL_DOUBLE_MAT4x3,
                              GL_DOUBLE_MAT4}};
    for (int i = 0; i < 4 * (int)RS_COUNT(vectors); i++) {
        if (vectors[i / 4][i % 4] == gl_type) {
            return (rs_variable_type){(rs_scalar_kind)(i / 4), 1, i % 4 + 1};
        }
    }
    for (int i = 0; i < 9 * (int)RS_COUNT(matrices); i++) {
        if (matrices[i / 9][i % 9] == gl_type) {
            return (rs_variable_type){(rs_scalar_kind)(i / 9), i % 9 / 3 + 2, i % 3 + 2};
        }
    }
    return (rs_variable_type){RS_SCALAR_OTHER, 1, 1};
}

rs_type_name rs_variable_type_name(rs_variable_type type) {
    static const char *const scalars[] = {"float", "double",    "int",         "uint",
                                          "bool",  "sampler2D", "opaque value"};
    static const char *const prefixes[] = {"", "d", "i", "u", "b", "", ""};
    const char *prefix = prefixes[type.scalar];
    char columns = (char)('0' + type.columns), rows = (char)('0' + type.rows);
    rs_type_name name;
    if (type.rows == 1) {
        snprintf(name.text, sizeof name.text, "%s", scalars[type.scalar]);
    } else if (type.columns == 1 || type.columns == type.rows) {
        snprintf(name.text, sizeof name.text, "%s%s%c", prefix, type.columns == 1 ? "vec" : "mat",
                 rows);
    } else {
        snprintf(name.text, sizeof name.text, "%smat%cx%c", prefix, columns, rows);
    }
    return name;
}
