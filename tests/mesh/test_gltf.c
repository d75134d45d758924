#include <jansson.h>

#include "meshes.h"

static const struct triangle_data {
    float positions[9], normals[9], uvs[6], colors[9];
    uint16_t short_uvs[6], indices[6];
} data = {{0, 0, 0, 2, 0, 0, 0, 2, 0}, {0, 0, 1, 0.6F, 0, 0.8F, 0, 0, 1},
          {0, 0, 1, 0, 0, 1},          {0.5F, 0.25F, 1, 1, 1, 1, 1, 1, 1},
          {0, 0, 13107, 65535, 0, 0},  {0, 1, 2, 0, 1, 7}};

/* Accessors 0 to 6: positions, normals, uvs, colours, short uvs, good indices, bad indices. */
static const char base[] =
    "{'asset':{'version':'2.0'},'scenes':[{'nodes':[0]}],'nodes':[{'mesh':0}],"
    "'buffers':[{'uri':'a.bin','byteLength':156}],'bufferViews':[{'buffer':0,'byteLength':156}],"
    "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
    "{'bufferView':0,'byteOffset':36,'componentType':5126,'count':3,'type':'VEC3'},"
    "{'bufferView':0,'byteOffset':72,'componentType':5126,'count':3,'type':'VEC2'},"
    "{'bufferView':0,'byteOffset':96,'componentType':5126,'count':3,'type':'VEC3'},"
    "{'bufferView':0,'byteOffset':132,'componentType':5123,'normalized':true,'count':3,'type':'"
    "VEC2'},"
    "{'bufferView':0,'byteOffset':144,'componentType':5123,'count':3,'type':'SCALAR'},"
    "{'bufferView':0,'byteOffset':144,'componentType':5123,'count':6,'type':'SCALAR'}],"
    "'images':[{'uri':'t.png'}],'textures':[{'source':0}],"
    "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'NORMAL':1},'indices':5}]}]}";

#define PRIMITIVE(members) "'meshes':[{'primitives':[{" members "}]}]"
#define PAINTED                                                                                    \
    PRIMITIVE("'material':0,'attributes':{'POSITION':0,'TEXCOORD_0':2,'TEXCOORD_1':4,'COLOR_0':"   \
              "3}")
#define MAPPED(use, members)                                                                       \
    PAINTED ",'materials':[{" members "'pbrMetallicRoughness':{'baseColorTexture':{'index':0" use  \
            "}}}]"

static json_t *parse_quoted(const char *text) {
    char copy[2048] = "";
    for (size_t i = 0; text[i]; i++) {
        copy[i] = (char)(text[i] == '\'' ? '"' : text[i]);
    }
    json_t *value = json_loads(copy, 0, NULL);
    require(value);
    return value;
}

/* The base model with the members of `changes` in place of its own. The caller frees it. */
static char *changed(const char *changes) {
    json_t *root = parse_quoted(base), *members = parse_quoted(changes);
    require(json_object_update(root, members) == 0);
    char *text = json_dumps(root, JSON_COMPACT);
    require(text);
    json_decref(members);
    json_decref(root);
    return text;
}

static const char *write_changed(const char *changes) {
    char *text = changed(changes);
    write_text("a.gltf", text);
    free(text);
    write_bytes("a.bin", &data, sizeof data);
    write_png("t.png", 7);
    return "a.gltf";
}

static const rs_mesh *load_changed(const char *changes) {
    return load_model(write_changed(changes));
}

static void a_model_without_a_material_has_no_colour(void **state) {
    (void)state;
    const rs_mesh *mesh = load_changed("{}");
    assert_near(mesh_area(mesh), 2, 0);
    assert_false(mesh->parts[0].has_color);
    assert_int_equal(assets.input_count, 2);
    assert_string_equal(assets.inputs[1].path, "a.bin");
}

static void nodes_nest_and_share_a_mesh(void **state) {
    (void)state;
    const rs_mesh *mesh =
        load_changed("{'nodes':[{'translation':[10,0,0],'rotation':[0,0,0.70710678,0.70710678],'"
                     "children':[1,2]},"
                     "{'mesh':0,'scale':[2,1,1]},{'mesh':0,'translation':[0,0,5]}]}");
    assert_near(mesh_area(mesh), 6, 1e-5);
    assert_int_equal(mesh->part_count, 1);
    assert_vec3(normal_of(vertex_at(mesh, 10, 4, 0)), 0, 0.3511234, 0.9363292);
    assert_vec3(normal_of(vertex_at(mesh, 10, 2, 5)), 0, 0.6, 0.8);
}

