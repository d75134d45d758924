/* What a run found: the content of results.json. */
#ifndef RS_SUITE_RESULT_H
#define RS_SUITE_RESULT_H

#include "base/hash.h"
#include "compare/compare.h"
#include "gl/driver.h"
#include "golden/explanation.h"

typedef enum rs_status {
    RS_STATUS_ERROR, /* first, so that a result which was never filled in does not pass */
    RS_STATUS_PASS,
    RS_STATUS_FAIL,
    RS_STATUS_NEW,
    RS_STATUS_CRASH,
    RS_STATUS_TIMEOUT,
    RS_STATUS_SKIP,
    RS_STATUS_XFAIL,
    RS_STATUS_XPASS,
    RS_STATUS_FLAKE,
    RS_STATUS_COUNT,
} rs_status;

/* The files left for a scene that did not pass. */
typedef enum rs_artifact {
    RS_ARTIFACT_ACTUAL,           /* PNG */
    RS_ARTIFACT_ACTUAL_DEPTH,     /* EXR */
    RS_ARTIFACT_ACTUAL_RECORD,    /* JSON, as beside a golden */
    RS_ARTIFACT_GOLDEN,           /* PNG */
    RS_ARTIFACT_GOLDEN_DEPTH,     /* EXR */
    RS_ARTIFACT_DIFFERENCE,       /* PNG */
    RS_ARTIFACT_DEPTH_DIFFERENCE, /* PNG */
    RS_ARTIFACT_ACTUAL_FLOATS,    /* EXR */
    RS_ARTIFACT_GOLDEN_FLOATS,    /* EXR */
    RS_ARTIFACT_ACTUAL_EXR,       /* a user's NAME.exr; the other artifacts then only show it */
    RS_ARTIFACT_COUNT,
} rs_artifact;

/* What `update` did with a scene's golden. */
typedef enum rs_update {
    RS_UPDATE_NONE,
    RS_UPDATE_CREATED,
    RS_UPDATE_REPLACED,
    RS_UPDATE_REPAIRED,
} rs_update;

/* Texts are as users wrote them: escape them for where they go. Any but `name` may be NULL. */
typedef struct rs_result {
    const char *name;
    const char *scene_path;
    rs_status status;
    bool known;      /* a flake that the baseline lists */
    bool cached;     /* it passed in an earlier run, and was not drawn in this one */
    bool acceptable; /* `update --from` may make its actual frame the golden */
    rs_update update;
    const char *golden_path; /* the PNG that `update` wrote */
    rs_error_code cause;     /* of an error */
    const char *message;     /* what broke, in a line or a few */
    const char *reproduce;   /* a shell command */
    const char *warnings;    /* lines */
    /* While it is acceptable: the command that accepts it alone, and that command's last word. */
    const char *accept, *accept_word;
    double seconds, draw_seconds;
    size_t differing_pixels;
    rs_figures figures; /* of a frame that differs from its golden */
    rs_explanation explanation;
    /* Only between a worker and the runner: of a failed frame and its unmet expectations. */
    rs_hash fingerprint;
    const char *artifacts[RS_ARTIFACT_COUNT]; /* relative to the output folder, and inside it */
} rs_result;

/* Zero is an empty run. */
typedef struct rs_run {
    rs_result *results; /* sorted by name */
    size_t result_count;
    bool complete;                /* every scene that was chosen has a result */
    bool refused;                 /* it did not start, and left its output folder alone */
    int shard_index, shard_count; /* from 1; both 0 when the run is not a shard */
    size_t suite_size;            /* scenes chosen, in all shards together */
    const char *suite_hash;       /* of their names: shards of one run agree on it */
    const char *const *orphans;   /* goldens that have no scene */
    size_t orphan_count;
    bool of_images;            /* the frames are the user's own, and not those of scenes */
    const char *golden_folder; /* as the user named it, or NULL */
    const char *accept_prefix; /* followed by results' words, it accepts those; or NULL */
    const char *warnings;      /* lines about the run as a whole, or NULL */
    rs_driver_info driver;     /* zero if no context was made */
    double seconds;
    rs_arena arena; /* owns all of the above */
} rs_run;

/* The name of a run's only result when the command that writes its images has failed. */
#define RS_COMMAND_RESULT "(command)"

const char *rs_status_name(rs_status status);

/* In any letter case. */
RS_MUST_CHECK bool rs_status_parse(const char *name, rs_status *status);

/* Whether this result alone makes its run fail. */
bool rs_result_fails(const rs_result *result);

/* Replaces a passing folder's path with `shown` in all that the result says. */
RS_MUST_CHECK bool rs_result_respell(rs_result *result, const char *path, const char *shown,
                                     rs_arena *arena, rs_error *error);

typedef enum rs_outcome {
    RS_OUTCOME_FAILED, /* a result fails, or the run is not complete */
    RS_OUTCOME_PASSED,
    RS_OUTCOME_NOTHING_TESTED, /* no scene, or only skipped ones; such a shard passes */
} rs_outcome;

rs_outcome rs_run_outcome(const rs_run *run);

/* Whether it has a result that is not a skip. */
bool rs_run_tested_any(const rs_run *run);

/* Whether it is an error, a crash or a timeout. */
bool rs_result_is_breakdown(const rs_result *result);

/* Whether its one result is that of a --run command that failed. */
bool rs_run_command_failed(const rs_run *run);

/* What it has results of: "scene" or "image". */
const char *rs_run_noun(const rs_run *run);

void rs_run_sort(rs_run *run);
void rs_run_release(rs_run *run);

/* results.json, as text and back. A file from any released version opens. */
RS_MUST_CHECK bool rs_run_to_json(const rs_run *run, rs_text *out, rs_error *error);
RS_MUST_CHECK bool rs_run_read(const char *path, rs_run *run, rs_error *error);

#endif
