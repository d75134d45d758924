#include "gl/prefix.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "gl/file_name.h"

static const char *const install_roots[] = {"", "usr/", "usr/local/"};
static const char *const library_folders[] = {("lib/" RS_MULTIARCH "/"), "lib64/", "lib/", ""};

/* A search goes on after an allocation fails, and is checked once at its end. */
typedef struct search {
    rs_arena *arena;
    rs_error *error;
    bool failed;
    rs_text library_path, dri_path, stamps;
} search;

static const char *join(search *s, const char *a, const char *b, const char *c) {
    const char *path = rs_arena_printf(s->arena, s->error, "%s%s%s", a, b, c);
    s->failed |= !path;
    return path ? path : "";
}

/* The first file by name in `folder` that fits `pattern`, or NULL. All that fit are stamped. */
static const char *find_file(search *s, const char *folder, const char *pattern) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, versionsort);
    const char *first = NULL;
    for (int i = 0; i < count; i++) {
        struct stat status;
        bool fits = rs_is_named(entries[i]->d_name, pattern);
        const char *path = fits ? join(s, folder, entries[i]->d_name, "") : NULL;
        if (path && stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
            rs_text_printf(&s->stamps, "%s %lld %lld.%ld\n", path, (long long)status.st_size,
                           (long long)status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
            first = first ? first : path;
        }
        free(entries[i]);
    }
    free(entries);
    return first;
}

static void find_once(search *s, const char **path, const char *folder, const char *pattern) {
    if (!*path) {
        *path = find_file(s, folder, pattern);
    }
}

static void add_folder(rs_text *list, const char *folder) {
    rs_text_printf(list, "%s%.*s", list->length ? ":" : "", (int)strlen(folder) - 1, folder);
}

static void search_libraries(search *s, rs_mesa_prefix *prefix, const char *folder) {
    if (find_file(s, folder,
                  "libEGL*.so*|libOSMesa*.so*|libgallium*.so*|libglapi*.so*|libgbm*.so*|"
                  "libvulkan_lvp*.so*")) {
        add_folder(&s->library_path, folder);
        find_once(s, &prefix->egl, folder, "libEGL_mesa.so.0|libEGL.so.1");
        find_once(s, &prefix->osmesa, folder, "libOSMesa.so.8");
        find_once(s, &prefix->lavapipe, folder, "libvulkan_lvp.so");
    }
    const char *dri = join(s, folder, "dri/", "");
    if (find_file(s, dri, "*_dri.so")) {
        add_folder(&s->dri_path, dri);
    }
}

static void find_lavapipe_manifest(search *s, const char **path, const char *install_root) {
    const char *folder = join(s, install_root, "share/vulkan/icd.d/", "");
    char pattern[64];
    snprintf(pattern, sizeof pattern, "lvp_icd.json|lvp_icd.%.*s.json",
             (int)strcspn(RS_MULTIARCH, "-"), RS_MULTIARCH);
    find_once(s, path, folder, pattern);
    find_once(s, path, folder, "lvp_icd*.json");
}

static void search_prefix(search *s, rs_mesa_prefix *prefix) {
    for (size_t i = 0; i < RS_COUNT(install_roots); i++) {
        const char *root = join(s, prefix->root, install_roots[i], "");
        for (size_t j = 0; j < RS_COUNT(library_folders); j++) {
            search_libraries(s, prefix, join(s, root, library_folders[j], ""));
        }
        find_once(s, &prefix->egl_vendor_file, join(s, root, "share/glvnd/egl_vendor.d/", ""),
                  "*mesa*.json");
        find_lavapipe_manifest(s, &prefix->lavapipe_manifest, root);
    }
    prefix->library_path = join(s, rs_text_string(&s->library_path), "", "");
    prefix->dri_path = s->dri_path.length ? join(s, s->dri_path.data, "", "") : prefix->root;
    prefix->build = rs_hash_bytes(rs_text_string(&s->stamps), s->stamps.length);
}

static bool finish(search *s) {
    bool failed = s->failed || s->library_path.failed || s->dri_path.failed || s->stamps.failed;
    rs_text_free(&s->library_path);
    rs_text_free(&s->dri_path);
    rs_text_free(&s->stamps);
    return !failed || RS_FAIL_MEMORY(s->error);
}

static bool resolve_root(const char *folder, char root[PATH_MAX], rs_error *error) {
    if (!realpath(folder, root)) {
        rs_error_from_errno(error, folder, "open the Mesa prefix");
        error->code = RS_ERROR_NO_CONTEXT;
        return false;
    }
    return !strpbrk(root, ":;") ||
           RS_FAIL_AT(error, RS_ERROR_NO_CONTEXT, RS_IN_FILE(folder),
                      "the dynamic loader cannot search a path with \":\" or \";\" in it");
}

const rs_mesa_prefix *rs_mesa_prefix_find(const char *folder, rs_arena *arena, rs_error *error) {
    char root[PATH_MAX];
    rs_mesa_prefix *prefix = rs_arena_allocate(arena, 1, sizeof *prefix, error);
    if (!prefix || !resolve_root(folder, root, error)) {
        return NULL;
    }
    search s = {.arena = arena, .error = error};
    prefix->root = join(&s, root, root[1] ? "/" : "", "");
    search_prefix(&s, prefix);
    if (!finish(&s)) {
        return NULL;
    }
    if (!prefix->egl && !prefix->osmesa) {
        rs_error_set(
            error, RS_ERROR_NO_CONTEXT, RS_IN_FILE(folder),
            "no Mesa here: found none of libEGL_mesa.so.0, libEGL.so.1 and libOSMesa.so.8");
        rs_error_hint(error, "name the folder that holds lib/ or usr/: the --prefix of `meson "
                             "install`, or where the packages were unpacked");
        return NULL;
    }
    return prefix;
}

const char *rs_system_lavapipe_manifest(rs_arena *arena, rs_error *error) {
    search s = {.arena = arena, .error = error};
    const char *path = NULL;
    find_lavapipe_manifest(&s, &path, "/usr/local/");
    find_lavapipe_manifest(&s, &path, "/usr/");
    if (!finish(&s)) {
        return NULL;
    }
    return path ? path : "";
}
