#include "suite/pool.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "suite/result_json.h"
#include "suite/worker_handle.h"

enum { LONGEST_QUEUE = 4, MOST_FAILED_STARTS = 3, TICK_MILLISECONDS = 25 };
#define LEAST_START_SECONDS 30.0
#define EXIT_SECONDS 5.0

typedef struct assignment {
    size_t task;
    bool needs_new_process;
} assignment;

/* A queue of tasks, and the worker that serves it for now. The first task is the one at work. */
typedef struct slot {
    rs_worker_handle worker;
    assignment queue[LONGEST_QUEUE];
    size_t queued, sent;
    size_t answered; /* by this worker */
    double since;    /* when it started on the first task, or on its context */
    int failed_starts;
} slot;

typedef struct rs_pool {
    const rs_pool_options *options;
    slot *slots;
    struct pollfd *channels;
    size_t next_task, finished;
    double last_watch;
} pool;

static void drop_worker(slot *place) {
    rs_worker_release(&place->worker);
    place->sent = place->answered = 0;
}

/* A worker that leaves by itself finishes writing the driver's shader cache. */
static void retire_worker(pool *self, slot *place) {
    rs_process *process = &place->worker.process;
    rs_worker_dismiss(&place->worker);
    if (process->id && rs_process_wait(process, EXIT_SECONDS) && rs_process_exit_code(process)) {
        rs_text *warnings = self->options->warnings;
        rs_text_add(warnings, "warning: after its last scene, a worker ");
        rs_process_describe_end(process, warnings);
        rs_log_add_tail(warnings, place->worker.log);
        rs_text_add(warnings, "\n");
    }
    drop_worker(place);
}

/* Tasks are queued ahead so that no worker waits for us, but not near the end, where one would
 * wait behind a slow task while another worker is idle. */
static void take_tasks(pool *self, slot *place) {
    const rs_pool_options *options = self->options;
    size_t left = options->task_count - self->next_task;
    size_t wanted = 1 + left / (options->worker_count * 2 * LONGEST_QUEUE);
    while (place->queued < wanted && place->queued < LONGEST_QUEUE &&
           self->next_task < options->task_count) {
        place->queue[place->queued++] = (assignment){self->next_task++, false};
    }
}

static bool feed(pool *self, slot *place, rs_error *error) {
    const rs_pool_options *options = self->options;
    take_tasks(self, place);
    while (place->sent < place->queued) {
        assignment next = place->queue[place->sent];
        if (next.needs_new_process && place->sent > 0) {
            break;
        }
        if (next.needs_new_process) {
            retire_worker(self, place);
        }
        rs_job job;
        if ((!place->worker.process.id &&
             !rs_worker_start(&place->worker, &options->launch, error)) ||
            !options->describe(options->context, next.task, &job, error) ||
            !rs_worker_send(&place->worker, &job, error)) {
            return false;
        }
        if (place->sent++ == 0) {
            place->since = rs_now();
        }
    }
    return true;
}

static bool finish_first(pool *self, slot *place, const rs_result *result, rs_error *error) {
    size_t task = place->queue[0].task;
    memmove(place->queue, place->queue + 1, --place->queued * sizeof *place->queue);
    bool again = false;
    if (!self->options->finish(self->options->context, task, result, &again, error)) {
        return false;
    }
    if (again) {
        place->queue[place->queued++] = (assignment){task, true};
    } else {
        self->finished++;
    }
    return true;
}

/* Ends a worker over `cause`, which it frees. That costs the task at work, if there is one. */
static bool lose_worker(pool *self, slot *place, rs_status status, rs_text *cause,
                        rs_error *error) {
    bool was_starting = !place->worker.greeted, was_busy = place->sent > 0;
    rs_result result = {.status = status, .seconds = rs_now() - place->since};
    rs_process_stop(&place->worker.process);
    rs_worker_describe_last_moments(&place->worker, cause);
    if (status == RS_STATUS_CRASH && place->answered > 0) {
        rs_text_printf(
            cause,
            "\nthis worker had run %zu scene%s before; if this one does not crash alone, "
            "the cause is an earlier scene or outside the worker",
            place->answered, rs_plural(place->answered));
    }
    drop_worker(place);
    result.message = rs_text_check(cause, error)
                         ? rs_arena_string(self->options->arena, cause->data, error)
                         : NULL;
    rs_text_free(cause);
    if (!result.message) {
        return false;
    }
    if (was_starting) {
        return (status == RS_STATUS_CRASH && ++place->failed_starts < MOST_FAILED_STARTS) ||
               RS_FAIL(error, RS_ERROR_NO_CONTEXT, "no usable GL context: %s", result.message);
    }
    return !was_busy || finish_first(self, place, &result, error);
}

static bool take_greeting(pool *self, slot *place, const char *message, rs_error *error) {
    rs_greeting greeting;
    memcpy(&greeting, message, sizeof greeting);
    if (greeting.error.code != RS_OK) {
        *error = greeting.error;
        return false;
    }
    *self->options->driver = greeting.driver;
    place->worker.greeted = true;
    place->failed_starts = 0;
    return true;
}

static bool read_reply(const char *message, size_t size, rs_arena *arena, rs_result *result,
                       rs_error *error) {
    json_t *reply = rs_json_parse(message, size, NULL, error);
    rs_json_reader reader = {NULL, arena, error, .failed = !reply};
    if (reply) {
        rs_result_read(&reader, reply, result);
    }
    json_decref(reply);
    return !reader.failed;
}

