#include "workers/handle.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

/* If our own standard streams are closed, a new descriptor must not be taken for one. */
static int above_standard(int descriptor) {
    if (descriptor < 0 || descriptor > STDERR_FILENO) {
        return descriptor;
    }
    int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    close(descriptor);
    return moved;
}

bool rs_worker_start(rs_worker_handle *worker, const rs_process_options *launch, rs_error *error) {
    int ends[2] = {-1, -1};
    bool ok = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0;
    *worker = (rs_worker_handle){
        .channel = above_standard(ends[0]),
        .log = above_standard(memfd_create("render-scene log", MFD_CLOEXEC)),
        .stage_file = above_standard(memfd_create("render-scene stage", MFD_CLOEXEC)),
    };
    int far_end = above_standard(ends[1]);
    ok = (ok && worker->channel > 0 && far_end > 0 && worker->stage_file > 0 &&
          fcntl(worker->log, F_SETFL, O_APPEND) == 0) ||
         RS_FAIL_ERRNO(error, NULL, "start a worker");
    rs_process_options options = *launch;
    options.descriptors[RS_WORKER_CHANNEL] = far_end;
    options.descriptors[STDOUT_FILENO] = options.descriptors[RS_WORKER_LOG] = worker->log;
    options.descriptors[RS_WORKER_STAGE] = worker->stage_file;
    ok = ok && rs_process_start(&worker->process, &options, error);
    if (!ok && errno == EAGAIN) {
        rs_error_set(error, RS_ERROR_NO_CONTEXT, RS_NOWHERE,
                     "cannot start a worker: the limit on processes has been reached");
        rs_error_hint(error, "lower --jobs, or raise `ulimit -u` or the container's limit");
    }
    if (far_end > 0) {
        close(far_end);
    }
    return ok;
}

size_t rs_worker_memory(const rs_worker_handle *worker) {
    struct stat log;
    return rs_process_resident_bytes(&worker->process) +
           (fstat(worker->log, &log) == 0 ? (size_t)log.st_size : 0);
}

void rs_worker_dismiss(rs_worker_handle *worker) {
    if (worker->channel > 0) {
        shutdown(worker->channel, SHUT_WR);
    }
}

void rs_worker_release(rs_worker_handle *worker) {
    rs_process_stop(&worker->process);
    const int descriptors[] = {worker->channel, worker->log, worker->stage_file};
    for (size_t i = 0; i < RS_COUNT(descriptors); i++) {
        if (descriptors[i] > 0) {
            close(descriptors[i]);
        }
    }
    rs_text_free(&worker->inbox.bytes);
    *worker = (rs_worker_handle){0};
}