static void a_mirrored_node_keeps_its_outside(void **state) {
    (void)state;
    const rs_mesh *mesh = load_changed("{'nodes':[{'mesh':0,'scale':[-1,1,1]}]}");
    assert_vec3(normal_of(vertex_at(mesh, -2, 0, 0)), -0.6, 0, 0.8);
    assert_near(worst_normal_agreement(mesh), 0.8, 1e-6);
    mesh = load_changed(
        "{'nodes':[{'mesh':0,'scale':[1,1,-1]}]," PRIMITIVE("'attributes':{'POSITION':0}") "}");
    assert_vec3(normal_of(mesh->vertices), 0, 0, -1);
    assert_near(worst_normal_agreement(mesh), 1, 0);
}

static void factors_and_vertex_colours_are_linear(void **state) {
    (void)state;
    const rs_mesh *mesh = load_changed(
        "{" PAINTED
        ",'materials':[{'pbrMetallicRoughness':{'baseColorFactor':[0.2140411,1,0,0.3]}}]}");
    rs_color color = mesh->parts[0].color;
    assert_vec3(((rs_vec3){color.r, color.g, color.b}), 0.5, 1, 0);
    assert_near(color.a, 1, 0);
    assert_linear_color(vertex_at(mesh, 0, 0, 0), 0.5, 0.25, 1);
}

static void alpha_counts_only_when_the_material_says(void **state) {
    (void)state;
    assert_int_equal(load_changed("{" MAPPED("", "") "}")->parts[0].texture->image.rgba[7], 255);
    assert_int_equal(
        load_changed("{" MAPPED("", "'alphaMode':'BLEND',") "}")->parts[0].texture->image.rgba[7],
        64);
    const rs_mesh *mesh =
        load_changed("{" MAPPED("", "'alphaMode':'MASK','alphaCutoff':0.75,") "}");
    assert_int_equal(mesh->parts[0].texture->image.rgba[7], 64);
    assert_near(mesh->parts[0].alpha_cutoff, 0.75, 0);
    assert_near(mesh->vertices[0].color[3], 1, 0);
}

static void samplers_give_wrap_modes_and_filters(void **state) {
    (void)state;
    const rs_texture *texture =
        load_changed(
            "{" MAPPED("", "") ",'textures':[{'source':0,'sampler':0}],"
                               "'samplers':[{'wrapS':33071,'wrapT':33648,'magFilter':9728}]}")
            ->parts[0]
            .texture;
    assert_int_equal(texture->wrap_u, RS_WRAP_CLAMP);
    assert_int_equal(texture->wrap_v, RS_WRAP_MIRROR);
    assert_int_equal(texture->filter, RS_FILTER_NEAREST);
    texture =
        load_changed(
            "{" MAPPED(
                "", "") ",'textures':[{'source':0,'sampler':0}],'samplers':[{'minFilter':9987}]}")
            ->parts[0]
            .texture;
    assert_int_equal(texture->wrap_u, RS_WRAP_REPEAT);
    assert_int_equal(texture->filter, RS_FILTER_MIPMAP);
}

static void the_named_uv_set_is_used_with_v_turned_up(void **state) {
    (void)state;
    assert_uv(vertex_at(load_changed("{" MAPPED("", "") "}"), 2, 0, 0), 1, 1);
    const rs_mesh *mesh = load_changed("{" MAPPED(",'texCoord':1", "") "}");
    assert_uv(vertex_at(mesh, 2, 0, 0), 0.2, 0);
    assert_linear_color(vertex_at(mesh, 0, 0, 0), 0.5, 0.25, 1);
    mesh = load_changed("{" PRIMITIVE("'attributes':{'POSITION':0,'TEXCOORD_0':4}") "}");
    assert_uv(vertex_at(mesh, 2, 0, 0), 0.2, 0);
    assert_false(mesh->parts[0].tinted);
}

