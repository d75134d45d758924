/* render-scene: render scene files without a GPU and compare frames with goldens.
 *
 * - A function that can fail returns NULL or false and fills the rs_error that it takes last.
 *   Nothing here prints or exits.
 * - A zero field of a parameter struct is its default, and NULL stands for a struct of zeros.
 * - Arguments are borrowed only for the call. A returned text or array lasts as long as the object
 *   that it came from. Functions that destroy accept NULL.
 * - Pixels count from the top left, and rows are tightly packed. */
#ifndef RENDER_SCENE_H
#define RENDER_SCENE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define RS_API __attribute__((visibility("default")))

/* Such as "1.2.3". */
RS_API const char *rs_version(void);

/* ---- Errors ---- */

typedef enum rs_error_code {
    RS_OK = 0,
    RS_ERROR_INPUT,       /* a file or an argument is malformed */
    RS_ERROR_NOT_FOUND,   /* a file does not exist */
    RS_ERROR_IO,          /* reading, writing or starting a process failed */
    RS_ERROR_MEMORY,      /* an allocation failed */
    RS_ERROR_LIMIT,       /* the input is past a documented limit */
    RS_ERROR_SHADER,      /* GLSL does not compile or link, or does not fit its uniforms */
    RS_ERROR_NO_CONTEXT,  /* no usable GL context */
    RS_ERROR_GL,          /* the driver raised an error or cut a shader short */
    RS_ERROR_UNSUPPORTED, /* the driver or the format cannot do what is asked */
    RS_ERROR_INTERRUPTED, /* the caller asked to stop */
} rs_error_code;

/* Owned by the caller and filled by the function that fails. It holds nothing to free. */
typedef struct rs_error {
    rs_error_code code;
    char file[1024];    /* empty when no file is at fault */
    int line, column;   /* from 1; 0 when unknown */
    char message[2048]; /* may have further lines, such as the offending source line */
    char hint[512];     /* empty when there is none */
} rs_error;

/* Writes "file:line:column: error: message" and the hint, cut to `size`, and returns `buffer`. */
RS_API const char *rs_error_text(const rs_error *error, char *buffer, size_t size);

/* ---- Scenes ---- */

/* A validated scene, with its models, textures and shaders in memory. */
typedef struct rs_scene rs_scene;

typedef struct rs_scene_params {
    const char *case_name; /* the default is the file's first case */
    int width, height;     /* both or neither; they replace the file's `size` */
    const double *time;    /* seconds, in place of the file's `time` */
    const char *text;      /* in place of the file's content; its path still anchors other paths */
} rs_scene_params;

RS_API rs_scene *rs_scene_open(const char *path, const rs_scene_params *params, rs_error *error);
RS_API void rs_scene_close(rs_scene *scene);

/* Lines about what loaded but looks wrong, or "". */
RS_API const char *rs_scene_warnings(const rs_scene *scene);

/* ---- Frames ---- */

/* Colour, depth or both. */
typedef struct rs_frame rs_frame;

/* Pixels from your own renderer. */
typedef struct rs_pixels {
    int width, height;
    const uint8_t *rgba; /* straight alpha; may be NULL */
    const float *depth;  /* the depth buffer as GL_FLOAT; may be NULL */
    bool bottom_up;      /* rows are in glReadPixels' order */

    /* With a projection, depth is compared as eye distance; without one, as it is stored, and the
     * fields after this one mean nothing. 16 numbers by columns, as for glUniformMatrix4fv. */
    const float *projection;
    bool left_handed;      /* the eye looks down +z */
    bool zero_to_one;      /* glClipControl's depth mode */
    bool reversed;         /* depth is cleared to 0, not 1 */
    int depth_bits;        /* 16 or 24 for a fixed-point buffer; the default is 32, float */
    double depth_range[2]; /* as glDepthRange; the default is 0, 1 */
    int viewport[4];       /* as glViewport; the default is the whole frame */
} rs_pixels;

/* Copies the pixels. */
RS_API rs_frame *rs_frame_from_pixels(const rs_pixels *pixels, rs_error *error);

/* Colour is PNG, and depth is EXR or PFM by its extension. Either path may be NULL. Float colour is
 * loaded from an EXR or a Radiance file, and saved whole if the path ends in .exr. */
RS_API rs_frame *rs_frame_load(const char *color_path, const char *depth_path, rs_error *error);
RS_API bool rs_frame_save(const rs_frame *frame, const char *color_path, const char *depth_path,
                          rs_error *error);
RS_API void rs_frame_destroy(rs_frame *frame);

RS_API int rs_frame_width(const rs_frame *frame);
RS_API int rs_frame_height(const rs_frame *frame);

