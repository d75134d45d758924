#include "mesh/model/mtl.h"

#include <string.h>

#include "base/file.h"

typedef struct definition {
    rs_model_material material;
    bool has_dissolve;
    const char *color_map, *alpha_map;
    rs_location color_map_at;
    rs_wrap wrap;
    double ambient[3];
    const char **omitted; /* the keywords of what it says and is not drawn */
    size_t omitted_count;
    bool adjusts_map, is_defined, is_used;
} definition;

/* The table holds its items as constant, and a definition changes when it is first used. */
typedef struct definition_handle {
    definition *target;
} definition_handle;

/* Takes up to `most` numbers, and leaves the first word that is not one. */
static size_t take_numbers(rs_span *rest, double *values, size_t most) {
    size_t count = 0;
    for (rs_span ahead = *rest;
         count < most && rs_span_number(rs_take_word(&ahead), &values[count]); count++) {
        *rest = ahead;
    }
    return count;
}

/* Takes the options before a map's file name, which may itself hold spaces. */
static void take_map_options(rs_span *rest, definition *out) {
    static const char *const with_one_word[] = {"-blendu",  "-blendv", "-bm",   "-boost",     "-cc",
                                                "-imfchan", "-texres", "-type", "-colorspace"};
    for (rs_span ahead = *rest;; *rest = ahead) {
        rs_span option = rs_take_word(&ahead);
        bool is_scale = rs_span_is(option, "-s"), is_known = true;
        double values[3] = {is_scale, is_scale, is_scale};
        if (is_scale || rs_span_is(option, "-o")) {
            take_numbers(&ahead, values, 3);
            out->material.uv_transform[0][is_scale ? 0 : 2] = values[0];
            out->material.uv_transform[1][is_scale ? 1 : 2] = values[1];
        } else if (rs_span_is(option, "-t") || rs_span_is(option, "-mm")) {
            size_t count = take_numbers(&ahead, values, 3);
            out->adjusts_map |=
                values[0] != 0 || (count > 1 && values[1] != rs_span_is(option, "-mm"));
        } else if (rs_span_is(option, "-clamp")) {
            out->wrap = rs_span_is(rs_take_word(&ahead), "on") ? RS_WRAP_CLAMP : RS_WRAP_REPEAT;
        } else {
            is_known = false;
        }
        for (size_t i = 0; !is_known && i < RS_COUNT(with_one_word); i++) {
            is_known = rs_span_is(option, with_one_word[i]) && rs_take_word(&ahead).start;
        }
        if (!is_known) {
            return;
        }
    }
}

static const char *file_name(rs_model_source *source, rs_span text) {
    text = rs_span_trim(text);
    if (rs_span_length(text) >= 2 && text.start[0] == '"' && text.end[-1] == '"') {
        text = (rs_span){text.start + 1, text.end - 1};
    }
    return rs_model_string(source, text);
}

/* Exporters write every keyword that they know, mostly with values that ask for nothing. */
static bool changes_look(rs_span keyword, rs_span rest) {
    static const struct {
        const char *keyword;
        double idle[2];
    } properties[] = {{"ks", {0, 0}},   {"ke", {0, 0}}, {"tf", {0, 1}},    {"ni", {0, 1}},
                      {"pr", {1, 1}},   {"pm", {0, 0}}, {"ps", {0, 0}},    {"pc", {0, 0}},
                      {"kd", {-1, -1}}, {"d", {1, 1}},  {"aniso", {0, 0}}, {"illum", {1, 2}}};
    static const char *const maps[] = {"bump", "decal", "disp", "norm", "refl"};
    double values[3];
    bool has_value = rs_span_length(rs_span_trim(rest)) > 0;
    size_t count = take_numbers(&rest, values, 3);
    for (size_t i = 0; i < RS_COUNT(properties); i++) {
        if (rs_span_is(keyword, properties[i].keyword)) {
            const double *idle = properties[i].idle;
            return count == 0
                       ? has_value
                       : (values[0] != idle[0] && values[0] != idle[1]) ||
                             values[count / 2] != values[0] || values[count - 1] != values[0];
        }
    }
    bool is_map = rs_span_length(keyword) > 4 &&
                  rs_span_is((rs_span){keyword.start, keyword.start + 4}, "map_");
    for (size_t i = 0; i < RS_COUNT(maps); i++) {
        is_map |= rs_span_is(keyword, maps[i]);
    }
    return is_map && has_value;
}

