#include "gl/identity.h"

#include <ctype.h>
#include <epoxy/gl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "gl/build_id.h"
#include "gl/file_name.h"

/* Copies the word that follows `label`, or nothing. */
static void copy_word_after(const char *text, const char *label, char *word, size_t size) {
    const char *found = strstr(text, label);
    const char *start = found ? found + strlen(label) : "";
    snprintf(word, size, "%.*s", (int)strcspn(start, " ,)"), start);
}

static const char *driver_of(const char *renderer) {
    static const char *const software[] = {"llvmpipe", "softpipe"};
    bool is_zink = rs_starts_with(renderer, "zink");
    for (size_t i = 0; i < RS_COUNT(software); i++) {
        if (strstr(renderer, software[i])) {
            return is_zink ? "zink" : software[i];
        }
    }
    return "hardware";
}

void rs_driver_parse_strings(rs_driver_info *info) {
    snprintf(info->driver, sizeof info->driver, "%s", driver_of(info->renderer));
    copy_word_after(info->version, "Mesa ", info->mesa, sizeof info->mesa);
    copy_word_after(info->renderer, "LLVM ", info->llvm, sizeof info->llvm);
    const char *digits = strstr(info->renderer, " bits");
    while (digits && digits > info->renderer && isdigit((unsigned char)digits[-1])) {
        digits--;
    }
    info->vector_bits = digits ? (int)strtol(digits, NULL, 10) : 0;
}

static int query_integer(GLenum name) {
    GLint values[2] = {0};
    glGetIntegerv(name, values);
    return values[0];
}

static void query_string(GLenum name, char *text, size_t size) {
    const char *value = (const char *)glGetString(name);
    snprintf(text, size, "%s", value ? value : "");
}

static void query_context(rs_driver_info *info) {
    query_string(GL_RENDERER, info->renderer, sizeof info->renderer);
    query_string(GL_VERSION, info->version, sizeof info->version);
    rs_driver_parse_strings(info);
    info->gl_version = query_integer(GL_MAJOR_VERSION) * 10 + query_integer(GL_MINOR_VERSION);
    info->max_texture_side = query_integer(GL_MAX_TEXTURE_SIZE);
    info->max_uniform_components = query_integer(GL_MAX_FRAGMENT_UNIFORM_COMPONENTS);
    int storage = query_integer(GL_MAX_RENDERBUFFER_SIZE);
    int viewport = query_integer(GL_MAX_VIEWPORT_DIMS);
    info->max_frame_side = storage < viewport ? storage : viewport;
}

/* The model's name, or the architecture where the kernel gives none. */
static void query_cpu(char *name, size_t size) {
    struct utsname system;
    snprintf(name, size, "%s", uname(&system) == 0 ? system.machine : "");
    FILE *file = fopen("/proc/cpuinfo", "re");
    if (!file) {
        return;
    }
    for (char line[256]; fgets(line, sizeof line, file);) {
        const char *colon = strstr(line, ": ");
        if (colon && rs_starts_with(line, "model name")) {
            snprintf(name, size, "%.*s", (int)strcspn(colon + 2, "\n"), colon + 2);
            break;
        }
    }
    fclose(file);
}

/* Before 24.2 the drivers are in *_dri.so, and from then on in libgallium. */
static bool holds_driver(const char *path, rs_backend backend) {
    return rs_is_named(path, backend == RS_BACKEND_OSMESA ? "libOSMesa.so*"
                                                          : "libgallium*.so*|*_dri.so*");
}

typedef struct loaded_files {
    bool has_own_entry;  /* the prefix's EGL or OSMesa is among them */
    char stranger[1024]; /* a part of Mesa from outside the prefix */
} loaded_files;

static void note_file(const char *path, uintptr_t address, const rs_mesa_prefix *prefix,
                      rs_driver_info *info, loaded_files *files) {
    bool is_driver = holds_driver(path, info->backend);
    if (is_driver && (!info->library[0] || rs_is_named(path, "libgallium*"))) {
        snprintf(info->library, sizeof info->library, "%s", path);
        snprintf(info->build_of, sizeof info->build_of, "%s", rs_backend_name(info->backend));
        rs_build_id(address, path, info->build);
    } else if (info->llvm[0] && rs_is_named(path, "libLLVM.so*|libLLVM-[0-9]*.so*")) {
        rs_build_id(address, path, info->llvm_build);
    } else if (strcmp(info->driver, "zink") == 0 && rs_is_named(path, "libvulkan_lvp.so*")) {
        rs_build_id(address, path, info->lavapipe_build);
    }
    if (!prefix) {
        return;
    }
    bool is_egl = info->backend == RS_BACKEND_EGL;
    if (rs_starts_with(path, prefix->root)) {
        files->has_own_entry |= rs_is_named(path, is_egl ? "libEGL*" : "libOSMesa*");
    } else if (is_driver || (is_egl && rs_is_named(path, "libEGL_mesa.so*")) ||
               (prefix->lavapipe && rs_is_named(path, "libvulkan_lvp.so*"))) {
        snprintf(files->stranger, sizeof files->stranger, "%s", path);
    }
}

/* The kernel's list is the one that no search path, link or preloaded library can mislead. */
static bool check_loaded_files(const rs_mesa_prefix *prefix, rs_driver_info *info,
                               rs_error *error) {
    FILE *maps = fopen("/proc/self/maps", "re");
    if (!maps) {
        return !prefix || RS_FAIL(error, RS_ERROR_NO_CONTEXT,
                                  "without /proc/self/maps, nothing shows which Mesa was loaded");
    }
    loaded_files files = {0};
    for (char line[PATH_MAX + 128]; fgets(line, sizeof line, maps);) {
        line[strcspn(line, "\n")] = '\0';
        const char *path = strchr(line, '/');
        if (path && strstr(line, " r-xp ")) {
            /* A mapping is whole pages, so only its middle is surely the library's. */
            char *dash;
            uintptr_t start = strtoul(line, &dash, 16), end = strtoul(dash + 1, NULL, 16);
            note_file(path, start + (end - start) / 2, prefix, info, &files);
        }
    }
    fclose(maps);
    if (files.stranger[0]) {
        return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "%s was loaded, which is not in the prefix",
                       files.stranger);
    }
    return !prefix || (files.has_own_entry && info->library[0]) ||
           RS_FAIL(error, RS_ERROR_NO_CONTEXT, "%s was not loaded from the prefix", info->renderer);
}

bool rs_driver_identify(const char *driver, const rs_mesa_prefix *prefix, rs_driver_info *info,
                        rs_error *error) {
    query_context(info);
    query_cpu(info->cpu, sizeof info->cpu);
    if (!check_loaded_files(prefix, info, error)) {
        return false;
    }
    return strcmp(info->driver, driver) == 0 ||
           RS_FAIL(error, RS_ERROR_NO_CONTEXT, "the renderer is \"%s\"", info->renderer);
}
