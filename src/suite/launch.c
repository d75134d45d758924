#include "suite/launch.h"

#include <stdlib.h>

#include "base/path.h"
#include "workers/machine.h"

static bool anchor(rs_arena *arena, const char **path, rs_error *error) {
    if (!*path) {
        return true;
    }
    *path = rs_arena_take_string(arena, rs_path_absolute(*path, error), error);
    return *path != NULL;
}

bool rs_launch_anchor(const rs_suite_options *options, rs_arena *arena, rs_job *job,
                      rs_error *error) {
    return !options->directory ||
           (anchor(arena, &job->scene_path, error) && anchor(arena, &job->golden_folder, error) &&
            anchor(arena, &job->out_folder, error) && anchor(arena, &job->gl.mesa_prefix, error));
}

/* Workers share the CPUs out. With one CPU each, llvmpipe is quickest on the calling thread. */
static const char *thread_setting(int cpus, size_t workers, rs_arena *arena, rs_error *error) {
    size_t each = (size_t)cpus / workers;
    const char *given = getenv("LP_NUM_THREADS");
    return given ? rs_arena_printf(arena, error, "LP_NUM_THREADS=%s", given)
                 : rs_arena_printf(arena, error, "LP_NUM_THREADS=%zu", each > 1 ? each : 0);
}

const char *const *rs_join_lists(const char *const *const *lists, size_t list_count,
                                 rs_arena *arena, rs_error *error) {
    const char **all = rs_arena_grow(arena, NULL, 0, sizeof *all, error);
    size_t count = 0;
    for (size_t i = 0; i < list_count; i++) {
        for (const char *const *item = lists[i]; all && item && *item; item++) {
            all[count++] = *item;
            all = rs_arena_grow(arena, all, count, sizeof *all, error);
        }
    }
    return all;
}

bool rs_launch_prepare(const rs_suite_options *options, rs_arena *arena, rs_pool_options *pool,
                       rs_error *error) {
    int cpus = rs_usable_cpus();
    size_t jobs = (size_t)(options->jobs > 0 ? options->jobs : cpus);
    pool->worker_count = jobs < pool->task_count ? jobs : pool->task_count;
    pool->timeout = options->timeout > 0 ? options->timeout : RS_DEFAULT_TIMEOUT;
    pool->memory = options->memory > 0 ? options->memory : rs_usable_memory() / 2;
    pool->stop = options->stop;
    pool->protocol = &rs_job_protocol;

    rs_job sample = {.gl = options->gl};
    const char *threads[] = {thread_setting(cpus, pool->worker_count, arena, error), NULL};
    if (!threads[0] || !rs_launch_anchor(options, arena, &sample, error)) {
        return false;
    }
    const char *const *const lists[] = {threads, options->gl.settings, options->environment};
    sample.gl.settings = rs_join_lists(lists, RS_COUNT(lists), arena, error);
    if (!sample.gl.settings) {
        return false;
    }
    pool->launch = (rs_process_options){
        .command = options->worker_command,
        .environment = rs_has_images(options) ? sample.gl.settings
                                              : rs_driver_environment(&sample.gl, arena, error),
        .directory = options->directory,
    };
    return pool->launch.environment != NULL;
}
