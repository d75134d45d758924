#include "tools/bisect/tracked.h"

#include <string.h>

#include "suite/reproduce.h"

enum { MOST_DESCRIBED = 3 };

bool rs_track_drawn(rs_tracked_scenes *tracked, const rs_run *reference, rs_arena *arena,
                    rs_error *error) {
    tracked->names = rs_arena_allocate(arena, reference->result_count, sizeof(char *), error);
    tracked->filters = rs_arena_allocate(arena, reference->result_count + 1, sizeof(char *), error);
    bool ok = tracked->names && tracked->filters;
    for (size_t i = 0; ok && i < reference->result_count; i++) {
        const rs_result *result = &reference->results[i];
        if (result->status == RS_STATUS_PASS) {
            rs_text glob = {0};
            rs_add_name_glob(&glob, result->name);
            tracked->names[tracked->count] = result->name;
            ok = (tracked->filters[tracked->count++] = rs_arena_take_text(arena, &glob, error)) !=
                 NULL;
        }
    }
    return ok;
}

/* A file that does not parse has one result, which stands for all its cases. */
static const rs_result *find_result(const rs_run *run, const char *name) {
    const rs_result *result = rs_run_find(run, name);
    const char *at = strrchr(name, '@');
    if (result || !at) {
        return result;
    }
    rs_text file = {0};
    rs_text_append(&file, name, (size_t)(at - name));
    result = rs_run_find(run, rs_text_string(&file));
    rs_text_free(&file);
    return result && result->status == RS_STATUS_ERROR ? result : NULL;
}

static rs_revision_verdict judge_scene(const rs_tracked_scenes *tracked, const rs_run *run,
                                       size_t index) {
    const rs_result *found = find_result(run, tracked->names[index]);
    if (!found) {
        return RS_REVISION_UNKNOWN;
    }
    rs_result result = *found;
    return rs_judge_revision(&(rs_run){&result, 1, .complete = true}, tracked->hunt);
}

size_t rs_tracked_count(const rs_tracked_scenes *tracked, const rs_run *run,
                        rs_revision_verdict verdict) {
    size_t count = 0;
    for (size_t i = 0; i < tracked->count; i++) {
        count += judge_scene(tracked, run, i) == verdict;
    }
    return count;
}

rs_revision_verdict rs_tracked_judge(const rs_tracked_scenes *tracked, const rs_run *run) {
    return rs_tracked_count(tracked, run, RS_REVISION_BAD) > 0       ? RS_REVISION_BAD
           : rs_tracked_count(tracked, run, RS_REVISION_UNKNOWN) > 0 ? RS_REVISION_UNKNOWN
                                                                     : RS_REVISION_GOOD;
}

const rs_result *rs_tracked_first_bad(const rs_tracked_scenes *tracked, const rs_run *run) {
    for (size_t i = 0; i < tracked->count; i++) {
        if (judge_scene(tracked, run, i) == RS_REVISION_BAD) {
            return find_result(run, tracked->names[i]);
        }
    }
    return NULL;
}

void rs_tracked_narrow(rs_tracked_scenes *tracked, const rs_run *run, rs_revision_verdict verdict) {
    size_t kept = 0;
    for (size_t i = 0; i < tracked->count; i++) {
        if (judge_scene(tracked, run, i) == verdict) {
            tracked->names[kept] = tracked->names[i];
            tracked->filters[kept++] = tracked->filters[i];
        }
    }
    tracked->filters[tracked->count = kept] = NULL;
}

void rs_tracked_describe(const rs_tracked_scenes *tracked, const rs_run *run,
                         rs_revision_verdict verdict, rs_text *out) {
    size_t count = 0;
    for (size_t i = 0; i < tracked->count; i++) {
        if (judge_scene(tracked, run, i) != verdict || ++count > MOST_DESCRIBED) {
            continue;
        }
        const rs_result *result = find_result(run, tracked->names[i]);
        rs_text_printf(out, "\n%s: ", tracked->names[i]);
        if (result) {
            rs_text_add(out, result->message ? result->message : rs_status_name(result->status));
        } else {
            rs_text_printf(out, "there is no such %s", rs_run_noun(run));
        }
    }
    if (count > MOST_DESCRIBED) {
        rs_text_printf(out, "\nand %zu more", count - MOST_DESCRIBED);
    }
}