static bool receive(pool *self, slot *place, rs_error *error) {
    rs_worker_handle *worker = &place->worker;
    rs_text cause = {0};
    if (!rs_inbox_fill(&worker->inbox, worker->channel)) {
        rs_process_wait(&worker->process, EXIT_SECONDS);
        rs_process_stop(&worker->process);
        rs_text_add(&cause, "the worker ");
        rs_process_describe_end(&worker->process, &cause);
        return lose_worker(self, place, RS_STATUS_CRASH, &cause, error);
    }
    size_t size;
    for (const char *message; (message = rs_inbox_take(&worker->inbox, &size));) {
        rs_result result;
        bool ok;
        if (!worker->greeted && size == sizeof(rs_greeting)) {
            ok = take_greeting(self, place, message, error);
        } else if (worker->greeted && place->sent > 0 &&
                   read_reply(message, size, self->options->arena, &result, error)) {
            place->sent--;
            place->answered++;
            ok = finish_first(self, place, &result, error);
        } else {
            rs_text_add(&cause, "the worker sent a reply that cannot be read");
            return lose_worker(self, place, RS_STATUS_CRASH, &cause, error);
        }
        if (!ok) {
            return false;
        }
        place->since = rs_now();
    }
    return true;
}

/* Resident memory is watched from outside, since a limit on address space suits neither LLVM nor
 * a sanitizer. */
static bool watch(pool *self, slot *place, rs_error *error) {
    const rs_pool_options *options = self->options;
    /* A reply may have come while we were held up, by a full pipe or by Ctrl-Z. */
    if (place->sent == 0 || poll(&(struct pollfd){place->worker.channel, POLLIN, 0}, 1, 0) != 0) {
        return true;
    }
    rs_text cause = {0};
    double allowed =
        place->worker.greeted ? options->timeout : fmax(options->timeout, LEAST_START_SECONDS);
    if (rs_now() - place->since > allowed) {
        rs_text_printf(&cause, "the worker passed the time limit of %g s (--timeout)", allowed);
        return lose_worker(self, place, RS_STATUS_TIMEOUT, &cause, error);
    }
    if (rs_worker_memory(&place->worker) <= options->memory) {
        return true;
    }
    if (place->answered > 0) {
        drop_worker(place); /* earlier scenes may hold the memory, so this one starts afresh */
        return true;
    }
    rs_text_printf(&cause, "the worker passed the memory limit of %zu MiB (--memory)",
                   options->memory >> 20);
    return lose_worker(self, place, RS_STATUS_CRASH, &cause, error);
}

static bool step(pool *self, rs_error *error) {
    const rs_pool_options *options = self->options;
    for (size_t i = 0; i < options->worker_count; i++) {
        slot *place = &self->slots[i];
        if (!feed(self, place, error)) {
            return false;
        }
        self->channels[i] =
            (struct pollfd){place->worker.process.id ? place->worker.channel : -1, POLLIN, 0};
    }
    if (poll(self->channels, options->worker_count, TICK_MILLISECONDS) < 0 && errno != EINTR) {
        return RS_FAIL_ERRNO(error, NULL, "wait for the workers");
    }
    if (options->stop && *options->stop) {
        return RS_FAIL(error, RS_ERROR_INTERRUPTED, "interrupted");
    }
    bool is_time = rs_now() - self->last_watch >= TICK_MILLISECONDS / 1000.0;
    self->last_watch = is_time ? rs_now() : self->last_watch;
    for (size_t i = 0; i < options->worker_count; i++) {
        if ((self->channels[i].revents && !receive(self, &self->slots[i], error)) ||
            (is_time && !watch(self, &self->slots[i], error))) {
            return false;
        }
    }
    return true;
}

rs_pool *rs_pool_open(const rs_pool_options *options, rs_error *error) {
    pool *self = rs_allocate(1, sizeof *self, error);
    if (!self) {
        return NULL;
    }
    *self = (pool){options, rs_allocate(options->worker_count, sizeof(slot), error),
                   rs_allocate(options->worker_count, sizeof(struct pollfd), error), .finished = 0};
    if (!self->slots || !self->channels) {
        rs_pool_close(self, false);
        return NULL;
    }
    return self;
}

bool rs_pool_work(rs_pool *self, rs_error *error) {
    bool ok = true;
    while (ok && self->finished < self->options->task_count) {
        ok = step(self, error);
    }
    return ok;
}

void rs_pool_close(rs_pool *self, bool gently) {
    if (!self) {
        return;
    }
    size_t count = self->slots ? self->options->worker_count : 0;
    for (size_t i = 0; gently && i < count; i++) {
        rs_worker_dismiss(&self->slots[i].worker);
    }
    for (size_t i = 0; i < count; i++) {
        if (gently) {
            retire_worker(self, &self->slots[i]);
        } else {
            drop_worker(&self->slots[i]);
        }
    }
    free(self->slots);
    free(self->channels);
    free(self);
}

bool rs_pool_run(const rs_pool_options *options, rs_error *error) {
    pool *self = rs_pool_open(options, error);
    bool ok = self && rs_pool_work(self, error);
    rs_pool_close(self, ok);
    return ok;
}
