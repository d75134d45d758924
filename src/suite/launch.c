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

static bool describe_probe(void *context, size_t task, rs_text *message, rs_error *error) {
    (void)task;
    (void)error;
    const rs_suite_options *options = ((const rs_probe *)context)->options;
    rs_job job = {RS_JOB_CONTEXT,    .gl = options->gl,    .name = "-",
                  .scene_path = "-", .golden_folder = "-", .cache_folder = options->cache_folder};
    rs_job_encode(&job, message);
    return true;
}

static bool finish_probe(void *context, size_t task, const rs_task_end *end, bool *again,
                         rs_error *error) {
    (void)task;
    (void)error;
    ((rs_probe *)context)->result = rs_job_result(end);
    *again = false;
    return true;
}

bool rs_probe_begin(rs_probe *probe, const rs_suite_options *options, rs_text *warnings,
                    rs_error *error) {
    rs_pool_options *pool = &probe->pool_options;
    *probe = (rs_probe){.options = options};
    *pool = (rs_pool_options){.task_count = 1,
                              .describe = describe_probe,
                              .finish = finish_probe,
                              .context = probe,
                              .arena = &probe->arena,
                              .greeting = &probe->driver,
                              .warnings = warnings};
    if (!rs_launch_prepare(options, &probe->arena, pool, error)) {
        return false;
    }
    pool->timeout = RS_DEFAULT_TIMEOUT; /* the options' is for a scene */
    return (probe->pool = rs_pool_open(pool, error)) && rs_pool_begin(probe->pool, error);
}

bool rs_probe_finish(rs_probe *probe, rs_error *error) {
    return rs_pool_work(probe->pool, error);
}

void rs_probe_release(rs_probe *probe) {
    rs_pool_close(probe->pool, false);
    rs_arena_free(&probe->arena);
    *probe = (rs_probe){0};
}
