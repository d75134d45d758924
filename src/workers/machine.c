#include "workers/machine.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX ? fopen(path, "re") : NULL;
}

/* Word `index` of a file's line. "max", -1 and a missing file are NaN, which fmin passes over. */
static double read_number(const char *folder, const char *name, int index) {
    FILE *file = open_in(folder, name);
    if (!file) {
        return NAN;
    }
    char line[128];
    char *next = fgets(line, sizeof line, file);
    fclose(file);
    long long number = 0;
    for (int i = 0; next && i <= index; i++) {
        number = strtoll(next, &next, 10);
    }
    return number > 0 ? (double)number : NAN;
}

static void read_group(const char *folder, rs_cgroup_limits *limits) {
    limits->cpus =
        fmin(limits->cpus, read_number(folder, "cpu.max", 0) / read_number(folder, "cpu.max", 1));
    limits->cpus = fmin(limits->cpus, read_number(folder, "cpu.cfs_quota_us", 0) /
                                          read_number(folder, "cpu.cfs_period_us", 0));
    limits->memory = fmin(limits->memory, read_number(folder, "memory.max", 0));
    limits->memory = fmin(limits->memory, read_number(folder, "memory.limit_in_bytes", 0));
}

/* A container may see the host's name for its group, with the group itself mounted as the top. */
static void read_ancestors(const char *root, const char *controllers, char *group,
                           rs_cgroup_limits *limits) {
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        char folder[PATH_MAX];
        *end = '\0';
        if (snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, controllers, group) <
            PATH_MAX) {
            read_group(folder, limits);
        }
    }
}

rs_cgroup_limits rs_cgroup_limits_read(const char *root) {
    rs_cgroup_limits limits = {INFINITY, INFINITY};
    FILE *groups = open_in(root, "proc/self/cgroup");
    char line[PATH_MAX];
    while (groups && fgets(line, sizeof line, groups)) {
        char *rest = line;
        strsep(&rest, ":");
        const char *controllers = strsep(&rest, ":");
        if (rest &&
            (!controllers[0] || strstr(controllers, "cpu") || strstr(controllers, "memory"))) {
            read_ancestors(root, controllers, strsep(&rest, "\n"), &limits);
        }
    }
    if (groups) {
        fclose(groups);
    }
    return limits;
}

int rs_usable_cpus(void) {
    cpu_set_t allowed;
    double cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                      ? CPU_COUNT(&allowed)
                      : (double)sysconf(_SC_NPROCESSORS_ONLN);
    return (int)fmax(1, fmin(cpus, ceil(rs_cgroup_limits_read("").cpus)));
}

size_t rs_usable_memory(void) {
    double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return (size_t)fmin(fmin(installed, (double)(SIZE_MAX / 2)), rs_cgroup_limits_read("").memory);
}