static bool read_statement(rs_model_source *source, definition *out, rs_span keyword, rs_span rest,
                           rs_location where) {
    rs_color *color = &out->material.part.color;
    double values[3];
    rs_span ahead = rest, form = rs_take_word(&ahead);
    if (rs_span_is(keyword, "kd") && !rs_span_is(form, "spectral") && !rs_span_is(form, "xyz")) {
        size_t count = take_numbers(&rest, values, 3);
        if (count != 1 && count != 3) {
            return RS_FAIL_AT(source->error, RS_ERROR_INPUT, where, "Kd needs one number or three");
        }
        *color = (rs_color){rs_saturate(values[0]), rs_saturate(values[count / 2]),
                            rs_saturate(values[count - 1]), color->a};
        out->material.part.has_color = true;
    } else if (rs_span_is(keyword, "d") && take_numbers(&rest, values, 1) == 1) {
        color->a = rs_saturate(values[0]);
        out->has_dissolve = true;
        out->material.may_be_inverted = false;
    } else if (rs_span_is(keyword, "tr") && !out->has_dissolve &&
               take_numbers(&rest, values, 1) == 1) {
        color->a = rs_saturate(1 - values[0]);
        out->material.may_be_inverted = true;
    } else if (rs_span_is(keyword, "map_kd")) {
        take_map_options(&rest, out);
        out->color_map_at = where;
        return (out->color_map = file_name(source, rest)) != NULL;
    } else if (rs_span_is(keyword, "map_d")) {
        take_map_options(&rest, &(definition){0});
        return (out->alpha_map = file_name(source, rest)) != NULL;
    } else if (rs_span_is(keyword, "ka")) {
        size_t count = take_numbers(&rest, values, 3);
        for (size_t c = 0; count > 0 && c < 3; c++) {
            out->ambient[c] = values[c < count ? c : 0];
        }
    } else if (changes_look(keyword, rest)) {
        const char *name = rs_model_string(source, keyword);
        return name && RS_ARENA_PUSH(&source->scratch.arena, out->omitted, out->omitted_count,
                                     source->error, name);
    }
    return true;
}

/* The definition under `name`, made empty if there is none. */
static definition *find_definition(rs_model_source *source, rs_span name) {
    rs_assets *table = &source->scratch;
    name = rs_span_trim(name);
    rs_asset_key key = rs_asset_key_of(RS_KEPT_MATERIAL, name.start, rs_span_length(name));
    const definition_handle *handle = rs_assets_find(table, key);
    if (handle) {
        return handle->target;
    }
    definition_handle fresh = {
        rs_arena_allocate(&table->arena, 1, sizeof(definition), source->error)};
    handle =
        fresh.target ? rs_arena_copy(&table->arena, &fresh, sizeof fresh, source->error) : NULL;
    return handle && rs_assets_keep(table, key, handle, source->error) ? fresh.target : NULL;
}

static bool read_definitions(rs_model_source *source, const char *path, rs_span rest) {
    definition *current = NULL;
    for (rs_location where = {path, 1, 0}; rest.start < rest.end; where.line++) {
        rs_span line = rs_take_line(&rest), keyword = rs_take_word(&line);
        if (rs_span_is(keyword, "newmtl")) {
            if (!(current = find_definition(source, line))) {
                return false;
            }
            *current = (definition){.material = RS_NO_MODEL_MATERIAL, .is_defined = true};
        } else if (current && !read_statement(source, current, keyword, line, where)) {
            return false;
        }
    }
    return true;
}

static const char *find_library(rs_model_source *source, rs_span name) {
    const char *reference = file_name(source, name);
    return reference ? rs_model_find(source, source->path, reference) : NULL;
}