/* A quarter turn takes (u, v) to (v, -u), after the scale and before the offset. */
static void a_texture_transform_is_applied(void **state) {
    (void)state;
    const rs_mesh *mesh = load_changed(
        "{" MAPPED(",'texCoord':1,'extensions':{'KHR_texture_transform':"
                   "{'texCoord':0,'scale':[2,3],'rotation':1.5707963268,'offset':[0.5,0.25]}}",
                   "") "}");
    assert_uv(vertex_at(mesh, 2, 0, 0), 0.5, 1 - (0.25 - 2));
    assert_uv(vertex_at(mesh, 0, 2, 0), 3.5, 1 - 0.25);
}

static void every_mode_gives_its_primitives(void **state) {
    (void)state;
    static const struct {
        rs_primitive primitive;
        size_t indices;
    } modes[] = {{RS_POINTS, 3},    {RS_LINES, 2},     {RS_LINES, 6},    {RS_LINES, 4},
                 {RS_TRIANGLES, 3}, {RS_TRIANGLES, 3}, {RS_TRIANGLES, 3}};
    for (size_t i = 0; i < 2 * RS_COUNT(modes); i++) {
        rs_text changes = {0};
        rs_text_printf(&changes, "{" PRIMITIVE("'mode':%zu,%s'attributes':{'POSITION':0}") "}",
                       i / 2, i % 2 ? "'indices':5," : "");
        const rs_mesh *mesh = load_changed(rs_text_string(&changes));
        assert_int_equal(mesh->parts[0].primitive, modes[i / 2].primitive);
        assert_int_equal(mesh->index_count, modes[i / 2].indices);
        rs_text_free(&changes);
    }
}

static void uris_are_percent_encoded_or_hold_the_data(void **state) {
    (void)state;
    write_bytes("my data/b+c.bin", &data, sizeof data);
    write_png("50%25.png", 8);
    const rs_mesh *mesh = load_changed(
        "{" MAPPED("", "") ",'images':[{'uri':'50%25.png'}],"
                           "'buffers':[{'uri':'my%20data/b%2Bc.bin','byteLength':156}]}");
    assert_int_equal(mesh->parts[0].texture->image.rgba[0], 8);
    assert_allocation_failures_reported("a.gltf");
    mesh = load_changed("{" PRIMITIVE(
        "'attributes':{'POSITION':0}") ",'bufferViews':[{'buffer':0,'byteLength':36}],'buffers':"
                                       "[{'byteLength':36,'uri':'data:application/"
                                       "octet-stream;base64,"
                                       "AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA'}]}");
    assert_near(mesh_area(mesh), 0.5, 0);
}

static void add_chunk(rs_text *out, const char *type, const char *bytes, size_t size) {
    rs_text_append(out, &(uint32_t){(uint32_t)size}, 4);
    rs_text_append(out, type, 4);
    rs_text_append(out, bytes, size);
}

static void a_glb_holds_its_buffer_and_image(void **state) {
    (void)state;
    rs_text image = png_bytes(9), changes = {0}, packed = {0}, file = {0};
    rs_text_append(&packed, &data, sizeof data);
    rs_text_append(&packed, image.data, image.length);
    rs_text_printf(
        &changes,
        "{%s,'buffers':[{'byteLength':%zu}],'images':[{'bufferView':1}],'bufferViews':"
        "[{'buffer':0,'byteLength':156},{'buffer':0,'byteOffset':156,'byteLength':%zu}]}",
        MAPPED("", ""), packed.length, image.length);
    char *json = changed(rs_text_string(&changes));
    rs_text_append(&file,
                   (const uint32_t[]){0x46546c67, 2, (uint32_t)(28 + strlen(json) + packed.length)},
                   12);
    add_chunk(&file, "JSON", json, strlen(json));
    add_chunk(&file, "BIN", packed.data, packed.length);
    write_bytes("a.glb", file.data, file.length);
    assert_int_equal(load_model("a.glb")->parts[0].texture->image.rgba[0], 9);
    assert_truncations_refused("a.glb", 0);
    assert_allocation_failures_reported("a.glb");
    free(json);
    rs_text_free(&image);
    rs_text_free(&changes);
    rs_text_free(&packed);
    rs_text_free(&file);
}

