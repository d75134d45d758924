/* The keys at a scene's top level, with its camera, lights and expectations. */
#include "scene/keys/tables.h"

const char *const rs_handedness_words[] = {"right", "left", NULL};
const char *const rs_clip_words[] = {"negative_one_to_one", "zero_to_one", NULL};
const char *const rs_depth_format_words[] = {"float32", "unorm24", "unorm16", NULL};

#define NEAR(type) KEY("near", type, "The distance to the near plane.", .mistaken_for = " znear ")
#define FAR(type) KEY("far", type, "The distance to the far plane.", .mistaken_for = " zfar ")

static const rs_type perspective = {
    .name = "perspective",
    .title = "`perspective`",
    .may_be_null = true,
    KEYS(KEY("fov_y", ABOVE_ZERO(179.999), "The vertical field of view in degrees; default 45.",
             .mistaken_for = " yfov "),
         KEY("aspect", &rs_positive_type, "Width over height; default the viewport's."),
         NEAR(&rs_positive_type), FAR(ABOVE_ZERO(INFINITY)))};

static const rs_key sides[] = {
    KEY("left", &rs_number_type, "The left edge, on the near plane."),
    KEY("right", &rs_number_type, "The right edge, on the near plane."),
    KEY("bottom", &rs_number_type, "The bottom edge, on the near plane."),
    KEY("top", &rs_number_type, "The top edge, on the near plane."),
    {0},
};

static const rs_type frustum = {.name = "frustum",
                                .title = "`frustum`",
                                .more_keys = sides,
                                KEYS(NEAR(&rs_positive_type), FAR(ABOVE_ZERO(INFINITY)))};

static const rs_type orthographic = {.name = "orthographic",
                                     .title = "`orthographic`",
                                     .may_be_null = true,
                                     .more_keys = sides,
                                     KEYS(NEAR(&rs_number_type), FAR(&rs_number_type))};

static const rs_type camera = {
    .name = "camera",
    .title = "`camera`",
    KEYS(KEY("position", &rs_vector_type, "Default: where all the objects are in view.",
             .mistaken_for = " eye from "),
         KEY("target", &rs_vector_type, "The point looked at.", .rivals = 1,
             .mistaken_for = " look_at lookat center "),
         KEY("direction", &rs_vector_type, "The way the camera looks.", .rivals = 1),
         KEY("up", &rs_vector_type, "Default [0, 1, 0]."),
         KEY("handedness", KEYWORD(rs_handedness_words), "With left, the eye looks down +z."),
         KEY("perspective", &perspective, "As gluPerspective.", .rivals = 2),
         KEY("frustum", &frustum, "As glFrustum.", .rivals = 2),
         KEY("orthographic", &orthographic, "As glOrtho.", .rivals = 2),
         KEY("matrix", &rs_matrix_type, "Any invertible projection, used as given.", .rivals = 2))};

static const rs_type depth = {
    .name = "depth",
    .title = "`depth`",
    KEYS(KEY("clip", KEYWORD(rs_clip_words), "As glClipControl; default negative_one_to_one."),
         KEY("reversed", &rs_boolean_type, "Near is 1 and far is 0; greater wins."),
         KEY("range", TUPLE(2, RANGE(0, 1)), "As glDepthRange; default [0, 1]."),
         KEY("format", KEYWORD(rs_depth_format_words), "The depth buffer's; default float32."))};

static const rs_type light = {
    .name = "light",
    .title = "a light",
    KEYS(KEY("direction", &rs_vector_type, "The way the light travels.", ONE_OF),
         KEY("position", &rs_vector_type, "Where a point light is.", ONE_OF),
         KEY("color", &rs_color_type, "Default white."),
         KEY("intensity", &rs_non_negative_type, "A factor in linear light; default 1."))};

static const rs_type coordinate = {
    .kind = RS_TYPE_NUMBER, .least = -1e6, .most = 1e6, .whole = true};

const rs_type rs_rectangle_type = {.kind = RS_TYPE_LIST,
                                   .name = "rectangle",
                                   .title = "[x, y, width, height] in whole pixels",
                                   .item = &coordinate,
                                   .fewest = 4,
                                   .most_items = 4};

static const rs_type flip = {
    .name = "flip",
    .title = "`flip`",
    KEYS(KEY("mean", RANGE(0, 1), "The most that the frame's mean error may be.", .needed = 1),
         KEY("max", RANGE(0, 1), "The most that any pixel's error may be.", .needed = 1))};

