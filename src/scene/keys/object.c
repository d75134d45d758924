/* The keys of an object, other than its geometry. */
#include "scene/keys/tables.h"

#include <epoxy/gl.h>

const char *const rs_shading_words[] = {"lit", "flat", "normal", NULL};

static const rs_type material = {
    .name = "material",
    .title = "`material`",
    KEYS(KEY("color", &rs_color_type, "The sRGB colour; default a model's own, or [0.8, 0.8, 0.8].",
             .mistaken_for = " diffuse albedo base_color "),
         KEY("shading", KEYWORD(rs_shading_words), "How the colour is worked out; default lit."),
         KEY("specular", &rs_non_negative_type, "The strength of highlights; default 0.25."),
         KEY("shininess", &rs_positive_type, "The Blinn-Phong exponent; default 32."))};

static const rs_key source_keys[] = {
    KEY("file", &rs_path_type, "A GLSL file.", ONE_OF),
    KEY("source", &rs_text_type, "GLSL written in the scene.", ONE_OF),
    {0},
};

const rs_type rs_source_type = {.kind = RS_TYPE_RECORD,
                                .name = "source",
                                .title = "a shader's source",
                                .shorthand = "file",
                                .keys = source_keys};

#define RENAMES(word, what) KEY(word, &rs_identifier_type, "The shader's name for " what ".")

static const rs_type attributes = {
    .name = "attributes",
    .title = "`attributes`",
    KEYS(RENAMES("position", "the position"), RENAMES("normal", "the normal"),
         RENAMES("uv", "the texture coordinates"), RENAMES("color", "the vertex colour"),
         RENAMES("tangent", "the tangent"), RENAMES("bitangent", "the bitangent"))};

#define RENAMES_MATRIX(word, what)                                                                 \
    KEY(word, &rs_uniform_name_type, "The shader's name for the matrix from " what ".")

static const rs_type matrices = {
    .name = "matrices",
    .title = "`matrices`",
    KEYS(RENAMES_MATRIX("model", "object to world"), RENAMES_MATRIX("view", "world to eye"),
         RENAMES_MATRIX("projection", "eye to clip"), RENAMES_MATRIX("model_view", "object to eye"),
         RENAMES_MATRIX("view_projection", "world to clip"),
         RENAMES_MATRIX("model_view_projection", "object to clip"),
         RENAMES_MATRIX("normal", "object normals to world normals"),
         RENAMES_MATRIX("view_normal", "object normals to eye normals"))};

static const rs_type feedback = {
    .name = "feedback",
    .title = "`feedback`",
    KEYS(KEY("buffer", &rs_identifier_type, "One of the scene's `buffers`.", .needed = 1),
         KEY("outputs",
             LIST(&rs_uniform_name_type, .fewest = 1, .most_items = 64, .may_be_bare = true),
             "What is kept of each vertex, in order.", .needed = 2))};

static const rs_type shader = {
    .name = "shader",
    .title = "`shader`",
    KEYS(KEY("fragment", &rs_source_type, "The fragment shader.", .needed = 1),
         KEY("vertex", &rs_source_type, "The vertex shader; default a plain one."),
         KEY("tess_control", &rs_source_type, "The tessellation control shader."),
         KEY("tess_evaluation", &rs_source_type, "The tessellation evaluation shader."),
         KEY("geometry", &rs_source_type, "The geometry shader."),
         KEY("feedback", &feedback, "Keeps the vertices that reach the rasteriser in a buffer."),
         KEY("attributes", &attributes, "Gives the vertex attributes the shader's own names."),
         KEY("matrices", &matrices, "Gives the matrices the shader's own names."))};

static const rs_type shadertoy = {
    .name = "shadertoy",
    .title = "`shadertoy`",
    .shorthand = "file",
    .more_keys = source_keys,
    KEYS(KEY("common", &rs_source_type, "The Common tab."),
         KEY("channels",
             LIST(EITHER(&rs_null_type, &rs_texture_type), .most_items = 4, .limit = "channels"),
             "The textures for iChannel0 to iChannel3; null is black."),
         KEY("webgl", &rs_boolean_type, "Behave as in a browser; the default only for an export."),
         KEY("media", &rs_path_type, "The folder of an export's textures; default its own."),
         KEY("shader", &rs_text_type, "The id, name or number of one of an export's shaders."))};

