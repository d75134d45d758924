/* Writes the tabs of Shadertoy exports out as passes and objects. */
#include <math.h>
#include <string.h>

#include "base/encoding.h"
#include "base/file.h"
#include "base/path.h"
#include "scene/foreign/foreign.h"
#include "scene/foreign/media.h"

enum {
    CUBE_SIDE = 1024,
    FEEDBACK_FRAMES = 16, /* many shaders spend up to ten on setting their buffers up */
};

typedef struct unpacker {
    rs_node_maker maker;
    const rs_load_options *options;
    rs_assets *assets;
    const rs_yaml *root;
    const rs_yaml *host; /* the pass whose objects are being gone through, or the root */
    rs_yaml *passes;     /* those before it: the scene's own and the exports' */
    int frames;          /* that the exports need; 0 if none has a pass */
} unpacker;

/* One object that names an export. */
typedef struct unpacked {
    rs_toy toy;
    const rs_yaml *object, *settings; /* the second is its `shadertoy` */
    const char *path, *media;
    const char *pass_names[RS_TAB_IMAGE];
} unpacked;

static bool has_pass(const rs_yaml *passes, const char *name) {
    for (size_t i = 0; i < rs_yaml_count(passes); i++) {
        if (strcmp(rs_yaml_get(passes->items[i], "name")->text, name) == 0) {
            return true;
        }
    }
    return false;
}

static const char *name_pass(unpacker *in, rs_tab_kind tab) {
    static const char *const names[] = {"buffer_a", "buffer_b", "buffer_c", "buffer_d", "cube_a"};
    const char *name = names[tab];
    for (int number = 2;
         name && (has_pass(in->passes, name) || has_pass(rs_yaml_get(in->root, "passes"), name));
         number++) {
        name = rs_arena_printf(in->maker.arena, in->maker.error, "%s_%d", names[tab], number);
    }
    return name;
}

/* Its nodes are in a file called "export.json (Buffer A)", whose lines are the tab's. */
static bool enter_tab(unpacker *in, const unpacked *from, rs_tab_kind tab, rs_node_maker *maker) {
    *maker = in->maker;
    maker->where = (rs_location){rs_arena_printf(&in->assets->arena, maker->error, "%s (%s)",
                                                 from->path, rs_tab_titles[tab]),
                                 1, 0};
    return maker->where.file != NULL;
}

static rs_yaml *make_source(unpacker *in, const unpacked *from, rs_tab_kind tab) {
    rs_node_maker maker;
    return enter_tab(in, from, tab, &maker)
               ? rs_make_map(&maker, "source", rs_make_text(&maker, from->toy.tabs[tab].code))
               : NULL;
}

static rs_yaml *make_channel(unpacker *in, const unpacked *from, const rs_toy_input *input) {
    rs_node_maker maker = in->maker;
    maker.where = RS_IN_FILE(from->path);
    bool is_tab = input->kind == RS_TOY_TAB;
    if (input->kind == RS_TOY_EMPTY || (is_tab && !from->pass_names[input->tab])) {
        return is_tab && input->tab == RS_TAB_CUBE
                   ? rs_make_node(&maker, "{cube: [&face {texels: [[0]]}, *face, *face, *face, "
                                          "*face, *face]}")
                   : rs_make_node(&maker, "null");
    }
    rs_yaml *texture = is_tab ? rs_make_node(&maker, "{pass: %s}", from->pass_names[input->tab])
                              : rs_media_texture(&maker, input, from->media, &in->assets->warnings);
    texture = rs_with_key(&maker, texture, "filter", rs_make_node(&maker, "%s", input->filter));
    bool is_cube = input->kind == RS_TOY_CUBE || (is_tab && input->tab == RS_TAB_CUBE);
    return is_cube ? texture
                   : rs_with_key(&maker, texture, "wrap", rs_make_node(&maker, "%s", input->wrap));
}