static const rs_type tolerance = {
    .name = "tolerance",
    .title = "`tolerance`",
    .more_keys = rs_tolerance_keys,
    KEYS(KEY("cluster", WHOLE(0, 1e9), "The most differing pixels that may touch."),
         KEY("edges", &rs_boolean_type, "Allows an edge to move by one pixel."),
         KEY("flip", &flip, "Judges colour by how visible the difference is, in place of `color`."),
         KEY("ignore", LIST(&rs_rectangle_type), "Rectangles that are not compared."))};

static const rs_type other_frame = {
    .name = "other_frame",
    .title = "`matches` or `differs`",
    .shorthand = "file",
    KEYS(KEY("file", &rs_path_type, "Another scene; default this one.", .needed = 1,
             .mistaken_for = " scene "),
         KEY("case", &rs_case_name_type,
             "One of its cases; default this case's namesake, or the first.", .needed = 1))};

static const rs_type expectation = {
    .name = "expectation",
    .title = "an entry of `expect`",
    KEYS(KEY("pixel", TUPLE(2, &coordinate), "[x, y] from the top left.", ONE_OF),
         KEY("rect", &rs_rectangle_type, "Every pixel of this rectangle, from the top left.",
             ONE_OF),
         KEY("matches", &other_frame, "The frame passes against another.", ONE_OF),
         KEY("differs", &other_frame, "The frame fails against another.", ONE_OF),
         KEY("case", &rs_case_name_type, "The other scene's case."),
         KEY("color", &rs_any_color_type, "The colour there; alpha is checked if it is given."),
         KEY("distance", RANGE(-INFINITY, INFINITY), "The distance along the view axis."),
         KEY("depth", RANGE(0, 1), "The value in the depth buffer."),
         KEY("object", &rs_name_type, "An object's name, or background."),
         KEY("tolerance", &tolerance, "Laid over the scene's, for this entry."))};

static const rs_type requirements = {
    .name = "requires",
    .title = "`requires`",
    KEYS(KEY("gl", RANGE(1, 9.9), "The least OpenGL version, such as 4.5."),
         KEY("extensions", LIST(&rs_identifier_type, .may_be_bare = true),
             "Such as GL_ARB_gpu_shader5."))};

static const char *const none[] = {"none", NULL};

static const rs_type color_target = {
    .name = "color_target",
    .title = "`color`",
    .shorthand = "format",
    KEYS(KEY("format",
             TYPE(.title = "a format such as `rgba8` or `rgba16f`, a list of formats, or `none`",
                  OPTIONS(&rs_format_type, KEYWORD(none),
                          LIST(&rs_format_type, .fewest = 1, .most_items = RS_MAX_COLOR_LAYERS,
                               .limit = "colour layers"))),
             "Default rgba8. A pass has one for each fragment output, or none."),
         KEY("clear", &rs_texel_type, "Numbers to start from, in place of `background`."))};

/* What a pass takes from the scene unless it gives its own. */
#define OWN(value) value
#define SCENES(value) "the scene's"
#define VIEW_KEYS(DEFAULT)                                                                         \
    KEY("size", TUPLE(2, WHOLE(1, 1e9)),                                                           \
        "[width, height] in pixels; default " DEFAULT("[512, 512]") ".",                           \
        .mistaken_for = " resolution width height "),                                              \
        KEY("background", &rs_color_type,                                                          \
            "The colour behind all objects; default " DEFAULT("\"#1a1a1f\"") ".",                  \
            .mistaken_for = " clear_color "),                                                      \
        KEY("viewport", &rs_rectangle_type,                                                        \
            "As glViewport, from the bottom left; default " DEFAULT("the whole frame") "."),       \
        KEY("camera", &camera,                                                                     \
            "The view; by default " DEFAULT("it is fitted to the objects") "."),                   \
        KEY("depth", &depth, "The depth convention; default " DEFAULT("OpenGL's") "."),            \
        KEY("lights", LIST(&light, .most_items = RS_MAX_LIGHTS, .limit = "lights"),                \
            "By default, " DEFAULT(                                                                \
                "a key light and a weak fill light that follow the camera") "."),                  \
        KEY("ambient", &rs_color_type,                                                             \
            "Light from everywhere; default " DEFAULT("[0.2, 0.2, 0.2]") ".")

