/* Union-find over the runs of differing pixels in each row. */
#include "compare/cluster.h"

#include <stdlib.h>

#include "base/memory.h"

typedef struct run {
    uint32_t parent; /* an earlier run of its cluster, or itself */
    uint32_t pixels; /* in the cluster, for a run that is its own parent */
    uint16_t y, begin, end;
} run;

static size_t count_runs(const rs_verdict *verdict) {
    size_t count = 0;
    for (int y = 0; y < verdict->height; y++) {
        const uint8_t *row = verdict->differences + rs_pixel_index(verdict->width, 0, y);
        count += row[0] != 0;
        for (int x = 1; x < verdict->width; x++) {
            count += (row[x] != 0) & (row[x - 1] == 0);
        }
    }
    return count;
}

static uint32_t root_of(run *runs, uint32_t index) {
    while (runs[index].parent != index) {
        runs[index].parent = runs[runs[index].parent].parent;
        index = runs[index].parent;
    }
    return index;
}

static void join(run *runs, uint32_t a, uint32_t b) {
    a = root_of(runs, a);
    b = root_of(runs, b);
    if (a != b) {
        uint32_t first = a < b ? a : b, second = a < b ? b : a;
        runs[second].parent = first;
        runs[first].pixels += runs[second].pixels;
    }
}

/* Adds a row's runs after the `count` so far, of which the last row's begin at `above`. */
static uint32_t add_row(const rs_verdict *verdict, int y, run *runs, uint32_t above,
                        uint32_t count) {
    const uint8_t *row = verdict->differences + rs_pixel_index(verdict->width, 0, y);
    uint32_t above_end = count;
    for (int x = 0; x < verdict->width; x++) {
        if (!row[x]) {
            continue;
        }
        int begin = x;
        while (x < verdict->width && row[x]) {
            x++;
        }
        runs[count] =
            (run){count, (uint32_t)(x - begin), (uint16_t)y, (uint16_t)begin, (uint16_t)x};
        while (above < above_end && runs[above].end < begin) {
            above++;
        }
        for (uint32_t i = above; i < above_end && runs[i].begin <= x; i++) {
            join(runs, i, count);
        }
        count++;
    }
    return count;
}

bool rs_find_largest_cluster(rs_verdict *verdict, rs_error *error) {
    run *runs = rs_allocate(count_runs(verdict), sizeof *runs, error);
    if (!runs) {
        return false;
    }
    uint32_t above = 0, count = 0;
    for (int y = 0; y < verdict->height; y++) {
        uint32_t row_start = count;
        count = add_row(verdict, y, runs, above, count);
        above = row_start;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (runs[i].parent == i && runs[i].pixels > verdict->largest_cluster) {
            verdict->largest_cluster = runs[i].pixels;
            verdict->cluster_x = runs[i].begin;
            verdict->cluster_y = runs[i].y;
        }
    }
    free(runs);
    return true;
}
