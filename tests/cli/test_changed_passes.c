/* Which pass a failure names. */
#include "cli/suite_samples.h"

#define TOY(body) "shadertoy: {source: \"void mainImage(out vec4 c, vec2 p) { " body " }\""

/* `sum` adds up `seed` over three frames, `echo` comes first and reads it, and the frame shows it.
 */
static void write_chain(const char *seed, const char *shown, const char *spare) {
    rs_text text = {0};
    rs_text_printf(
        &text,
        "size: [4, 4]\nframes: 3\npasses:\n"
        "  - {name: echo, objects: [{" TOY(
            "c = texture(iChannel0, p);") ", channels: [{pass: sum}]}}]}\n"
                                          "  - {name: %s, objects: []}\n"
                                          "  - name: sum\n    color: {format: rgba32f}\n"
                                          "    objects: [{" TOY(
                                              "c = texture(iChannel0, p) + %s;") ", channels: "
                                                                                 "[{pass: "
                                                                                 "sum}]}}]\n"
                                                                                 "objects: [{" TOY(
                                                                                     "c = "
                                                                                     "texture("
                                                                                     "iChannel0, "
                                                                                     "p) * %s;") ","
                                                                                                 " "
                                                                                                 "c"
                                                                                                 "h"
                                                                                                 "a"
                                                                                                 "n"
                                                                                                 "n"
                                                                                                 "e"
                                                                                                 "l"
                                                                                                 "s"
                                                                                                 ":"
                                                                                                 " "
                                                                                                 "["
                                                                                                 "{"
                                                                                                 "p"
                                                                                                 "a"
                                                                                                 "s"
                                                                                                 "s"
                                                                                                 ":"
                                                                                                 " "
                                                                                                 "s"
                                                                                                 "u"
                                                                                                 "m"
                                                                                                 "}"
                                                                                                 "]"
                                                                                                 "}"
                                                                                                 "}"
                                                                                                 "]"
                                                                                                 "\n",
        spare, seed, shown);
    write_text("scenes/a.scene", text.data);
    rs_text_free(&text);
}

static const rs_pass_changes *changes_said_as(const char *line) {
    command_output output = shell("render-scene test --no-rerun");
    assert_exit(output, 1);
    assert_contains(output.out, line);
    assert_contains(shell("cat render-results/junit.xml").out, line);
    assert_contains(shell("cat render-results/index.html").out, line);
    return &last_result("a", RS_STATUS_FAIL)->explanation.passes;
}

static void a_failure_names_the_pass_where_it_began(void **state) {
    (void)state;
    write_chain("0.1", "1.0", "spare");
    assert_exit(shell("render-scene update"), 0);

    write_chain("0.2", "1.0", "spare");
    const rs_pass_changes *changes =
        changes_said_as("first pass that changed: sum (in the first frame)");
    assert_string_equal(changes->first_changed, "sum");
    require(!changes->only_later && changes->added_count + changes->removed_count == 0);

    write_chain("(iFrame == 2 ? 0.2 : 0.1)", "1.0", "spare");
    require(changes_said_as("first pass that changed: sum (in the last frame;")->only_later);

    write_chain("0.1", "2.0", "other");
    changes = changes_said_as("no pass changed; passes added: other; passes removed: spare");
    require(changes->are_known && !changes->first_changed && changes->removed_count == 1);
    assert_string_equal(changes->added[0], "other");

    assert_exit(shell("render-scene update --from render-results"), 0);
    write_chain("0.2", "2.0", "other");
    require(changes_said_as("changed: sum")->added_count == 0);
    assert_exit(shell("rm golden/a.json"), 0);
    require(!changes_said_as("no readable record")->are_known);
}

static void a_pass_that_changes_no_pixel_fails_nothing(void **state) {
    (void)state;
    write_chain("0.1", "0.0", "spare");
    assert_exit(shell("render-scene update"), 0);
    write_chain("0.2", "0.0", "other");
    assert_exit(shell("render-scene test"), 0);
}

static void ab_and_bisect_name_it_too(void **state) {
    (void)state;
    write_chain("\\n#ifdef GL_ARB_shader_stencil_export\\n0.1\\n#else\\n0.2\\n#endif\\n", "1.0",
                "spare");
    assert_contains(
        shell("render-scene ab --b env=MESA_EXTENSION_OVERRIDE=-GL_ARB_shader_stencil_export").out,
        "first pass that changed: sum");
    command_output output = shell(
        ". '" RS_SOURCE_DIR "/tests/cli/history.sh'\n"
        "start repo && cp -r ../scenes . && commit good && sed -i 's/n0.1/n0.3/' scenes/a.scene && "
        "commit bad && render-scene bisect --good good --bad bad --out ../render-results");
    assert_exit(output, 0);
    assert_contains(output.out, "first pass that changed: sum");
    assert_string_equal(last_result("a", RS_STATUS_FAIL)->explanation.passes.first_changed, "sum");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_failure_names_the_pass_where_it_began),
        test_in_folder(a_pass_that_changes_no_pixel_fails_nothing),
        test_in_folder(ab_and_bisect_name_it_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
