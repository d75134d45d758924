#include "gl/threads.h"

#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LLVMPIPE_THREADS = 32, ZINK_QUEUES = 4, MOST_TRIED = 256 };

int rs_driver_thread_count(const char *driver) {
    bool is_zink = strcmp(driver, "zink") == 0;
    if (!is_zink && strcmp(driver, "llvmpipe") != 0) {
        return 0;
    }
    cpu_set_t allowed;
    long cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                                    : MOST_LLVMPIPE_THREADS;
    const char *given = getenv("LP_NUM_THREADS");
    long each = given && given[0] ? strtol(given, NULL, 0) : cpus > 1 ? cpus : 0;
    each = each >= 0 && each < MOST_LLVMPIPE_THREADS ? each : MOST_LLVMPIPE_THREADS;
    /* One pool rasterizes and one computes. The shader cache's thread may start before them. */
    return (each > 0 ? 2 * (int)each + 1 : 0) + (is_zink ? ZINK_QUEUES : 0);
}

static void *wait_at(void *gate) {
    pthread_mutex_lock(gate);
    pthread_mutex_unlock(gate);
    return NULL;
}

bool rs_can_start_threads(int count) {
    pthread_t threads[MOST_TRIED];
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    int wanted = count < MOST_TRIED ? count : MOST_TRIED, started = 0;
    pthread_mutex_lock(&gate);
    while (started < wanted && pthread_create(&threads[started], NULL, wait_at, &gate) == 0) {
        started++;
    }
    pthread_mutex_unlock(&gate);
    for (int i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    return started == wanted;
}
