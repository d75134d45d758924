#include "gl/variable.h"

#include <epoxy/gl.h>
#include <stdio.h>

#include "base/attributes.h"

/* clang-format off */
#define TYPES(noun, kind) {GL_##noun##_##kind, GL_INT_##noun##_##kind, GL_UNSIGNED_INT_##noun##_##kind}
#define KIND(name, target, kind, shadow)                                                           \
    {name, GL_TEXTURE_##target, {TYPES(SAMPLER, kind), TYPES(IMAGE, kind)}, shadow}
/* clang-format on */

static const struct {
    const char *name;
    GLenum kind, types[2][3], shadow;
} textures[] = {
    KIND("1D", 1D, 1D, GL_SAMPLER_1D_SHADOW),
    KIND("2D", 2D, 2D, GL_SAMPLER_2D_SHADOW),
    KIND("3D", 3D, 3D, 0),
    KIND("Cube", CUBE_MAP, CUBE, GL_SAMPLER_CUBE_SHADOW),
    KIND("1DArray", 1D_ARRAY, 1D_ARRAY, GL_SAMPLER_1D_ARRAY_SHADOW),
    KIND("2DArray", 2D_ARRAY, 2D_ARRAY, GL_SAMPLER_2D_ARRAY_SHADOW),
    KIND("CubeArray", CUBE_MAP_ARRAY, CUBE_MAP_ARRAY, GL_SAMPLER_CUBE_MAP_ARRAY_SHADOW),
    KIND("2DRect", RECTANGLE, 2D_RECT, GL_SAMPLER_2D_RECT_SHADOW),
    KIND("Buffer", BUFFER, BUFFER, 0),
    KIND("2DMS", 2D_MULTISAMPLE, 2D_MULTISAMPLE, 0),
};

static rs_variable_type opaque_type_of(GLenum gl_type) {
    static const rs_scalar_kind texels[] = {RS_SCALAR_FLOAT, RS_SCALAR_INT, RS_SCALAR_UINT};
    for (size_t i = 0; i < RS_COUNT(textures) * 6; i++) {
        bool is_shadow = textures[i / 6].shadow == gl_type;
        if (is_shadow || textures[i / 6].types[i % 6 / 3][i % 3] == gl_type) {
            return (rs_variable_type){i % 6 < 3 ? RS_SCALAR_SAMPLER : RS_SCALAR_IMAGE,
                                      1,
                                      1,
                                      textures[i / 6].kind,
                                      texels[i % 3],
                                      is_shadow};
        }
    }
    return (rs_variable_type){gl_type == GL_UNSIGNED_INT_ATOMIC_COUNTER ? RS_SCALAR_COUNTER
                                                                        : RS_SCALAR_OTHER,
                              1, .rows = 1};
}

rs_variable_type rs_variable_type_of(unsigned gl_type) {
    static const GLenum vectors[][4] = {
        [RS_SCALAR_FLOAT] = {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
        [RS_SCALAR_DOUBLE] = {GL_DOUBLE, GL_DOUBLE_VEC2, GL_DOUBLE_VEC3, GL_DOUBLE_VEC4},
        [RS_SCALAR_INT] = {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
        [RS_SCALAR_UINT] = {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3,
                            GL_UNSIGNED_INT_VEC4},
        [RS_SCALAR_BOOL] = {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4}};
    static const GLenum matrices[][9] = {
        [RS_SCALAR_FLOAT] = {GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4, GL_FLOAT_MAT3x2,
                             GL_FLOAT_MAT3, GL_FLOAT_MAT3x4, GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3,
                             GL_FLOAT_MAT4},
        [RS_SCALAR_DOUBLE] = {GL_DOUBLE_MAT2, GL_DOUBLE_MAT2x3, GL_DOUBLE_MAT2x4, GL_DOUBLE_MAT3x2,
                              GL_DOUBLE_MAT3, GL_DOUBLE_MAT3x4, GL_DOUBLE_MAT4x2, GL_DOUBLE_MAT4x3,
                              GL_DOUBLE_MAT4}};
    for (int i = 0; i < 4 * (int)RS_COUNT(vectors); i++) {
        if (vectors[i / 4][i % 4] == gl_type) {
            return (rs_variable_type){(rs_scalar_kind)(i / 4), 1, .rows = i % 4 + 1};
        }
    }
    for (int i = 0; i < 9 * (int)RS_COUNT(matrices); i++) {
        if (matrices[i / 9][i % 9] == gl_type) {
            return (rs_variable_type){(rs_scalar_kind)(i / 9), i % 9 / 3 + 2, .rows = i % 3 + 2};
        }
    }
    return opaque_type_of(gl_type);
}

rs_type_name rs_variable_type_name(rs_variable_type type) {
    static const char *const scalars[] = {"float",   "double", "int",         "uint",        "bool",
                                          "sampler", "image",  "atomic_uint", "opaque value"};
    static const char *const prefixes[] = {"", "d", "i", "u", "b", "", "", "", ""};
    const char *prefix = prefixes[type.scalar];
    char columns = (char)('0' + type.columns), rows = (char)('0' + type.rows);
    rs_type_name name;
    if (type.kind) {
        size_t i = 0;
        while (textures[i].kind != type.kind) {
            i++;
        }
        snprintf(name.text, sizeof name.text, "%s%s%s%s", prefixes[type.texel],
                 scalars[type.scalar], textures[i].name, type.is_shadow ? "Shadow" : "");
    } else if (type.rows == 1) {
        snprintf(name.text, sizeof name.text, "%s", scalars[type.scalar]);
    } else if (type.columns == 1 || type.columns == type.rows) {
        snprintf(name.text, sizeof name.text, "%s%s%c", prefix, type.columns == 1 ? "vec" : "mat",
                 rows);
    } else {
        snprintf(name.text, sizeof name.text, "%smat%cx%c", prefix, columns, rows);
    }
    return name;
}
