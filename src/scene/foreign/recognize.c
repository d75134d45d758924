/* The small scene that a file stands for when it is given in place of one. */
#include <stdio.h>
#include <string.h>

#include "base/encoding.h"
#include "base/path.h"
#include "glsl/names.h"
#include "scene/foreign/export.h"
#include "scene/foreign/foreign.h"
#include "scene/foreign/nodes.h"

#define SCENE_EXTENSIONS "scene yaml yml"
#define GLSL_EXTENSIONS "glsl frag fs fsh fp glslf fragment vert vs vsh geom tesc tese comp"
#define MODEL_EXTENSIONS                                                                           \
    "gltf glb vrm obj ply stl off fbx dae zae 3ds 3mf amf blend x x3d wrl lwo lws lxo ac ac3d "    \
    "acc ase b3d bvh cob csm dxf hmp ifc iqm irr irrmesh m3d md2 md3 md5mesh mdc mdl mesh ms3d "   \
    "ndo nff ogex pmx q3o q3s raw sib smd ter xgl zgl 3d assbin"

/* What glslsandbox, glslViewer and their like feed, under the names that we feed it. */
static const struct {
    const char *theirs, *ours;
} host_names[] = {
    {"time", "rs_time"},
    {"u_time", "rs_time"},
    {"uTime", "rs_time"},
    {"iTime", "rs_time"},
    {"iGlobalTime", "rs_time"},
    {"resolution", "rs_resolution"},
    {"u_resolution", "rs_resolution"},
    {"uResolution", "rs_resolution"},
    {"iResolution", "rs_resolution"},
    {"u_frame", "rs_frame"},
    {"iFrame", "rs_frame"},
    {"v_texcoord", "rs_vertex_uv"},
};

/* glslsandbox's coordinates have 0 in the middle, and the height is 1. */
static const char sandbox_vertex[] =
    "attribute vec3 rs_position;\n"
    "uniform vec4 rs_viewport;\n"
    "varying vec2 surfacePosition;\n"
    "void main() {\n"
    "    surfacePosition = 0.5 * rs_position.xy * rs_viewport.zw / rs_viewport.w;\n"
    "    gl_Position = vec4(rs_position, 1.0);\n"
    "}\n";

static bool has_extension(const char *path, const char *extensions) {
    const char *dot = strrchr(rs_path_name(path), '.');
    char lower[16] = "";
    for (size_t i = 0; dot && dot[i + 1] && i + 1 < sizeof lower; i++) {
        lower[i] = rs_ascii_lower(dot[i + 1]);
    }
    return lower[0] && rs_glsl_is_one_of(lower, strlen(lower), extensions);
}

/* The mapping, with the file that is being recognised as its `file`. */
static rs_yaml *naming_file(const rs_node_maker *maker, const char *map) {
    return rs_with_key(maker, rs_make_node(maker, "%s", map), "file",
                       rs_make_path(maker, maker->where.file));
}

static rs_yaml *scene_of(const rs_node_maker *maker, rs_yaml *object) {
    return rs_make_map(maker, "objects", rs_make_list(maker, object));
}

static rs_yaml *file_scene(const rs_node_maker *maker, const char *kind, const char *settings) {
    return scene_of(maker, rs_make_map(maker, kind, naming_file(maker, settings)));
}

static rs_yaml *field_scene(const rs_node_maker *maker, const char *settings) {
    rs_yaml *field = rs_make_map(maker, "glsl", naming_file(maker, settings));
    return scene_of(maker, rs_make_map(maker, "sdf", field));
}

/* A window shows no alpha, and many such shaders leave rubbish there. */
static rs_yaml *fragment_scene(const rs_node_maker *maker, const rs_glsl *glsl) {
    rs_yaml *shader = rs_make_map(maker, "fragment", naming_file(maker, "{}"));
    rs_yaml *object = rs_make_node(maker, "{state: {color_mask: [true, true, true, false]}}");
    rs_yaml *defines = rs_make_node(maker, "{}");
    const char *last = "";
    for (size_t i = 0; i < RS_COUNT(host_names); i++) {
        const char *theirs = host_names[i].theirs, *ours = host_names[i].ours;
        bool is_input = rs_glsl_declares_uniform(glsl, theirs) || theirs[0] == 'v';
        if (is_input && rs_glsl_describe(glsl, theirs).is_declared && strcmp(ours, last) != 0) {
            defines = rs_with_key(maker, defines, theirs, rs_make_node(maker, "%s", ours));
            last = ours;
        }
    }
    if (rs_glsl_describe(glsl, "surfacePosition").is_declared) {
        shader = rs_with_key(maker, shader, "vertex",
                             rs_make_map(maker, "source", rs_make_text(maker, sandbox_vertex)));
    }
    if (rs_glsl_declares_uniform(glsl, "backbuffer")) {
        object = rs_with_key(maker, object, "textures",
                             rs_make_node(maker, "{backbuffer: {texels: [[0]]}}"));
    }
    object = rs_with_key(maker, object, "defines", defines);
    return scene_of(maker, rs_with_key(maker, object, "shader", shader));
}

/* A Shadertoy that was ported to another host keeps its mainImage, and gains that host's inputs. */
static bool is_shadertoy(const rs_glsl *glsl) {
    bool is_ported = false;
    for (size_t i = 0; i < RS_COUNT(host_names); i++) {
        is_ported |=
            host_names[i].theirs[0] != 'i' && rs_glsl_declares_uniform(glsl, host_names[i].theirs);
    }
    return rs_glsl_uses(glsl, "mainImage") && !(is_ported && rs_glsl_uses(glsl, "main"));
}

