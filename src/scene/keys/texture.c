/* The keys of textures and images. */
#include <epoxy/gl.h>

#include "image/pattern.h"
#include "scene/formats.h"
#include "scene/keys/tables.h"

const char *const rs_filter_words[] = {"linear", "nearest", "mipmap", NULL};
const char *const rs_shape_words[] = {"2d", "cube", "array", "volume", NULL};

/* clang-format off */
#define WRAPS(WORD)                                                                                \
    WORD(repeat, GL_REPEAT) WORD(clamp, GL_CLAMP_TO_EDGE) WORD(mirror, GL_MIRRORED_REPEAT)         \
    WORD(clamp_to_edge, GL_CLAMP_TO_EDGE) WORD(clamp_to_border, GL_CLAMP_TO_BORDER)                \
    WORD(mirrored_repeat, GL_MIRRORED_REPEAT) WORD(mirror_clamp_to_edge, GL_MIRROR_CLAMP_TO_EDGE)
#define MAGNIFYING_FILTERS(WORD) WORD(nearest, GL_NEAREST) WORD(linear, GL_LINEAR)
#define MINIFYING_FILTERS(WORD)                                                                    \
    MAGNIFYING_FILTERS(WORD) WORD(nearest_mipmap_nearest, GL_NEAREST_MIPMAP_NEAREST)               \
    WORD(linear_mipmap_nearest, GL_LINEAR_MIPMAP_NEAREST)                                          \
    WORD(nearest_mipmap_linear, GL_NEAREST_MIPMAP_LINEAR)                                          \
    WORD(linear_mipmap_linear, GL_LINEAR_MIPMAP_LINEAR)
#define CHANNELS(WORD)                                                                             \
    WORD(red, GL_RED) WORD(green, GL_GREEN) WORD(blue, GL_BLUE) WORD(alpha, GL_ALPHA)              \
    WORD(zero, GL_ZERO) WORD(one, GL_ONE)
/* clang-format on */

static const rs_type wrap = {.name = "wrap", GL_WORDS(WRAPS)};

const rs_type rs_format_type = {
    .kind = RS_TYPE_KEYWORD,
    .name = "format",
    .title = "a format such as `rgba8`, `srgb8_alpha8`, `rgba16f` or `r32ui`",
    .words = rs_format_words};

#define ROW(name, count, scope, needs, type, help, ...) KEY(#name, type, help),
static const rs_key sampling_keys[] = {
#include "scene/sampling_table.h"
    {0}};

static const rs_type pattern = {
    .name = "pattern",
    .title = "`pattern`",
    .shorthand = "kind",
    KEYS(KEY("kind", KEYWORD(rs_pattern_words), "What it shows.", .needed = 1),
         KEY("size", LIST(WHOLE(1, RS_MAX_SLICES), .fewest = 2, .most_items = 3),
             "Default [256, 256]; a third number makes a volume."),
         KEY("seed", WHOLE(0, 1e9), "Another gives other noise or clouds; default 0."))};

#define PATTERN_KEY KEY("pattern", &pattern, "A picture that is worked out, such as noise.", ONE_OF)
#define FILE_KEY                                                                                   \
    KEY("file", &rs_path_type, "An image file, such as a PNG, a JPEG or an EXR.", ONE_OF)
#define TEXELS_KEY                                                                                 \
    KEY("texels", LIST(LIST(&rs_texel_type, .fewest = 1), .fewest = 1),                            \
        "A list of rows, the top one first, each a list of texels.", ONE_OF)

static const rs_type picture = {.name = "picture",
                                .title = "a picture",
                                .shorthand = "file",
                                KEYS(FILE_KEY, TEXELS_KEY, PATTERN_KEY)};

#define PICTURES LIST(&picture, .fewest = 1, .most_items = RS_MAX_SLICES, .limit = "slices")
#define LEVEL_KEYS                                                                                 \
    FILE_KEY, TEXELS_KEY, PATTERN_KEY,                                                             \
        KEY("cube", PICTURES,                                                                      \
            "Faces in the order +x, -x, +y, -y, +z, -z; six more for each further cube.", ONE_OF), \
        KEY("array", PICTURES, "The layers of an array texture.", ONE_OF),                         \
        KEY("volume", PICTURES, "The slices of a 3D texture.", ONE_OF)

static const rs_type level = {
    .name = "level", .title = "a mip level", .shorthand = "file", KEYS(LEVEL_KEYS)};

#define COLOR_LAYER WHOLE(0, RS_MAX_COLOR_LAYERS - 1)
static const char *const layer_words[] = {"depth", "stencil", NULL};

const rs_type rs_texture_type = {
    .name = "texture",
    .title = "a texture",
    .shorthand = "file",
    .more_keys = sampling_keys,
    KEYS(LEVEL_KEYS,
         KEY("levels", LIST(&level, .fewest = 1, .most_items = 15),
             "Mip levels, the largest first.", ONE_OF, .mistaken_for = " mipmaps "),
         KEY("pass", &rs_pass_name_type, "What that pass drew.", ONE_OF),
         KEY("layer", EITHER(COLOR_LAYER, KEYWORD(layer_words)),
             "Of the pass; default 0, its first colour."),
         KEY("format", &rs_format_type, "Default rgba8, and rgba32f for floats and `texels`."),
         KEY("filter", KEYWORD(rs_filter_words),
             "Default linear; mipmap for `levels` and for a Shadertoy's picture."),
         KEY("flip", &rs_boolean_type, "Puts v = 0 at the image's top, not its bottom."))};

const rs_type rs_image_type = {
    .name = "image",
    .title = "an image",
    .shorthand = "pass",
    KEYS(KEY("pass", &rs_pass_name_type, "The pass whose colour is read and written.", .needed = 1),
         KEY("layer", COLOR_LAYER, "Default 0."))};
