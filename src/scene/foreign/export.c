#include "scene/foreign/export.h"

#include <limits.h>
#include <string.h>

#include "base/number.h"

const char *const rs_tab_titles[] = {"Buffer A", "Buffer B", "Buffer C", "Buffer D",
                                     "Cube A",   "Image",    "Common",   "Sound"};

/* How an export, and the API, know the tabs that a channel can read. */
static const struct {
    const char *id;
    int number;
    const char *preview;
} readable[] = {{"4dXGR8", 257, "/buffer00."},
                {"XsXGR8", 258, "/buffer01."},
                {"4sXGR8", 259, "/buffer02."},
                {"XdfGR8", 260, "/buffer03."},
                {"4dX3Rr", 41, "/cubemap00."}};

typedef struct reader {
    rs_json_reader json;
    const json_t *passes[RS_TAB_COUNT];
} reader;

/* The API wraps a shader in "Shader", and an export of all of a user's has a list of "shaders". */
static const json_t *unwrapped(const json_t *value) {
    const json_t *inner = json_object_get(value, "Shader");
    inner = inner ? inner : json_object_get(value, "shaders");
    return inner ? inner : value;
}

static const json_t *first_shader(const json_t *root) {
    const json_t *content = unwrapped(root);
    return json_is_array(content) ? unwrapped(json_array_get(content, 0)) : content;
}

bool rs_is_shadertoy_export(const char *text) {
    char first = text[strspn(text, " \t\n")];
    if ((first != '{' && first != '[') || !strstr(text, "\"renderpass\"")) {
        return false;
    }
    json_t *root = json_loads(text, 0, NULL);
    bool is_export = !root || json_object_get(first_shader(root), "renderpass");
    json_decref(root);
    return is_export;
}

json_t *rs_export_parse(const char *text, const char *path, rs_error *error) {
    json_t *root = rs_json_parse(text, strlen(text), path, error);
    if (!root) {
        return NULL;
    }
    json_t *shaders = NULL, *content = (json_t *)unwrapped(root);
    if (json_object_get(first_shader(root), "renderpass")) {
        shaders = json_is_array(content) ? json_incref(content) : json_pack("[O]", content);
        (void)(shaders || RS_FAIL_MEMORY(error));
    } else {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(path),
                     "not a Shadertoy export: it has no \"renderpass\"");
    }
    json_decref(root);
    return shaders;
}

const char *rs_export_info(const json_t *shader, const char *key) {
    const char *text =
        json_string_value(json_object_get(json_object_get(unwrapped(shader), "info"), key));
    return text ? text : "";
}

const json_t *rs_export_choose(const json_t *shaders, const char *choice, const char *path,
                               rs_error *error) {
    static const char *const keys[] = {"id", "name"};
    size_t count = json_array_size(shaders);
    int number = 1;
    if (choice ? rs_parse_integer(choice, 1, INT_MAX, &number) && (size_t)number <= count
               : count == 1) {
        return json_array_get(shaders, (size_t)number - 1);
    }
    for (size_t i = 0; choice && i < RS_COUNT(keys) * count; i++) {
        const json_t *shader = json_array_get(shaders, i % count);
        if (strcmp(rs_export_info(shader, keys[i / count]), choice) == 0) {
            return shader;
        }
    }
    if (choice) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(path), "it has no shader `%s`", choice);
    } else {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(path), "it has %zu shaders", count);
    }
    rs_error_hint(error, "give `shader` a number from 1 to %zu, a name, or an id such as `%s`",
                  count, rs_export_info(json_array_get(shaders, 0), "id"));
    return NULL;
}

/* `other` is the API's name for the key, or NULL. */
static const char *read_text(reader *in, const json_t *object, const char *key, const char *other) {
    const json_t *value = rs_json_member(&in->json, object, key, JSON_STRING);
    return value ? json_string_value(value) : other ? read_text(in, object, other, NULL) : "";
}

/* The site writes truth values as text. */
static bool read_flag(const json_t *object, const char *key, bool otherwise) {
    const json_t *value = json_object_get(object, key);
    return json_is_string(value)    ? strcmp(json_string_value(value), "true") == 0
           : json_is_boolean(value) ? json_is_true(value)
                                    : otherwise;
}

static const json_t *output_of(const json_t *pass) {
    return json_object_get(json_array_get(json_object_get(pass, "outputs"), 0), "id");
}

static rs_tab_kind known_tab(const json_t *id, const char *preview) {
    for (rs_tab_kind tab = 0; tab < RS_COUNT(readable); tab++) {
        if (json_integer_value(id) == readable[tab].number ||
            (json_is_string(id) && strcmp(json_string_value(id), readable[tab].id) == 0) ||
            strstr(preview, readable[tab].preview)) {
            return tab;
        }
    }
    return RS_TAB_COUNT;
}

/* By its output, or else by the letter that ends its name, or else the first that is free. */
static rs_tab_kind buffer_of(reader *in, const json_t *pass) {
    rs_tab_kind tab = known_tab(output_of(pass), "");
    const char *letter = strrchr(read_text(in, pass, "name", NULL), ' ');
    if (tab < RS_TAB_CUBE) {
        return tab;
    }
    if (letter && letter[1] >= 'A' && letter[1] <= 'D' && !letter[2]) {
        return (rs_tab_kind)(letter[1] - 'A');
    }
    tab = RS_TAB_BUFFER_A;
    while (tab + 1 < RS_TAB_CUBE && in->passes[tab]) {
        tab++;
    }
    return tab;
}

