#include "workers/channel.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/retry.h"

enum { READ_BYTES = 16384, TAIL_BYTES = 4096, TAIL_LINES = 20 };

void rs_stage_mark(int stage_file, int stage) {
    if (stage_file > 0) {
        RS_RETRY(pwrite(stage_file, &(uint8_t){(uint8_t)stage}, 1, 0));
    }
}

int rs_stage_read(int stage_file) {
    uint8_t stage;
    return pread(stage_file, &stage, 1, 0) == 1 ? stage : 0;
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
    ssize_t got;
    RS_RETRY(got = read(channel, bytes->data + bytes->length, READ_BYTES));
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
