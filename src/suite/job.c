#include "suite/job.h"

#include <string.h>

#include "suite/result_json.h"

static const size_t job_texts[] = {
    offsetof(rs_job, gl.driver),    offsetof(rs_job, gl.mesa_prefix),
    offsetof(rs_job, name),         offsetof(rs_job, scene_path),
    offsetof(rs_job, case_name),    offsetof(rs_job, golden_folder),
    offsetof(rs_job, out_folder),   offsetof(rs_job, tolerance.where.file),
    offsetof(rs_job, cache_folder),
};

/* The structure as it is, then its texts, since paths need not be valid in any encoding. */
void rs_job_encode(const rs_job *job, rs_text *out) {
    rs_text_append(out, RS_VERSION, sizeof RS_VERSION);
    rs_text_append(out, job, sizeof *job);
    for (size_t i = 0; i < RS_COUNT(job_texts); i++) {
        const char *text;
        memcpy(&text, (const char *)job + job_texts[i], sizeof text);
        rs_text_add_terminated(out, text);
    }
    if (job->tolerance.ignore_count > 0) {
        rs_text_append(out, job->tolerance.ignore, job->tolerance.ignore_count * sizeof(rs_rect));
    }
}

bool rs_job_decode(const char *message, size_t size, rs_job *job) {
    size_t at = sizeof RS_VERSION + sizeof *job;
    if (size < at || memcmp(message, RS_VERSION, sizeof RS_VERSION) != 0) {
        return false;
    }
    memcpy(job, message + sizeof RS_VERSION, sizeof *job);
    for (size_t i = 0; i < RS_COUNT(job_texts); i++) {
        size_t length = strnlen(message + at, size - at);
        if (length == size - at) {
            return false;
        }
        const char *text = length ? message + at : NULL;
        memcpy((char *)job + job_texts[i], &text, sizeof text);
        at += length + 1;
    }
    job->gl.settings = NULL; /* they are in the environment by now */
    job->tolerance.ignore = NULL;
    job->ignored = message + at;
    return size - at == job->tolerance.ignore_count * sizeof(rs_rect) && job->name &&
           job->scene_path && job->golden_folder;
}

static bool read_greeting(const char *message, void *driver, rs_error *error) {
    rs_greeting greeting;
    memcpy(&greeting, message, sizeof greeting);
    if (greeting.error.code != RS_OK) {
        *error = greeting.error;
        return false;
    }
    *(rs_driver_info *)driver = greeting.driver;
    return true;
}

static const void *read_reply(const char *message, size_t size, rs_arena *arena, rs_error *error) {
    rs_result *result = rs_arena_allocate(arena, 1, sizeof *result, error);
    json_t *reply = result ? rs_json_parse(message, size, NULL, error) : NULL;
    rs_json_reader reader = {NULL, arena, error, .failed = !reply};
    if (reply) {
        rs_result_read(&reader, reply, result);
    }
    json_decref(reply);
    return reader.failed ? NULL : result;
}

static const char *const stage_names[RS_STAGE_COUNT] = {
    [RS_STAGE_STARTING] = "starting the driver",
    [RS_STAGE_LOADING] = "loading the scene and its files",
    [RS_STAGE_DRAWING] = "compiling shaders and drawing",
    [RS_STAGE_COMPARING] = "comparing the frames",
    [RS_STAGE_WRITING] = "writing images",
};

const rs_worker_protocol rs_job_protocol = {stage_names, RS_STAGE_COUNT, sizeof(rs_greeting),
                                            read_greeting, read_reply};

rs_result rs_job_result(const rs_task_end *end) {
    return end->reply ? *(const rs_result *)end->reply
                      : (rs_result){.status = end->timed_out ? RS_STATUS_TIMEOUT : RS_STATUS_CRASH,
                                    .message = end->cause,
                                    .seconds = end->seconds};
}
