#include "suite/plan/plan.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/hash.h"
#include "base/journal.h"
#include "base/path.h"
#include "golden/golden.h"
#include "suite/images/discover.h"
#include "suite/plan/discover.h"
#include "suite/plan/names.h"
#include "suite/plan/orphans.h"

static int by_name(const void *a, const void *b) {
    return strcmp(((const rs_entry *)a)->name, ((const rs_entry *)b)->name);
}

static int by_name_and_path(const void *a, const void *b) {
    int order = by_name(a, b);
    return order ? order
                 : strcmp(((const rs_entry *)a)->scene_path, ((const rs_entry *)b)->scene_path);
}

const rs_entry *rs_plan_find(const rs_plan *plan, const char *name) {
    return plan->found_count ? bsearch(&(rs_entry){.name = name}, plan->found, plan->found_count,
                                       sizeof *plan->found, by_name)
                             : NULL;
}

bool rs_plan_add(rs_plan *plan, rs_entry entry, rs_error *error) {
    if (!rs_path_stays_inside(entry.name) || (entry.case_name && strchr(entry.case_name, '/'))) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(entry.scene_path),
                          "\"%s\" cannot be the name of a golden", entry.name);
    }
    if (entry.name[0] == RS_OVERRIDE_MARK && strchr(entry.name, '/')) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(entry.scene_path),
                          "folders that begin with %c are kept for the goldens of one driver",
                          RS_OVERRIDE_MARK);
    }
    return RS_ARRAY_PUSH(plan->found, plan->found_count, error, entry);
}

/* A file that two paths lead to counts once; two files with one name would share a golden. */
static bool sort_and_merge(rs_plan *plan, rs_error *error) {
    if (plan->found_count == 0) {
        return true;
    }
    qsort(plan->found, plan->found_count, sizeof *plan->found, by_name_and_path);
    size_t kept = 1;
    for (size_t i = 1; i < plan->found_count; i++) {
        rs_entry *last = &plan->found[kept - 1], *entry = &plan->found[i];
        if (by_name(last, entry) != 0) {
            plan->found[kept++] = *entry;
        } else if (!rs_same_file(last->scene_path, entry->scene_path) ||
                   !rs_same_file(last->golden_folder, entry->golden_folder)) {
            rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(entry->scene_path),
                         "two scenes are named \"%s\": this one and %s", entry->name,
                         last->scene_path);
            return RS_FAIL_HINT(error, "rename one, or put both below one folder called `scenes`");
        } else {
            last->is_unnamed &= entry->is_unnamed;
        }
    }
    plan->found_count = kept;
    return true;
}

/* The folder of "a.png/b" would stand where the scene "a" keeps its colour. */
static bool check_folders_of(const rs_plan *plan, const rs_entry *entry, rs_text *scratch,
                             rs_error *error) {
    for (const char *slash = strchr(entry->name, '/'); slash; slash = strchr(slash + 1, '/')) {
        rs_text_truncate(scratch, 0);
        rs_text_append(scratch, entry->name, (size_t)(slash - entry->name));
        if (rs_golden_strip_suffix(scratch) != RS_GOLDEN_FILES &&
            rs_plan_find(plan, rs_text_string(scratch))) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(entry->scene_path),
                              "its folder has the name of a golden of the scene \"%s\"",
                              rs_text_string(scratch));
        }
    }
    return rs_text_check(scratch, error);
}

static bool check_folders(const rs_plan *plan, rs_error *error) {
    rs_text scratch = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < plan->found_count; i++) {
        ok = check_folders_of(plan, &plan->found[i], &scratch, error);
    }
    rs_text_free(&scratch);
    return ok;
}

/* Of the first `glob_length` and `name_length` bytes. Both are names of files, so they fit. */
static bool parts_match(const char *glob, size_t glob_length, const char *name,
                        size_t name_length) {
    char glob_part[4096], name_part[4096];
    if (glob_length >= sizeof glob_part || name_length >= sizeof name_part) {
        return false;
    }
    *(char *)mempcpy(glob_part, glob, glob_length) = '\0';
    *(char *)mempcpy(name_part, name, name_length) = '\0';
    return strcmp(glob_part, name_part) == 0 || fnmatch(glob_part, name_part, 0) == 0;
}

bool rs_entry_matches(const rs_entry *entry, const char *const *globs) {
    size_t length = strlen(entry->name);
    for (; globs && *globs; globs++) {
        if (parts_match(*globs, strlen(*globs), entry->name, length) ||
            (entry->case_name && parts_match(*globs, strlen(*globs), entry->name,
                                             length - strlen(entry->case_name) - 1))) {
            return true;
        }
    }
    return false;
}

/* A filter for some case must not pass by a broken file that may hold the case. */
static bool may_hold_a_match(const rs_entry *entry, const char *const *globs) {
    for (; entry->cases_unknown && *globs; globs++) {
        const char *at = strrchr(*globs, '@');
        if (at && parts_match(*globs, (size_t)(at - *globs), entry->name, strlen(entry->name))) {
            return true;
        }
    }
    return false;
}

