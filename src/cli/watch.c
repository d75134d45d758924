/* Files are polled by their paths. Unlike inotify, that also follows links, renames and folders
 * that do not exist yet, and works on network and container mounts. */
#include "cli/watch.h"

#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/lookup.h"
#include "base/path.h"
#include "cli/output.h"
#include "cli/signals.h"
#include "cli/trace.h"
#include "workers/process.h"

#define LEAST_PAUSE_SECONDS 0.1
#define PAUSE_FOR_EACH_SECOND_OF_LOOKING 20

typedef struct watched {
    const char *path, *suffix;
    cli_stamp stamp; /* when the run first looked at it */
    bool is_output;
} watched;

/* One run of the command, and what it has looked at so far. */
typedef struct run {
    rs_process child;
    int trace;
    rs_text unread; /* of the trace */
    watched *files;
    cli_stamp *written;
    size_t file_count, written_count;
    rs_lookup known;
    rs_arena arena;
} run;

bool cli_must_watch(const cli_arguments *arguments) {
    return cli_flag(arguments, "watch") && !cli_is_traced();
}

static bool start(run *current, const cli_arguments *arguments, rs_error *error) {
    /* It has no name, so nothing is left behind however we end. */
    *current = (run){.trace = memfd_create("trace", MFD_CLOEXEC)};
    if (current->trace < 0) {
        return RS_FAIL_ERRNO(error, NULL, "keep a list of files to watch");
    }
    const char *environment[] = {rs_arena_printf(&current->arena, error, "%s=/proc/%d/fd/%d",
                                                 CLI_TRACE_VARIABLE, (int)getpid(), current->trace),
                                 NULL};
    rs_process_options options = {.command = (const char *const *)arguments->argv,
                                  .environment = environment};
    return environment[0] && rs_process_start(&current->child, &options, error);
}

static void release(run *current) {
    rs_process_stop(&current->child);
    if (current->trace >= 0) {
        close(current->trace);
    }
    rs_text_free(&current->unread);
    rs_lookup_free(&current->known);
    rs_arena_free(&current->arena);
}

static bool add_record(run *current, const cli_trace_record *record, const char *path,
                       rs_error *error) {
    rs_arena *arena = &current->arena;
    if (!path[0]) {
        return RS_ARENA_PUSH(arena, current->written, current->written_count, error, record->stamp);
    }
    const char *key = rs_arena_printf(arena, error, "%s%s", record->suffix, path);
    if (!key || rs_lookup_find(&current->known, key)) {
        return key != NULL;
    }
    watched file = {key + strlen(record->suffix), rs_arena_string(arena, record->suffix, error),
                    record->stamp, record->is_written};
    return file.suffix && rs_lookup_set(&current->known, key, key, error) &&
           RS_ARENA_PUSH(arena, current->files, current->file_count, error, file);
}

static bool read_trace(run *current, rs_error *error) {
    rs_text *unread = &current->unread;
    char block[1 << 14];
    for (ssize_t got; (got = read(current->trace, block, sizeof block)) > 0;) {
        rs_text_append(unread, block, (size_t)got);
    }
    bool ok = rs_text_check(unread, error);
    size_t done = 0;
    for (cli_trace_record record; ok && unread->length - done > sizeof record;) {
        const char *path = unread->data + done + sizeof record;
        size_t end = done + sizeof record + strlen(path) + 1;
        if (end > unread->length) {
            break;
        }
        memcpy(&record, unread->data + done, sizeof record);
        ok = add_record(current, &record, path, error);
        done = end;
    }
    if (done > 0) {
        memmove(unread->data, unread->data + done, unread->length - done);
        rs_text_truncate(unread, unread->length - done);
    }
    return ok;
}

static bool is_written(const run *current, cli_stamp stamp) {
    for (size_t i = 0; i < current->written_count; i++) {
        if (current->written[i] == stamp) {
            return true;
        }
    }
    return false;
}

/* A file that the run itself wrote or removed must not start another. */
static size_t set_own_changes_aside(run *current) {
    size_t present = 0;
    for (size_t i = 0; i < current->file_count; i++) {
        watched *file = &current->files[i];
        cli_stamp now = cli_stamp_of(file->path, file->suffix);
        file->is_output |= is_written(current, now);
        file->stamp = now ? file->stamp : 0;
        present += now && !file->is_output && !file->suffix[0];
    }
    return present;
}

/* While the run goes on, files may come and go by its own doing; only a save then counts.
 * `changed` has no path until one is found. */
static bool find_change(run *current, watched *changed, rs_error *error) {
    bool ok = read_trace(current, error);
    for (size_t i = 0; ok && !changed->path && i < current->file_count; i++) {
        const watched file = current->files[i];
        cli_stamp now = file.is_output ? file.stamp : cli_stamp_of(file.path, file.suffix);
        if (now == file.stamp || (current->child.id && (!now || !file.stamp))) {
            continue;
        }
        ok = read_trace(current, error);
        *changed = is_written(current, now) ? (watched){0} : file;
    }
    return ok;
}

static void pause_for(double seconds) {
    poll(NULL, 0, (int)(1000 * seconds));
}

static void announce_end(const run *current, size_t count) {
    rs_text end = {0};
    rs_process_describe_end(&current->child, &end);
    cli_print(stderr, "watching %zu file%s; the run %s; Ctrl-C stops\n", count, rs_plural(count),
              rs_text_string(&end));
    rs_text_free(&end);
}

/* A save may be several writes, so it also waits until the file stays as it is. */
static void announce_change(const watched *file) {
    for (cli_stamp before = file->stamp, now;
         !cli_is_signalled() && (now = cli_stamp_of(file->path, file->suffix)) != before;
         before = now) {
        pause_for(LEAST_PAUSE_SECONDS);
    }
    rs_error ignored;
    char *shown = rs_path_relative(".", file->path, &ignored);
    cli_print(stderr, "\n%s has changed\n", shown ? shown : file->path);
    free(shown);
}

/* Until a file changes or a signal comes. A save ends a run that is still going: it may be the one
 * that mends an endless loop. */
static bool follow(run *current, watched *changed, rs_error *error) {
    double pause = LEAST_PAUSE_SECONDS;
    while (!changed->path && !cli_is_signalled()) {
        if (!current->child.id) {
            pause_for(pause);
        } else if (rs_process_wait(&current->child, pause)) {
            if (!read_trace(current, error) || current->file_count == 0) {
                return false;
            }
            announce_end(current, set_own_changes_aside(current));
        }
        double began = rs_now();
        if (!find_change(current, changed, error)) {
            return false;
        }
        pause = fmax(LEAST_PAUSE_SECONDS, PAUSE_FOR_EACH_SECOND_OF_LOOKING * (rs_now() - began));
    }
    return true;
}

int cli_watch(const cli_arguments *arguments, rs_error *error) {
    cli_catch_signals();
    while (!cli_is_signalled()) {
        run current;
        watched changed = {0};
        bool ok = start(&current, arguments, error) && follow(&current, &changed, error);
        rs_process_stop(&current.child);
        if (ok && changed.path) {
            announce_change(&changed);
        }
        release(&current);
        if (!ok) {
            /* A run that looked at no file has said what is wrong with the command line. */
            return error->code == RS_OK ? rs_process_exit_code(&current.child) : CLI_EXIT_USAGE;
        }
    }
    return CLI_EXIT_OK;
}