static void place_pass(reader *in, const json_t *pass) {
    static const char *const types[RS_TAB_COUNT] = {[RS_TAB_BUFFER_A] = "buffer",
                                                    [RS_TAB_CUBE] = "cubemap",
                                                    [RS_TAB_IMAGE] = "image",
                                                    [RS_TAB_COMMON] = "common",
                                                    [RS_TAB_SOUND] = "sound"};
    const char *type = read_text(in, pass, "type", NULL);
    rs_tab_kind tab = 0;
    while (tab < RS_TAB_COUNT && !(types[tab] && rs_equal_ignoring_case(types[tab], type))) {
        tab++;
    }
    tab = tab == RS_TAB_BUFFER_A ? buffer_of(in, pass) : tab;
    if (tab == RS_TAB_COUNT) {
        rs_json_refuse(&in->json, "a pass has the unknown type \"%s\"", type);
    } else if (in->passes[tab]) {
        rs_json_refuse(&in->json, "the shader has two tabs %s", rs_tab_titles[tab]);
    } else {
        in->passes[tab] = pass;
    }
}

static rs_toy_input_kind kind_of(reader *in, const json_t *input) {
    static const struct {
        const char *type;
        rs_toy_input_kind kind;
    } kinds[] = {{"buffer", RS_TOY_TAB},        {"texture", RS_TOY_TEXTURE},
                 {"cubemap", RS_TOY_CUBE},      {"volume", RS_TOY_VOLUME},
                 {"video", RS_TOY_VIDEO},       {"webcam", RS_TOY_VIDEO},
                 {"music", RS_TOY_SOUND},       {"mic", RS_TOY_SOUND},
                 {"musicstream", RS_TOY_SOUND}, {"keyboard", RS_TOY_KEYBOARD}};
    const char *type = read_text(in, input, "type", "ctype");
    for (size_t i = 0; i < RS_COUNT(kinds); i++) {
        if (rs_equal_ignoring_case(kinds[i].type, type)) {
            return kinds[i].kind;
        }
    }
    rs_json_refuse(&in->json, "an input has the unknown type \"%s\"", type);
    return RS_TOY_EMPTY;
}

/* One of `words`, which end with NULL; the first if the key is missing. */
static const char *read_word(reader *in, const json_t *sampler, const char *key,
                             const char *const *words) {
    const char *given = read_text(in, sampler, key, NULL);
    for (const char *const *word = words; *word; word++) {
        if (!given[0] || rs_equal_ignoring_case(*word, given)) {
            return *word;
        }
    }
    rs_json_refuse(&in->json, "a sampler has the unknown %s \"%s\"", key, given);
    return words[0];
}

static void find_tab(reader *in, const json_t *id, rs_toy_input *input) {
    input->tab = known_tab(id, input->path);
    for (rs_tab_kind tab = 0; tab <= RS_TAB_CUBE; tab++) {
        input->tab = json_equal(id, output_of(in->passes[tab])) ? tab : input->tab;
    }
    if (input->kind == RS_TOY_TAB && input->tab == RS_TAB_COUNT) {
        rs_json_refuse(&in->json, "an input reads a buffer whose id is no pass's output");
    } else if (input->tab == RS_TAB_CUBE) {
        input->kind = RS_TOY_TAB;
    }
}

static void read_input(reader *in, const json_t *given, rs_toy_tab *tab) {
    static const char *const filters[] = {"linear", "nearest", "mipmap", "none", NULL};
    static const char *const wraps[] = {"clamp", "repeat", "mirror", NULL};
    size_t channel = rs_json_read_count(&in->json, given, "channel");
    if (channel >= RS_CHANNELS) {
        rs_json_refuse(&in->json, "an input has channel %zu, and the last is 3", channel);
        return;
    }
    const json_t *sampler = rs_json_member(&in->json, given, "sampler", JSON_OBJECT);
    const char *filter = read_word(in, sampler, "filter", filters);
    rs_toy_input *input = &tab->inputs[channel];
    *input = (rs_toy_input){.kind = kind_of(in, given),
                            .path = read_text(in, given, "filepath", "src"),
                            .filter = strcmp(filter, "none") == 0 ? "nearest" : filter,
                            .wrap = read_word(in, sampler, "wrap", wraps),
                            .srgb = read_flag(sampler, "srgb", false)};
    input->vflip = read_flag(sampler, "vflip", input->kind != RS_TOY_CUBE);
    if (input->kind == RS_TOY_TAB || input->kind == RS_TOY_CUBE) {
        find_tab(in, json_object_get(given, "id"), input);
    }
}

bool rs_export_read(const json_t *shader, const char *path, rs_toy *toy, rs_error *error) {
    reader in = {.json = {.path = path, .error = error}};
    const json_t *passes = rs_json_member(&in.json, unwrapped(shader), "renderpass", JSON_ARRAY);
    *toy = (rs_toy){0};
    for (size_t i = 0; i < json_array_size(passes); i++) {
        place_pass(&in, json_array_get(passes, i));
    }
    if (!in.passes[RS_TAB_IMAGE]) {
        rs_json_refuse(&in.json, "the shader has no Image tab");
    }
    for (rs_tab_kind tab = 0; !in.json.failed && tab < RS_TAB_COUNT; tab++) {
        const json_t *pass = in.passes[tab];
        const json_t *inputs = rs_json_member(&in.json, pass, "inputs", JSON_ARRAY);
        toy->tabs[tab].code = pass ? read_text(&in, pass, "code", NULL) : NULL;
        for (size_t i = 0; tab <= RS_TAB_IMAGE && i < json_array_size(inputs); i++) {
            if (!json_is_null(json_array_get(inputs, i))) {
                read_input(&in, json_array_get(inputs, i), &toy->tabs[tab]);
            }
        }
        if (in.json.failed) {
            rs_error_set(error, error->code, RS_IN_FILE(path), "in %s, %s", rs_tab_titles[tab],
                         error->message);
        }
    }
    return !in.json.failed;
}
