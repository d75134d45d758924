#include "base/base64.h"
#include "base/file.h"
#include "report/frame_store.h"
#include "report/markup.h"
#include "report/merge.h"
#include "report/samples.h"
#include "support/allocation.h"

static void base64_matches_the_vectors_of_rfc_4648(void **state) {
    (void)state;
    static const char *const encoded[] = {"", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE="};
    for (size_t size = 0; size < RS_COUNT(encoded); size++) {
        rs_text text = {0};
        rs_text_add_base64(&text, "fooba", size);
        assert_string_equal(rs_text_string(&text), encoded[size]);
        rs_text_free(&text);
    }
}

static void frames_past_the_budget_go_to_files_and_failures_are_embedded_first(void **state) {
    (void)state;
    size_t size = RS_EMBEDDED_FRAME_BYTES / 2;
    char *bytes = calloc(size, 1);
    write_bytes("out/big.png", bytes, size);
    free(bytes);
    rs_result results[5];
    for (size_t i = 0; i < RS_COUNT(results); i++) {
        results[i] = (rs_result){.name = "a",
                                 .status = i == 2 ? RS_STATUS_FAIL : RS_STATUS_XFAIL,
                                 .artifacts = {[RS_ARTIFACT_DIFFERENCE] = "big.png"}};
    }
    rs_run run = RUN_OF(results);
    write_report(&run, "out");
    assert_string_equal(shell("grep -o 'id=\"frames-.*\">' out/index.html; ls out/index.data").out,
                        "id=\"frames-2\">\n0.js\n1.js\n3.js\n4.js\n");

    write_text("out/index.data/notes.js", "");
    run.result_count = 1;
    write_report(&run, "out");
    assert_string_equal(shell("ls out/index.data").out, "notes.js\n");
}

static void a_link_in_place_of_the_data_folder_is_not_followed(void **state) {
    (void)state;
    write_text("mine/1.js", "");
    assert_exit(shell("mkdir out && ln -s ../mine out/index.data"), 0);
    rs_run run = run_of(NULL, 0);
    write_report(&run, "out");
    assert_true(rs_is_file("mine/1.js"));
}

static void a_failed_write_leaves_no_earlier_pass(void **state) {
    (void)state;
    rs_result result = {.name = "a", .status = RS_STATUS_PASS};
    rs_run run = run_of(&result, 1);
    write_report(&run, "out");
    assert_exit(shell("rm out/results.json && mkdir out/results.json"), 0);
    rs_error error;
    assert_false(rs_report_write(&run, "out", NULL, &error));
    assert_string_equal(error.file, "out/results.json");
    assert_string_equal(shell("ls out").out, "results.json\n");
}

static bool merge_and_report(void *context, rs_error *error) {
    rs_merge merge;
    bool ok =
        rs_merge_folders(context, &merge, error) && rs_report_write(&merge.run, "in", NULL, error);
    rs_merge_release(&merge);
    return ok;
}

static void every_allocation_may_fail(void **state) {
    (void)state;
    rs_result result = {.name = "a", .status = RS_STATUS_FAIL, .message = "m", .warnings = "w"};
    rs_run run = run_of(&result, 1);
    run.shard_index = 1;
    run.shard_count = 2;
    rs_frame frame = sample_frame(3, 2);
    add_actual(&run, &result, "in", "a", &frame);
    result.artifacts[RS_ARTIFACT_GOLDEN] = "absent.png";
    write_report(&run, "in");
    sweep_allocation_failures(merge_and_report,
                              &(rs_merge_options){(const char *[]){"in"}, 1, "in", false, false});
    rs_frame_release(&frame);
    rs_run_release(&run);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(base64_matches_the_vectors_of_rfc_4648),
        test_in_folder(frames_past_the_budget_go_to_files_and_failures_are_embedded_first),
        test_in_folder(a_link_in_place_of_the_data_folder_is_not_followed),
        test_in_folder(a_failed_write_leaves_no_earlier_pass),
        test_in_folder(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
