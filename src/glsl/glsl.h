/* The user's GLSL, with its includes expanded and a way back to each original line. */
#ifndef RS_GLSL_GLSL_H
#define RS_GLSL_GLSL_H

#include "base/suggest.h"
#include "inputs/assets.h"

/* A file, or text written in the scene. */
typedef struct rs_glsl_source {
    const char *path; /* ready to open; NULL for inline text */
    const char *text;
    rs_location where; /* the key that names the file, or the first character of inline text */
} rs_glsl_source;

typedef struct rs_define {
    const char *name, *value;
} rs_define;

typedef enum rs_glsl_role {
    RS_GLSL_VERTEX, /* the stages are whole shaders */
    RS_GLSL_TESS_CONTROL,
    RS_GLSL_TESS_EVALUATION,
    RS_GLSL_GEOMETRY,
    RS_GLSL_FRAGMENT,
    RS_GLSL_COMPUTE,
    RS_GLSL_STAGES,
    RS_GLSL_FIELD = RS_GLSL_STAGES, /* functions for a distance field */
    RS_GLSL_SHADERTOY,              /* the Common file, if any, and then mainImage */
} rs_glsl_role;

/* As a scene names the stages. */
extern const char *const rs_stage_words[RS_GLSL_STAGES];

/* A member for each stage, by its name and as an array. */
#define RS_EACH_STAGE(type, array)                                                                 \
    union {                                                                                        \
        __typeof__(type) array[RS_GLSL_STAGES]; /* NOLINT(bugprone-macro-parentheses) */           \
        struct {                                                                                   \
            __typeof__(type) vertex, tess_control, tess_evaluation, geometry, fragment, compute;   \
        };                                                                                         \
    }

enum { RS_CHANNELS = 4 };
extern const char *const rs_channel_names[RS_CHANNELS];

typedef struct rs_glsl_request {
    rs_glsl_role role;
    bool is_webgl;                 /* for a field or a Shadertoy: see glsl/dialects/webgl.h */
    const rs_glsl_source *sources; /* joined in order; a repeated one is taken once */
    size_t source_count;
    const rs_define *defines;
    size_t define_count;
    const char *const *include_paths; /* searched after the including file's own folder */
    size_t include_path_count;
    const char *channel_types[RS_CHANNELS]; /* of iChannel0 and so on; NULL if it has no texture */
} rs_glsl_request;

/* A shader is `head`, then any GLSL of ours, then `body`. It lives in the scene's arena. */
typedef struct rs_glsl {
    const char *head; /* #version, 330 or later unless it is a whole shader, and #extension lines */
    const char *body; /* the defines and the sources; ends with a newline */
    const char **extensions; /* that desktop GLSL requires, whatever the driver's macros are */
    size_t extension_count;
    const struct rs_glsl_index *index;
} rs_glsl;

const rs_glsl *rs_glsl_load(rs_assets *assets, const rs_glsl_request *request, rs_error *error);

/* What the text holds, in any preprocessor branch. Comments do not count. */
bool rs_glsl_mentions(const rs_glsl *glsl, const char *identifier);
bool rs_glsl_declares_uniform(const rs_glsl *glsl, const char *name);

/* rs_glsl_mentions, or a macro that only the driver can expand may paste the name together. */
bool rs_glsl_may_declare(const rs_glsl *glsl, const char *name);

/* What a linked program calls a uniform or an attribute that the text calls `name`: macros are
 * followed, and a block's instance gives way to the block. */
const char *rs_glsl_linked_name(const rs_glsl *glsl, const char *name, rs_arena *arena,
                                rs_error *error);

/* rs_glsl_mentions, less the branches that are certainly false. */
bool rs_glsl_uses(const rs_glsl *glsl, const char *identifier);

/* False for a fragment shader that gives only depth. */
bool rs_glsl_writes_color(const rs_glsl *fragment);

enum { RS_GLSL_UNKNOWN_LENGTH = -1 };

/* What a linked program no longer tells about a global variable or a member. */
typedef struct rs_glsl_variable {
    int array_length; /* 0 for no array; the program counts only up to the last element in use */
    bool is_declared, has_initializer, has_layout, is_uniform;
} rs_glsl_variable;

/* About the identifier that `name` starts with. */
rs_glsl_variable rs_glsl_describe(const rs_glsl *glsl, const char *name);
void rs_glsl_offer_uniforms(const rs_glsl *glsl, rs_suggestion *suggestion);

/* Mesa links a fragment shader that reads an input which the vertex shader lacks, and the value is
 * undefined. Without `vertex`, `outputs` has the names that exist, separated by spaces. */
RS_MUST_CHECK bool rs_glsl_check_inputs(const rs_glsl *fragment, const rs_glsl *vertex,
                                        const char *outputs, rs_error *error);

/* Begins the names of uniforms that are added to the user's text, and must stay zero. */
#define RS_GLSL_ZERO_PREFIX "rs_zero_"

/* Turns a driver's log for a shader built from `glsl` into RS_ERROR_SHADER at the user's own file
 * and line, showing that line. A fault that has no line there is placed at `fallback`. */
void rs_glsl_explain_log(const rs_glsl *glsl, const char *log, rs_location fallback,
                         rs_error *error);

/* Whether `word` stands before the first mention of `name`, in the same statement. */
bool rs_glsl_declares_with(const rs_glsl *glsl, const char *name, const char *word);

/* The length of gl_ClipDistance or gl_FragData, as it is declared or as its subscripts imply; 0 if
 * it is unused. */
int rs_glsl_implied_length(const rs_glsl *glsl, const char *name);

#endif
