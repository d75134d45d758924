#include "base/file.h"
#include "suite/result.h"
#include "suite/revision.h"
#include "support/allocation.h"
#include "support/testing.h"

static const rs_object_difference objects[] = {{"bulb", "field", 412, 400, 12, 3}};
static const char *const changed[] = {"driver", "shaders/bulb.glsl"};

static rs_run sample_run(rs_result *results) {
    results[0] = (rs_result){.name = "<b>&\"x\n",
                             .status = RS_STATUS_FAIL,
                             .acceptable = true,
                             .message = "caf\xe9",
                             .differing_pixels = 412,
                             .draw_seconds = 0.25,
                             .explanation.objects = objects,
                             .explanation.object_count = 1,
                             .explanation.changed = changed,
                             .explanation.changed_count = 2,
                             .artifacts[RS_ARTIFACT_DIFFERENCE] = "diff/x.png"};
    results[1] = (rs_result){.name = "b", .status = RS_STATUS_ERROR, .cause = RS_ERROR_SHADER};
    return (rs_run){.results = results,
                    .result_count = 2,
                    .shard_index = 2,
                    .shard_count = 3,
                    .suite_size = 7,
                    .suite_hash = "abc",
                    .driver = {.backend = RS_BACKEND_OSMESA, .mesa = "22.3.6"}};
}

static bool write_and_read(void *run, rs_error *error) {
    rs_result results[2];
    rs_run written = sample_run(results);
    rs_text json = {0};
    rs_run_release(run);
    bool ok = rs_run_to_json(&written, &json, error) &&
              rs_file_write("results.json", json.data, json.length, error) &&
              rs_run_read("results.json", run, error);
    rs_text_free(&json);
    return ok;
}

static void a_run_reads_back_as_it_was_written(void **state) {
    (void)state;
    rs_run run = {0};
    sweep_allocation_failures(write_and_read, &run);
    require(run.result_count == 2 && !run.complete && run.suite_size == 7);
    require(run.shard_index == 2 && run.shard_count == 3);
    require(run.driver.backend == RS_BACKEND_OSMESA);
    assert_string_equal(run.driver.mesa, "22.3.6");
    const rs_result *first = &run.results[0];
    assert_string_equal(first->name, "<b>&\"x\n");
    assert_string_equal(first->message, "caf\\xe9");
    assert_string_equal(first->explanation.changed[1], "shaders/bulb.glsl");
    assert_string_equal(first->artifacts[RS_ARTIFACT_DIFFERENCE], "diff/x.png");
    require(first->acceptable && first->draw_seconds == 0.25 && first->differing_pixels == 412);
    require(first->explanation.object_count == 1 &&
            first->explanation.objects[0].coverage_pixels == 3);
    require(run.results[1].cause == RS_ERROR_SHADER && !run.results[1].message);
    rs_run_release(&run);
}

static void a_damaged_file_is_refused_with_its_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"{\"version\": 1, \"results\": [", "not valid JSON"},
        {"[]", "version"},
        {"{\"version\": 2, \"results\": []}", "format version 2"},
        {"{\"version\": 1}", "\"results\""},
        {"{\"version\": 1, \"results\": [{\"status\": \"pass\"}]}", "\"name\""},
        {"{\"version\": 1, \"results\": [{\"name\": \"a\", \"status\": \"ok\"}]}", "\"status\""},
        {"{\"version\": 1, \"results\": [], \"complete\": \"no\"}", "wrong type"},
        {"{\"version\": 1, \"results\": [], \"shard\": {\"index\": 3, \"count\": 2}}", "3/2"},
        {"{\"version\": 1, \"results\": [{\"name\": \"a\", \"status\": \"pass\"},"
         "{\"name\": \"a\", \"status\": \"fail\"}]}",
         "two results"},
        {"{\"version\": 1, \"results\": [{\"name\": \"a\", \"status\": \"fail\","
         "\"artifacts\": {\"actual\": \"../a.png\"}}]}",
         "outside"},
    };
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_run run;
        rs_error error;
        write_text("results.json", cases[i][0]);
        require(!rs_run_read("results.json", &run, &error) && error.code == RS_ERROR_INPUT);
        assert_contains(error.message, cases[i][1]);
    }
}

static void a_run_that_tested_nothing_does_not_pass(void **state) {
    (void)state;
    rs_result skipped = {.name = "a", .status = RS_STATUS_SKIP};
    rs_run run = {.complete = true};
    assert_int_equal(rs_run_outcome(&run), RS_OUTCOME_NOTHING_TESTED);
    run.shard_index = run.shard_count = 2;
    assert_int_equal(rs_run_outcome(&run), RS_OUTCOME_NOTHING_TESTED);
    run.suite_size = 1;
    assert_int_equal(rs_run_outcome(&run), RS_OUTCOME_PASSED);
    run.results = &skipped;
    run.result_count = 1;
    assert_int_equal(rs_run_outcome(&run), RS_OUTCOME_PASSED);
    run.shard_index = run.shard_count = 0;
    assert_int_equal(rs_run_outcome(&run), RS_OUTCOME_NOTHING_TESTED);
    skipped.status = RS_STATUS_PASS;
    run.complete = false;
    assert_int_equal(rs_run_outcome(&run), RS_OUTCOME_FAILED);
}

static void each_status_says_its_part_about_a_revision(void **state) {
    (void)state;
    /* Good, Bad or unknown when hunting any, fail, crash, timeout and error. */
    static const char *const answers[RS_STATUS_COUNT] = {
        [RS_STATUS_PASS] = "GGGGG",    [RS_STATUS_FAIL] = "BBGGG",  [RS_STATUS_CRASH] = "B?B??",
        [RS_STATUS_TIMEOUT] = "B??B?", [RS_STATUS_ERROR] = "????B", [RS_STATUS_NEW] = "??GGG",
        [RS_STATUS_FLAKE] = "??GGG",   [RS_STATUS_SKIP] = "?????",  [RS_STATUS_XFAIL] = "GGGGG",
        [RS_STATUS_XPASS] = "GGGGG",
    };
    rs_result results[2] = {0};
    rs_run run = {.results = results, .result_count = 1, .complete = true};
    for (rs_status status = 0; status < RS_STATUS_COUNT; status++) {
        results[0].status = status;
        for (rs_hunt hunt = RS_HUNT_ANY; hunt <= RS_HUNT_ERROR; hunt++) {
            assert_int_equal("?GB"[rs_judge_revision(&run, hunt)], answers[status][hunt]);
        }
    }
    results[0].status = RS_STATUS_ERROR;
    results[1].status = RS_STATUS_FAIL;
    run.result_count = 2;
    assert_int_equal(rs_judge_revision(&run, RS_HUNT_ANY), RS_REVISION_BAD);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_run_reads_back_as_it_was_written),
        test_in_folder(a_damaged_file_is_refused_with_its_cause),
        cmocka_unit_test(a_run_that_tested_nothing_does_not_pass),
        cmocka_unit_test(each_status_says_its_part_about_a_revision),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
