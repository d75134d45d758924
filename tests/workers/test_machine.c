#include <math.h>
#include <sched.h>

#include "support/testing.h"
#include "workers/machine.h"

static void version_2_takes_the_tightest_ancestor(void **state) {
    (void)state;
    write_text("proc/self/cgroup", "0::/ci/job\n");
    write_text("sys/fs/cgroup/ci/job/cpu.max", "max 100000\n");
    write_text("sys/fs/cgroup/ci/job/memory.max", "1048576\n");
    write_text("sys/fs/cgroup/ci/cpu.max", "150000 100000\n");
    write_text("sys/fs/cgroup/ci/memory.max", "max\n");
    write_text("sys/fs/cgroup/cpu.max", "800000 100000\n");
    rs_cgroup_limits limits = rs_cgroup_limits_read(".");
    assert_near(limits.cpus, 1.5, 0);
    assert_near(limits.memory, 1048576, 0);
}

static void version_1_is_found_under_the_name_that_the_host_gives_it(void **state) {
    (void)state;
    write_text("proc/self/cgroup", "9:memory:/docker/f00\n4:cpu,cpuacct:/docker/f00\n");
    write_text("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
    write_text("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    write_text("sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n");
    assert_near(rs_cgroup_limits_read(".").cpus, 3, 0);
    assert_near(rs_cgroup_limits_read(".").memory, 4096, 0);
    write_text("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    assert_near(rs_cgroup_limits_read(".").cpus, INFINITY, 0);
    assert_near(rs_cgroup_limits_read("nowhere").memory, INFINITY, 0);
}

static void affinity_limits_the_cpus(void **state) {
    (void)state;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    require(sched_setaffinity(0, sizeof one, &one) == 0);
    assert_int_equal(rs_usable_cpus(), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(version_2_takes_the_tightest_ancestor),
        test_in_folder(version_1_is_found_under_the_name_that_the_host_gives_it),
        cmocka_unit_test(affinity_limits_the_cpus),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
