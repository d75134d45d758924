/* Which driver to draw with, and what it turned out to be. No GL header is needed here. */
#ifndef RS_GL_DRIVER_H
#define RS_GL_DRIVER_H

#include "base/memory.h"

typedef enum rs_backend { RS_BACKEND_AUTO, RS_BACKEND_EGL, RS_BACKEND_OSMESA } rs_backend;

/* Zero is llvmpipe from the system's Mesa, through the first back end that works. */
typedef struct rs_gl_options {
    rs_backend backend;
    const char *driver;      /* llvmpipe, softpipe, zink or hardware */
    const char *mesa_prefix; /* an install prefix or an unpacked package tree */
    /* More "NAME=value" for rs_driver_environment, such as a CPU setting; ends with NULL. */
    const char *const *settings;
} rs_gl_options;

enum { RS_BUILD_ID_SIZE = 65 };

/* A text is empty where it does not apply. */
typedef struct rs_driver_info {
    rs_backend backend;
    char driver[32];
    char renderer[256], version[256]; /* GL_RENDERER and GL_VERSION */
    char mesa[64], llvm[32];
    char cpu[128];
    char library[1024]; /* the file that the driver was loaded from */
    /* Build ids. Each back end has its own copy of the driver, and `build_of` names the one. */
    char build[RS_BUILD_ID_SIZE], build_of[16];
    char llvm_build[RS_BUILD_ID_SIZE], lavapipe_build[RS_BUILD_ID_SIZE];
    int gl_version; /* 45 for 4.5 */
    int vector_bits;
    int max_frame_side, max_texture_side, max_uniform_components;
} rs_driver_info;

/* Whether a library is known to have other code in `now`. For each one it appends such as
 * " (build 1a2b3c -> 4d5e6f)" to `out`, which may be NULL. */
bool rs_driver_was_rebuilt(const rs_driver_info *before, const rs_driver_info *now, rs_text *out);

/* `options->driver`, or the default. */
const char *rs_driver_name(const rs_gl_options *options);

/* RS_ERROR_INPUT unless it is one of the four. */
RS_MUST_CHECK bool rs_driver_check_name(const char *name, rs_error *error);

/* "auto", "egl" or "osmesa". */
const char *rs_backend_name(rs_backend backend);

/* Mesa and the dynamic loader read their settings from the environment, the loader only when a
 * process starts. This lists, in `arena` and ending with NULL, each "NAME=value" that a process
 * must start with to honour `options`, and each bare "NAME" that it must not have. Given its own
 * result as the environment, it gives the same again. */
const char *const *rs_driver_environment(const rs_gl_options *options, rs_arena *arena,
                                         rs_error *error);

/* Adds a line to `warnings` for each variable that would choose another driver and is overruled. */
void rs_driver_overruled_settings(const rs_gl_options *options, rs_text *warnings);

#endif
