#include "base/trace.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/path.h"
#include "base/retry.h"
#include "base/walk.h"

typedef struct listing {
    const char *suffix;
    rs_stamp sum; /* which the order of the names does not change */
} listing;

static rs_stamp stamp_of_status(const struct stat *status) {
    const int64_t facts[] = {(int64_t)status->st_dev, (int64_t)status->st_ino,
                             status->st_mode,         status->st_size,
                             status->st_mtim.tv_sec,  status->st_mtim.tv_nsec};
    return S_ISREG(status->st_mode) ? XXH3_64bits(facts, sizeof facts) | 1 : 0;
}

static bool add_name(const char *path, void *context, rs_error *error) {
    (void)error;
    listing *names = context;
    if (rs_ends_with_ignoring_case(path, names->suffix)) {
        names->sum += XXH3_64bits(path, strlen(path));
    }
    return true;
}

rs_stamp rs_stamp_of(const char *path, const char *suffix) {
    if (!suffix[0]) {
        struct stat status;
        return stat(path, &status) == 0 ? stamp_of_status(&status) : 0;
    }
    listing names = {suffix, 1};
    rs_walk walk = {.follow_links = true, .visit = add_name, .context = &names};
    rs_error ignored;
    return rs_walk_folder(path, &walk, &ignored) ? names.sum : 0;
}

bool rs_is_traced(void) {
    return secure_getenv(RS_TRACE_VARIABLE) != NULL;
}

/* In one write, so that the records of several processes do not mix. */
static void append(rs_trace_record *record, char *path) {
    const char *trace = secure_getenv(RS_TRACE_VARIABLE);
    int descriptor = trace ? open(trace, O_WRONLY | O_APPEND | O_CLOEXEC) : -1;
    if (descriptor >= 0) {
        const struct iovec parts[] = {{record, sizeof *record}, {path, strlen(path) + 1}};
        RS_RETRY(writev(descriptor, parts, RS_COUNT(parts)));
        close(descriptor);
    }
}

static void trace_path(const char *path, const char *suffix, bool is_written) {
    if (!rs_is_traced()) {
        return;
    }
    int cause = errno;
    rs_error ignored;
    /* Not folded, since ".." after a link leads elsewhere. */
    char *here = getcwd(NULL, 0), *whole = here ? rs_path_join(here, path, &ignored) : NULL;
    if (whole) {
        rs_trace_record record = {.stamp = rs_stamp_of(whole, suffix), .is_written = is_written};
        snprintf(record.suffix, sizeof record.suffix, "%s", suffix);
        append(&record, whole);
    }
    free(whole);
    free(here);
    errno = cause;
}

void rs_trace_file(const char *path) {
    trace_path(path, "", false);
}

void rs_trace_folder(const char *path, const char *suffix) {
    trace_path(path, suffix, false);
}

void rs_trace_output(const char *path) {
    trace_path(path, "", true);
}

void rs_trace_written(int descriptor) {
    struct stat status;
    if (rs_is_traced() && fstat(descriptor, &status) == 0) {
        append(&(rs_trace_record){.stamp = stamp_of_status(&status), .is_written = true},
               (char[]){""});
    }
}
