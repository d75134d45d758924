#include "suite/worker.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/retry.h"
#include "render/expect/expect.h"
#include "suite/cache/entries.h"
#include "suite/cache/stack.h"
#include "suite/judge.h"
#include "suite/result_json.h"
#include "suite/tries/last_document.h"

typedef struct worker {
    rs_findings **noted;
    bool has_greeted;
    rs_renderer *renderer; /* NULL in a worker for images */
    rs_frame frame;
    rs_judge judge;
    rs_last_document document;
    rs_hash stack; /* in a run with a cache; if it is empty, `stack_error` says why */
    rs_error stack_error;
} worker;

/* What lasts as long as one job. */
typedef struct task {
    const rs_job *job;
    rs_scene *scene;
    rs_arena arena;
    rs_text warnings, unmet;
    rs_findings findings;
    rs_result result;
} task;

static bool skip(task *current, const char *reason, rs_error *error) {
    current->result.status = RS_STATUS_SKIP;
    current->result.message = rs_arena_string(&current->arena, reason, error);
    return current->result.message != NULL;
}

/* What the driver lacks makes a skip, but never of a scene that is known to fail. */
static bool settle_unsupported(task *current, rs_error *error) {
    if (error->code != RS_ERROR_UNSUPPORTED) {
        return false;
    }
    if (current->unmet.length == 0) {
        return skip(current, error->message, error);
    }
    current->result.status = RS_STATUS_FAIL;
    current->result.message =
        rs_arena_printf(&current->arena, error, "%sthe other expectations were not checked: %s",
                        current->unmet.data, error->message);
    return current->result.message != NULL;
}

static rs_hash fingerprint_of(const rs_frame *frame, const rs_text *unmet) {
    size_t pixels = rs_pixel_count(frame->color.width, frame->color.height);
    const struct {
        const void *bytes;
        size_t size;
    } parts[] = {{frame->color.rgba, pixels * (frame->color.wide ? 8 : 4)},
                 {frame->floats.rgba, pixels * 4 * sizeof(float)},
                 {frame->depth.values, pixels * sizeof(float)},
                 {frame->objects.ids, pixels * sizeof(uint32_t)},
                 {unmet->data, unmet->length}};
    rs_hash hashes[RS_COUNT(parts)];
    for (size_t i = 0; i < RS_COUNT(parts); i++) {
        hashes[i] = rs_hash_bytes(parts[i].bytes, parts[i].bytes ? parts[i].size : 0);
    }
    return rs_hash_bytes(hashes, sizeof hashes);
}

static bool judge(worker *self, task *current, rs_error *error) {
    const rs_job *job = current->job;
    rs_result *result = &current->result;
    if (job->known_failure.hex[0]) {
        rs_hash fingerprint = fingerprint_of(&self->frame, &current->unmet);
        if (rs_hash_equal(&fingerprint, &job->known_failure)) {
            result->status = RS_STATUS_FAIL;
            result->fingerprint = fingerprint;
            return true;
        }
    }
    rs_drawn_scene drawn = {job,
                            current->scene,
                            rs_renderer_driver(self->renderer),
                            &self->frame,
                            current->unmet.length ? current->unmet.data : NULL,
                            RS_WORKER_STAGE};
    if (!rs_judge_frame(&self->judge, &drawn, &current->arena, result, error)) {
        return false;
    }
    if (result->status == RS_STATUS_FAIL) {
        result->fingerprint = fingerprint_of(&self->frame, &current->unmet);
    }
    return true;
}

static bool run_task(worker *self, task *current, rs_error *error) {
    const rs_job *job = current->job;
    if (job->kind == RS_JOB_CONTEXT) {
        current->result.status = RS_STATUS_PASS;
        current->result.fingerprint = self->stack;
        current->result.message = self->stack_error.message;
        return true;
    }
    if (job->kind == RS_JOB_IMAGE) {
        return rs_judge_image(&self->judge, job, RS_WORKER_STAGE, &current->arena, &current->result,
                              error);
    }
    rs_stage_mark(RS_WORKER_STAGE, RS_STAGE_LOADING);
    rs_scene *scene = current->scene =
        job->case_name ? rs_last_document_load(&self->document, job->scene_path, job->case_name,
                                               &current->findings, error)
                       : rs_scene_load(job->scene_path, NULL, error);
    if (!scene) {
        return false;
    }
    rs_text_add(&current->warnings, rs_text_string(&scene->assets.warnings));
    if (scene->skip_reason) {
        return skip(current, scene->skip_reason, error);
    }
    if (!rs_renderer_meets(self->renderer, scene, error)) {
        return settle_unsupported(current, error);
    }
    rs_stage_mark(RS_WORKER_STAGE, RS_STAGE_DRAWING);
    rs_render_extras extras = {.warnings = &current->warnings,
                               .draw_seconds = &current->result.draw_seconds};
    if (!rs_render(self->renderer, scene, &self->frame, &extras, error) ||
        (!job->rules.frames_only &&
         !rs_check_expectations(self->renderer, scene, &self->frame, &current->unmet, error)) ||
        !rs_text_check(&current->unmet, error)) {
        return settle_unsupported(current, error);
    }
    return judge(self, current, error);
}

