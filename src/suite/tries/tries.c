#include "suite/tries/tries.h"

#include "suite/launch.h"

enum { MOST_TRIES = 3 };

typedef struct task {
    const rs_entry *entry;
    const rs_result *results[MOST_TRIES];
    size_t try_count;
    bool is_recorded;
} task;

typedef struct trier {
    const rs_tries *tries;
    task *tasks, **round; /* `round` is what the pool works through */
    /* For each worker: its first scene did not fail as before. Then any scene may spoil the next,
     * and a failure that the worker repeats later proves nothing. */
    bool *is_suspect;
    rs_arena arena;
} trier;

static bool describe_task(void *context, size_t index, rs_text *message, rs_error *error) {
    const trier *self = context;
    const task *next = self->round[index];
    const rs_result *first = next->results[0];
    rs_job job;
    if (!self->tries->describe(self->tries->context, next->entry, !first, &job, error)) {
        return false;
    }
    if (first) {
        job.known_failure = first->fingerprint;
        job.out_folder = first->artifacts[RS_ARTIFACT_ACTUAL] ? NULL : job.out_folder;
    }
    rs_job_encode(&job, message);
    return true;
}

static bool is_known_flake(const trier *self, const task *tried) {
    return rs_baseline_lists(self->tries->baseline, tried->entry->name, RS_STATUS_FLAKE);
}

/* A crash or a timeout is reported as it happened, unless the scene is known to be flaky. An image
 * would only be read again. */
static bool deserves_rerun(const trier *self, const task *tried) {
    const rs_suite_options *options = self->tries->options;
    const rs_result *result = tried->results[0];
    if (options->no_rerun || rs_has_images(options) || options->rules.mode != RS_SUITE_TEST ||
        rs_baseline_lists(self->tries->baseline, tried->entry->name, result->status)) {
        return false;
    }
    switch (result->status) {
    case RS_STATUS_FAIL:
        return true;
    case RS_STATUS_ERROR:
        return result->cause == RS_ERROR_GL || result->cause == RS_ERROR_MEMORY;
    case RS_STATUS_CRASH:
    case RS_STATUS_TIMEOUT:
        return is_known_flake(self, tried);
    default:
        return false;
    }
}

static bool agree(const rs_result *a, const rs_result *b) {
    return a->status == b->status && rs_hash_equal(&a->fingerprint, &b->fingerprint);
}

static void describe_tries(const task *tried, rs_text *out) {
    const rs_result *first = tried->results[0];
    rs_text_printf(out, "\nthe first try gave `%s`", rs_status_name(first->status));
    for (size_t i = 1; i < tried->try_count; i++) {
        const rs_result *later = tried->results[i];
        rs_text_printf(out, "%s %s`%s`",
                       i + 1 < tried->try_count ? ", a second"
                       : i == 1                 ? ", and a second in a new process"
                                                : ", and a third in a new process",
                       agree(first, later)              ? "the same "
                       : first->status == later->status ? "another "
                                                        : "",
                       rs_status_name(later->status));
    }
}

static bool record(const trier *self, task *tried, rs_error *error) {
    const rs_result *first = tried->results[0], *last = tried->results[tried->try_count - 1];
    bool is_steady = true, has_passed = false;
    double seconds = first->seconds;
    for (size_t i = 1; i < tried->try_count; i++) {
        is_steady &= agree(first, tried->results[i]);
        has_passed |= tried->results[i]->status == RS_STATUS_PASS;
        seconds += tried->results[i]->seconds;
    }
    /* A try that repeats a frame is not judged, and so has nothing to say. */
    bool is_repeat = first->fingerprint.hex[0] && agree(first, last);
    rs_result result =
        has_passed || is_repeat || first->artifacts[RS_ARTIFACT_ACTUAL] ? *first : *last;
    result.seconds = seconds;
    result.fingerprint = (rs_hash){0};
    if (!is_steady) {
        rs_text text = {0};
        rs_text_add(&text, result.message ? result.message : "");
        describe_tries(tried, &text);
        result.status = has_passed ? RS_STATUS_FLAKE : result.status;
        result.acceptable = false;
        if (!(result.message = rs_arena_take_text(&self->tries->run->arena, &text, error))) {
            return false;
        }
    }
    tried->is_recorded = true;
    return self->tries->record(self->tries->context, tried->entry, result, error);
}

static bool finish_task(void *context, size_t index, const rs_task_end *end, bool *again,
                        rs_error *error) {
    trier *self = context;
    task *tried = self->round[index];
    rs_result lost = rs_job_result(end);
    const rs_result *result =
        end->reply ? end->reply : rs_arena_copy(&self->arena, &lost, sizeof lost, error);
    if (!result) {
        return false;
    }
    tried->results[tried->try_count++] = result;
    if (tried->try_count == 1) {
        if (!deserves_rerun(self, tried)) {
            return record(self, tried, error);
        }
        /* What is rare, or expected to pass in a new process, does not wait for the others. */
        *again = result->status != RS_STATUS_FAIL || is_known_flake(self, tried);
        return true;
    }
    bool differs = !agree(tried->results[0], result);
    if (end->was_first) {
        self->is_suspect[end->worker] = differs;
    }
    *again = !end->was_first && tried->try_count < MOST_TRIES &&
             (differs || self->is_suspect[end->worker]);
    return *again || record(self, tried, error);
}

static bool start(void *context, rs_error *error) {
    const rs_tries *tries = ((const trier *)context)->tries;
    return tries->start(tries->context, error);
}

static bool run_round(trier *self, size_t count, bool is_first, rs_error *error) {
    const rs_tries *tries = self->tries;
    rs_pool_options pool = {
        .task_count = count,
        .describe = describe_task,
        .finish = finish_task,
        .start = is_first && tries->start ? start : NULL,
        .context = self,
        .arena = &tries->run->arena,
        .greeting = &tries->run->driver,
        .warnings = tries->warnings,
    };
    return count == 0 || (rs_launch_prepare(tries->options, &self->arena, &pool, error) &&
                          (self->is_suspect = rs_arena_allocate(&self->arena, pool.worker_count,
                                                                sizeof(bool), error)) &&
                          rs_pool_run(&pool, error));
}

/* Makes a round of the tasks that await another try, last first. */
static size_t gather_failures(trier *self) {
    size_t count = 0;
    for (size_t i = self->tries->entry_count; i-- > 0;) {
        if (self->tasks[i].try_count > 0 && !self->tasks[i].is_recorded) {
            self->round[count++] = &self->tasks[i];
        }
    }
    return count;
}

static bool run_rounds(trier *self, rs_error *error) {
    size_t count = self->tries->entry_count;
    for (size_t i = 0; i < count; i++) {
        self->tasks[i].entry = self->tries->entries[i];
        self->round[i] = &self->tasks[i];
    }
    bool ok =
        run_round(self, count, true, error) && run_round(self, gather_failures(self), false, error);
    rs_error later;
    count = gather_failures(self);
    while (count > 0 && record(self, self->round[--count], &later)) {
    }
    return ok;
}

bool rs_tries_run(const rs_tries *tries, rs_error *error) {
    trier self = {.tries = tries};
    self.tasks = rs_arena_allocate(&self.arena, tries->entry_count, sizeof(task), error);
    self.round = rs_arena_allocate(&self.arena, tries->entry_count, sizeof(task *), error);
    bool ok = self.tasks && self.round && run_rounds(&self, error);
    rs_arena_free(&self.arena);
    return ok;
}
