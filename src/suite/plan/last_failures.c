#include "suite/plan/last_failures.h"

#include <string.h>

#include "base/confine.h"
#include "base/file.h"
#include "suite/plan/plan.h"
#include "suite/reproduce.h"

static const char *why_not(const rs_run *last, const rs_suite_options *options) {
    if (last->of_images != rs_has_images(options)) {
        return last->of_images ? "the last run was of images" : "the last run was of scenes";
    }
    if (!last->complete || rs_run_command_failed(last)) {
        return "the last run did not come to its end";
    }
    return NULL;
}

static bool is_wanted(const rs_result *result, const char *const *filters) {
    const char *at = strrchr(result->name, '@');
    rs_entry entry = {result->name, .case_name = at ? at + 1 : NULL};
    return rs_result_fails(result) &&
           (!filters || !filters[0] || rs_entry_matches(&entry, filters));
}

/* JSON spells a byte that is not UTF-8 as \xNN, so the glob takes any byte there. */
static const char *glob_for(const char *name, rs_arena *arena, rs_error *error) {
    rs_text exact = {0}, glob = {0};
    rs_add_name_glob(&exact, name);
    const char *rest = rs_text_string(&exact);
    for (const char *at; (at = strstr(rest, "\\\\x")) && at[3] && at[4]; rest = at + 5) {
        rs_text_printf(&glob, "%.*s*", (int)(at - rest), rest);
    }
    rs_text_add(&glob, rest);
    glob.failed |= exact.failed;
    rs_text_free(&exact);
    return rs_arena_take_text(arena, &glob, error);
}

/* The scenes' own paths serve when none are given, since they may be under no `scenes` folder. */
static bool narrow(const rs_run *last, rs_suite_options *options, rs_arena *arena,
                   const char **reason, rs_error *error) {
    const char **filters = rs_arena_allocate(arena, last->result_count + 1, sizeof *filters, error);
    const char **paths = rs_arena_allocate(arena, last->result_count + 1, sizeof *paths, error);
    bool takes_paths = !last->of_images && !(options->paths && options->paths[0]);
    size_t count = 0, path_count = 0;
    if (!filters || !paths) {
        return false;
    }
    for (const rs_result *result = last->results; result < last->results + last->result_count;
         result++) {
        if (!is_wanted(result, options->filters)) {
            continue;
        }
        const char *path = result->scene_path;
        takes_paths = takes_paths && path && rs_is_file(path);
        bool is_new = takes_paths && (path_count == 0 || strcmp(paths[path_count - 1], path) != 0);
        if (!(filters[count++] = glob_for(result->name, arena, error)) ||
            (is_new && !(paths[path_count++] = rs_arena_string(arena, path, error)))) {
            return false;
        }
    }
    *reason = count == 0 ? "nothing failed in the last run" : NULL;
    options->filters = count > 0 ? filters : options->filters;
    options->paths = count > 0 && takes_paths ? paths : options->paths;
    return true;
}

bool rs_choose_last_failures(rs_suite_options *options, rs_arena *arena, const char **reason,
                             rs_error *error) {
    const char *path = rs_arena_join(arena, options->last_results, "results.json", error);
    if (!path || !rs_is_file(path)) {
        *reason = "there are no results of an earlier run";
        return path != NULL;
    }
    rs_run last;
    bool ok = rs_run_read(path, &last, error) &&
              ((*reason = why_not(&last, options)) || narrow(&last, options, arena, reason, error));
    rs_run_release(&last);
    return ok;
}
