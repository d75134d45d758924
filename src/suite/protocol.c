#include "suite/protocol.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { READ_BYTES = 16384, TAIL_BYTES = 4096, TAIL_LINES = 20 };

static const size_t job_texts[] = {
    offsetof(rs_job, gl.driver),  offsetof(rs_job, gl.mesa_prefix), offsetof(rs_job, name),
    offsetof(rs_job, scene_path), offsetof(rs_job, case_name),      offsetof(rs_job, golden_folder),
    offsetof(rs_job, out_folder),
};

void rs_stage_mark(int stage_file, rs_stage stage) {
    if (stage_file > 0) {
        (void)TEMP_FAILURE_RETRY(pwrite(stage_file, &(uint8_t){(uint8_t)stage}, 1, 0));
    }
}

rs_stage rs_stage_read(int stage_file) {
    uint8_t stage;
    return pread(stage_file, &stage, 1, 0) == 1 && stage < RS_STAGE_COUNT ? stage
                                                                          : RS_STAGE_STARTING;
}

bool rs_message_send(int channel, const void *bytes, size_t size) {
    rs_text message = {0};
    rs_text_append(&message, &size, sizeof size);
    rs_text_append(&message, bytes, size);
    bool ok = !message.failed;
    for (size_t sent = 0; ok && sent < message.length;) {
        ssize_t more = send(channel, message.data + sent, message.length - sent, MSG_NOSIGNAL);
        ok = more >= 0 || errno == EINTR;
        sent += more > 0 ? (size_t)more : 0;
    }
    rs_text_free(&message);
    return ok;
}

/* The structure as it is, then its texts, since paths need not be valid in any encoding. */
void rs_job_encode(const rs_job *job, rs_text *out) {
    rs_text_append(out, RS_VERSION, sizeof RS_VERSION);
    rs_text_append(out, job, sizeof *job);
    for (size_t i = 0; i < RS_COUNT(job_texts); i++) {
        const char *text;
        memcpy(&text, (const char *)job + job_texts[i], sizeof text);
        rs_text_append(out, text ? text : "", (text ? strlen(text) : 0) + 1);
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
    rs_tolerance *tolerance = &job->rules.tolerance;
    tolerance->ignore = NULL;
    tolerance->objects = NULL;
    tolerance->ignore_count = tolerance->object_count = 0;
    return at == size && job->name && job->scene_path && job->golden_folder;
}

bool rs_inbox_fill(rs_inbox *inbox, int channel) {
    rs_text *bytes = &inbox->bytes;
    if (!rs_text_reserve(bytes, READ_BYTES)) {
        return false;
    }
    if (inbox->taken > 0) {
        bytes->length -= inbox->taken;
        memmove(bytes->data, bytes->data + inbox->taken, bytes->length);
        inbox->taken = 0;
    }
    ssize_t got = TEMP_FAILURE_RETRY(read(channel, bytes->data + bytes->length, READ_BYTES));
    bytes->length += got > 0 ? (size_t)got : 0;
    bytes->data[bytes->length] = '\0';
    return got > 0;
}

const char *rs_inbox_take(rs_inbox *inbox, size_t *size) {
    size_t left = inbox->bytes.length - inbox->taken;
    if (left < sizeof *size) {
        return NULL;
    }
    const char *start = inbox->bytes.data + inbox->taken;
    memcpy(size, start, sizeof *size);
    if (*size > left - sizeof *size) {
        return NULL;
    }
    inbox->taken += sizeof *size + *size;
    return start + sizeof *size;
}

void rs_log_add_tail(rs_text *out, int log) {
    char tail[TAIL_BYTES + 1];
    off_t size = lseek(log, 0, SEEK_END);
    ssize_t length =
        size > 0 ? pread(log, tail, TAIL_BYTES, size > TAIL_BYTES ? size - TAIL_BYTES : 0) : 0;
    while (length > 0 && tail[length - 1] == '\n') {
        length--;
    }
    ssize_t start = length;
    for (int lines = 1; start > 0; start--) {
        if (tail[start - 1] == '\n' && lines++ == TAIL_LINES) {
            break;
        }
        if (tail[start - 1] == '\0') {
            tail[start - 1] = ' ';
        }
    }
    if (length > 0) {
        rs_text_printf(out, "\n%.*s", (int)(length - start), tail + start);
    }
}