static void damage_is_refused(void **state) {
    (void)state;
    static const struct {
        const char *changes;
        rs_error_code code;
        const char *message;
    } cases[] = {
        {"{" PRIMITIVE("'attributes':{'POSITION':0},'indices':6") "}", RS_ERROR_INPUT,
         "an index is past the last vertex"},
        {"{" PRIMITIVE("'attributes':{'POSITION':2}") "}", RS_ERROR_INPUT,
         "accessor 2 has the wrong type"},
        {"{" PRIMITIVE("'attributes':{'POSITION':0},'material':3") "}", RS_ERROR_INPUT,
         "none of its materials"},
        {"{'bufferViews':[{'buffer':0,'byteLength':60}]}", RS_ERROR_INPUT,
         "does not fit its buffer view"},
        {"{'bufferViews':[{'buffer':0,'byteLength':157}]}", RS_ERROR_INPUT,
         "reaches past its buffer"},
        {"{'buffers':[{'uri':'a.bin','byteLength':200}]}", RS_ERROR_INPUT,
         "a.bin: error: buffer 0 is cut short"},
        {"{'buffers':[{'uri':'b.bin','byteLength':156}]}", RS_ERROR_NOT_FOUND,
         "a.gltf: error: b.bin: "},
        {"{" MAPPED("", "") ",'images':[{'uri':'gone.png'}]}", RS_ERROR_NOT_FOUND,
         "a.gltf: error: gone.png: "},
        {"{" MAPPED("", "") ",'images':[{'uri':'data:image/png;base64,AAAA'}]}", RS_ERROR_INPUT,
         "a.gltf (image 0)"},
        {"{'nodes':[{'children':[1,1]},{'mesh':0}]}", RS_ERROR_INPUT, "node 1 has two parents"},
        {"{'nodes':[{'children':[0]}]}", RS_ERROR_LIMIT, "loop"},
        {"{'nodes':[{}]}", RS_ERROR_INPUT, "nothing to draw"},
        {"{'extensionsRequired':['EXT_meshopt_compression']}", RS_ERROR_UNSUPPORTED,
         "EXT_meshopt_compression"},
        {"{'accessors':[{'componentType':5126,'count':900000000,'type':'VEC3'}]," PRIMITIVE(
             "'attributes':{'POSITION':0}") "}",
         RS_ERROR_LIMIT, "triangles"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        assert_contains(refusal(write_changed(cases[i].changes), cases[i].code), cases[i].message);
    }
    assert_truncations_refused(write_changed("{}"), 0);
}

static const char *warnings_with(const char *changes) {
    load_model(write_changed(changes));
    return rs_text_string(&assets.warnings);
}

#define FADED(alpha, members)                                                                      \
    "{" PAINTED ",'materials':[{" members                                                          \
    ",'pbrMetallicRoughness':{'baseColorFactor':[1,1,1," alpha "]}}]}"

static void a_material_that_shows_nothing_gets_a_warning(void **state) {
    (void)state;
    assert_contains(warnings_with(FADED("0", "'alphaMode':'BLEND'")), "1 of its 1 face wholly");
    assert_contains(warnings_with(FADED("0.4", "'alphaMode':'MASK'")), "transparent");
    assert_string_equal(warnings_with(FADED("0.5", "'alphaMode':'MASK'")), "");
    assert_string_equal(warnings_with(FADED("0", "'alphaMode':'OPAQUE'")), "");
    assert_string_equal(warnings_with("{" MAPPED("", "'alphaMode':'BLEND',") "}"), "");
    /* A TGA of one white pixel with no alpha. */
    write_bytes("clear.tga", "\0\0\2\0\0\0\0\0\0\0\0\0\1\0\1\0\40\10\377\377\377\0", 22);
    assert_contains(
        warnings_with("{'images':[{'uri':'clear.tga'}]," MAPPED("", "'alphaMode':'BLEND',") "}"),
        "transparent");
}

static void nodes_far_from_the_origin_get_a_warning(void **state) {
    (void)state;
    assert_contains(warnings_with("{'nodes':[{'mesh':0,'translation':[0,5400000,0]}]}"),
                    "about 0.5 apart");
    assert_contains(warnings_with("{'nodes':[{'children':[1],'translation':[5400000,0,0]},"
                                  "{'mesh':0,'translation':[-5400000,0,0]}]}"),
                    "about 0.5 apart");
    assert_string_equal(warnings_with("{'nodes':[{'mesh':0,'scale':[1e7,1e7,1e7]}]}"), "");
    assert_string_equal(warnings_with("{'nodes':[{'mesh':0,'children':[1],'translation':[900,0,0]},"
                                      "{'translation':[1e9,0,0]}]}"),
                        "");
}

#define MORPHED(weights)                                                                           \
    "'meshes':[{'weights':[" weights "],'primitives':[{'attributes':{'POSITION':0},"               \
    "'targets':[{'POSITION':1},{'POSITION':0}]}]}]"

static void morph_targets_take_the_weights_of_the_node_or_the_mesh(void **state) {
    (void)state;
    assert_non_null(vertex_at(load_changed("{" MORPHED("0.5,1") "}"), 4.3, 0, 0.4));
    const rs_mesh *mesh = load_changed(
        "{" MORPHED("0,1") ",'scenes':[{'nodes':[0,1,2]}],"
                           "'nodes':[{'mesh':0},{'mesh':0,'weights':[0,2]},{'mesh':0}]}");
    assert_near(mesh_area(mesh), 8 + 18 + 8, 0);
}

/* Vertex 0 is held by joint 0, vertex 1 by both alike, and vertex 2 by joint 1. */
static const rs_mesh *load_skinned(const char *skin) {
    static const struct {
        uint8_t joints[12], weights[12];
        float binds[32];
    } held = {
        {0, 0, 0, 0, 0, 1, 0, 0, 1},
        {255, 0, 0, 0, 127, 127, 0, 0, 255},
        {[0] = 1, [5] = 1, [10] = 1, [14] = -3, [15] = 1, [16] = 1, [21] = 1, [26] = 1, [31] = 1}};
    write_bytes("b.bin", &held, sizeof held);
    rs_text changes = {0};
    rs_text_printf(&changes,
                   "{'buffers':[{'uri':'a.bin','byteLength':156},{'uri':'b.bin','byteLength':152}],"
                   "'bufferViews':[{'buffer':0,'byteLength':156},{'buffer':1,'byteLength':152}],"
                   "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
                   "{'bufferView':0,'byteOffset':36,'componentType':5126,'count':3,'type':'VEC3'},"
                   "{'bufferView':1,'componentType':5121,'count':3,'type':'VEC4'},"
                   "{'bufferView':1,'byteOffset':12,'componentType':5121,'normalized':true,'count':"
                   "3,'type':'VEC4'},"
                   "{'bufferView':1,'byteOffset':24,'componentType':5126,'count':2,'type':'MAT4'}],"
                   "'nodes':[{'mesh':0,'skin':0,'scale':[100,100,100]},{'translation':[0,0,4]},"
                   "{'rotation':[0.70710678,0,0,0.70710678]}],'skins':[{%s}]," PRIMITIVE(
                       "'attributes':{'POSITION':0,'NORMAL':1,'JOINTS_0':2,'WEIGHTS_0':3}") "}",
                   skin);
    const rs_mesh *mesh = load_changed(changes.data);
    rs_text_free(&changes);
    return mesh;
}

static void a_skin_places_vertices_by_its_joints_and_not_by_its_node(void **state) {
    (void)state;
    const rs_mesh *mesh = load_skinned("'joints':[1,2]");
    assert_vec3(normal_of(vertex_at(mesh, 0, 0, 4)), 0, 0, 1);
    assert_non_null(vertex_at(mesh, 2, 0, 2));
    assert_vec3(normal_of(vertex_at(mesh, 0, 0, 2)), 0, -1, 0);
    assert_non_null(vertex_at(load_skinned("'joints':[1,2],'inverseBindMatrices':4"), 0, 0, 1));
    assert_allocation_failures_reported("a.gltf");
}

#define ONLY_POSITIONS PRIMITIVE("'attributes':{'POSITION':0}")

/* Every other vector of the buffer, with the last replaced by (0, 2, 0). */
static void a_sparse_accessor_may_be_interleaved_or_have_no_view(void **state) {
    (void)state;
#define SPARSE(members)                                                                            \
    "{" ONLY_POSITIONS                                                                             \
    ",'bufferViews':[{'buffer':0,'byteOffset':12,'byteLength':60,'byteStride':24},"                \
    "{'buffer':0,'byteLength':156}],'accessors':[{" members                                        \
    "'componentType':5126,'count':3,'type':'VEC3',"                                                \
    "'sparse':{'count':1,'indices':{'bufferView':1,'byteOffset':148,'componentType':5123},"        \
    "'values':{'bufferView':1,'byteOffset':24}}}]}"
    const rs_mesh *mesh = load_changed(SPARSE("'bufferView':0,"));
    assert_vec3(position_of(&mesh->vertices[0]), 2, 0, 0);
    assert_vec3(position_of(&mesh->vertices[1]), 0, 0, 1);
    assert_vec3(position_of(&mesh->vertices[2]), 0, 2, 0);
    assert_vec3(load_changed(SPARSE(""))->bounds.high, 0, 2, 0);
}

static void json_and_uris_may_be_spelled_in_any_valid_way(void **state) {
    (void)state;
    write_text("a.gltf",
               "\xef\xbb\xbf{\"asset\":{\"version\":\"2.0\",\"extras\":[18446744073709551615,"
               "\"\\u0000\",-1e400,{\"\\u0000\":\"\\ud83d \\\"\\ud83d\\ude00\\\\\"},2E+999]},"
               "\"extensionsRequired\":[\"KHR_mesh_quantization\"],\"nodes\":[{\"mesh\":0e0}],"
               "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0.0},\"mode\":4.0}]}],"
               "\"accessors\":[{\"bufferView\":0,\"componentType\":5.12e3,\"count\":3.0,\"type\":"
               "\"VEC3\"}],"
               "\"bufferViews\":[{\"buffer\":0,\"byteLength\":9}],"
               "\"buffers\":[{\"byteLength\":9,\"uri\":\"data:,%00%00%00%fe%00%00%00%02%00\"}]}");
    assert_vec3(load_model("a.gltf")->bounds.low, -2, 0, 0);
    assert_string_equal(warnings(), "");
}

/* A rectangle of 2 x 1 in the colour (255, 51, 0), which decodes to four vertices. */
static void draco_data_decides_the_count_of_vertices(void **state) {
    (void)state;
    for (int declared = 3; declared <= 5; declared++) {
        rs_text changes = {0};
        rs_text_printf(
            &changes,
            "{'buffers':[{'byteLength':122,'uri':'data:;base64,"
            "RFJBQ08CAgEBAAAABAIBAgAAAR//ARH/AREC/wAAAAAAAQAJAwAAAAECAgQAAQEAAAAAAAAAAAAAAAAA"
            "AABAAACAPwAAAAAAAAAAAACAPwAAAAAAAABAAAAAAAAAAAABAQEBAWcBNAEI/48BBAQAmT6NAAAAAP8A"
            "AAA="
            "'}],'bufferViews':[{'buffer':0,'byteLength':122}],"
            "'accessors':[{'componentType':5126,'count':%d,'type':'VEC3'},"
            "{'componentType':5121,'normalized':true,'count':%d,'type':'VEC4'},{'componentType':"
            "5125,'count':6,'type':'SCALAR'}]," PRIMITIVE(
                "'attributes':{'POSITION':0,'COLOR_0':1},'indices':2,'extensions':{'KHR_draco_mesh_"
                "compression':"
                "{'bufferView':0,'attributes':{'POSITION':0,'COLOR_0':1}}}") "}",
            declared, declared);
        const rs_mesh *mesh = load_changed(changes.data);
        rs_text_free(&changes);
        assert_near(mesh_area(mesh), 2, 0);
        assert_linear_color(vertex_at(mesh, 2, 1, 0), 1, 0.2, 0);
    }
    assert_allocation_failures_reported("a.gltf");
}

static void a_short_file_cannot_ask_for_endless_work(void **state) {
    (void)state;
#define ZEROS(count, type) "{'componentType':5126,'count':" #count ",'type':'" #type "'}"
    static const char *const files[] = {
        "{'accessors':[" ZEROS(
            90000000,
            VEC3) "],'meshes':[{'weights':[1,1],'primitives':["
                  "{'attributes':{'POSITION':0},'targets':[{'POSITION':0},{'POSITION':0}]}]}]}",
        "{'accessors':[" ZEROS(40000000, MAT4) "],'nodes':[{'mesh':0,'skin':0}],"
                                               "'skins':[{'joints':[0],'inverseBindMatrices':0}]}"};
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        assert_contains(refusal(write_changed(files[i]), RS_ERROR_LIMIT), "limit of 2048 MiB");
    }
    write_changed("{'accessors':[{'componentType':5126,'count':3,'type':'VEC3','sparse':{'count':4}"
                  "}]," PRIMITIVE("'attributes':{'POSITION':0}") "}");
    assert_contains(refusal("a.gltf", RS_ERROR_INPUT), "replaces more items than it has");
}

