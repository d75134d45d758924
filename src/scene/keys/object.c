/* The keys of an object, other than its geometry. */
#include "scene/keys/tables.h"

const char *const rs_shading_words[] = {"lit", "flat", "normal", NULL};
const char *const rs_cull_words[] = {"none", "back", "front", "model", NULL};
const char *const rs_blend_words[] = {"none", "alpha", NULL};
const char *const rs_wrap_words[] = {"repeat", "clamp", "mirror", NULL};
const char *const rs_filter_words[] = {"linear", "nearest", "mipmap", NULL};

static const rs_type material = {
    .name = "material",
    .title = "`material`",
    KEYS(KEY("color", &rs_color_type, "The surface's sRGB colour.",
             .mistaken_for = " diffuse albedo base_color "),
         KEY("shading", KEYWORD(rs_shading_words), "How the colour is worked out; default lit."),
         KEY("specular", &rs_non_negative_type, "The strength of highlights; default 0.25."),
         KEY("shininess", &rs_positive_type, "The Blinn-Phong exponent; default 32."))};

static const rs_type polygon_offset = {
    .name = "polygon_offset",
    .title = "`polygon_offset`",
    KEYS(KEY("factor", &rs_number_type, "As in glPolygonOffset; default 0."),
         KEY("units", &rs_number_type, "As in glPolygonOffset; default 0."))};

static const rs_type state = {
    .name = "state",
    .title = "`state`",
    KEYS(KEY("cull", KEYWORD(rs_cull_words),
             "Which faces of a mesh to drop; default none. `model` follows its materials."),
         KEY("depth_test", &rs_boolean_type, "Default true."),
         KEY("depth_write", &rs_boolean_type, "Default true."),
         KEY("polygon_offset", &polygon_offset, "Shifts a mesh's depth."),
         KEY("blend", EITHER(KEYWORD(rs_blend_words), &rs_boolean_type),
             "Source alpha over what is already drawn; default none."))};

static const rs_type texture = {
    .name = "texture",
    .title = "a texture",
    .shorthand = "file",
    KEYS(KEY("file", &rs_path_type, "A PNG or a JPEG.", .needed = 1),
         KEY("wrap", KEYWORD(rs_wrap_words), "Default repeat."),
         KEY("filter", KEYWORD(rs_filter_words), "Default linear; mipmap for a Shadertoy channel."),
         KEY("flip", &rs_boolean_type, "Puts v = 0 at the image's top, not its bottom."))};

static const rs_key source_keys[] = {
    KEY("file", &rs_path_type, "A GLSL file.", ONE_OF),
    KEY("source", &rs_text_type, "GLSL written in the scene.", ONE_OF),
    {0},
};

static const rs_type source = {.kind = RS_TYPE_RECORD,
                               .name = "source",
                               .title = "a shader's source",
                               .shorthand = "file",
                               .keys = source_keys};

#define RENAMES(word, what) KEY(word, &rs_identifier_type, "The shader's name for " what ".")

static const rs_type attributes = {
    .name = "attributes",
    .title = "`attributes`",
    KEYS(RENAMES("position", "the position"), RENAMES("normal", "the normal"),
         RENAMES("uv", "the texture coordinates"), RENAMES("color", "the vertex colour"))};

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

static const rs_type shader = {
    .name = "shader",
    .title = "`shader`",
    KEYS(KEY("fragment", &source, "The fragment shader.", .needed = 1),
         KEY("vertex", &source, "The vertex shader; default a plain one."),
         KEY("attributes", &attributes, "Gives the vertex attributes the shader's own names."),
         KEY("matrices", &matrices, "Gives the matrices the shader's own names."))};

static const rs_type shadertoy = {
    .name = "shadertoy",
    .title = "`shadertoy`",
    .shorthand = "file",
    .more_keys = source_keys,
    KEYS(KEY("common", &source, "The Common tab."),
         KEY("channels",
             LIST(EITHER(&rs_null_type, &texture), .most_items = 4, .limit = "channels"),
             "The images for iChannel0 to iChannel3; null leaves one out."))};

static const rs_type object = {
    .name = "object",
    .title = "an object",
    KEYS(KEY("mesh", &rs_mesh_type, "Polygons, which are rasterised.", ONE_OF),
         KEY("sdf", &rs_field_type, "A distance field, which is raymarched.", ONE_OF,
             .mistaken_for = " field "),
         KEY("shadertoy", &shadertoy, "A mainImage shader over the whole viewport.", ONE_OF),
         KEY("children", &rs_objects_type, "Objects that move with this one.", .needed = 1,
             .mistaken_for = " objects "),
         KEY("name", &rs_name_type, "Unique in the scene; used in reports and by `expect`."),
         KEY("transform", &rs_transform_type, "Steps applied in the order listed.",
             .mistaken_for = " position rotation translation "),
         KEY("material", &material, "Children inherit each key."),
         KEY("tolerance",
             TYPE(.kind = RS_TYPE_RECORD, .name = "object_tolerance",
                  .title = "an object's `tolerance`", .keys = rs_tolerance_keys),
             "For this object's pixels; children inherit each key."),
         KEY("state", &state, "Culling, depth and blending."),
         KEY("shader", &shader, "Draws a mesh with your own shaders."),
         KEY("defines", &rs_defines_type, "Macros for this object's GLSL."),
         KEY("uniforms", &rs_uniforms_type, "Values for the GLSL of this object and its children."),
         KEY("textures",
             TYPE(.kind = RS_TYPE_NAMES, .item_name = &rs_uniform_name_type, .item = &texture,
                  .most_items = RS_MAX_TEXTURES, .limit = "textures on one object"),
             "An image for each sampler2D."))};

const rs_type rs_objects_type = {.kind = RS_TYPE_LIST,
                                 .name = "objects",
                                 .item = &object,
                                 .most_items = RS_MAX_OBJECTS,
                                 .limit = "objects"};
