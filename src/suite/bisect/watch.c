#include "suite/bisect/watch.h"

#include <string.h>

#include "suite/reproduce.h"

enum { MOST_DESCRIBED = 3 };

bool rs_watch_drawn(rs_watch *watch, const rs_run *reference, rs_arena *arena, rs_error *error) {
    watch->names = rs_arena_allocate(arena, reference->result_count, sizeof(char *), error);
    watch->filters = rs_arena_allocate(arena, reference->result_count + 1, sizeof(char *), error);
    bool ok = watch->names && watch->filters;
    for (size_t i = 0; ok && i < reference->result_count; i++) {
        const rs_result *result = &reference->results[i];
        if (result->status == RS_STATUS_PASS) {
            rs_text glob = {0};
            rs_add_name_glob(&glob, result->name);
            watch->names[watch->count] = result->name;
            ok = (watch->filters[watch->count++] = rs_arena_take_text(arena, &glob, error)) != NULL;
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

static rs_revision judge_scene(const rs_watch *watch, const rs_run *run, size_t index) {
    const rs_result *found = find_result(run, watch->names[index]);
    if (!found) {
        return RS_REVISION_UNKNOWN;
    }
    rs_result result = *found;
    return rs_judge_revision(&(rs_run){&result, 1, .complete = true}, watch->hunt);
}

size_t rs_watch_count(const rs_watch *watch, const rs_run *run, rs_revision verdict) {
    size_t count = 0;
    for (size_t i = 0; i < watch->count; i++) {
        count += judge_scene(watch, run, i) == verdict;
    }
    return count;
}

rs_revision rs_watch_judge(const rs_watch *watch, const rs_run *run) {
    return rs_watch_count(watch, run, RS_REVISION_BAD) > 0       ? RS_REVISION_BAD
           : rs_watch_count(watch, run, RS_REVISION_UNKNOWN) > 0 ? RS_REVISION_UNKNOWN
                                                                 : RS_REVISION_GOOD;
}

void rs_watch_narrow(rs_watch *watch, const rs_run *run, rs_revision verdict) {
    size_t kept = 0;
    for (size_t i = 0; i < watch->count; i++) {
        if (judge_scene(watch, run, i) == verdict) {
            watch->names[kept] = watch->names[i];
            watch->filters[kept++] = watch->filters[i];
        }
    }
    watch->filters[watch->count = kept] = NULL;
}

void rs_watch_describe(const rs_watch *watch, const rs_run *run, rs_revision verdict,
                       rs_text *out) {
    size_t count = 0;
    for (size_t i = 0; i < watch->count; i++) {
        if (judge_scene(watch, run, i) != verdict || ++count > MOST_DESCRIBED) {
            continue;
        }
        const rs_result *result = find_result(run, watch->names[i]);
        rs_text_printf(out, "\n%s: ", watch->names[i]);
        rs_text_add(out, !result           ? "there is no such scene"
                         : result->message ? result->message
                                           : rs_status_name(result->status));
    }
    if (count > MOST_DESCRIBED) {
        rs_text_printf(out, "\nand %zu more", count - MOST_DESCRIBED);
    }
}
