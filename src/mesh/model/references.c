/* The files that a model names. */
#include <dirent.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/note.h"
#include "base/path.h"
#include "mesh/model/source.h"

/* Respells `name`, the last part of `path`, as the only entry that differs in letter case alone. */
static void match_entry(const char *path, char *name) {
    char first = *name;
    *name = '\0';
    DIR *folder = opendir(name == path ? "." : path);
    *name = first;
    if (!folder) {
        return;
    }
    char found[sizeof((struct dirent *)NULL)->d_name];
    int matches = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (rs_equal_ignoring_case(entry->d_name, name) && matches++ == 0) {
            memcpy(found, entry->d_name, strlen(name));
        }
    }
    closedir(folder);
    if (matches == 1) {
        memcpy(name, found, strlen(name));
    }
}

static void match_letter_case(char *path) {
    for (char *name = path + strspn(path, "/"); *name; name += strspn(name, "/")) {
        char *end = name + strcspn(name, "/");
        char separator = *end;
        *end = '\0';
        RS_NOTE(RS_NOTE_KIND, path);
        if (access(path, F_OK) != 0) {
            RS_NOTE(RS_NOTE_SPELLINGS, path);
            match_entry(path, name);
        }
        *end = separator;
        name = end;
    }
}

static const char *locate(rs_model_source *source, const char *named_in, const char *reference) {
    char *path = rs_path_beside(named_in, reference, source->error);
    if (path && !rs_is_file(path)) {
        match_letter_case(path);
    }
    return rs_arena_take_string(&source->scratch.arena, path, source->error);
}

static bool is_absolute(const char *reference) {
    return reference[0] == '/' || reference[0] == '\\' || (reference[0] && reference[1] == ':') ||
           rs_starts_with(reference, "file:");
}

static const char *last_part(const char *reference) {
    const char *name = rs_path_name(reference), *backslash = strrchr(name, '\\');
    return backslash ? backslash + 1 : name;
}

void rs_text_add_unescaped(rs_text *out, const char *text) {
    for (const char *at = text; *at; at++) {
        int high = *at == '%' ? rs_hex_value(at[1]) : -1,
            low = high >= 0 ? rs_hex_value(at[2]) : -1;
        rs_text_append(out, &(char){(char)(low >= 0 ? 16 * high + low : *at)}, 1);
        at += low >= 0 ? 2 : 0;
    }
}

typedef struct search {
    rs_model_source *source;
    const char *named_in;
    const char *path; /* the last one tried; NULL if memory ran out */
} search;

/* These are true when the search is over. */
static bool try_beside(search *state, const char *reference) {
    rs_model_source *source = state->source;
    const char *const holders[] = {state->named_in, source->path};
    for (size_t i = 0; i < (state->named_in == source->path ? 1U : 2U); i++) {
        state->path = reference ? locate(source, holders[i], reference) : NULL;
        if (!state->path || rs_is_file(state->path)) {
            return true;
        }
    }
    return false;
}

static bool try_places(search *state, const char *reference) {
    enum { MOST_FOLDERS = 8 };
    static const char *const folders[] = {"textures", "texture",   "tex",        "maps",
                                          "images",   "materials", "../textures"};
    rs_model_source *source = state->source;
    const char *name = last_part(reference);
    /* An absolute path is usually one on the artist's machine. */
    if (try_beside(state, reference) || (is_absolute(reference) && try_beside(state, name)) ||
        (rs_starts_with(reference, "file://") &&
         try_beside(state, reference + strlen("file://")))) {
        return true;
    }
    const char *tails[MOST_FOLDERS];
    size_t count = 0;
    for (const char *at = name; at > reference && count < MOST_FOLDERS; at--) {
        if ((at[-1] == '/' || at[-1] == '\\') && !is_absolute(at)) {
            tails[count++] = at;
        }
    }
    while (count > 0) {
        if (try_beside(state, tails[--count])) {
            return true;
        }
    }
    rs_arena *arena = &source->scratch.arena;
    for (size_t i = 0; i < RS_COUNT(folders); i++) {
        if (try_beside(state, rs_arena_printf(arena, source->error, "%s/%s", folders[i], name))) {
            return true;
        }
    }
    /* Where FBX exporters unpack a model's media. */
    const char *model = rs_path_name(source->path), *dot = strrchr(model, '.');
    return dot && try_beside(state, rs_arena_printf(arena, source->error, "%.*s.fbm/%s",
                                                    (int)(dot - model), model, name));
}

const char *rs_model_find(rs_model_source *source, const char *named_in, const char *reference) {
    search state = {.source = source, .named_in = named_in};
    if (try_places(&state, reference)) {
        return state.path;
    }
    rs_text text = {0};
    rs_text_add_unescaped(&text, reference);
    const char *unescaped = rs_arena_take_text(&source->scratch.arena, &text, source->error);
    if (!unescaped || (strcmp(unescaped, reference) != 0 && try_places(&state, unescaped))) {
        return unescaped ? state.path : NULL;
    }
    return locate(source, named_in, is_absolute(reference) ? last_part(reference) : reference);
}

bool rs_model_load_image(rs_model_source *source, rs_location where, const char *reference,
                         rs_image *image) {
    rs_error *error = source->error;
    const char *path = rs_model_find(source, where.file, reference);
    if (!path) {
        return false;
    }
    if (rs_texture_image_load(source->assets, path, image, error)) {
        return true;
    }
    rs_error_locate(error, where);
    return false;
}

static bool drop_alpha(rs_assets *assets, rs_image *image, rs_error *error) {
    uintptr_t address = (uintptr_t)image->rgba;
    rs_asset_key key = rs_asset_key_of(RS_KEPT_OPAQUE_IMAGE, &address, sizeof address);
    const rs_image *kept = rs_assets_find(assets, key);
    if (kept) {
        *image = *kept;
        return true;
    }
    size_t size = 4 * rs_pixel_count(image->width, image->height), at = 3;
    while (at < size && image->rgba[at] == 255) {
        at += 4;
    }
    /* A copy, since another material may use the same image with its alpha. */
    if (at < size && !(image->rgba = rs_arena_copy(&assets->arena, image->rgba, size, error))) {
        return false;
    }
    for (; at < size; at += 4) {
        image->rgba[at] = 255;
    }
    kept = rs_arena_copy(&assets->arena, image, sizeof *image, error);
    return kept && rs_assets_keep(assets, key, kept, error);
}

bool rs_model_set_texture(rs_model_source *source, rs_model_material *material,
                          const rs_texture *texture, bool keep_alpha) {
    rs_arena *arena = &source->assets->arena;
    rs_error *error = source->error;
    if (!texture) {
        return error->code != RS_ERROR_MEMORY &&
               (material->part.texture_fault = rs_arena_copy(arena, error, sizeof *error, error));
    }
    rs_texture *copy = rs_arena_copy(arena, texture, sizeof *texture, error);
    material->part.texture = copy;
    return copy && (keep_alpha || drop_alpha(source->assets, &copy->image, error));
}
