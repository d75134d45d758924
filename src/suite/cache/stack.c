#include "suite/cache/stack.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/file.h"
#include "gl/build_id.h"

typedef struct description {
    rs_text text;
    rs_arena arena;
    rs_error *error;
} description;

static bool matches_any(const char *word, const char *const *globs) {
    while (*globs && fnmatch(*globs, word, 0) != 0) {
        globs++;
    }
    return *globs != NULL;
}

/* Every library counts: this program, the driver, LLVM, the decoders and whatever was preloaded.
 * The size shows a file that was changed after it was linked. */
static int add_library(struct dl_phdr_info *library, size_t size, void *context) {
    (void)size;
    description *self = context;
    const char *path = library->dlpi_name[0] ? library->dlpi_name : "/proc/self/exe";
    if (!strchr(path, '/')) {
        return 0; /* the kernel's own */
    }
    const ElfW(Phdr) *part = library->dlpi_phdr;
    while (part->p_type != PT_LOAD) {
        part++;
    }
    char id[RS_BUILD_ID_SIZE];
    rs_build_id(library->dlpi_addr + part->p_vaddr, path, id);
    struct stat status;
    if (!id[0] || stat(path, &status) != 0) {
        return !RS_FAIL(self->error, RS_ERROR_IO, "nothing tells which build of %s this is", path);
    }
    rs_text_printf(&self->text, "%s %jd\n", id, (intmax_t)status.st_size);
    return 0;
}

static void add_driver(description *self, const rs_driver_info *driver) {
    rs_text_add_terminated(&self->text, rs_backend_name(driver->backend));
    rs_text_add_terminated(&self->text, driver->driver);
    rs_text_add_terminated(&self->text, driver->renderer);
    rs_text_add_terminated(&self->text, driver->version);
    struct utsname system;
    if (strcmp(driver->driver, "hardware") == 0 && uname(&system) == 0) {
        rs_text_add_terminated(&self->text, system.release);
        rs_text_add_terminated(&self->text, system.version);
    }
}

/* Mesa takes each option of drirc from a variable of its name too, and those are in small letters.
 * Where the shader cache lies changes nothing, and the runner accounts for the threads. */
static bool is_setting(const char *variable) {
    static const char *const ignored[] = {"MESA_*_CACHE_DIR=*", "LP_NUM_THREADS=*", "*_proxy=*",
                                          "npm_*", NULL};
    static const char *const prefixes[] = {
        "MESA_",   "GALLIUM_",  "GALLIVM_", "LP_",     "LVP_",   "LLVM",   "SOFTPIPE_", "SP_",
        "DRAW_",   "ST_",       "NIR_",     "TGSI_",   "GLSL_",  "SPIRV_", "ZINK_",     "VK_",
        "LIBGL_",  "EGL_",      "__EGL",    "__GL",    "__NV",   "DRI",    "GBM_",      "OSMESA_",
        "INTEL_",  "AMD_",      "RADEON_",  "RADV_",   "ACO_",   "R600_",  "R300_",     "NOUVEAU_",
        "NV50_",   "ANV_",      "IRIS_",    "VIRGL_",  "SVGA_",  "FD_",    "IR3_",      "PAN_",
        "V3D_",    "VC4_",      "ETNA_",    "LIMA_",   "ASAHI_", "D3D12_", "LD_",       "GLIBC_",
        "MALLOC_", "NODEVICE_", "XE_",      "SWRAST_", "PP_",    "ASAN_",  "UBSAN_"};
    bool is_read = variable[0] >= 'a' && variable[0] <= 'z';
    for (size_t i = 0; i < RS_COUNT(prefixes); i++) {
        is_read |= rs_starts_with(variable, prefixes[i]);
    }
    if (!is_read) {
        return false;
    }
    char name[128];
    snprintf(name, sizeof name, "%.*s=", (int)strcspn(variable, "="), variable);
    return !matches_any(name, ignored);
}

