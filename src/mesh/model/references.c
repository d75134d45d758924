/* The files that a model names. */
#include <dirent.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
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
        if (access(path, F_OK) != 0) {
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

const char *rs_model_find(rs_model_source *source, const char *named_in, const char *reference) {
    /* An absolute path is usually one on the artist's machine. */
    const char *bare = is_absolute(reference) ? last_part(reference) : reference;
    const char *const tries[][2] = {{named_in, reference}, {named_in, bare}, {source->path, bare}};
    const char *missing = NULL;
    for (size_t i = 0; i < RS_COUNT(tries); i++) {
        const char *path = locate(source, tries[i][0], tries[i][1]);
        if (!path || rs_is_file(path)) {
            return path;
        }
        missing = i == 1 ? path : missing;
    }
    return missing;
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

bool rs_model_set_texture(rs_model_source *source, rs_model_material *material, rs_texture texture,
                          bool keep_alpha) {
    if (!keep_alpha && !drop_alpha(source->assets, &texture.image, source->error)) {
        return false;
    }
    rs_mesh_part *part = &material->part;
    part->texture = rs_arena_copy(&source->assets->arena, &texture, sizeof texture, source->error);
    return part->texture != NULL;
}
