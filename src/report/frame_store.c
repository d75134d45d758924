#include "report/frame_store.h"

#include <dirent.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/path.h"
#include "report/frames.h"

enum { MOST_THREADS = 4 };

typedef struct frame_store {
    const rs_run *run;
    const char *folder;
    char *data_folder;
    size_t *queue; /* the results that have frames, in the order in which the page lists them */
    size_t count;
    atomic_size_t next;
} frame_store;

typedef struct store_worker {
    frame_store *store;
    rs_frame_packer packer;
    rs_text frames;
    pthread_t thread;
    bool ok;
    rs_error error;
} store_worker;

/* Only what this file writes is removed, and a link is never followed. */
static void remove_old_files(const char *data_folder) {
    DIR *listing = unlink(data_folder) == 0 ? NULL : opendir(data_folder);
    if (!listing) {
        return;
    }
    int folder = dirfd(listing);
    for (const struct dirent *entry; folder >= 0 && (entry = readdir(listing));) {
        if (strcmp(entry->d_name + strspn(entry->d_name, "0123456789"), ".js") == 0) {
            unlinkat(folder, entry->d_name, 0);
        }
    }
    closedir(listing);
    rmdir(data_folder);
}

static void enqueue(frame_store *store, bool failing) {
    for (size_t i = 0; i < store->run->result_count; i++) {
        const rs_result *result = &store->run->results[i];
        if (rs_result_fails(result) == failing && rs_result_has_frames(result)) {
            store->queue[store->count++] = i;
        }
    }
}

static bool write_script(store_worker *worker, size_t index) {
    rs_error *error = &worker->error;
    rs_text script = {0};
    rs_text_printf(&script, "receiveFrames(%zu,", index);
    rs_text_append(&script, worker->frames.data, worker->frames.length);
    rs_text_add(&script, ");\n");
    char *path = rs_string_printf(error, "%s/%zu.js", worker->store->data_folder, index);
    bool ok = path && rs_text_check(&script, error) &&
              rs_make_folders(worker->store->data_folder, error) &&
              rs_file_write(path, script.data, script.length, error);
    free(path);
    rs_text_free(&script);
    return ok;
}

/* Packs the next result of the queue. False when none is left, or on failure. */
static bool pack_next(store_worker *worker, size_t *index) {
    frame_store *store = worker->store;
    size_t place = worker->ok ? atomic_fetch_add(&store->next, 1) : store->count;
    if (place >= store->count) {
        return false;
    }
    *index = store->queue[place];
    rs_text_truncate(&worker->frames, 0);
    worker->ok = rs_pack_frames(&worker->packer, &store->run->results[*index], store->folder,
                                &worker->frames, &worker->error);
    return worker->ok;
}

static void embed_what_fits(store_worker *worker, rs_text *page) {
    for (size_t used = 0, index; pack_next(worker, &index);) {
        used += worker->frames.length;
        if (used > RS_EMBEDDED_FRAME_BYTES) {
            worker->ok = write_script(worker, index);
            return;
        }
        rs_text_printf(page, "<script type=\"application/json\" id=\"frames-%zu\">", index);
        rs_text_append(page, worker->frames.data, worker->frames.length);
        rs_text_add(page, "</script>\n");
    }
}

static void *write_the_rest(void *context) {
    store_worker *worker = context;
    for (size_t index; pack_next(worker, &index);) {
        worker->ok = write_script(worker, index);
    }
    return NULL;
}

static size_t useful_threads(const frame_store *store) {
    cpu_set_t allowed;
    if (store->next + 1 >= store->count || sched_getaffinity(0, sizeof allowed, &allowed) != 0) {
        return 1;
    }
    int processors = CPU_COUNT(&allowed);
    return processors < MOST_THREADS ? (size_t)processors : MOST_THREADS;
}

static bool store_queue(frame_store *store, rs_text *page, rs_error *error) {
    store_worker workers[MOST_THREADS];
    for (size_t i = 0; i < MOST_THREADS; i++) {
        workers[i] = (store_worker){.store = store, .ok = true};
    }
    embed_what_fits(&workers[0], page);
    size_t wanted = workers[0].ok ? useful_threads(store) : 1, started = 1;
    while (started < wanted &&
           pthread_create(&workers[started].thread, NULL, write_the_rest, &workers[started]) == 0) {
        started++;
    }
    write_the_rest(&workers[0]);
    bool ok = true;
    for (size_t i = 0; i < started; i++) {
        if (i > 0) {
            pthread_join(workers[i].thread, NULL);
        }
        if (ok && !workers[i].ok) {
            ok = false;
            *error = workers[i].error;
        }
        rs_frame_packer_release(&workers[i].packer);
        rs_text_free(&workers[i].frames);
    }
    return ok;
}

bool rs_store_frames(rs_text *page, const rs_run *run, const char *folder, rs_error *error) {
    frame_store store = {.run = run, .folder = folder};
    store.data_folder = rs_path_join(folder, "index.data", error);
    if (store.data_folder) {
        store.queue = rs_allocate(run->result_count, sizeof *store.queue, error);
    }
    bool ok = store.queue != NULL;
    if (ok) {
        remove_old_files(store.data_folder);
        enqueue(&store, true);
        enqueue(&store, false);
        ok = store_queue(&store, page, error);
    }
    free(store.queue);
    free(store.data_folder);
    return ok;
}
