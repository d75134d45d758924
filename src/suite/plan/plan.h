/* Which scenes a run has, what they are called and where their goldens are. */
#ifndef RS_SUITE_PLAN_PLAN_H
#define RS_SUITE_PLAN_PLAN_H

#include "suite/suite.h"

/* A scene file, one case of it, or a user's own image. */
typedef struct rs_entry {
    const char *name;       /* NAME or NAME@case; it cannot lead out of a folder */
    const char *scene_path; /* of an image, its first file, or else that of its golden */
    const char *case_name;  /* or NULL */
    const char *golden_folder;
    bool cases_unknown; /* the file does not parse, and stands for all the cases it may have */
    bool is_unnamed;    /* the paths name only others of its file or folder */
} rs_entry;

/* A part of a golden folder all of whose scenes were searched for. */
typedef struct rs_golden_scope {
    const char *golden_folder;
    const char *prefix; /* of the names: empty, or folders with a final slash */
} rs_golden_scope;

/* A folder below `scenes` in which the search found no scene. */
typedef struct rs_empty_folder {
    const char *path;
    rs_golden_scope scope;
} rs_empty_folder;

/* Zero is empty. */
typedef struct rs_plan {
    rs_entry *found;  /* all that the paths hold, sorted by name */
    rs_entry *chosen; /* those that the filters and the shard leave, sorted by name */
    size_t found_count, chosen_count;
    size_t suite_size; /* chosen in all shards together */
    const char *suite_hash;
    rs_golden_scope *scopes;
    size_t scope_count;
    rs_empty_folder *empty_folders;
    size_t empty_folder_count;
    const char *
        *lone_goldens; /* of images that are gone, below the golden folder; not in `found` */
    size_t lone_golden_count;
    const char *unread_image; /* one that is in a format that is not compared, or NULL */
    rs_arena arena;
} rs_plan;

/* Uses the options' paths, images, golden folder, filters and shard. Release the plan either way.
 */
RS_MUST_CHECK bool rs_plan_make(const rs_suite_options *options, rs_plan *plan, rs_error *error);
void rs_plan_release(rs_plan *plan);

/* Finishes or undoes what a killed `update` left in the plan's golden folders. */
void rs_plan_recover_goldens(const rs_plan *plan);

/* For each filter that matches nothing, while others do. */
void rs_plan_warn_of_idle_filters(const rs_plan *plan, const char *const *filters,
                                  rs_text *warnings);

/* Among all that were found; NULL when there is none. */
const rs_entry *rs_plan_find(const rs_plan *plan, const char *name);

/* Adds to `found`, unless the name cannot be a golden's. */
RS_MUST_CHECK bool rs_plan_add(rs_plan *plan, rs_entry entry, rs_error *error);

/* Whether a glob matches the entry's name, or its name without the case. */
bool rs_entry_matches(const rs_entry *entry, const char *const *globs);

#endif