/* Each scene starts with an empty log, so that a crash shows only its own last words. */
static void collect_log(rs_text *warnings) {
    rs_text tail = {0};
    rs_log_add_tail(&tail, RS_WORKER_LOG);
    if (tail.length > 0) {
        rs_text_printf(warnings, "the driver printed:%s\n", tail.data);
        RS_RETRY(ftruncate(RS_WORKER_LOG, 0));
    }
    rs_text_free(&tail);
}

static bool answer(worker *self, const rs_job *job, rs_error *error) {
    double start = rs_now();
    task current = {.job = job, .result.name = job->name};
    rs_text problem = {0}, reply = {0};
    rs_error cause = {0};
    bool is_remembered = job->cache_key.hex[0] && self->stack.hex[0];
    *self->noted = is_remembered || job->case_name ? &current.findings : NULL;
    bool has_run = run_task(self, &current, &cause);
    *self->noted = NULL;
    if (!has_run) {
        rs_error_format(&problem, &cause);
        current.result = (rs_result){
            .name = job->name, .cause = cause.code, .message = rs_text_string(&problem)};
    }
    if (current.result.warnings) {
        rs_text_printf(&current.warnings, "%s\n", current.result.warnings);
    }
    collect_log(&current.warnings);
    current.result.warnings = rs_text_string(&current.warnings);
    current.result.seconds = rs_now() - start;
    rs_result_write(&reply, &current.result);
    /* Before the reply, so that a heap which this scene damaged is not blamed on the next. */
    rs_scene_free(current.scene);
    rs_arena_free(&current.arena);
    rs_text_free(&current.warnings);
    rs_text_free(&current.unmet);
    rs_text_free(&problem);
    bool ok = rs_text_check(&reply, error) &&
              (rs_message_send(RS_WORKER_CHANNEL, reply.data, reply.length) ||
               RS_FAIL(error, RS_ERROR_IO, "the runner has gone"));
    /* After the reply, so that a scene which takes the worker down has not passed. */
    if (ok && is_remembered && current.result.status == RS_STATUS_PASS) {
        rs_cache_write(&(rs_cache_place){job->cache_folder, self->stack, job->cache_key}, &reply,
                       &current.findings);
    }
    rs_findings_release(&current.findings);
    rs_text_free(&reply);
    return ok;
}

/* If the machine runs out of memory, the kernel is to end a worker and not the runner. */
static void volunteer_for_oom_kill(void) {
    int score = open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC);
    if (score >= 0) {
        RS_RETRY(write(score, "1000", 4));
        close(score);
    }
}

static bool greet(worker *self, const rs_job *job, rs_error *error) {
    volunteer_for_oom_kill();
    rs_greeting greeting = {0};
    self->has_greeted =
        job->kind == RS_JOB_IMAGE || (self->renderer = rs_renderer_create(&job->gl, error));
    if (self->has_greeted) {
        greeting.driver = self->renderer ? *rs_renderer_driver(self->renderer) : job->driver;
        if (job->cache_folder &&
            rs_stack_hash(&job->gl, &greeting.driver, "", &self->stack, &self->stack_error)) {
            self->stack_error = (rs_error){0};
        }
        RS_RETRY(ftruncate(RS_WORKER_LOG, 0));
    } else {
        greeting.error = *error;
    }
    return rs_message_send(RS_WORKER_CHANNEL, &greeting, sizeof greeting) && self->has_greeted;
}

bool rs_worker_serve(rs_findings **noted, rs_error *error) {
    struct stat channel;
    if (fstat(RS_WORKER_CHANNEL, &channel) != 0 || !S_ISSOCK(channel.st_mode) ||
        fcntl(RS_WORKER_STAGE, F_GET_SEALS) < 0) {
        return RS_FAIL(error, RS_ERROR_INPUT, "a worker is started only by `test` and `update`");
    }
    worker self = {.noted = noted};
    rs_inbox inbox = {0};
    bool ok = true;
    while (ok && rs_inbox_fill(&inbox, RS_WORKER_CHANNEL)) {
        size_t size;
        for (const char *message; ok && (message = rs_inbox_take(&inbox, &size));) {
            rs_job job;
            ok =
                (rs_job_decode(message, size, &job) ||
                 RS_FAIL(error, RS_ERROR_INPUT, "the runner is another version of this program")) &&
                (self.has_greeted || greet(&self, &job, error)) &&
                (job.greeting_only || answer(&self, &job, error));
        }
    }
    rs_text_free(&inbox.bytes);
    rs_last_document_release(&self.document);
    rs_judge_release(&self.judge);
    rs_frame_release(&self.frame);
    rs_renderer_destroy(self.renderer);
    return ok;
}