#define TARGET_KEYS                                                                                \
    KEY("color", &color_target, "What colour is drawn into."),                                     \
        KEY("samples", WHOLE(1, 32), "GL's multisampling; default 1, which is none.",              \
            .mistaken_for = " msaa ")

static const rs_type pass = {
    .name = "pass",
    .title = "a pass",
    KEYS(KEY("name", &rs_pass_name_type, "What textures call it.", .needed = 1),
         KEY("objects", &rs_objects_type, "What is drawn, in order.", .needed = 2),
         VIEW_KEYS(SCENES), TARGET_KEYS,
         KEY("shape", KEYWORD(rs_shape_words), "The kind of texture that it makes; default 2d."),
         KEY("slices", WHOLE(1, RS_MAX_SLICES),
             "Of an array or a volume, which gl_Layer chooses among."))};

static const rs_type buffer = {
    .name = "buffer",
    .title = "a buffer",
    .shorthand = "values",
    KEYS(KEY("values", LIST(&rs_numbers_type), "What it starts with, tightly packed.", .needed = 1),
         KEY("count", WHOLE(1, 1e9), "How many numbers it holds; those past `values` are 0.",
             .needed = 1, .mistaken_for = " size length "),
         KEY("type", &rs_stored_type, "Of those numbers; default float."))};

/* What a case may replace. */
static const rs_key frame_keys[] = {
    KEY("objects", &rs_objects_type, "What is drawn, in order."),
    VIEW_KEYS(OWN),
    TARGET_KEYS,
    KEY("antialias", WHOLE(1, RS_MAX_ANTIALIAS), "N x N colour samples in each pixel; default 1."),
    KEY("passes", LIST(&pass, .most_items = RS_MAX_PASSES, .limit = "passes", .by_name = true),
        "Drawn in order into textures, before `objects`."),
    KEY("frames", WHOLE(1, RS_MAX_FRAMES),
        "How many times everything is drawn; the last frame is kept."),
    KEY("buffers",
        TYPE(.kind = RS_TYPE_NAMES, .item_name = &rs_identifier_type, .item = &buffer,
             .most_items = RS_MAX_BUFFERS, .limit = "buffers"),
        "Storage for the blocks and atomic counters of these names."),
    KEY("time", &rs_number_type, "The seconds that shaders see; default 0."),
    KEY("include_paths", LIST(&rs_path_type, .may_be_bare = true), "Folders for GLSL's #include."),
    KEY("defines", &rs_defines_type, "Macros for all GLSL; they replace an object's own."),
    KEY("uniforms", &rs_uniforms_type, "For every object whose GLSL declares them."),
    KEY("expect", LIST(&expectation), "What the frame must show."),
    KEY("tolerance", &tolerance, "How far the frame may be from its golden."),
    KEY("golden", &rs_boolean_type, "With false, only `expect` judges the frame."),
    KEY("requires", &requirements, "The scene is skipped on a driver that lacks these."),
    KEY("skip", TYPE(.title = "a reason, true or false", OPTIONS(&rs_boolean_type, &rs_text_type)),
        "Why the scene is not run."),
    {0},
};

const rs_type rs_change_type = {.kind = RS_TYPE_RECORD,
                                .name = "case",
                                .title = "a case",
                                .may_be_null = true,
                                .is_change = true,
                                .keys = frame_keys};

const rs_type rs_scene_type = {
    .name = "scene",
    .title = "the scene's top level",
    .more_keys = frame_keys,
    KEYS(KEY("version", WHOLE(1, 1), "The version of the format."),
         KEY("import", LIST(&rs_path_type, .may_be_bare = true),
             "Files of shared settings, which this file's own are laid over.",
             .mistaken_for = " include extends "),
         KEY("defaults", &rs_boolean_type, "With false, scenes/defaults.yaml is not imported."),
         KEY("cases",
             TYPE(.kind = RS_TYPE_NAMES, .item_name = &rs_case_name_type, .item = &rs_change_type,
                  .fewest = 1, .most_items = RS_MAX_CASES, .limit = "cases",
                  .title = "a mapping from one or more names to what each case changes"),
             "Named variants, each with its own frame, golden and result."),
         KEY("$schema", &rs_text_type, "Tells an editor where the JSON Schema is."))};
