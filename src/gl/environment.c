/* The variables through which Mesa, libglvnd and the loaders are told which driver to load. */
#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "base/file.h"
#include "gl/prefix.h"

/* The library folders that an earlier choice of prefix put first, so that a later can undo it. */
#define ADDED_PATH "RENDER_SCENE_MESA_PATH"
#define CACHE_STEM "/render-scene/mesa-"

/* Building goes on after an allocation fails, and is checked once at its end. */
typedef struct plan {
    const rs_gl_options *options;
    const rs_mesa_prefix *prefix; /* or NULL */
    const char *cache;            /* a folder, or NULL */
    rs_arena *arena;
    rs_error *error;
    const char **entries;
    size_t count;
    bool failed;
} plan;

static const char *checked(plan *p, const char *text) {
    p->failed |= !text;
    return text ? text : "";
}

static void add_entry(plan *p, const char *entry) {
    p->failed |= !RS_ARENA_PUSH(p->arena, p->entries, p->count, p->error, entry);
}

/* A value that is NULL or empty removes the variable. */
static void set(plan *p, const char *name, const char *value) {
    add_entry(p, value && value[0]
                     ? checked(p, rs_arena_printf(p->arena, p->error, "%s=%s", name, value))
                     : name);
}

static bool is_entry_for(const char *entry, const char *name, size_t length) {
    return strcspn(entry, "=") == length && strncmp(entry, name, length) == 0;
}

/* What `entries` make of a variable: "" when they remove it, NULL when they do not name it. */
static const char *find_value(const char *const *entries, const char *name) {
    size_t length = strlen(name);
    for (; entries && *entries; entries++) {
        if (is_entry_for(*entries, name, length)) {
            return *entries + length + ((*entries)[length] == '=');
        }
    }
    return NULL;
}

/* Never NULL. */
static const char *inherited(const plan *p, const char *name) {
    const char *value = find_value(p->options->settings, name);
    value = value ? value : getenv(name);
    return value ? value : "";
}

/* Sets a variable that is the user's own business unless a prefix is, or was, in use. */
static void set_for_prefix(plan *p, const char *name, const char *value) {
    bool is_ours = p->prefix || inherited(p, ADDED_PATH)[0];
    set(p, name, is_ours ? value : inherited(p, name));
}

static void choose_libraries(plan *p) {
    const char *added = inherited(p, ADDED_PATH), *rest = inherited(p, "LD_LIBRARY_PATH");
    size_t length = strlen(added);
    if (length && rs_starts_with(rest, added) && (rest[length] == ':' || !rest[length])) {
        rest += length + (rest[length] == ':');
    }
    const char *first = p->prefix ? p->prefix->library_path : "";
    set(p, "LD_LIBRARY_PATH",
        checked(p, rs_arena_printf(p->arena, p->error, "%s%s%s", first,
                                   first[0] && rest[0] ? ":" : "", rest)));
    set(p, ADDED_PATH, first);
    set(p, "LIBGL_DRIVERS_PATH", p->prefix ? p->prefix->dri_path : NULL);
    set_for_prefix(p, "__EGL_VENDOR_LIBRARY_FILENAMES",
                   p->prefix ? p->prefix->egl_vendor_file : NULL);
}

/* A package's manifest may name the system's lavapipe by its full path, wherever it is unpacked.
 * This one leaves the search to the loader. NULL when there is nowhere to write it. */
static const char *write_lavapipe_manifest(plan *p) {
    if (!p->cache) {
        return NULL;
    }
    const char *path =
        checked(p, rs_arena_printf(p->arena, p->error, "%s/lavapipe.json", p->cache));
    const char *text = rs_embedded("src/gl/assets/lavapipe.json");
    rs_error cause;
    return rs_is_file(path) || rs_file_write(path, text, strlen(text), &cause) ? path : NULL;
}

static void choose_lavapipe(plan *p) {
    const char *manifest = NULL;
    if (p->prefix && p->prefix->lavapipe) {
        manifest = write_lavapipe_manifest(p);
        manifest = manifest ? manifest : p->prefix->lavapipe_manifest;
    }
    if (!manifest) {
        manifest = checked(p, rs_system_lavapipe_manifest(p->arena, p->error));
    }
    set(p, "VK_DRIVER_FILES", manifest);
    set(p, "VK_ICD_FILENAMES", manifest);
    set(p, "NODEVICE_SELECT", "1"); /* that layer looks for a display, and complains */
}

static void choose_driver(plan *p) {
    const char *driver = rs_driver_name(p->options);
    bool is_software = strcmp(driver, "hardware") != 0, is_zink = strcmp(driver, "zink") == 0;
    set(p, "GALLIUM_DRIVER", is_software ? driver : NULL);
    /* Without this, zink refuses a Vulkan device that is a CPU. The others need only EGL's software
     * device, even beside a GPU, and with it Mesa 26 prints a warning. */
    set(p, "LIBGL_ALWAYS_SOFTWARE", is_zink ? "1" : NULL);
    set(p, "MESA_LOADER_DRIVER_OVERRIDE", NULL);
    if (is_zink) {
        choose_lavapipe(p);
    }
}