static bool is_wanted(const rs_entry *entry, const rs_suite_options *options) {
    const char *const *filters = options->filters;
    return !entry->is_unnamed &&
           (!filters || !filters[0] || rs_entry_matches(entry, filters) ||
            may_hold_a_match(entry, filters)) &&
           !rs_entry_matches(entry, options->excludes);
}

/* Scenes are dealt to shards in the order of their names, which spreads each folder evenly. */
static bool choose(rs_plan *plan, const rs_suite_options *options, rs_error *error) {
    plan->chosen = rs_arena_allocate(&plan->arena, plan->found_count, sizeof *plan->chosen, error);
    if (!plan->chosen) {
        return false;
    }
    rs_text names = {0};
    for (size_t i = 0; i < plan->found_count; i++) {
        const rs_entry *entry = &plan->found[i];
        if (!is_wanted(entry, options)) {
            continue;
        }
        if (options->shard_count == 0 ||
            plan->suite_size % (size_t)options->shard_count == (size_t)options->shard_index - 1) {
            plan->chosen[plan->chosen_count++] = *entry;
        }
        plan->suite_size++;
        rs_text_add_terminated(&names, entry->name);
    }
    rs_hash hash = rs_hash_bytes(rs_text_string(&names), names.length);
    plan->suite_hash =
        rs_text_check(&names, error) ? rs_arena_string(&plan->arena, hash.hex, error) : NULL;
    rs_text_free(&names);
    return plan->suite_hash != NULL;
}

static bool add_named(rs_plan *plan, const char *word, const rs_suite_options *options,
                      rs_error *error) {
    size_t first = plan->found_count;
    rs_named_scene named;
    if (!rs_find_named_scene(word, options->last_results, &plan->arena, &named, error) ||
        !rs_discover(plan, named.path, options->golden_folder, error)) {
        return false;
    }
    bool has_case = !named.case_name;
    for (size_t i = first; named.case_name && i < plan->found_count; i++) {
        rs_entry *entry = &plan->found[i];
        entry->is_unnamed = !entry->cases_unknown &&
                            (!entry->case_name || strcmp(entry->case_name, named.case_name) != 0);
        has_case |= !entry->is_unnamed;
    }
    return has_case || RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(named.path),
                                  "it has no case \"%s\"", named.case_name);
}

bool rs_plan_make(const rs_suite_options *options, rs_plan *plan, rs_error *error) {
    static const char *const default_paths[] = {RS_DEFAULT_SCENE_FOLDER, NULL};
    *plan = (rs_plan){0};
    if (rs_has_images(options)) {
        return rs_discover_images(plan, options, error) && check_folders(plan, error) &&
               choose(plan, options, error);
    }
    const char *const *paths = options->paths && options->paths[0] ? options->paths : default_paths;
    const char *empty = NULL;
    for (; *paths; paths++) {
        size_t before = plan->found_count;
        if (!(paths == default_paths ? rs_discover(plan, *paths, options->golden_folder, error)
                                     : add_named(plan, *paths, options, error))) {
            return false;
        }
        empty = !empty && plan->found_count == before ? *paths : empty;
    }
    /* Such as a submodule that was not checked out: the other paths must not pass for it. */
    if (empty && plan->found_count > 0) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(empty),
                          "there is no scene (*.scene) in this folder");
    }
    bool ok = sort_and_merge(plan, error) && check_folders(plan, error);
    /* The frames of another revision are no goldens, and its scenes may well be gone. */
    bool has_goldens = plan->found_count > 0 && !options->rules.frames_only;
    for (size_t i = 0; ok && has_goldens && i < plan->empty_folder_count; i++) {
        ok = rs_check_empty_folder(plan, &plan->empty_folders[i], error);
    }
    return ok && choose(plan, options, error);
}

void rs_plan_recover_goldens(const rs_plan *plan) {
    for (size_t i = 0; i < plan->found_count; i++) {
        const char *folder = plan->found[i].golden_folder;
        size_t before = i;
        while (before > 0 && strcmp(plan->found[before - 1].golden_folder, folder) != 0) {
            before--;
        }
        if (before == 0) {
            rs_journal_recover(folder);
        }
    }
}

void rs_plan_warn_of_idle_filters(const rs_plan *plan, const char *const *filters,
                                  rs_text *warnings) {
    for (; plan->suite_size > 0 && filters && *filters; filters++) {
        const char *const one[] = {*filters, NULL};
        bool used = false;
        for (size_t i = 0; !used && i < plan->found_count; i++) {
            used = rs_entry_matches(&plan->found[i], one) || may_hold_a_match(&plan->found[i], one);
        }
        if (!used) {
            rs_warn(warnings, RS_NOWHERE, "the filter \"%s\" matches no scene", *filters);
        }
    }
}

void rs_plan_release(rs_plan *plan) {
    free(plan->found);
    rs_arena_free(&plan->arena);
    *plan = (rs_plan){0};
}