/* Its markup and its host's includes keep it from being loaded as plain GLSL. */
static bool is_fragmentarium(const char *text) {
    static const char *const marks[] = {"\n#preset ", "\n#group ", "Raytracer.frag\"", "slider["};
    bool is_marked = false;
    for (size_t i = 0; i < RS_COUNT(marks); i++) {
        is_marked |= strstr(text, marks[i]) != NULL;
    }
    return is_marked && !strstr(text, "mainImage");
}

static rs_yaml *scene_by_functions(const rs_node_maker *maker, const rs_glsl *glsl) {
    if (is_shadertoy(glsl)) {
        return file_scene(maker, "shadertoy", "{}");
    }
    if (rs_glsl_uses(glsl, "main") && rs_glsl_writes_color(glsl) &&
        !rs_glsl_uses(glsl, "gl_Position")) {
        return fragment_scene(maker, glsl);
    }
    if (rs_glsl_uses(glsl, "DE") || rs_glsl_uses(glsl, "map")) {
        return field_scene(maker, rs_glsl_uses(glsl, "DE") ? "{function: DE}" : "{}");
    }
    rs_error_set(
        maker->error, RS_ERROR_INPUT, maker->where,
        "this GLSL cannot be drawn by itself: it has no `mainImage`, no `main` that writes "
        "a pixel's colour, and no distance function `map` or `DE`");
    rs_error_hint(maker->error, "a scene can name any other function, and any stage of a shader");
    return NULL;
}

static rs_yaml *glsl_scene(const rs_node_maker *maker, const char *text) {
    if (is_fragmentarium(text)) {
        return field_scene(maker, "{function: DE}");
    }
    rs_assets assets = {0};
    rs_glsl_source source = {.path = maker->where.file};
    rs_glsl_request request = {.role = RS_GLSL_FRAGMENT, .sources = &source, .source_count = 1};
    const rs_glsl *glsl = rs_glsl_load(&assets, &request, maker->error);
    rs_yaml *scene = glsl ? scene_by_functions(maker, glsl) : NULL;
    rs_assets_release(&assets);
    return scene;
}

/* An id names a case if it can, and otherwise the shader's number does. */
static bool can_name_a_case(const rs_yaml *cases, const char *id) {
    size_t length = strlen(id);
    bool can = length <= RS_MAX_CASE_NAME_BYTES && strspn(id, "0123456789") < length &&
               !id[strspn(id, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789")];
    for (size_t i = 0; can && i < cases->count; i++) {
        can = !rs_equal_ignoring_case(cases->keys[i]->text, id);
    }
    return can;
}

/* Each of several shaders is a case. One past the limit is enough for that to be reported. */
static rs_yaml *export_scene(const rs_node_maker *maker, const char *text) {
    json_t *shaders = rs_export_parse(text, maker->where.file, maker->error);
    size_t count = json_array_size(shaders);
    rs_yaml *cases = count > 1 ? rs_make_node(maker, "{}") : NULL;
    for (size_t i = 0; cases && i < count && i <= RS_MAX_CASES; i++) {
        const char *id = rs_export_info(json_array_get(shaders, i), "id");
        char number[24], settings[48];
        snprintf(number, sizeof number, "%zu", i + 1);
        snprintf(settings, sizeof settings, "{shader: %s}", number);
        cases = rs_with_key(maker, cases, can_name_a_case(cases, id) ? id : number,
                            file_scene(maker, "shadertoy", settings));
    }
    json_decref(shaders);
    return count == 1 ? file_scene(maker, "shadertoy", "{}") : rs_make_map(maker, "cases", cases);
}

/* For a name that tells nothing. A scene with GLSL in it has `objects` to hold that. */
static bool looks_like_glsl(const char *text) {
    return (strstr(text, "mainImage") || strstr(text, "void main") || strstr(text, " map(") ||
            strstr(text, " DE(")) &&
           !strcasestr(text, "objects:") && !strcasestr(text, "objects\"") &&
           !strcasestr(text, "import:");
}

bool rs_foreign_scene(const char *path, rs_arena *arena, rs_yaml **tree, rs_error *error) {
    const rs_node_maker maker = {arena, RS_IN_FILE(path), error};
    *tree = NULL;
    if (has_extension(path, SCENE_EXTENSIONS)) {
        return true;
    }
    if (has_extension(path, MODEL_EXTENSIONS)) {
        return (*tree = file_scene(&maker, "mesh", "{}")) != NULL;
    }
    rs_text file = {0};
    bool ok = rs_read_text_file(path, &file, error);
    const char *text = rs_text_string(&file);
    if (ok && rs_is_shadertoy_export(text)) {
        ok = (*tree = export_scene(&maker, text)) != NULL;
    } else if (ok && (has_extension(path, GLSL_EXTENSIONS) || looks_like_glsl(text))) {
        ok = (*tree = glsl_scene(&maker, text)) != NULL;
    }
    rs_text_free(&file);
    return ok;
}

void rs_foreign_hint(const char *path, rs_error *error) {
    if (error->code == RS_ERROR_INPUT && !error->hint[0] &&
        !has_extension(path, SCENE_EXTENSIONS " " GLSL_EXTENSIONS)) {
        rs_error_hint(error, "a file to draw is a scene, a model, a fragment shader, a distance "
                             "function or a Shadertoy export");
    }
}
