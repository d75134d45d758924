#include "tools/calibrate/variations.h"

#include <string.h>

#include "suite/configuration.h"

static const struct {
    const char *name, *spec;
    bool tunes_llvmpipe;
} built_in[] = {
    {"sse2", "env=GALLIUM_OVERRIDE_CPU_CAPS=sse2", true},
    {"width128", "env=LP_NATIVE_VECTOR_WIDTH=128", true},
    {"threads", "env=LP_NUM_THREADS=3", true},
    {"backend", NULL, false},
    {"softpipe", "softpipe", false},
    {"zink", "zink,egl", false},
};

/* Sets a bit for each name in the list. */
static bool read_names(const char *const *lists, rs_arena *arena, unsigned *bits, rs_error *error) {
    for (; *lists; lists++) {
        char *rest = rs_arena_string(arena, *lists, error);
        if (!rest) {
            return false;
        }
        for (const char *name; (name = strsep(&rest, ","));) {
            size_t i = 0;
            while (i < RS_COUNT(built_in) && !rs_equal_ignoring_case(name, built_in[i].name)) {
                i++;
            }
            if (i == RS_COUNT(built_in) && !rs_equal_ignoring_case(name, "none")) {
                rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                             "\"%s\" is not one of sse2, width128, threads, backend, softpipe, "
                             "zink and none",
                             name);
                return RS_FAIL_HINT(error, "--with adds a Mesa prefix or any other configuration");
            }
            *bits |= 1U << i;
        }
    }
    return true;
}

static const char *obstacle(size_t index, const rs_gl_options *reference) {
#if !defined(__x86_64__) && !defined(__i386__)
    if (strcmp(built_in[index].name, "sse2") == 0) {
        return "this is not an x86 CPU";
    }
#endif
    return built_in[index].tunes_llvmpipe && strcmp(rs_driver_name(reference), "llvmpipe") != 0
               ? "it is a setting of llvmpipe"
               : NULL;
}

static bool configure(rs_variation *variation, const char *spec, rs_arena *arena, rs_error *error) {
    rs_gl_options reference = variation->gl;
    if (!spec) {
        spec = reference.backend == RS_BACKEND_OSMESA ? "egl" : "osmesa";
    }
    if (!rs_configuration_parse(spec, arena, &variation->gl, error)) {
        return false;
    }
    if (rs_configurations_equal(&reference, &variation->gl)) {
        variation->unavailable = "it is the reference's own configuration";
    }
    return !variation->required || !variation->unavailable ||
           RS_FAIL(error, RS_ERROR_INPUT, "%s is no variation here: %s", variation->name,
                   variation->unavailable);
}

rs_variation *rs_choose_variations(const rs_variation_choice *choice,
                                   const rs_gl_options *reference, rs_arena *arena, size_t *count,
                                   rs_error *error) {
    size_t most = RS_COUNT(built_in);
    for (const char *const *spec = choice->with; *spec; spec++) {
        most++;
    }
    unsigned only = 0, without = 0;
    rs_variation *all = rs_arena_allocate(arena, most, sizeof *all, error);
    bool ok = all && read_names(choice->only, arena, &only, error) &&
              read_names(choice->without, arena, &without, error);
    unsigned chosen = (only ? only : ~0U) & ~without;
    *count = 0;
    for (size_t i = 0; ok && i < RS_COUNT(built_in); i++) {
        if (chosen & (1U << i)) {
            all[*count] = (rs_variation){built_in[i].name, *reference, only != 0,
                                         .unavailable = obstacle(i, reference)};
            ok = configure(&all[(*count)++], built_in[i].spec, arena, error);
        }
    }
    for (const char *const *spec = choice->with; ok && *spec; spec++) {
        all[*count] = (rs_variation){*spec, *reference, .required = true};
        ok = configure(&all[(*count)++], *spec, arena, error);
    }
    ok = ok && (*count > 0 || RS_FAIL(error, RS_ERROR_INPUT, "no variation is left to draw under"));
    return ok ? all : NULL;
}
