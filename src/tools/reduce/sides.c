#include "tools/reduce/sides.h"

#include "base/confine.h"
#include "suite/launch.h"
#include "suite/out_folder.h"

static bool describe_job(void *context, size_t task, rs_text *job, rs_error *error) {
    (void)task;
    (void)error;
    rs_job_encode(&((const rs_side *)context)->job, job);
    return true;
}

/* A crash may come of what an earlier scene did to the process, so only a new one's counts. */
static bool take_result(void *context, size_t task, const rs_task_end *end, bool *again,
                        rs_error *error) {
    (void)task;
    (void)error;
    rs_side *side = context;
    side->result = rs_job_result(end);
    const rs_result *result = &side->result;
    side->has_result = true;
    *again = result->status == RS_STATUS_CRASH && side->is_used;
    side->is_used = result->status != RS_STATUS_CRASH && result->status != RS_STATUS_TIMEOUT;
    return true;
}

static bool open_side(rs_sides *sides, const rs_reduce_options *options, size_t index,
                      const char *scratch, rs_error *error) {
    rs_side *side = &sides->each[index];
    rs_suite_options workers = options->workers;
    workers.gl = options->sides[index].gl;
    side->label = options->sides[index].label;
    side->folder = rs_arena_join(&sides->arena, scratch, index == 0 ? "a" : "b", error);
    side->job = (rs_job){.rules.frames_only = true, .gl = workers.gl, .name = "trial"};
    side->pool_options = (rs_pool_options){.task_count = 1,
                                           .describe = describe_job,
                                           .finish = take_result,
                                           .context = side,
                                           .arena = &side->result_arena,
                                           .greeting = &side->driver,
                                           .warnings = &sides->warnings};
    return side->folder && rs_out_folder_open(side->folder, error) &&
           rs_launch_prepare(&workers, &sides->arena, &side->pool_options, error);
}

bool rs_sides_open(rs_sides *sides, const rs_reduce_options *options, const char *scratch,
                   rs_error *error) {
    *sides = (rs_sides){.count = options->side_count};
    sides->reference_folder = rs_arena_join(&sides->arena, scratch, "a/actual", error);
    sides->absent_folder = rs_arena_join(&sides->arena, scratch, "absent", error);
    bool ok = sides->reference_folder && sides->absent_folder;
    for (size_t i = 0; ok && i < sides->count; i++) {
        ok = open_side(sides, options, i, scratch, error);
    }
    return ok;
}

static void end_worker(rs_side *side, bool gently) {
    rs_pool_close(side->pool, gently);
    side->pool = NULL;
    side->is_used = side->has_result = false;
}

void rs_sides_restart(rs_sides *sides) {
    for (size_t i = 0; i < sides->count; i++) {
        end_worker(&sides->each[i], true);
    }
}

void rs_sides_close(rs_sides *sides) {
    rs_sides_restart(sides);
    for (size_t i = 0; i < sides->count; i++) {
        rs_arena_free(&sides->each[i].result_arena);
    }
    rs_text_free(&sides->warnings);
    rs_arena_free(&sides->arena);
}

static bool run_job(rs_side *side, const char *path, const char *golden_folder, bool keeps_frame,
                    rs_error *error) {
    /* The floats of one frame must not be taken for those of the next, which may have none. */
    if (!rs_artifacts_remove(side->folder, &side->result, error)) {
        return false;
    }
    side->job.scene_path = path;
    side->job.golden_folder = golden_folder;
    side->job.out_folder = keeps_frame ? side->folder : NULL;
    side->result = (rs_result){0};
    rs_arena_free(&side->result_arena);
    if (!side->pool) {
        side->pool_options.task_count = 0;
        side->pool = rs_pool_open(&side->pool_options, error);
    }
    side->pool_options.task_count++;
    if (!side->pool || !rs_pool_work(side->pool, error)) {
        end_worker(side, false);
        if (error->code == RS_ERROR_NO_CONTEXT) {
            rs_error_prefix(error, "%s: ", side->label);
        }
        return false;
    }
    const rs_result *result = &side->result;
    bool has_frame = result->status == RS_STATUS_NEW || result->status == RS_STATUS_FAIL;
    return !keeps_frame || !has_frame || result->artifacts[RS_ARTIFACT_ACTUAL_RECORD] ||
           RS_FAIL(error, RS_ERROR_IO, "%s: %s", side->label, result->message);
}

bool rs_sides_draw(rs_sides *sides, size_t side, const char *path, rs_error *error) {
    return run_job(&sides->each[side], path, sides->absent_folder, false, error);
}

bool rs_sides_keep(rs_sides *sides, size_t side, const char *path, rs_error *error) {
    return run_job(&sides->each[side], path, sides->absent_folder, true, error);
}

bool rs_sides_compare(rs_sides *sides, const char *path, rs_error *error) {
    if (sides->count == 1) {
        return rs_sides_draw(sides, 0, path, error);
    }
    if (!rs_sides_keep(sides, 0, path, error)) {
        return false;
    }
    return sides->each[0].result.status == RS_STATUS_NEW
               ? run_job(&sides->each[1], path, sides->reference_folder, true, error)
               : rs_sides_draw(sides, 1, path, error);
}
