/* The keys of transforms, shapes, meshes and distance fields. */
#include "scene/keys/tables.h"

const char *const rs_primitive_words[] = {"triangles",
                                          "lines",
                                          "points",
                                          "triangle_strip",
                                          "triangle_fan",
                                          "line_strip",
                                          "line_loop",
                                          "lines_adjacency",
                                          "line_strip_adjacency",
                                          "triangles_adjacency",
                                          "triangle_strip_adjacency",
                                          "patches",
                                          NULL};

static const rs_type rotation = {
    .name = "rotate",
    .title = "`rotate`",
    KEYS(KEY("axis", &rs_vector_type, "The axis, of any length but zero.", .needed = 1),
         KEY("degrees", &rs_number_type, "Counter-clockwise, seen from the tip of the axis.",
             .needed = 2, .mistaken_for = " angle radians "))};

static const rs_type quaternion = {.name = "quaternion",
                                   .title = "`quaternion`",
                                   KEYS(KEY("w", &rs_number_type, "The scalar part.", .needed = 1),
                                        KEY("x", &rs_number_type, "Default 0."),
                                        KEY("y", &rs_number_type, "Default 0."),
                                        KEY("z", &rs_number_type, "Default 0."))};

static const rs_type transform_step = {
    .name = "transform_step",
    .title = "a step of `transform`",
    KEYS(KEY("translate", &rs_vector_type, "Moves by [x, y, z].", ONE_OF,
             .mistaken_for = " position translation move "),
         KEY("scale", EITHER(&rs_number_type, &rs_vector_type), "A negative factor mirrors.",
             ONE_OF),
         KEY("rotate", &rotation, "Turns about an axis.", ONE_OF, .mistaken_for = " rotation "),
         KEY("quaternion", &quaternion, "Turns by a quaternion of any length but zero.", ONE_OF),
         KEY("matrix", &rs_matrix_type, "Four rows; the last is [0, 0, 0, 1].", ONE_OF))};

const rs_type rs_transform_type = {
    .kind = RS_TYPE_LIST, .name = "transform", .item = &transform_step, .may_be_bare = true};

#define SHAPE(word, ...)                                                                           \
    KEY(word, TYPE(.name = word, .title = "`" word "`", .may_be_null = true, KEYS(__VA_ARGS__)),   \
        "A " word ", centred on the origin, with y as its axis.", ONE_OF)
#define RADIUS KEY("radius", &rs_positive_type, "Default 1.")
#define HEIGHT KEY("height", &rs_positive_type, "Default 1.")
#define SEGMENTS                                                                                   \
    KEY("segments", WHOLE(3, RS_MAX_SEGMENTS), "A mesh's faces around its axis; default 64.")
#define SIZE(count) EITHER(&rs_positive_type, TUPLE(count, &rs_positive_type))

/* In the order of rs_shape_kind. */
static const rs_key shapes[] = {
    SHAPE("sphere", RADIUS, SEGMENTS),
    SHAPE("box", KEY("size", SIZE(3), "Full edge lengths; default 1.")),
    SHAPE("cylinder", RADIUS, HEIGHT, SEGMENTS),
    SHAPE("cone", RADIUS, HEIGHT, SEGMENTS),
    SHAPE("capsule", RADIUS,
          KEY("height", &rs_non_negative_type, "Between the centres of the caps; default 1."),
          SEGMENTS),
    SHAPE("torus", RADIUS,
          KEY("tube", &rs_positive_type, "The tube's radius; default a quarter of `radius`."),
          SEGMENTS),
    SHAPE("plane", KEY("size", SIZE(2), "[x, z]; without it a mesh is 1 by 1, a field endless.")),
    {0},
};

static const rs_type vertex_index = {
    .kind = RS_TYPE_NUMBER, .least = -1, .most = 4294967295.0, .whole = true};

const rs_type rs_mesh_type = {
    .name = "mesh",
    .title = "`mesh`",
    .more_keys = shapes,
    KEYS(
        KEY("file", &rs_path_type, "A model: OBJ, PLY, STL, glTF and others.", ONE_OF,
            .mistaken_for = " path model "),
        KEY("vertices", LIST(&rs_vector_type, .fewest = 1), "Positions, each [x, y, z].", ONE_OF,
            .mistaken_for = " positions "),
        KEY("count", WHOLE(1, RS_MAX_TRIANGLES),
            "That many vertices with no data, for a shader to place.", ONE_OF),
        KEY("indices", LIST(EITHER(&vertex_index, LIST(&vertex_index)), .fewest = 1),
            "Vertex numbers from 0, flat or one list for each primitive; -1 restarts a strip.",
            .mistaken_for = " faces triangles "),
        KEY("normals", LIST(&rs_vector_type), "One for each vertex."),
        KEY("uvs", LIST(TUPLE(2, &rs_number_type)), "One [u, v] for each vertex."),
        KEY("colors", LIST(&rs_color_type), "One for each vertex."),
        KEY("primitive", KEYWORD(rs_primitive_words), "What the vertices make; default triangles."),
        KEY("patch_vertices", WHOLE(1, 32), "How many vertices make a patch; default 3."))};

