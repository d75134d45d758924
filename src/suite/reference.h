/* Frames that one run draws for another to be compared with, in place of goldens. */
#ifndef RS_SUITE_REFERENCE_H
#define RS_SUITE_REFERENCE_H

#include "suite/suite.h"

/* Zero is empty. */
typedef struct rs_reference {
    const char *folder; /* borrowed; laid out as a golden folder */
    rs_run run;         /* a scene that passes has a frame there */
} rs_reference;

/* Draws the options' scenes into `folder`, which must be new. Release the run either way. */
RS_MUST_CHECK bool rs_reference_make(const rs_suite_options *options, const char *folder,
                                     rs_reference *reference, rs_error *error);

/* How a comparison speaks of its two sides, and of the command that repeats it. */
typedef struct rs_side_labels {
    const char *reference, *other; /* in a sentence, such as "side A"; at most 31 bytes */
    const char *verb;              /* of the command; NULL for none */
    const char *arguments;         /* the rest of it, quoted for a shell */
    rs_gl_options gl;              /* its driver options */
    /* The scenes are read from a passing copy of a folder, and messages name the original. */
    const char *copy, *original;
} rs_side_labels;

/* Draws the options' scenes and compares them with the reference. A scene that gave no frame there
 * keeps that status, unless it gives none here either; one that was not there at all is `new`. */
RS_MUST_CHECK bool rs_reference_compare(const rs_reference *reference,
                                        const rs_suite_options *options,
                                        const rs_side_labels *labels, rs_run *run, rs_error *error);

/* In a run that has ended; NULL when there is none. A command that failed stands for all that it
 * would have written. */
const rs_result *rs_run_find(const rs_run *run, const char *name);

#endif
