/* What this process may really use, inside a container too. */
#ifndef RS_WORKERS_MACHINE_H
#define RS_WORKERS_MACHINE_H

#include <stddef.h>

/* By CPU affinity and by the quota of a control group, rounded up. At least 1. */
int rs_usable_cpus(void);

/* Bytes: the machine's, or the limit of a control group if that is less. */
size_t rs_usable_memory(void);

/* The tightest limits of the process's control groups, of version 1 or 2, and of their ancestors;
 * infinite where there is none. `root` goes before /proc and /sys, and is "" outside tests. */
typedef struct rs_cgroup_limits {
    double cpus, memory;
} rs_cgroup_limits;

rs_cgroup_limits rs_cgroup_limits_read(const char *root);

#endif
