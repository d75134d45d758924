/* What is kept about loaded GLSL, and the steps of loading it. */
#ifndef RS_GLSL_INDEX_H
#define RS_GLSL_INDEX_H

#include "glsl/fragmentarium.h"
#include "glsl/names.h"

/* Mesa's log drops source-string numbers from many messages, so the user's lines are told from
 * ours by number alone: in a shader that holds both, the user's start here. */
#define RS_GLSL_FIRST_USER_LINE 1000000

/* Put before a name of the user's that desktop GLSL or our own code has taken. */
#define RS_GLSL_RENAMED "rs_renamed_"

typedef struct rs_glsl_file {
    rs_location start;    /* of its first line; nowhere for the scene's defines */
    const char *identity; /* the same through every path to one file; NULL for inline text */
    const char *text;
    size_t number;
} rs_glsl_file;

/* Where a line of the expanded text came from. */
typedef struct rs_glsl_line {
    const rs_glsl_file *file;
    int number;       /* in the file's text, from 1 */
    bool dead;        /* in a branch that is certainly false */
    bool is_doubtful; /* in one that rests on the driver's macros */
} rs_glsl_line;

struct rs_glsl_index {
    rs_glsl_role role;
    bool is_webgl;
    const char *channel_types[RS_CHANNELS];
    rs_glsl_names names;
    rs_glsl_line *lines;
    size_t line_count;
    size_t first_line;            /* the number that the driver gives lines[0] */
    size_t added_at, added_count; /* lines of ours that stand before lines[added_at] */
    rs_glsl_line version_line;    /* no file when the user wrote no #version */
    bool macro_hides_uniforms;    /* some macro has `uniform`; false branches are not expanded */
    bool is_guessing;             /* some macro could not be expanded */
    bool macro_hides_names;       /* and it may paste a name together */
    bool uses_in_out;             /* declares a global `in` or `out` */
    bool has_output;              /* a fragment shader that declares a global `out` */
    rs_markup markup;
};

/* The sources joined, with includes in place and without comments, #version and #line. */
typedef struct rs_glsl_expansion {
    rs_text text;       /* one line for each of the index's */
    rs_text extensions; /* #extension lines moved out of text that is not a whole shader */
    rs_text version;    /* what follows the user's #version */
    int version_number; /* the highest that the sources ask for, or 0 */
    bool is_es;
    const char **required; /* see rs_glsl's `extensions` */
    size_t required_count;
} rs_glsl_expansion;

static inline bool rs_glsl_is_whole_shader(rs_glsl_role role) {
    return role < RS_GLSL_STAGES;
}

static inline rs_location rs_glsl_line_location(rs_glsl_line line) {
    rs_location start = line.file->start;
    return (rs_location){start.file, start.line > 0 ? start.line + line.number - 1 : 0, 0};
}

RS_MUST_CHECK bool rs_glsl_expand(rs_assets *assets, const rs_glsl_request *request,
                                  struct rs_glsl_index *index, rs_glsl_expansion *expansion,
                                  rs_error *error);

#endif
