#include "base/file.h"
#include "cli/suite_samples.h"

#define HISTORY ". '" RS_SOURCE_DIR "/tests/cli/history.sh'\n"
#define OUT " --out ../render-results"

static void assert_names(command_output output, const char *subject) {
    assert_exit(output, 0);
    const char *answer = strstr(output.out, "first bad commit: ");
    require(answer);
    const char *after_hash = strchr(answer + strlen("first bad commit: "), ' ');
    require(after_hash);
    assert_true(rs_starts_with(after_hash + 1, subject));
    assert_exit(shell("rmdir tmp"), 0);
}

static void a_shader_regression_is_found_past_broken_commits(void **state) {
    (void)state;
    command_output output = shell(
        HISTORY "shader_history\n"
                "paint sky.glsl 0.9; git add sky.glsl; paint sky.glsl 0.8\n"
                "printf '#!/bin/sh\\ntouch %%s/hooked\\n' \"$PWD\" > .git/hooks/post-checkout\n"
                "chmod +x .git/hooks/post-checkout\n"
                "git bisect start --no-checkout c6 c1 > /dev/null\n"
                "before=$(fingerprint)\n"
                "(cd scenes && render-scene bisect --good c0 --bad HEAD "
                "--out ../../render-results) && test \"$before\" = \"$(fingerprint)\"");
    assert_contains(output.out, "\nskip     ");
    assert_contains(output.out, "searching with 1 scene: sky\n");
    assert_lacks(output.out, "golden");
    assert_lacks(output.out, "\033");
    assert_names(output, "Brighten \\x1b[31m<b>the sky (Tester <tester@example.org>)");
    const rs_result *result = last_result("sky", RS_STATUS_FAIL);
    assert_int_equal(result->explanation.changed_count, 1);
    assert_string_equal(result->explanation.changed[0], "../sky.glsl");
    assert_non_null(result->artifacts[RS_ARTIFACT_GOLDEN]);
    assert_names(shell(HISTORY "cd repo/scenes && %s", result->reproduce), "Brighten");
}

static void git_bisect_run_finds_the_same(void **state) {
    (void)state;
    command_output output =
        shell(HISTORY "shader_history\n"
                      "git checkout --quiet c0 && render-scene update --golden ../pinned &&\n"
                      "git bisect start c7 c0 &&\n"
                      "git bisect run render-scene test -j1 --bisect --golden ../pinned" OUT " &&\n"
                      "test \"$(git rev-parse refs/bisect/bad)\" = \"$(git rev-parse c5)\"");
    assert_exit(output, 0);
    assert_contains(output.out, "this revision cannot be judged");
}

static void skipped_commits_that_hide_the_answer_are_listed(void **state) {
    (void)state;
    command_output output = shell(HISTORY "shader_history\n"
                                          "render-scene bisect scenes/sky.scene --good c1 --bad c6 "
                                          "--build 'test ! -f note-c2 || test -f note-c5 || "
                                          "{ echo no luck; exit 9; }'" OUT);
    assert_exit(output, 1);
    assert_contains(output.out, "the build exited with code 9\n         no luck\n");
    assert_lacks(output.out, "first bad commit:");
    const char *list = strstr(output.out, "one of these 4:");
    require(list);
    assert_contains(list, " c2 (");
    assert_contains(list, " Brighten");
    assert_lacks(list, " c6 (");
}

