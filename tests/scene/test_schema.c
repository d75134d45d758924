/* The JSON Schema against the parser. */
#include "scene/keys/schema.h"

#include <stdio.h>

#include "scene/keys/types.h"
#include "scene_samples.h"
#include "support/command.h"

static void add_sample(const char *text, const char *verdict, rs_text *paths, rs_text *verdicts) {
    char path[32];
    snprintf(path, sizeof path, "%zu.scene", paths->length);
    write_text(path, text);
    rs_text_printf(paths, " %s", path);
    rs_text_printf(verdicts, "%s %s\n", path, verdict);
}

static void a_validator_agrees_with_the_parser(void **state) {
    (void)state;
    rs_text schema = {0}, paths = {0}, verdicts = {0};
    rs_error error = {0};
    require_ok(rs_scene_schema(&schema, &error), error);
    write_text("schema.json", rs_text_string(&schema));
    write_sample_files();
    for (const char *const *good = good_scenes; *good; good++) {
        rs_scene_free(load_scene_text(*good, NULL));
        add_sample(*good, "valid", &paths, &verdicts);
    }
    for (const bad_scene *bad = bad_scenes; bad->text; bad++) {
        if (bad->breaks_schema) {
            add_sample(bad->text, "invalid", &paths, &verdicts);
        }
    }
    /* The system's Python is the one that has the system's packages. */
    command_output output =
        shell("PATH=/usr/bin:$PATH python3 '%s/tests/scene/validate.py' schema.json%s",
              RS_SOURCE_DIR, rs_text_string(&paths));
    assert_exit(output, 0);
    assert_string_equal(output.out, rs_text_string(&verdicts));
    rs_text_free(&schema);
    rs_text_free(&paths);
    rs_text_free(&verdicts);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_validator_agrees_with_the_parser),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