/* RGBA bytes; NULL when there is no colour, or it came from a 16-bit PNG. */
RS_API const uint8_t *rs_frame_color(const rs_frame *frame);

/* RGBA floats when the frame's format has more than 8 bits, and otherwise NULL. They are what is
 * compared, and rs_frame_color has them clamped. */
RS_API const float *rs_frame_float_color(const rs_frame *frame);

/* The depth buffer as read, or NULL. */
RS_API const float *rs_frame_depth(const rs_frame *frame);

/* How far a pixel is along the view axis, in world units. Infinite for the background; NaN outside
 * the frame, and when the frame has no depth or no projection. */
RS_API double rs_frame_distance(const rs_frame *frame, int x, int y);

/* For a rendered frame: lines about marches that went wrong, and about the scene's `expect` entries
 * that do not hold. Each is "" when there is nothing to say. */
RS_API const char *rs_frame_warnings(const rs_frame *frame);
RS_API const char *rs_frame_unmet_expectations(const rs_frame *frame);

/* ---- Rendering ---- */

/* A GL context with its compiled programs; keep one for many scenes. Its work is done on a thread
 * of its own, so a context that is current on yours stays so, with its state untouched.
 * libepoxy's function pointers are borrowed during a call and put back after it: make only one
 * rs_session call at a time in a process, and no libepoxy call on another thread meanwhile. */
typedef struct rs_session rs_session;

/* Mesa takes its driver from the environment, which the library leaves alone: for softpipe, start
 * the program with GALLIUM_DRIVER=softpipe. Any other driver than the one named here is refused. */
typedef struct rs_session_params {
    const char *backend;     /* "egl" or "osmesa"; the default tries them in that order */
    const char *driver;      /* "llvmpipe", the default, "softpipe", "zink" or "hardware" */
    const char *mesa_prefix; /* refuse a Mesa that was not loaded from under this folder */
} rs_session_params;

RS_API rs_session *rs_session_create(const rs_session_params *params, rs_error *error);
RS_API void rs_session_destroy(rs_session *session);

/* GL_RENDERER. */
RS_API const char *rs_session_renderer(const rs_session *session);

/* RS_ERROR_UNSUPPORTED when the driver lacks what the scene `requires`. */
RS_API rs_frame *rs_session_render(rs_session *session, const rs_scene *scene, rs_error *error);

/* ---- Comparing ---- */

/* A tolerance of nothing at all, where zero would mean the default. */
#define RS_EXACT (-1)

typedef struct rs_compare_params {
    double color;  /* levels of 255 in any channel; the default is 2 */
    double depth;  /* a fraction of the eye distance; the default is 1e-4 */
    double pixels; /* how many may differ; the default is none */
    bool percent;  /* `pixels` is a percentage */

    /* The scene that the frame shows. Its `tolerance` gives the defaults, and a golden records its
     * files so that a failure can say what changed. A value above replaces the scene's; an object
     * that states its own is held to both. */
    const rs_scene *scene;

    /* A PNG to write when pixels differ, with those pixels marked. */
    const char *difference_path;
} rs_compare_params;

/* A verdict. Getting one says that the comparison was made, not that it passed. */
typedef struct rs_comparison rs_comparison;

/* NaN in `actual` fails under any tolerance, and so does float colour in only one of the frames. A
 * part, colour or depth, that only one of the frames has is an error, and so is a tolerance under
 * which no frame could fail. */
RS_API rs_comparison *rs_frame_compare(const rs_frame *expected, const rs_frame *actual,
                                       const rs_compare_params *params, rs_error *error);

/* Against FOLDER/NAME.png, FOLDER/NAME.depth.exr and any FOLDER/NAME.color.exr, as `render-scene
 * test` does: a frame with unmet expectations fails too. A missing golden is RS_ERROR_NOT_FOUND. */
RS_API rs_comparison *rs_golden_check(const char *folder, const char *name, const rs_frame *frame,
                                      const rs_compare_params *params, rs_error *error);

/* Makes the frame the golden, unless it passes against the one that is there. A frame with NaN
 * or unmet expectations is refused. `written` may be NULL. */
RS_API bool rs_golden_update(const char *folder, const char *name, const rs_frame *frame,
                             const rs_compare_params *params, bool *written, rs_error *error);

/* False for NULL, so that an error never passes. */
RS_API bool rs_comparison_passed(const rs_comparison *comparison);
RS_API size_t rs_comparison_differing_pixels(const rs_comparison *comparison);

/* How many pixels differ and how, the worst one and where. No newline ends it. */
RS_API const char *rs_comparison_text(const rs_comparison *comparison);
RS_API void rs_comparison_destroy(rs_comparison *comparison);

#ifdef __cplusplus
}
#endif

#endif