static void ends_that_cannot_carry_a_search_are_explained(void **state) {
    (void)state;
    static const struct {
        const char *options, *complaint;
    } cases[] = {
        {"scenes/sky.scene --good c2 --bad c7", "the good end is unusable"},
        {"scenes/sky.scene --good c0 --bad c4", "does not differ"},
        {"scenes/sky.scene --good c0 --bad c3", "--hunt error"},
        {"--good c0 --bad c7 --build false", "the good end is unusable: the build exited"},
        {"--good c7 --bad c0", "swap them"},
        {"--good main --bad c7", "the same commit"},
        {"--good c0 --bad 'c7; touch x'", "is not a commit"},
        {"--good c0 --bad=--all", "is not a commit"},
        {"--good c0", "give --good and --bad"},
        {"nowhere --good c0 --bad c7", "no such scene or folder"},
        {"../tmp --good c0 --bad c7", "every commit would draw the same"},
        {"--good c0 --bad c7 --keep ../kept", "--keep needs --build"},
        {"--good c0 --bad c7 --build true --keep ../kept --mesa x", "does not go with --mesa"},
        {"--good c0 --bad c7 --build true --keep scenes", "no bisect made it"},
        {"--prefixes system", "two prefixes or more"},
        {"--prefixes system scenes", "no Mesa here"},
        {"--prefixes system system --good c0", "does not go with"},
    };
    assert_exit(shell(HISTORY "shader_history"), 0);
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        command_output output = shell(HISTORY "cd repo; render-scene bisect %s", cases[i].options);
        assert_exit(output, 2);
        assert_contains(output.err, cases[i].complaint);
    }
    assert_names(shell(HISTORY "render-scene bisect repo/scenes/sky.scene --repo repo --good c0 "
                               "--bad c3 --hunt error"),
                 "c2 (");
}

static void a_scene_that_differs_from_itself_is_no_reference(void **state) {
    (void)state;
    write_text("repo/clock.glsl",
               "#extension GL_ARB_shader_clock : require\n"
               "void mainImage(out vec4 color, in vec2 at) {\n"
               "    uvec4 bytes = uvec4(clock2x32ARB().x) >> uvec4(0, 8, 16, 24);\n"
               "    color = vec4(bytes & 255u) / 255.0;\n"
               "}\n");
    command_output output = shell(HISTORY "start repo; backdrop scenes/clock.scene ../clock.glsl\n"
                                          "commit c0; commit c1\n"
                                          "render-scene bisect --good c0 --bad c1");
    assert_exit(output, 2);
    assert_contains(output.err, "the good end is not reproducible");
}

static void merges_submodules_and_filters_are_followed(void **state) {
    (void)state;
    assert_names(
        shell(HISTORY
              "(start shaders; paint sky.glsl 0.2; commit s0; paint sky.glsl 0.6; commit s1)\n"
              "start repo\n"
              "git config filter.stored.clean 'tr a-z n-za-m'\n"
              "git config filter.stored.smudge 'tr a-z n-za-m'\n"
              "echo '*.scene filter=stored' > .gitattributes\n"
              "git -c protocol.file.allow=always submodule --quiet add ../shaders lib\n"
              "git -C lib checkout --quiet s0\n"
              "backdrop scenes/sky.scene ../lib/sky.glsl; commit c0\n"
              "git checkout --quiet -b side; commit side1\n"
              "git -C lib checkout --quiet s1; commit side2; commit side3\n"
              "git checkout --quiet main; git -C lib checkout --quiet s0\n"
              "commit c1; commit c2; git merge --quiet --no-edit side\n"
              "render-scene bisect --good c1 --bad main" OUT),
        "side2 (");
}

