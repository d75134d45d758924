/* Shrinks a scene while it shows the same fault. Every frame is drawn in a worker; the calling
 * process loads the scene once, and only after a worker has survived doing so. */
#ifndef RS_TOOLS_REDUCE_REDUCE_H
#define RS_TOOLS_REDUCE_REDUCE_H

#include "suite/suite.h"

enum { RS_MOST_SIDES = 2 };

typedef struct rs_side_options {
    rs_gl_options gl;
    const char *label; /* for messages */
} rs_side_options;

typedef struct rs_reduce_options {
    const char *scene_path;
    const char *case_name; /* NULL takes the first case, if there are any */
    const char *object; /* whose difference to follow; NULL: the one with most differing pixels */
    const char *output;
    const char *reproduce; /* a command for the written scene's comment */

    /* With one side the fault is a crash, a timeout or an error; with two it may be a difference.
     */
    rs_side_options sides[RS_MOST_SIDES];
    size_t side_count;
    rs_suite_options workers; /* their command, limits and stop flag */

    /* Called with a line for each step forward. May be NULL. */
    void (*on_progress)(const char *line, void *context);
    void *context;
} rs_reduce_options;

typedef enum rs_reduce_outcome {
    RS_REDUCE_NO_FAULT,   /* nothing is written */
    RS_REDUCE_FLAKY,      /* a second try did not show the fault; nothing is written */
    RS_REDUCE_UNFINISHED, /* an error or a signal ended the search; the best so far is written */
    RS_REDUCE_UNSTEADY,   /* the written scene did not show the fault once more */
    RS_REDUCE_DONE,
} rs_reduce_outcome;

typedef struct rs_reduction {
    rs_reduce_outcome outcome;
    rs_text summary; /* lines that say what was seen and what went; the caller frees it */
} rs_reduction;

/* True means that there is an outcome other than RS_REDUCE_UNFINISHED. No process or temporary file
 * is left either way. */
RS_MUST_CHECK bool rs_reduce(const rs_reduce_options *options, rs_reduction *reduction,
                             rs_error *error);

#endif
