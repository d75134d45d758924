/* Finds the first revision whose frames are not those of a good one. */
#ifndef RS_TOOLS_BISECT_BISECT_H
#define RS_TOOLS_BISECT_BISECT_H

#include "tools/bisect/history.h"

typedef struct rs_bisect_options {
    rs_suite_options suite; /* only the final comparison goes to its output folder */
    rs_hunt hunt;
    const char *hunt_name; /* as the user gave it, or NULL */
    bool may_hunt_errors;  /* if they are all that the bad end shows */
    const char *scratch;   /* an empty folder for frames; the caller removes it */
    /* Receives each step: a word such as "good", and a line or a few. */
    void (*on_step)(const char *word, const char *lines);
    /* Called when the search is over, before anything is written into the output folder. */
    bool (*claim_out_folder)(const char *folder, rs_error *error);
} rs_bisect_options;

/* One side of the final comparison. */
typedef struct rs_bisect_side {
    const char *revision, *description;
    rs_driver_info driver;
    const char *kept; /* the prefix that holds its build, or NULL */
} rs_bisect_side;

/* Zero is empty. Texts live in the arena given to rs_bisect. */
typedef struct rs_bisection {
    const char *const *candidates; /* descriptions, oldest first; one alone is the answer */
    size_t candidate_count;
    rs_bisect_side before, after;
    rs_run run;               /* `after` against `before` */
    const rs_result *example; /* one of that run's that is bad */
    size_t later_scenes;      /* bad at the bad end, but not yet at `after` */
    /* After a failure: the ends gave no search, and the good one has scenes that break down. */
    bool may_be_reversed;
} rs_bisection;

/* Ends that cannot carry a search are RS_ERROR_INPUT, or RS_ERROR_NO_CONTEXT. Release the
 * bisection's run either way. */
RS_MUST_CHECK bool rs_bisect(rs_history *history, const rs_bisect_options *options, rs_arena *arena,
                             rs_bisection *bisection, rs_error *error);

#endif