static bool read_library(rs_mtl_libraries *libraries, const char *path, int line) {
    rs_model_source *source = libraries->source;
    rs_asset_key key = rs_asset_key_of(RS_KEPT_INPUT, path, strlen(path));
    if (rs_assets_find(&source->scratch, key)) {
        return true;
    }
    rs_text text = {0};
    bool ok = rs_assets_keep(&source->scratch, key, path, source->error);
    if (rs_is_file(path)) {
        libraries->some_read = true;
        ok = ok &&
             rs_assets_read_text(source->assets, path, RS_INPUT_MODEL, &text, source->error) &&
             read_definitions(source, path, rs_span_of(&text));
    } else {
        libraries->some_missing = true;
        rs_warn(&source->assets->warnings, (rs_location){source->path, line, 0},
                "the material library %s is missing, so its materials are not applied", path);
    }
    rs_text_free(&text);
    return ok;
}

/* The line holds one name with spaces in it, or several names. */
bool rs_mtl_read(rs_mtl_libraries *libraries, rs_span names, int line) {
    rs_span rest = names = rs_span_trim(names), first = rs_take_word(&rest);
    if (first.start == first.end) {
        return true;
    }
    const char *path = find_library(libraries->source, names);
    bool is_list =
        rs_span_length(first) > 4 && rs_span_is((rs_span){first.end - 4, first.end}, ".mtl");
    if (!path || !is_list || rs_is_file(path)) {
        return path && read_library(libraries, path, line);
    }
    while (names.start < names.end) {
        path = find_library(libraries->source, rs_take_word(&names));
        if (!path || !read_library(libraries, path, line)) {
            return false;
        }
    }
    return true;
}

static bool cuts_holes(const definition *used) {
    return used->alpha_map && used->color_map && strcmp(used->alpha_map, used->color_map) == 0;
}

static void name_omissions(rs_model_source *source, const definition *used) {
    /* Ambient light takes the base colour, which is also what black and white stand for. */
    rs_vec3 ambient = {used->ambient[0], used->ambient[1], used->ambient[2]};
    rs_color color = used->material.part.color;
    if (!(ambient.x == color.r && ambient.y == color.g && ambient.z == color.b) &&
        !(ambient.x == ambient.y && ambient.y == ambient.z && (ambient.x == 0 || ambient.x == 1))) {
        rs_model_omit(source, "Ka");
    }
    for (size_t i = 0; i < used->omitted_count; i++) {
        rs_model_omit(source, used->omitted[i]);
    }
    if (used->alpha_map && used->alpha_map[0] && !cuts_holes(used)) {
        rs_model_omit(source, "map_d");
    }
    if (used->adjusts_map) {
        rs_model_omit(source, "map_Kd's -mm or -t");
    }
}

static bool load_maps(rs_model_source *source, definition *used) {
    if (!used->color_map || !used->color_map[0]) {
        return true;
    }
    rs_mesh_part *part = &used->material.part;
    /* Some exporters write black for a colour that the texture replaces. */
    if (part->color.r == 0 && part->color.g == 0 && part->color.b == 0) {
        part->color = (rs_color){1, 1, 1, part->color.a};
    }
    bool is_cut_out = cuts_holes(used);
    part->alpha_cutoff = is_cut_out ? 0.5 * part->color.a : 0;
    rs_texture texture = {.wrap_u = used->wrap, .wrap_v = used->wrap};
    bool is_loaded =
        rs_model_load_image(source, used->color_map_at, used->color_map, &texture.image);
    return rs_model_set_texture(source, &used->material, is_loaded ? &texture : NULL, is_cut_out);
}

bool rs_mtl_use(rs_mtl_libraries *libraries, rs_span name, int line,
                const rs_model_material **material) {
    rs_model_source *source = libraries->source;
    definition *used = find_definition(source, name);
    if (!used) {
        return false;
    }
    bool is_first_use = !used->is_used;
    used->is_used = true;
    if (used->is_defined) {
        *material = &used->material;
        if (is_first_use) {
            name_omissions(source, used);
        }
        return !is_first_use || load_maps(source, used);
    }
    if (is_first_use && libraries->some_read && !libraries->some_missing) {
        name = rs_span_trim(name);
        rs_warn(&source->assets->warnings, (rs_location){source->path, line, 0},
                "no library defines the material '%.*s'", RS_SPAN_QUOTED(name));
    }
    return true;
}