/* Mesa's own cache key misses some of what changes the code that it generates. */
static rs_hash cache_key(plan *p) {
    static const char *const names[] = {
        "GALLIUM_OVERRIDE_CPU_CAPS", "GALLIUM_NOSSE", "GALLIVM_PERF", "GALLIVM_DEBUG",
        "LP_NATIVE_VECTOR_WIDTH", "LP_FORCE_SSE2", "LP_PERF", "NIR_SKIP",
        /* Mesa takes a source that compiled under other extensions as good, and crashes on it. */
        "MESA_EXTENSION_OVERRIDE", "MESA_EXTENSION_MAX_YEAR", "MESA_GL_VERSION_OVERRIDE",
        "MESA_GLSL_VERSION_OVERRIDE"};
    rs_text key = {0};
    rs_text_printf(&key, "%s\n%s\n", rs_driver_name(p->options),
                   p->prefix ? p->prefix->build.hex : "");
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        rs_text_printf(&key, "%s\n", inherited(p, names[i]));
    }
    p->failed |= key.failed;
    rs_hash hash = rs_hash_bytes(rs_text_string(&key), key.length);
    rs_text_free(&key);
    return hash;
}

/* The folder in which the user keeps caches, or "". */
static const char *cache_home(plan *p) {
    const char *given = inherited(p, "MESA_SHADER_CACHE_DIR"), *home = inherited(p, "HOME");
    const char *ours = strstr(given, CACHE_STEM);
    if (given[0]) {
        int length = (int)(ours ? (size_t)(ours - given) : strlen(given));
        return checked(p, rs_arena_printf(p->arena, p->error, "%.*s", length, given));
    }
    if (inherited(p, "XDG_CACHE_HOME")[0]) {
        return inherited(p, "XDG_CACHE_HOME");
    }
    return home[0] ? checked(p, rs_arena_printf(p->arena, p->error, "%s/.cache", home)) : "";
}

static void choose_cache(plan *p) {
    const char *home = cache_home(p);
    rs_hash key = cache_key(p);
    const char *folder =
        checked(p, rs_arena_printf(p->arena, p->error, "%s" CACHE_STEM "%.16s", home, key.hex));
    rs_error cause = {0};
    if (!p->failed && home[0] && rs_make_folders(folder, &cause)) {
        p->cache = folder;
        set(p, "MESA_SHADER_CACHE_DIR", folder);
        set(p, "MESA_GLSL_CACHE_DIR", folder); /* its name before Mesa 22.1 */
    } else {
        set(p, "MESA_SHADER_CACHE_DISABLE", "true");
    }
    p->failed |= cause.code == RS_ERROR_MEMORY;
}

/* The caller's settings, less those that the choices above have replaced. */
static void add_settings(plan *p) {
    size_t chosen = p->count;
    for (const char *const *next = p->options->settings; next && *next; next++) {
        size_t length = strcspn(*next, "=");
        bool replaced = false;
        for (size_t i = 0; i < chosen; i++) {
            replaced |= is_entry_for(p->entries[i], *next, length);
        }
        if (!replaced) {
            add_entry(p, checked(p, rs_arena_string(p->arena, *next, p->error)));
        }
    }
}

const char *const *rs_driver_environment(const rs_gl_options *options, rs_arena *arena,
                                         rs_error *error) {
    plan p = {.options = options, .arena = arena, .error = error};
    if (!rs_driver_check_name(rs_driver_name(options), error)) {
        return NULL;
    }
    if (options->mesa_prefix) {
        p.prefix = rs_mesa_prefix_find(options->mesa_prefix, arena, error);
        if (!p.prefix) {
            return NULL;
        }
    }
    choose_libraries(&p);
    choose_cache(&p);
    choose_driver(&p);
    add_settings(&p);
    add_entry(&p, NULL);
    if (p.failed) {
        (void)RS_FAIL_MEMORY(error);
        return NULL;
    }
    return p.entries;
}

static void warn_unless(bool agrees, const char *name, const char *option, rs_text *warnings) {
    const char *given = getenv(name);
    if (given && given[0] && !agrees) {
        rs_warn(warnings, RS_NOWHERE, "%s=%s is ignored; %s makes that choice", name, given,
                option);
    }
}

void rs_driver_overruled_settings(const rs_gl_options *options, rs_text *warnings) {
    static const char *const names[] = {"GALLIUM_DRIVER", "MESA_LOADER_DRIVER_OVERRIDE"};
    for (size_t i = 0; i < RS_COUNT(names); i++) {
        const char *given = getenv(names[i]);
        warn_unless(given && strcmp(given, rs_driver_name(options)) == 0, names[i], "--driver",
                    warnings);
    }
    warn_unless(getenv(ADDED_PATH) != NULL, "LIBGL_DRIVERS_PATH", "--mesa", warnings);
}