static const rs_type field_glsl = {
    .name = "glsl",
    .title = "`glsl`",
    .shorthand = "file",
    KEYS(KEY("file", &rs_path_type, "A GLSL file.", ONE_OF),
         KEY("source", &rs_text_type, "GLSL written in the scene.", ONE_OF),
         KEY("webgl", &rs_boolean_type, "Behave as in a browser."),
         KEY("function", &rs_identifier_type, "The distance function; default map, or else DE."),
         KEY("common", &rs_source_type, "GLSL that comes before it."),
         KEY("distance", &rs_uniform_name_type,
             "The member or `out` parameter that is the distance."),
         KEY("arguments",
             TYPE(.kind = RS_TYPE_NAMES, .item_name = &rs_identifier_type, .item = &rs_numbers_type,
                  .most_items = RS_MAX_UNIFORMS, .limit = "arguments"),
             "Values for the function's other parameters; default zero."),
         KEY("init", EITHER(&rs_boolean_type, &rs_identifier_type),
             "A function to call before the march; true means `init`. By default, only "
             "Fragmentarium's is called."),
         KEY("preset", &rs_text_type, "One of a Fragmentarium file's presets; default Default."),
         KEY("color", &rs_identifier_type, "A function that gives a point's sRGB colour."))};

static const rs_type combination = {
    .name = "combination",
    .title = "`union`, `intersection` or `difference`",
    .shorthand = "of",
    KEYS(KEY("of", LIST(&rs_field_type, .fewest = 1), "The fields to combine.", .needed = 1,
             .mistaken_for = " children shapes "),
         KEY("smooth", &rs_non_negative_type, "The distance over which they blend; 0 is sharp."))};

static const rs_type copy_count = {
    .kind = RS_TYPE_NUMBER, .least = 1, .most = INFINITY, .whole = true};

static const rs_type repetition = {
    .name = "repeat",
    .title = "`repeat`",
    KEYS(KEY("spacing", EITHER(&rs_positive_type, TUPLE(3, &rs_non_negative_type)),
             "Between copies; 0 on an axis that does not repeat.", .needed = 1),
         KEY("count", EITHER(&copy_count, TUPLE(3, &copy_count)),
             "Copies along each axis, centred on the origin; default endless."))};

static const rs_type bounds = {
    .name = "bounds",
    .title = "`bounds`",
    KEYS(KEY("radius", &rs_positive_type, "Cuts the field to a sphere.", ONE_OF),
         KEY("size", SIZE(3), "Cuts the field to a box of these full edge lengths.", ONE_OF))};

const rs_type rs_field_type = {
    .name = "sdf",
    .title = "a field of `sdf`",
    .more_keys = shapes,
    KEYS(KEY("glsl", &field_glsl, "A distance function in GLSL.", ONE_OF),
         KEY("union", &combination, "What is in any of the fields.", ONE_OF),
         KEY("intersection", &combination, "What is in all of the fields.", ONE_OF),
         KEY("difference", &combination, "The first field less the others.", ONE_OF,
             .mistaken_for = " subtract subtraction "),
         KEY("round", &rs_non_negative_type, "Moves the surface outward by this much."),
         KEY("shell", &rs_positive_type, "Leaves a wall this thick, centred on the surface."),
         KEY("repeat", &repetition, "Copies on a grid."),
         KEY("bounds", &bounds, "Cuts the field, and saves marching outside."),
         KEY("transform", &rs_transform_type, "Steps applied in the order listed."),
         KEY("steps", WHOLE(1, RS_MAX_MARCH_STEPS), "The limit on steps along one ray.",
             .mistaken_for = " max_steps "),
         KEY("epsilon", &rs_positive_type, "Nearer than this, in object space, is a hit."),
         KEY("step_factor", ABOVE_ZERO(2), "Scales each step; below 1 for inexact fields."))};