static bool add_environment(description *self) {
    const char *replaced = getenv("MESA_SHADER_READ_PATH");
    if (replaced && replaced[0]) {
        return RS_FAIL(self->error, RS_ERROR_INPUT, "MESA_SHADER_READ_PATH may replace any shader");
    }
    const char **settings = NULL;
    size_t count = 0;
    for (char **variable = environ; variable && *variable; variable++) {
        if (is_setting(*variable) &&
            !RS_ARENA_PUSH(&self->arena, settings, count, self->error, *variable)) {
            return false;
        }
    }
    if (count > 0) {
        qsort(settings, count, sizeof *settings, rs_compare_strings);
    }
    for (size_t i = 0; i < count; i++) {
        rs_text_add_terminated(&self->text, settings[i]);
    }
    return true;
}

/* A file, or the files of a folder. Mesa passes over what it cannot read, and so does this. */
static void add_drirc(description *self, const char *start, const char *rest, bool may_be_folder) {
    const char *path =
        start ? rs_arena_printf(&self->arena, self->error, "%s/%s", start, rest) : "";
    self->text.failed |= !path;
    struct dirent **entries = NULL;
    int count = path && may_be_folder ? scandir(path, &entries, NULL, alphasort) : -1;
    for (int i = 0; i < count; i++) {
        add_drirc(self, path, entries[i]->d_name, false);
        free(entries[i]);
    }
    free(entries);
    rs_hash hash;
    rs_error ignored;
    if (path && rs_hash_file(path, &hash, &ignored)) {
        rs_text_add_terminated(&self->text, rest);
        rs_text_add_terminated(&self->text, hash.hex);
    }
}

/* They choose options by the name of the program. */
static void add_drirc_files(description *self, const char *root, const char *prefix) {
    static const char *const places[] = {"etc/drirc", "share/drirc.d", "usr/share/drirc.d",
                                         "usr/local/etc/drirc", "usr/local/share/drirc.d"};
    for (size_t i = 0; i < RS_COUNT(places); i++) {
        add_drirc(self, root, places[i], true);
        add_drirc(self, prefix, places[i], true);
    }
    add_drirc(self, getenv("DRIRC_CONFIGDIR"), "", true);
    add_drirc(self, getenv("HOME"), ".drirc", false);
    rs_text_add_terminated(&self->text, program_invocation_short_name);
}

/* The first processor stands for all. The kernel's bits are right under an emulator too. */
static bool add_cpu(description *self, const char *root) {
    static const char *const keys[] = {"vendor_id*", "cpu family*", "model*", "stepping*", "flags*",
                                       "Features*",  "CPU *",       "isa*",   "cpu\t*",    NULL};
    const char *path = rs_arena_printf(&self->arena, self->error, "%s/proc/cpuinfo", root);
    FILE *file = path ? fopen(path, "re") : NULL;
    if (!file) {
        return path && RS_FAIL_ERRNO(self->error, path, "open");
    }
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, file) > 1;) {
        if (matches_any(line, keys)) {
            rs_text_add_terminated(&self->text, line);
        }
    }
    free(line);
    fclose(file);
    rs_text_printf(&self->text, "%lx %lx\n", getauxval(AT_HWCAP), getauxval(AT_HWCAP2));
    return true;
}

bool rs_stack_hash(const rs_gl_options *options, const rs_driver_info *driver, const char *root,
                   rs_hash *hash, rs_error *error) {
    description self = {.error = error};
    add_driver(&self, driver);
    add_drirc_files(&self, root, options->mesa_prefix);
    bool ok = dl_iterate_phdr(add_library, &self) == 0 && add_environment(&self) &&
              add_cpu(&self, root) && rs_text_check(&self.text, error);
    *hash = ok ? rs_hash_bytes(self.text.data, self.text.length) : (rs_hash){0};
    rs_text_free(&self.text);
    rs_arena_free(&self.arena);
    return ok;
}