static rs_yaml *make_shadertoy(unpacker *in, const unpacked *from, rs_tab_kind tab) {
    const rs_node_maker *maker = &in->maker;
    const char *common = from->toy.tabs[RS_TAB_COMMON].code;
    bool is_webgl = rs_yaml_boolean(rs_yaml_get(from->settings, "webgl"), true);
    rs_yaml *channels = rs_make_node(maker, "[]");
    for (size_t i = 0; channels && i < RS_CHANNELS; i++) {
        const rs_toy_input *input = &from->toy.tabs[tab].inputs[i];
        channels = rs_with_item(maker, channels, make_channel(in, from, input));
        if (input->kind == RS_TOY_TAB && input->tab >= tab && from->pass_names[input->tab]) {
            in->frames = FEEDBACK_FRAMES;
        }
    }
    rs_yaml *toy = rs_with_key(maker, make_source(in, from, tab), "channels", channels);
    if (common && common[0]) {
        toy = rs_with_key(maker, toy, "common", make_source(in, from, RS_TAB_COMMON));
    }
    return rs_with_key(maker, toy, "webgl", rs_make_node(maker, is_webgl ? "true" : "false"));
}

/* The site clears no buffer, so a tab that may discard is drawn over a copy of its last frame. */
static rs_yaml *make_backdrop(const rs_node_maker *maker, const unpacked *from, rs_tab_kind tab) {
    const char *own = from->toy.tabs[tab].code, *common = from->toy.tabs[RS_TAB_COMMON].code;
    if (!strstr(own, "discard") && !(common && strstr(common, "discard"))) {
        return rs_make_node(maker, "[]");
    }
    return rs_make_node(
        maker,
        "[{name: last frame, shadertoy: {source: '%s', channels: [{pass: %s, filter: nearest}]}}]",
        tab == RS_TAB_CUBE
            ? "void mainCubemap(out vec4 c, vec2 p, vec3 o, vec3 d) { c = texture(iChannel0, d); }"
            : "void mainImage(out vec4 c, vec2 p) { c = texelFetch(iChannel0, ivec2(p), 0); }",
        from->pass_names[tab]);
}

/* As the loader scales a viewport when the options replace the frame's size. */
static int resized_span(const rs_yaml *viewport, size_t axis, double scale) {
    double start = viewport->items[axis]->number, length = viewport->items[axis + 2]->number;
    return (int)fmin(fmax(round((start + length) * scale) - round(start * scale), 1), 1e9);
}

/* A buffer is as large as the viewport that the image is drawn into. False when that is the whole
 * frame, whose size a pass has anyway. */
static bool find_buffer_size(const unpacker *in, int sides[2]) {
    const int wanted[] = {in->options->width, in->options->height};
    const rs_yaml *size = rs_yaml_get(in->root, "size");
    const rs_yaml *own_size = in->host == in->root ? NULL : rs_yaml_get(in->host, "size");
    const rs_yaml *own_viewport = rs_yaml_get(in->host, "viewport");
    const rs_yaml *viewport = own_viewport ? own_viewport : rs_yaml_get(in->root, "viewport");
    for (size_t i = 0; (viewport || own_size) && i < 2; i++) {
        double written = size ? size->items[i]->number : RS_USUAL_SIDE;
        double drawn = own_size ? own_size->items[i]->number : wanted[i] ? wanted[i] : written;
        double scale = own_size && own_viewport ? 1 : drawn / written;
        sides[i] = viewport ? resized_span(viewport, i, scale) : (int)drawn;
    }
    return viewport || own_size;
}