/* The build of c2 succeeds and installs nothing, after a build that did. */
static void a_driver_is_built_into_an_empty_prefix(void **state) {
    (void)state;
    write_text("build.sh", "test -z \"$(ls \"$RENDER_SCENE_PREFIX\")\" || exit 1\n"
                           "test -d \"$RENDER_SCENE_BUILD_DIR\" || exit 1\n"
                           "test \"$RENDER_SCENE_REVISION\" = \"$(git rev-parse HEAD)\" || exit 1\n"
                           "cp sky.glsl \"$TMPDIR/..\"\n"
                           "test -f no-install && exit 0\n"
                           "mkdir \"$RENDER_SCENE_PREFIX/lib\"\n"
                           "cp \"$(cat \"$TMPDIR/../osmesa-path\")\" "
                           "\"$RENDER_SCENE_PREFIX/lib/libOSMesa.so.8\"\n");
    assert_exit(shell(HISTORY "find_osmesa; backdrop scenes/sky.scene ../sky.glsl; start repo\n"
                              "paint sky.glsl 0.2; commit c0; touch no-install; commit c1\n"
                              "paint sky.glsl 0.6; rm no-install; commit c2"),
                0);
    const char *command = "render-scene bisect --repo repo --good c0 --bad c2 --mesa prefix "
                          "--build \"sh '$PWD/build.sh'\"";
    command_output output = shell(HISTORY "%s", command);
    assert_exit(output, 1);
    assert_contains(output.out, "the build installed no Mesa");
    assert_contains(output.out, "one of these 2:");
    assert_contains(last_run()->driver.library, "/prefix/lib/");
    assert_false(rs_is_folder("prefix"));

    output = shell(HISTORY "install_mesa prefix; %s", command);
    assert_exit(output, 2);
    assert_contains(output.err, "the prefix is not empty");
    assert_true(rs_is_file("prefix/lib/libOSMesa.so.8"));
}

/* The "new" Mesa is the system's with one extension's name spelt wrong. */
static void a_list_of_prefixes_is_searched(void **state) {
    (void)state;
    write_text("sky.glsl", "void mainImage(out vec4 color, in vec2 at) {\n"
                           "#ifdef GL_ARB_shader_stencil_export\n"
                           "    color = vec4(0.2);\n"
                           "#else\n"
                           "    color = vec4(OTHERWISE);\n"
                           "#endif\n"
                           "}\n");
    command_output output = shell(
        HISTORY "find_osmesa; backdrop scenes/sky.scene ../sky.glsl; install_mesa old\n"
                "mkdir -p new/lib broken/lib; touch broken/lib/libOSMesa.so.8; ln -s new newer\n"
                "LC_ALL=C sed s/GL_ARB_shader_stencil_export/GL_ARB_shader_stencil_expert/g "
                "old/lib/libOSMesa.so.8 > new/lib/libOSMesa.so.8\n"
                "render-scene bisect --backend osmesa --prefixes newer new old system");
    assert_exit(output, 0);
    assert_contains(output.out, "last bad prefix: new (Mesa ");
    assert_contains(output.out, "first good prefix: old (Mesa ");

    output = shell("sed -i s/OTHERWISE/0.6/ sky.glsl\n"
                   "render-scene bisect scenes --prefixes system broken old new newer "
                   "--backend osmesa");
    assert_exit(output, 0);
    assert_contains(output.out, "first bad prefix: new (Mesa ");
    assert_exit(shell("%s", last_result("sky", RS_STATUS_FAIL)->reproduce), 1);
    last_result("sky", RS_STATUS_FAIL);
}

