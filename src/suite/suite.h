/* Runs scenes in worker processes against their goldens. The calling process touches no GL, model
 * or shader, so it outlives whatever they do. */
#ifndef RS_SUITE_SUITE_H
#define RS_SUITE_SUITE_H

#include <signal.h>

#include "compare/tolerance.h"
#include "suite/result.h"

#define RS_DEFAULT_SCENE_FOLDER "scenes"
#define RS_SCENE_SUFFIX ".scene"
#define RS_DEFAULT_GOLDEN_FOLDER "golden"
#define RS_DEFAULT_OUT_FOLDER "render-results"
#define RS_DEFAULT_TIMEOUT 60.0
#define RS_DEFAULT_CACHE_SIZE ((size_t)256 << 20)

typedef enum rs_suite_mode { RS_SUITE_TEST, RS_SUITE_UPDATE } rs_suite_mode;

/* How each frame is judged and what is kept of it. */
typedef struct rs_suite_rules {
    rs_suite_mode mode;
    bool frames_only;   /* `golden: false` and expectations are ignored, and NaN is recorded */
    bool keep_frames;   /* test: leave the actual frame of a scene that passes too */
    bool force;         /* update: write goldens that pass too */
    bool override;      /* update: write into the driver's own folder, not the common one */
    bool dry_run;       /* update: say what would change, and change nothing */
    bool exact;         /* no difference is allowed, whatever the scenes say */
    char reference[32]; /* what explanations call the other frame; empty: "the golden" */
} rs_suite_rules;

/* The user's own frames, in place of scenes. The options' paths are then names of images, and their
 * golden folder is by default the one in the working directory. Zero is none. */
typedef struct rs_image_options {
    const char *folder;
    const char *command;            /* for sh; it fills a folder, under the options' driver */
    const char *directory;          /* where the command runs */
    const char *const *environment; /* more for the command */
    const char *const *names;       /* images that are not looked for, in place of a folder */

    rs_tolerance tolerance;     /* for all images */
    const char *tolerance_file; /* lays more over that, by name; or NULL */
    const char *arguments;      /* the options that gave these two, quoted for a shell */
} rs_image_options;

typedef struct rs_suite_progress {
    size_t done, failed, total;
} rs_suite_progress;

/* Only `worker_command` is needed. Lists end with NULL and may be NULL. Paths are relative to the
 * caller's working directory. */
typedef struct rs_suite_options {
    rs_suite_rules rules;
    const char *const *paths; /* see suite/plan/names.h; none is RS_DEFAULT_SCENE_FOLDER */
    rs_image_options images;
    const char *last_results;  /* a folder whose results may say where a name's scene is */
    const char *golden_folder; /* NULL: the one beside each scene's `scenes` folder */
    const char *out_folder; /* for artifacts, and cleared once the run starts; NULL leaves none */

    const char *const *filters, *const *excludes; /* globs on names */
    const char *const *skips;                     /* globs on names, reported as `skip` */
    const char *skip_list;                        /* a file of more such globs */
    const char *baseline;                         /* a file of known failures */
    int shard_index, shard_count;                 /* from 1; both 0 for the whole suite */

    int jobs;       /* 0: the CPUs that this process may use */
    double timeout; /* seconds for one scene; 0: RS_DEFAULT_TIMEOUT */
    size_t memory;  /* resident bytes for one worker; 0: half of what there is */
    bool no_rerun;  /* take a failure as it is, with no second try to tell a flake */
    bool prune;     /* remove the goldens that the run lists as orphans */

    const char *cache_folder; /* where a test of scenes remembers its passes; NULL for nowhere */
    size_t cache_size;        /* bytes; 0: RS_DEFAULT_CACHE_SIZE */

    rs_gl_options gl;
    const char *const *worker_command; /* a program that calls rs_worker_serve */
    const char *const *environment;    /* for workers: "NAME=value" sets, "NAME" removes */
    const char *directory;             /* the workers' working directory */
    const char *program;               /* starts the commands in messages; NULL: render-scene */

    /* Rewrites each result, in `arena`, in place of adding the commands of `test` to it. */
    bool (*revise)(const void *reviser, rs_result *result, rs_arena *arena, rs_error *error);
    const void *reviser;

    /* Called as each scene ends, in no fixed order. */
    void (*on_result)(const rs_result *result, const rs_suite_progress *progress, void *context);
    void *context;
    const volatile sig_atomic_t *stop; /* once it is not 0, the run ends as RS_ERROR_INTERRUPTED */
} rs_suite_options;

static inline bool rs_has_images(const rs_suite_options *options) {
    return options->images.folder || options->images.command || options->images.names;
}

static inline const char *rs_image_goldens(const rs_suite_options *options) {
    return options->golden_folder ? options->golden_folder : RS_DEFAULT_GOLDEN_FOLDER;
}

/* True means that every chosen scene has a result, not that they passed. After a failure `run`
 * holds the results so far; release it either way. In update mode a scene passes when its golden
 * is now right, and `update` says what that took. Reports are the caller's to write. */
RS_MUST_CHECK bool rs_suite_run(const rs_suite_options *options, rs_run *run, rs_error *error);

#endif