static void draco_data_is_never_taken_for_zeros(void **state) {
    (void)state;
    write_changed("{'accessors':[" ZEROS(3, VEC3) "]," PRIMITIVE(
        "'attributes':{'POSITION':0},'extensions':{'KHR_draco_mesh_compression':{}}") "}");
    assert_contains(refusal("a.gltf", RS_ERROR_UNSUPPORTED), "without indices");
}

static void what_is_not_drawn_is_named(void **state) {
    (void)state;
    assert_string_equal(
        warnings_with("{'extensionsUsed':['KHR_texture_transform','KHR_materials_unlit']," PAINTED
                      ",'materials':[{'pbrMetallicRoughness':{'metallicFactor':0,'roughnessFactor':"
                      "1}},{'normalTexture':{'index':0}}]}"),
        "");
    assert_string_equal(
        warnings_with("{'extensionsUsed':['EXT_mesh_gpu_instancing'],'animations':[{}]," PAINTED
                      ",'materials':[{'normalTexture':{'index':0},'extensions':{'KHR_materials_"
                      "sheen':{}},'pbrMetallicRoughness':{'roughnessFactor':0.5}}]}"),
        "a.gltf: warning: the model is drawn without: EXT_mesh_gpu_instancing, "
        "KHR_materials_sheen, normalTexture, roughnessFactor, animations\n");
    assert_contains(
        warnings_with(
            "{'extensions':{'A':{}},'scenes':[{'nodes':[0],'extensions':{'B':{}}}],"
            "'meshes':[{'extensions':{'C':{}},'primitives':[{'attributes':{'POSITION':0}}]}]}"),
        "without: C, A, B\n");
    const rs_mesh *mesh = load_changed(
        "{" MAPPED("", "'emissiveFactor':[1,1,1],'emissiveTexture':{'index':0,'texCoord':1},") "}");
    assert_contains(warnings(), "emissiveTexture");
    assert_vec3(mesh->parts[0].emission, 0, 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(a_model_without_a_material_has_no_colour),
        mesh_test(nodes_nest_and_share_a_mesh),
        mesh_test(a_mirrored_node_keeps_its_outside),
        mesh_test(factors_and_vertex_colours_are_linear),
        mesh_test(alpha_counts_only_when_the_material_says),
        mesh_test(samplers_give_wrap_modes_and_filters),
        mesh_test(the_named_uv_set_is_used_with_v_turned_up),
        mesh_test(a_texture_transform_is_applied),
        mesh_test(every_mode_gives_its_primitives),
        mesh_test(uris_are_percent_encoded_or_hold_the_data),
        mesh_test(a_glb_holds_its_buffer_and_image),
        mesh_test(damage_is_refused),
        mesh_test(a_material_that_shows_nothing_gets_a_warning),
        mesh_test(nodes_far_from_the_origin_get_a_warning),
        mesh_test(morph_targets_take_the_weights_of_the_node_or_the_mesh),
        mesh_test(a_skin_places_vertices_by_its_joints_and_not_by_its_node),
        mesh_test(a_sparse_accessor_may_be_interleaved_or_have_no_view),
        mesh_test(json_and_uris_may_be_spelled_in_any_valid_way),
        mesh_test(draco_data_decides_the_count_of_vertices),
        mesh_test(a_short_file_cannot_ask_for_endless_work),
        mesh_test(draco_data_is_never_taken_for_zeros),
        mesh_test(what_is_not_drawn_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
