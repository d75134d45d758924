#include "workers/pool.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "workers/handle.h"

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
    bool greeted; /* by any worker */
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

static bool send_job(pool *self, slot *place, size_t task, rs_error *error) {
    const rs_pool_options *options = self->options;
    rs_worker_handle *worker = &place->worker;
    rs_text job = {0};
    bool ok = (worker->process.id || rs_worker_start(worker, &options->launch, error)) &&
              options->describe(options->context, task, &job, error) && rs_text_check(&job, error);
    /* A worker that has died shows when its channel is read. */
    if (ok && !rs_message_send(worker->channel, job.data, job.length)) {
        rs_worker_dismiss(worker);
    }
    rs_text_free(&job);
    if (place->sent == 0) {
        place->since = rs_now();
    }
    return ok;
}

static bool feed(pool *self, slot *place, rs_error *error) {
    take_tasks(self, place);
    if (self->options->start && !self->greeted) {
        return place->worker.process.id || place->queued == 0 ||
               send_job(self, place, place->queue[0].task, error);
    }
    for (; place->sent < place->queued; place->sent++) {
        assignment next = place->queue[place->sent];
        if (next.needs_new_process && place->sent > 0) {
            break;
        }
        if (next.needs_new_process) {
            retire_worker(self, place);
        }
        if (!send_job(self, place, next.task, error)) {
            return false;
        }
    }
    return true;
}

static bool finish_first(pool *self, slot *place, rs_task_end *end, rs_error *error) {
    end->worker = (size_t)(place - self->slots);
    size_t task = place->queue[0].task;
    memmove(place->queue, place->queue + 1, --place->queued * sizeof *place->queue);
    bool again = false;
    if (!self->options->finish(self->options->context, task, end, &again, error)) {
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
static bool lose_worker(pool *self, slot *place, bool timed_out, rs_text *cause, rs_error *error) {
    bool was_starting = !place->worker.greeted, was_busy = place->sent > 0;
    const rs_worker_protocol *protocol = self->options->protocol;
    rs_task_end end = {.timed_out = timed_out,
                       .seconds = rs_now() - place->since,
                       .was_first = place->answered == 0};
    rs_process_stop(&place->worker.process);
    int stage = rs_stage_read(place->worker.stage_file);
    rs_text_printf(cause, " while %s",
                   protocol->stage_names[stage < protocol->stage_count ? stage : 0]);
    rs_log_add_tail(cause, place->worker.log);
    if (!timed_out && place->answered > 0) {
        rs_text_printf(
            cause,
            "\nthis worker had run %zu scene%s before; if this one does not crash alone, "
            "the cause is an earlier scene or outside the worker",
            place->answered, rs_plural(place->answered));
    }
    drop_worker(place);
    if (!(end.cause = rs_arena_take_text(self->options->arena, cause, error))) {
        return false;
    }
    if (was_starting) {
        return (!timed_out && ++place->failed_starts < MOST_FAILED_STARTS) ||
               RS_FAIL(error, RS_ERROR_NO_CONTEXT, "no usable GL context: %s", end.cause);
    }
    return !was_busy || finish_first(self, place, &end, error);
}

static bool receive(pool *self, slot *place, rs_error *error) {
    rs_worker_handle *worker = &place->worker;
    rs_text cause = {0};
    if (!rs_inbox_fill(&worker->inbox, worker->channel)) {
        rs_process_wait(&worker->process, EXIT_SECONDS);
        rs_process_stop(&worker->process);
        rs_text_add(&cause, "the worker ");
        rs_process_describe_end(&worker->process, &cause);
        return lose_worker(self, place, false, &cause, error);
    }
    size_t size;
    for (const char *message; (message = rs_inbox_take(&worker->inbox, &size));) {
        const rs_pool_options *options = self->options;
        rs_task_end end = {0};
        bool ok;
        if (!worker->greeted && size == options->protocol->greeting_size) {
            ok = worker->greeted =
                options->protocol->read_greeting(message, options->greeting, error);
            ok =
                ok && (self->greeted || !options->start || options->start(options->context, error));
            self->greeted = true;
            place->failed_starts = 0;
        } else if (worker->greeted && place->sent > 0 &&
                   (end.reply =
                        options->protocol->read_reply(message, size, options->arena, error))) {
            place->sent--;
            end.was_first = place->answered++ == 0;
            ok = finish_first(self, place, &end, error);
        } else {
            rs_text_add(&cause, "the worker sent a reply that cannot be read");
            return lose_worker(self, place, false, &cause, error);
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
    bool is_idle = place->sent == 0 && (place->worker.greeted || !place->worker.process.id);
    /* A reply may have come while we were held up, by a full pipe or by Ctrl-Z. */
    if (is_idle || poll(&(struct pollfd){place->worker.channel, POLLIN, 0}, 1, 0) != 0) {
        return true;
    }
    rs_text cause = {0};
    double allowed =
        place->worker.greeted ? options->timeout : fmax(options->timeout, LEAST_START_SECONDS);
    if (rs_now() - place->since > allowed) {
        rs_text_printf(&cause, "the worker passed the time limit of %g s (--timeout)", allowed);
        return lose_worker(self, place, true, &cause, error);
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
    return lose_worker(self, place, false, &cause, error);
}

bool rs_pool_begin(rs_pool *self, rs_error *error) {
    const rs_pool_options *options = self->options;
    for (size_t i = 0; i < options->worker_count; i++) {
        slot *place = &self->slots[i];
        if (!feed(self, place, error)) {
            return false;
        }
        self->channels[i] =
            (struct pollfd){place->worker.process.id ? place->worker.channel : -1, POLLIN, 0};
    }
    return true;
}

static bool step(pool *self, rs_error *error) {
    const rs_pool_options *options = self->options;
    if (!rs_pool_begin(self, error)) {
        return false;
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
