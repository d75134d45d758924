#include "scene/formats.h"

#include <epoxy/gl.h>

#include "base/text.h"

/* clang-format off */
#define SIZES(ROW, size, gl_size, kind, bytes)                                                     \
    ROW("r" size, GL_R##gl_size, kind, bytes, 0)                                                   \
    ROW("rg" size, GL_RG##gl_size, kind, 2 * (bytes), 0)                                           \
    ROW("rgb" size, GL_RGB##gl_size, kind, 4 * (bytes), 0)                                         \
    ROW("rgba" size, GL_RGBA##gl_size, kind, 4 * (bytes), 0)

#define BPTC 42, "GL_ARB_texture_compression_bptc"
#define S3TC 99, "GL_EXT_texture_compression_s3tc"

#define FORMATS(ROW)                                                                               \
    ROW("rgba8", GL_RGBA8, BYTES, 4, 0)                                                            \
    ROW("rgb8", GL_RGB8, BYTES, 4, 0)                                                              \
    ROW("rg8", GL_RG8, BYTES, 2, 0)                                                                \
    ROW("r8", GL_R8, BYTES, 1, 0)                                                                  \
    ROW("srgb8_alpha8", GL_SRGB8_ALPHA8, SRGB, 4, 0)                                               \
    ROW("srgb8", GL_SRGB8, SRGB, 4, 0)                                                             \
    SIZES(ROW, "16f", 16F, FINE, 2)                                                                \
    SIZES(ROW, "32f", 32F, FINE, 4)                                                                \
    SIZES(ROW, "16", 16, FINE, 2)                                                                  \
    SIZES(ROW, "8_snorm", 8_SNORM, FINE, 1)                                                        \
    SIZES(ROW, "16_snorm", 16_SNORM, FINE, 2)                                                      \
    SIZES(ROW, "8i", 8I, INT, 1)                                                                   \
    SIZES(ROW, "16i", 16I, INT, 2)                                                                 \
    SIZES(ROW, "32i", 32I, INT, 4)                                                                 \
    SIZES(ROW, "8ui", 8UI, UINT, 1)                                                                \
    SIZES(ROW, "16ui", 16UI, UINT, 2)                                                              \
    SIZES(ROW, "32ui", 32UI, UINT, 4)                                                              \
    ROW("r11f_g11f_b10f", GL_R11F_G11F_B10F, FINE, 4, 0)                                           \
    ROW("rgb10_a2", GL_RGB10_A2, FINE, 4, 0)                                                       \
    ROW("rgb10_a2ui", GL_RGB10_A2UI, UINT, 4, 0)                                                   \
    ROW("rgb565", GL_RGB565, BYTES, 2, 41, "GL_ARB_ES2_compatibility")                             \
    ROW("rgb5_a1", GL_RGB5_A1, BYTES, 2, 0)                                                        \
    ROW("rgba4", GL_RGBA4, BYTES, 2, 0)                                                            \
    ROW("r3_g3_b2", GL_R3_G3_B2, BYTES, 1, 0)                                                      \
    ROW("rgb9_e5", GL_RGB9_E5, FINE, 0, 0)                                                         \
    ROW("depth_component16", GL_DEPTH_COMPONENT16, DEPTH, 0, 0)                                    \
    ROW("depth_component24", GL_DEPTH_COMPONENT24, DEPTH, 0, 0)                                    \
    ROW("depth_component32f", GL_DEPTH_COMPONENT32F, DEPTH, 0, 0)                                  \
    ROW("compressed_red_rgtc1", GL_COMPRESSED_RED_RGTC1, BYTES, 0, 0)                              \
    ROW("compressed_signed_red_rgtc1", GL_COMPRESSED_SIGNED_RED_RGTC1, FINE, 0, 0)                 \
    ROW("compressed_rg_rgtc2", GL_COMPRESSED_RG_RGTC2, BYTES, 0, 0)                                \
    ROW("compressed_signed_rg_rgtc2", GL_COMPRESSED_SIGNED_RG_RGTC2, FINE, 0, 0)                   \
    ROW("compressed_rgba_bptc_unorm", GL_COMPRESSED_RGBA_BPTC_UNORM, BYTES, 0, BPTC)               \
    ROW("compressed_rgb_bptc_signed_float", GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, FINE, 0, BPTC)    \
    ROW("compressed_rgb_s3tc_dxt1", GL_COMPRESSED_RGB_S3TC_DXT1_EXT, BYTES, 0, S3TC)               \
    ROW("compressed_rgba_s3tc_dxt1", GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, BYTES, 0, S3TC)             \
    ROW("compressed_rgba_s3tc_dxt3", GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, BYTES, 0, S3TC)             \
    ROW("compressed_rgba_s3tc_dxt5", GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, BYTES, 0, S3TC)

#define FORMAT(name, gl_name, kind, bytes, ...)                                                    \
    {name, gl_name, RS_TEXEL_##kind, bytes, .needs = {.gl_version = __VA_ARGS__}},
#define WORD(name, ...) name,

const rs_format rs_formats[] = {FORMATS(FORMAT)};
const char *const rs_format_words[] = {FORMATS(WORD) NULL};
/* clang-format on */

const rs_format *rs_format_named(const char *name) {
    const rs_format *format = rs_formats;
    while (!rs_equal_ignoring_case(format->name, name)) {
        format++;
    }
    return format;
}

bool rs_format_can_be_image(const rs_format *format) {
    static const char *const starts[] = {"r8",    "r16",    "r32",    "rg8",  "rg16",    "rg32",
                                         "rgba8", "rgba16", "rgba32", "r11f", "rgb10_a2"};
    bool found = false;
    for (size_t i = 0; i < RS_COUNT(starts); i++) {
        found |= rs_starts_with(format->name, starts[i]);
    }
    return found;
}
