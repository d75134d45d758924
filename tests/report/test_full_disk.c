/* The three reports come before the pictures. */
#include <errno.h>
#include <ftw.h>
#include <stdint.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/file.h"
#include "report/samples.h"
#include "suite/out_folder.h"

enum { PICTURE_BYTES = 50000, SCENES = 8 };

static size_t disk_size = SIZE_MAX, disk_used;

static int count_file(const char *path, const struct stat *status, int kind) {
    (void)path;
    disk_used += kind == FTW_F ? (size_t)status->st_size / status->st_nlink : 0;
    return 0;
}

/* Takes the place of the C library's, so that the folder `out` is a disk of `disk_size`. */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
ssize_t write(int descriptor, const void *bytes, size_t size) {
    disk_used = 0;
    if (disk_size < SIZE_MAX && ftw("out", count_file, 8) == 0 && disk_used + size > disk_size) {
        errno = ENOSPC;
        return -1;
    }
    return syscall(SYS_write, descriptor, bytes, size);
}

/* Returns how many results keep their pictures when only `room` bytes are free. */
static size_t report_with_room(size_t room) {
    static char bytes[PICTURE_BYTES];
    static const char *const names[SCENES] = {"a", "b", "c", "d", "e", "f", "g", "h"};
    rs_result results[SCENES];
    rs_run run = RUN_OF(results);
    rs_error error;
    for (size_t i = 0; i < SCENES; i++) {
        results[i] = (rs_result){.name = names[i], .status = RS_STATUS_FAIL, .acceptable = true};
        require_ok(rs_out_folder_open("out", &error) &&
                       rs_artifact_write("out", RS_ARTIFACT_DIFFERENCE,
                                         &(rs_text){.data = bytes, .length = sizeof bytes},
                                         &run.arena, &results[i], &error),
                   error);
    }
    disk_size = (size_t)SCENES * PICTURE_BYTES + room;
    bool ok = rs_report_write(&run, "out", NULL, &error);
    disk_size = SIZE_MAX;
    require_ok(ok, error);
    rs_run_release(&run);

    require_ok(rs_run_read("out/results.json", &run, &error), error);
    assert_exit(shell("cd out && test -s junit.xml && grep -q 'pictures are missing' index.html"),
                0);
    size_t kept = 0;
    for (size_t i = 0; i < SCENES; i++) {
        bool has_picture = run.results[i].artifacts[RS_ARTIFACT_DIFFERENCE] != NULL;
        assert_exit(shell("test -f out/diff/%s.png", names[i]), !has_picture);
        require(run.results[i].acceptable == has_picture);
        kept += has_picture;
    }
    rs_run_release(&run);
    return kept;
}

static void the_page_gives_up_its_copies_first(void **state) {
    (void)state;
    assert_int_equal(report_with_room((size_t)4 * PICTURE_BYTES), SCENES);
}

static void then_some_pictures_make_room(void **state) {
    (void)state;
    assert_in_range(report_with_room(0), 1, SCENES - 1);
    assert_exit(shell("grep -q 'pictures are missing' out/junit.xml && test -f out/diff/a.png"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_page_gives_up_its_copies_first),
        test_in_folder(then_some_pictures_make_room),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