/* From c3 on, the Mesa that is built has one extension's name spelt wrong. */
static void kept_builds_serve_reduce_and_the_next_search(void **state) {
    (void)state;
    write_text("sky.glsl", "void mainImage(out vec4 color, in vec2 at) {\n"
                           "    color = vec4(0.6);\n"
                           "#if defined(GL_ARB_shader_stencil_export)\n"
                           "    color = vec4(0.2);\n"
                           "#endif\n"
                           "}\n");
    write_text("scenes/sky.scene", "size: [8, 8]\n"
                                   "objects: []\n"
                                   "cases:\n"
                                   "  blank: {}\n"
                                   "  seen: {objects: [{shadertoy: {file: ../sky.glsl}}]}\n");
    write_text(
        "build.sh",
        "cd \"$RENDER_SCENE_PREFIX\" && mkdir lib && cp \"$OLDPWD/name\" . || exit\n"
        "test \"$RENDER_SCENE_BUILD_DIR/made\" -nt \"$OLDPWD/note-c0\" ||\n"
        "    echo made >> \"$RENDER_SCENE_BUILD_DIR/log\"\n"
        "LC_ALL=C sed \"s/GL_ARB_shader_stencil_export/GL_ARB_shader_stencil_$(cat name)/g\" "
        "\"$(cat \"$TMPDIR/../osmesa-path\")\" > lib/libOSMesa.so.8\n"
        "git -C \"$OLDPWD\" log -1 --format=%s > commit\n"
        "touch \"$RENDER_SCENE_BUILD_DIR/made\"\n");
    const char *command = "render-scene bisect --backend osmesa --keep 'kept, here' --bad c4 "
                          "--build \"sh '$PWD/build.sh'\"";
    const char *kept = "cd 'kept, here' && cat good/commit bad/commit build/log && ls";
    command_output output = shell(HISTORY "find_osmesa\n"
                                          "(start repo; echo export > name; commit c0; commit c1\n"
                                          "commit c2; echo expert > name; commit c3; commit c4)\n"
                                          "%s --repo repo --good c0",
                                  command);
    assert_exit(output, 0);
    const char *reduce = strstr(output.out, "\nreduce: ");
    require(reduce);
    assert_exit(shell("%s", reduce + strlen("\nreduce: ")), 0);
    assert_true(rs_is_file("small.scene"));
    assert_string_equal(shell("%s", kept).out, "c2\nc3\nmade\nbad\nbuild\nbuild.log\ngood\ntree\n");

    /* A search that was killed leaves git's lock, and an unchanged file is not made again. */
    assert_names(shell(HISTORY
                       "touch 'kept, here/tree/repo/.git/index.lock' 'kept, here/good/old'\n"
                       "%s --repo repo --good c2",
                       command),
                 "c3 (");
    assert_true(rs_starts_with(shell("%s", kept).out, "c2\nc3\nmade\nbad\n"));
    assert_false(rs_is_file("kept, here/good/old"));

    output = shell(HISTORY "flock 'kept, here' %s --repo repo --good c0", command);
    assert_exit(output, 2);
    assert_contains(output.err, "another bisect is using");
    output = shell(HISTORY "mv repo other; %s --repo other --good c0", command);
    assert_exit(output, 2);
    assert_contains(output.err, "another repository's build");
}

static void a_signal_leaves_the_checkout_alone_and_ends_the_build(void **state) {
    (void)state;
    static const char *const signals[] = {"TERM", "KILL"};
    assert_exit(shell(HISTORY "shader_history; mkfifo ../building"), 0);
    for (size_t i = 0; i < RS_COUNT(signals); i++) {
        /* The pipe reaches its end only once no part of the build has it open. */
        command_output output = shell(
            HISTORY "cd repo; before=$(fingerprint)\n"
                    "render-scene bisect --good c0 --bad c7 "
                    "--build '(echo; sleep 600; echo survived) > \"$TMPDIR/../building\"' &\n"
                    "{ read -r _; kill -%s $!; cat; } < ../building; wait $!; echo \"exit $?\"\n"
                    "test \"$before\" = \"$(fingerprint)\" && ls \"$TMPDIR\"",
            signals[i]);
        assert_exit(output, 0);
        assert_lacks(output.out, "survived");
        assert_contains(output.out, i == 0 ? "exit 143" : "exit 137");
        assert_true(i > 0 || !strstr(output.out, "render-scene-"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_shader_regression_is_found_past_broken_commits),
        test_in_folder(git_bisect_run_finds_the_same),
        test_in_folder(skipped_commits_that_hide_the_answer_are_listed),
        test_in_folder(ends_that_cannot_carry_a_search_are_explained),
        test_in_folder(a_scene_that_differs_from_itself_is_no_reference),
        test_in_folder(merges_submodules_and_filters_are_followed),
        test_in_folder(a_driver_is_built_into_an_empty_prefix),
        test_in_folder(a_list_of_prefixes_is_searched),
        test_in_folder(kept_builds_serve_reduce_and_the_next_search),
        test_in_folder(a_signal_leaves_the_checkout_alone_and_ends_the_build),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