static rs_yaml *make_pass(unpacker *in, const unpacked *from, rs_tab_kind tab) {
    static const char *const shared[] = {"defines", "uniforms"};
    rs_node_maker maker;
    if (!enter_tab(in, from, tab, &maker)) {
        return NULL;
    }
    rs_yaml *object = rs_with_key(&maker, rs_make_node(&maker, "{name: %s}", rs_tab_titles[tab]),
                                  "shadertoy", make_shadertoy(in, from, tab));
    for (size_t i = 0; i < RS_COUNT(shared); i++) {
        rs_yaml *value = rs_yaml_get(from->object, shared[i]);
        object = value ? rs_with_key(&maker, object, shared[i], value) : object;
    }
    rs_yaml *pass = rs_make_node(&maker, "{name: %s, %s}", from->pass_names[tab],
                                 tab == RS_TAB_CUBE ? "shape: cube, color: {format: rgba16f}"
                                                    : "color: {format: rgba32f}");
    int sides[] = {CUBE_SIDE, CUBE_SIDE};
    if (tab == RS_TAB_CUBE || find_buffer_size(in, sides)) {
        pass =
            rs_with_key(&maker, pass, "size", rs_make_node(&maker, "[%d, %d]", sides[0], sides[1]));
        pass = rs_with_key(&maker, pass, "viewport",
                           rs_make_node(&maker, "[0, 0, %d, %d]", sides[0], sides[1]));
    }
    return rs_with_key(&maker, pass, "objects",
                       rs_with_item(&maker, make_backdrop(&maker, from, tab), object));
}

/* Adds the passes, and returns the `shadertoy` of the Image tab. */
static rs_yaml *unpack_tabs(unpacker *in, unpacked *from) {
    for (rs_tab_kind tab = 0; tab <= RS_TAB_IMAGE; tab++) {
        const char *code = from->toy.tabs[tab].code;
        if (code && !code[0]) {
            from->toy.tabs[tab].code = "\n"; /* a `source` is never empty */
        }
        if (code && tab < RS_TAB_IMAGE && !(from->pass_names[tab] = name_pass(in, tab))) {
            return NULL;
        }
    }
    for (rs_tab_kind tab = 0; tab < RS_TAB_IMAGE; tab++) {
        if (!from->pass_names[tab]) {
            continue;
        }
        in->frames += in->frames == 0;
        if (!rs_with_item(&in->maker, in->passes, make_pass(in, from, tab))) {
            return NULL;
        }
    }
    if (in->passes->count > RS_MAX_PASSES) {
        rs_error_set(in->maker.error, RS_ERROR_LIMIT, in->maker.where,
                     "with this export's buffers the scene is past the limit of %d passes",
                     RS_MAX_PASSES);
        return NULL;
    }
    if (from->toy.tabs[RS_TAB_SOUND].code) {
        rs_warn(&in->assets->warnings, RS_IN_FILE(from->path), "the Sound tab is left out");
    }
    return make_shadertoy(in, from, RS_TAB_IMAGE);
}

static bool find_media_folder(unpacker *in, unpacked *from) {
    const rs_yaml *given = rs_yaml_get(from->settings, "media");
    rs_error *error = in->maker.error;
    from->media =
        in->options->media ? in->options->media
        : given            ? given->text
                : rs_arena_take_string(in->maker.arena, rs_path_folder(from->path, error), error);
    return from->media && (rs_is_folder(from->media) ||
                           RS_FAIL_AT(error, RS_ERROR_NOT_FOUND,
                                      given && !in->options->media ? given->where : RS_NOWHERE,
                                      "there is no media folder %s", from->media));
}

static rs_yaml *unpack_export(unpacker *in, const rs_yaml *object) {
    rs_error *error = in->maker.error;
    unpacked from = {.object = object, .settings = rs_yaml_get(object, "shadertoy")};
    const rs_yaml *file = rs_yaml_get(from.settings, "file");
    const rs_yaml *choice = rs_yaml_get(from.settings, "shader");
    rs_text text = {0};
    from.path = rs_arena_string(&in->assets->arena, file->text, error);
    json_t *shaders =
        from.path && rs_assets_read_text(in->assets, from.path, RS_INPUT_SHADER, &text, error)
            ? rs_export_parse(rs_text_string(&text), from.path, error)
            : NULL;
    const json_t *shader =
        shaders ? rs_export_choose(shaders, choice ? choice->text : NULL, from.path, error) : NULL;
    rs_yaml *image = NULL;
    if (!shader || !rs_export_read(shader, from.path, &from.toy, error)) {
        rs_error_locate(error, file->where.line > 0 ? file->where : RS_NOWHERE);
    } else if (find_media_folder(in, &from)) {
        image = unpack_tabs(in, &from);
    }
    json_decref(shaders);
    rs_text_free(&text);
    return image;
}

