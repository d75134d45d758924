#include "suite/result.h"

#include <stdlib.h>
#include <string.h>

const char *rs_status_name(rs_status status) {
    static const char *const names[RS_STATUS_COUNT] = {
        [RS_STATUS_ERROR] = "error", [RS_STATUS_PASS] = "pass",   [RS_STATUS_FAIL] = "fail",
        [RS_STATUS_NEW] = "new",     [RS_STATUS_CRASH] = "crash", [RS_STATUS_TIMEOUT] = "timeout",
        [RS_STATUS_SKIP] = "skip",   [RS_STATUS_XFAIL] = "xfail", [RS_STATUS_XPASS] = "xpass",
        [RS_STATUS_FLAKE] = "flake",
    };
    return names[status < RS_STATUS_COUNT ? status : RS_STATUS_ERROR];
}

bool rs_status_parse(const char *name, rs_status *status) {
    for (rs_status candidate = 0; candidate < RS_STATUS_COUNT; candidate++) {
        if (rs_equal_ignoring_case(name, rs_status_name(candidate))) {
            *status = candidate;
            return true;
        }
    }
    return false;
}

bool rs_result_fails(const rs_result *result) {
    switch (result->status) {
    case RS_STATUS_PASS:
    case RS_STATUS_SKIP:
    case RS_STATUS_XFAIL:
        return false;
    case RS_STATUS_FLAKE:
        return !result->known;
    default:
        return true;
    }
}

static bool respell(const char **text, const char *path, const char *shown, rs_arena *arena,
                    rs_error *error) {
    if (!*text || !strstr(*text, path)) {
        return true;
    }
    rs_text out = {0};
    const char *rest = *text;
    for (const char *found; (found = strstr(rest, path)); rest = found + strlen(path)) {
        rs_text_printf(&out, "%.*s%s", (int)(found - rest), rest, shown);
    }
    rs_text_add(&out, rest);
    return (*text = rs_arena_take_text(arena, &out, error)) != NULL;
}

bool rs_result_respell(rs_result *result, const char *path, const char *shown, rs_arena *arena,
                       rs_error *error) {
    return respell(&result->message, path, shown, arena, error) &&
           respell(&result->explanation.text, path, shown, arena, error) &&
           respell(&result->warnings, path, shown, arena, error) &&
           respell(&result->scene_path, path, shown, arena, error);
}

bool rs_run_tested_any(const rs_run *run) {
    bool tested = false;
    for (size_t i = 0; !tested && i < run->result_count; i++) {
        tested = run->results[i].status != RS_STATUS_SKIP;
    }
    return tested;
}

rs_outcome rs_run_outcome(const rs_run *run) {
    for (size_t i = 0; i < run->result_count; i++) {
        if (rs_result_fails(&run->results[i])) {
            return RS_OUTCOME_FAILED;
        }
    }
    if (!run->complete) {
        return RS_OUTCOME_FAILED;
    }
    /* Only the merged run knows whether the other shards tested anything. */
    bool is_shard = run->shard_count > 0 && run->suite_size > 0;
    return is_shard || rs_run_tested_any(run) ? RS_OUTCOME_PASSED : RS_OUTCOME_NOTHING_TESTED;
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const rs_result *)a)->name, ((const rs_result *)b)->name);
}

bool rs_result_is_breakdown(const rs_result *result) {
    return result->status == RS_STATUS_ERROR || result->status == RS_STATUS_CRASH ||
           result->status == RS_STATUS_TIMEOUT;
}

bool rs_run_command_failed(const rs_run *run) {
    return run->result_count == 1 && strcmp(run->results->name, RS_COMMAND_RESULT) == 0 &&
           rs_result_is_breakdown(run->results);
}

const char *rs_run_noun(const rs_run *run) {
    return run->of_images ? "image" : "scene";
}

void rs_run_sort(rs_run *run) {
    if (run->result_count > 1) {
        qsort(run->results, run->result_count, sizeof *run->results, by_name);
    }
}

void rs_run_release(rs_run *run) {
    rs_arena_free(&run->arena);
    *run = (rs_run){0};
}
