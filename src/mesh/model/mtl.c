#include "mesh/model/mtl.h"

#include <string.h>

#include "base/file.h"

typedef struct definition {
    rs_model_material material;
    bool has_dissolve;
    const char *color_map, *alpha_map;
    rs_location color_map_at;
    rs_wrap wrap;
    bool is_used;
    size_t index; /* among the source's materials, once used */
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
            take_numbers(&ahead, values, 3);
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

static double unit(double value) {
    return fmin(fmax(value, 0), 1);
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
        *color =
            (rs_color){unit(values[0]), unit(values[count / 2]), unit(values[count - 1]), color->a};
        out->material.part.has_color = true;
    } else if (rs_span_is(keyword, "d") && take_numbers(&rest, values, 1) == 1) {
        color->a = unit(values[0]);
        out->has_dissolve = true;
        out->material.may_be_inverted = false;
    } else if (rs_span_is(keyword, "tr") && !out->has_dissolve &&
               take_numbers(&rest, values, 1) == 1) {
        color->a = unit(1 - values[0]);
        out->material.may_be_inverted = true;
    } else if (rs_span_is(keyword, "map_kd")) {
        take_map_options(&rest, out);
        out->color_map_at = where;
        return (out->color_map = file_name(source, rest)) != NULL;
    } else if (rs_span_is(keyword, "map_d")) {
        take_map_options(&rest, &(definition){0});
        return (out->alpha_map = file_name(source, rest)) != NULL;
    }
    return true;
}

/* The definition under `name`, made empty if there is none. */
static definition *find_definition(rs_model_source *source, rs_span name, bool *is_new) {
    rs_assets *table = &source->scratch;
    name = rs_span_trim(name);
    rs_asset_key key = rs_asset_key_of(RS_KEPT_MATERIAL, name.start, rs_span_length(name));
    const definition_handle *handle = rs_assets_find(table, key);
    *is_new = !handle;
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
            bool is_new;
            if (!(current = find_definition(source, line, &is_new))) {
                return false;
            }
            *current = (definition){.material = RS_NO_MODEL_MATERIAL};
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

static bool load_maps(rs_model_source *source, definition *used) {
    if (!used->color_map || !used->color_map[0]) {
        return true;
    }
    rs_mesh_part *part = &used->material.part;
    /* Some exporters write black for a colour that the texture replaces. */
    if (part->color.r == 0 && part->color.g == 0 && part->color.b == 0) {
        part->color = (rs_color){1, 1, 1, part->color.a};
    }
    bool is_cut_out = used->alpha_map && strcmp(used->alpha_map, used->color_map) == 0;
    part->alpha_cutoff = is_cut_out ? 0.5 * part->color.a : 0;
    rs_texture texture = {.wrap_u = used->wrap, .wrap_v = used->wrap};
    return rs_model_load_image(source, used->color_map_at, used->color_map, &texture.image) &&
           rs_model_set_texture(source, &used->material, texture, is_cut_out);
}

bool rs_mtl_use(rs_mtl_libraries *libraries, rs_span name, int line, size_t *index) {
    rs_model_source *source = libraries->source;
    bool is_undefined;
    definition *used = find_definition(source, name, &is_undefined);
    if (!used) {
        return false;
    }
    if (is_undefined && libraries->some_read && !libraries->some_missing) {
        name = rs_span_trim(name);
        rs_warn(&source->assets->warnings, (rs_location){source->path, line, 0},
                "no library defines the material '%.*s'", RS_SPAN_QUOTED(name));
    }
    if (!is_undefined && !used->is_used) {
        rs_model_material *material =
            load_maps(source, used) ? rs_model_add_material(source) : NULL;
        if (!material) {
            return false;
        }
        *material = used->material;
        used->index = source->material_count - 1;
    }
    used->is_used = true;
    *index = used->index;
    return true;
}