/* Any file that is not an export is left for the loader of GLSL, which reports what is wrong. */
static bool is_export(const char *path) {
    rs_text text = {0};
    rs_error ignored;
    bool found =
        rs_ends_with_ignoring_case(path, ".json") ||
        (!rs_ends_with_ignoring_case(path, ".glsl") && rs_read_text_file(path, &text, &ignored) &&
         rs_is_shadertoy_export(rs_text_string(&text)));
    rs_text_free(&text);
    return found;
}

static bool forbid(const unpacker *in, const rs_yaml *toy, const char *key, const char *problem) {
    return !rs_yaml_get(toy, key) ||
           RS_FAIL_AT(in->maker.error, RS_ERROR_INPUT, rs_yaml_key_location(toy, key), "`%s` %s",
                      key, problem);
}

static rs_yaml *unpack_shadertoy(unpacker *in, const rs_yaml *object) {
    static const char own[] = "does not go with an export, which has its own";
    static const char only[] = "goes only with a Shadertoy export";
    rs_yaml *toy = rs_yaml_get(object, "shadertoy");
    const rs_yaml *file = rs_yaml_get(toy, "file");
    if (!file || !is_export(file->text)) {
        return forbid(in, toy, "media", only) && forbid(in, toy, "shader", only) ? toy : NULL;
    }
    in->maker.where = file->where;
    return forbid(in, toy, "common", own) && forbid(in, toy, "channels", own)
               ? unpack_export(in, object)
               : NULL;
}

/* Nodes may be shared, so one that changes is copied. */
static rs_yaml *replaced(const unpacker *in, const rs_yaml *map, const char *key, rs_yaml *value) {
    if (!value || value == rs_yaml_get(map, key)) {
        return value ? (rs_yaml *)map : NULL;
    }
    return rs_with_key(&in->maker, rs_yaml_copy_top(in->maker.arena, map, 1, in->maker.error), key,
                       value);
}

/* `parent` with the list under `key` unpacked. */
static rs_yaml *unpack_objects(unpacker *in, const rs_yaml *parent, const char *key) {
    rs_yaml *original = rs_yaml_get(parent, key), *list = original;
    for (size_t i = 0; i < rs_yaml_count(original); i++) {
        rs_yaml *object = original->items[i];
        if (rs_yaml_get(object, "shadertoy")) {
            object = replaced(in, object, "shadertoy", unpack_shadertoy(in, object));
        }
        object = object ? unpack_objects(in, object, "children") : NULL;
        if (object && object != original->items[i] && list == original) {
            list = rs_yaml_copy_top(in->maker.arena, original, 0, in->maker.error);
        }
        if (!object || !list) {
            return NULL;
        }
        list->items[i] = object;
    }
    return original ? replaced(in, parent, key, list) : (rs_yaml *)parent;
}

const rs_yaml *rs_unpack_exports(const rs_yaml *root, const rs_load_options *options,
                                 rs_arena *arena, rs_assets *assets, rs_error *error) {
    const rs_yaml *own = rs_yaml_get(root, "passes");
    unpacker in = {{arena, root->where, error},
                   options,
                   assets,
                   root,
                   .passes = rs_yaml_new(arena, RS_YAML_LIST, error)};
    for (size_t i = 0; in.passes && i < rs_yaml_count(own); i++) {
        in.host = own->items[i];
        rs_yaml *pass = unpack_objects(&in, in.host, "objects");
        in.passes = rs_with_item(&in.maker, in.passes, pass);
    }
    in.host = root;
    root = in.passes ? unpack_objects(&in, root, "objects") : NULL;
    if (root && in.passes->count > 0) {
        root = replaced(&in, root, "passes", in.passes);
    }
    return root && in.frames > 0 && !rs_yaml_get(root, "frames")
               ? replaced(&in, root, "frames", rs_make_node(&in.maker, "%d", in.frames))
               : root;
}
