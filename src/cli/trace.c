#include "cli/trace.h"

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
    cli_stamp sum; /* which the order of the names does not change */
} listing;

static cli_stamp stamp_of_status(const struct stat *status) {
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

cli_stamp cli_stamp_of(const char *path, const char *suffix) {
    if (!suffix[0]) {
        struct stat status;
        return stat(path, &status) == 0 ? stamp_of_status(&status) : 0;
    }
    listing names = {suffix, 1};
    rs_walk walk = {.follow_links = true, .visit = add_name, .context = &names};
    rs_error ignored;
    return rs_walk_folder(path, &walk, &ignored) ? names.sum : 0;
}

bool cli_is_traced(void) {
    return secure_getenv(CLI_TRACE_VARIABLE) != NULL;
}

/* In one write, so that the records of several processes do not mix. */
static void append(cli_trace_record *record, char *path) {
    const char *trace = secure_getenv(CLI_TRACE_VARIABLE);
    int descriptor = trace ? open(trace, O_WRONLY | O_APPEND | O_CLOEXEC) : -1;
    if (descriptor >= 0) {
        const struct iovec parts[] = {{record, sizeof *record}, {path, strlen(path) + 1}};
        RS_RETRY(writev(descriptor, parts, RS_COUNT(parts)));
        close(descriptor);
    }
}

static void trace_path(const char *path, const char *suffix, bool is_written) {
    rs_error ignored;
    /* Not folded, since ".." after a link leads elsewhere. */
    char *here = getcwd(NULL, 0), *whole = here ? rs_path_join(here, path, &ignored) : NULL;
    if (whole) {
        cli_trace_record record = {.stamp = cli_stamp_of(whole, suffix), .is_written = is_written};
        snprintf(record.suffix, sizeof record.suffix, "%s", suffix);
        append(&record, whole);
    }
    free(whole);
    free(here);
}

void cli_trace(const rs_note *note) {
    if (!cli_is_traced()) {
        return;
    }
    struct stat status;
    if (note->kind == RS_NOTE_KIND || note->kind == RS_NOTE_LISTING ||
        note->kind == RS_NOTE_CHANGED) {
        trace_path(note->path, note->suffix ? note->suffix : "", note->kind == RS_NOTE_CHANGED);
    } else if (note->kind == RS_NOTE_WRITTEN && fstat(note->descriptor, &status) == 0) {
        append(&(cli_trace_record){.stamp = stamp_of_status(&status), .is_written = true},
               (char[]){""});
    }
}