static const rs_type compute = {
    .name = "compute",
    .title = "`compute`",
    .shorthand = "file",
    .more_keys = source_keys,
    KEYS(KEY("groups",
             LIST(WHOLE(1, RS_MAX_WORK_GROUPS), .fewest = 1, .most_items = 3, .may_be_bare = true),
             "Work groups along x, y and z; default as many as cover the pass."))};

/* clang-format off */
#define STORED_TYPES(WORD)                                                                         \
    WORD(float, GL_FLOAT) WORD(double, GL_DOUBLE) WORD(byte, GL_BYTE) WORD(short, GL_SHORT)        \
    WORD(int, GL_INT) WORD(unsigned_byte, GL_UNSIGNED_BYTE) WORD(unsigned_short, GL_UNSIGNED_SHORT)\
    WORD(unsigned_int, GL_UNSIGNED_INT) WORD(uint, GL_UNSIGNED_INT)
/* clang-format on */

const rs_type rs_stored_type = {.name = "stored_type", GL_WORDS(STORED_TYPES)};

static const char *const rates[] = {"vertex", "instance", NULL};

static const rs_type vertex_data = {
    .name = "vertex_data",
    .title = "an attribute",
    .shorthand = "values",
    KEYS(KEY("values", LIST(&rs_numbers_type, .fewest = 1), "One for each vertex or instance.",
             .needed = 1),
         KEY("per", KEYWORD(rates), "Default vertex.", .rivals = 1),
         KEY("divisor", WHOLE(1, RS_MAX_TRIANGLES), "How many instances share a value.",
             .rivals = 1),
         KEY("type", &rs_stored_type, "How the values are stored; default as the shader has them."),
         KEY("normalized", &rs_boolean_type,
             "The type's whole range stands for 0 to 1, or -1 to 1."))};

static const rs_type object = {
    .name = "object",
    .title = "an object",
    KEYS(KEY("mesh", &rs_mesh_type, "Polygons, which are rasterised.", ONE_OF),
         KEY("sdf", &rs_field_type, "A distance field, which is raymarched.", ONE_OF,
             .mistaken_for = " field "),
         KEY("shadertoy", &shadertoy, "A mainImage shader over the whole viewport.", ONE_OF),
         KEY("compute", &compute, "A compute shader, which writes images and buffers.", ONE_OF),
         KEY("children", &rs_objects_type, "Objects that move with this one.", .needed = 1,
             .mistaken_for = " objects "),
         KEY("name", &rs_name_type,
             "Unique in the frame or in its pass; used in reports and by `expect`."),
         KEY("transform", &rs_transform_type, "Steps applied in the order listed.",
             .mistaken_for = " position rotation translation "),
         KEY("material", &material, "Children inherit each key."),
         KEY("tolerance",
             TYPE(.kind = RS_TYPE_RECORD, .name = "object_tolerance",
                  .title = "an object's `tolerance`", .keys = rs_tolerance_keys),
             "For this object's pixels; children inherit each key."),
         KEY("state", &rs_state_type, "GL's state, such as culling, depth, stencil and blending."),
         KEY("shader", &shader, "Your own shaders, for the mesh or else for the whole viewport.",
             .needed = 1),
         KEY("instances", WHOLE(1, RS_MAX_TRIANGLES),
             "How many times `shader` draws the mesh; default 1."),
         KEY("attributes",
             TYPE(.kind = RS_TYPE_NAMES, .item_name = &rs_identifier_type, .item = &vertex_data,
                  .most_items = RS_MAX_ATTRIBUTES, .limit = "attributes"),
             "Values for the vertex shader's own attributes."),
         KEY("images",
             TYPE(.kind = RS_TYPE_NAMES, .item_name = &rs_uniform_name_type, .item = &rs_image_type,
                  .most_items = RS_MAX_IMAGES, .limit = "images on one object"),
             "A pass for each image uniform."),
         KEY("defines", &rs_defines_type, "Macros for this object's GLSL."),
         KEY("uniforms", &rs_uniforms_type, "Values for the GLSL of this object and its children."),
         KEY("textures",
             TYPE(.kind = RS_TYPE_NAMES, .item_name = &rs_uniform_name_type,
                  .item = &rs_texture_type, .most_items = RS_MAX_TEXTURES,
                  .limit = "textures on one object"),
             "A texture for each sampler."))};

const rs_type rs_objects_type = {.kind = RS_TYPE_LIST,
                                 .name = "objects",
                                 .item = &object,
                                 .by_name = true,
                                 .most_items = RS_MAX_OBJECTS,
                                 .limit = "objects"};
