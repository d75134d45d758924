/* `test --cache`. A wrong hit is a false pass, so each ingredient of a verdict is changed alone. */
#include <string.h>

#include "cli/suite_samples.h"

#define TEST "render-scene test -j 1 --cache cache"

/* The names of the results that were not taken from the cache, each followed by a space. */
static const char *drawn_by(const char *command) {
    static char names[256];
    command_output output = shell("%s", command);
    if (output.status != 1) {
        assert_exit(output, 0);
    }
    const rs_run *run = last_run();
    char *end = names;
    *end = '\0';
    for (size_t i = 0; i < run->result_count; i++) {
        if (!run->results[i].cached) {
            end = stpcpy(stpcpy(end, run->results[i].name), " ");
        }
    }
    return names;
}

/* After the change, every scene that is drawn must pass, or the next change would prove nothing. */
#define assert_draws(change, names)                                                                \
    do {                                                                                           \
        assert_string_equal(drawn_by(change " && " TEST), names);                                  \
        assert_int_equal(rs_run_outcome(last_run()), RS_OUTCOME_PASSED);                           \
    } while (0)

static void a_cached_pass_says_so_and_keeps_its_warnings(void **state) {
    (void)state;
    write_sample("scenes/a.scene", "");
    write_sample("scenes/b.scene", FAILS);
    write_text("scenes/c.scene", "size: [8, 8]\nobjects: [{mesh: {file: m.obj}}]");
    write_text("scenes/m.obj", "mtllib lost.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    assert_exit(shell("render-scene update a c"), 0);
    assert_string_equal(drawn_by(TEST), "a b c ");
    command_output output = shell(TEST);
    assert_exit(output, 1);
    assert_contains(output.out, "pass     a (cached)\n");
    assert_contains(output.out, "2 pass (2 cached), 1 fail");
    assert_contains(last_result("c", RS_STATUS_PASS)->warnings, "lost.mtl");
    assert_contains(last_run()->driver.renderer, "llvmpipe");
    assert_exit(shell("cd render-results && grep -q cached junit.xml && grep -q '2 cached' "
                      "summary.md && ! grep -q fingerprint results.json"),
                0);
    assert_string_equal(drawn_by("render-scene test"), "a b c ");
    write_text("known.csv", "a,flake\nb,fail\nc,fail\n");
    assert_string_equal(drawn_by(TEST " --baseline known.csv"), "a b c ");
    assert_exit(shell(TEST " --images golden"), 2);
}

static void each_file_of_a_scene_counts(void **state) {
    (void)state;
    write_text("scenes/a.scene",
               "import: [base.yaml, twin.yaml]\ninclude_paths: [../first, ../second]\n"
               "objects: [{sdf: {glsl: {file: f.glsl}}}]\ncases: {x: {}, y: {}}\n");
    write_text("scenes/base.yaml", "size: [8, 8]\n");
    write_text("scenes/f.glsl", "#include \"r.glsl\"\nfloat map(vec3 p) { return length(p) - R; }");
    write_text("second/r.glsl", "#define R 1.0\n");
    write_sample("scenes/b.scene", "defaults: false\nexpect: [{matches: {file: ../other.scene}}]");
    write_sample("other.scene", "");
    assert_draws("mkdir first && ln -s base.yaml scenes/twin.yaml && render-scene update",
                 "a@x a@y b ");
    assert_draws("touch scenes/* golden/*", "");
    assert_draws("echo 'tolerance: {color: 1}' >> scenes/a.scene", "a@x a@y ");
    assert_draws("echo >> scenes/base.yaml", "a@x a@y ");
    assert_draws("rm scenes/twin.yaml && cp scenes/base.yaml scenes/twin.yaml", "a@x a@y ");
    assert_draws("echo 'size: [8, 8]' > scenes/defaults.yaml", "a@x a@y ");
    assert_draws("echo >> scenes/f.glsl && echo >> other.scene", "a@x a@y b ");
    assert_draws("echo >> second/r.glsl", "a@x a@y ");
    assert_draws("cp second/r.glsl first", "a@x a@y ");
    assert_string_equal(
        drawn_by("mkdir moved && cp -r scenes golden first second other.scene cache moved && "
                 "rm -r scenes golden && cd moved && " TEST " --out ../render-results"),
        "");
}

static void each_file_of_a_model_counts(void **state) {
    (void)state;
    write_sample("picture.scene", "");
    write_text("scenes/a.scene", "size: [8, 8]\nobjects: [{mesh: {file: m.obj}}]");
    write_text("scenes/m.obj",
               "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    write_text("scenes/m.mtl", "newmtl m\nmap_Kd t.png\n");
    write_text("scenes/b.scene", "size: [8, 8]\nobjects: [{mesh: {file: m.raw}}]");
    write_text("scenes/m.raw", "0 0 0 1 0 0 0 1 0\n"); /* which assimp reads */
    assert_draws("mkdir scenes/textures && render-scene picture.scene -o scenes/textures/t.png && "
                 "render-scene update",
                 "a b ");
    assert_draws("echo >> scenes/m.obj && echo >> scenes/m.raw", "a b ");
    assert_draws("echo >> scenes/m.mtl", "a ");
    assert_draws("echo >> scenes/textures/t.png", "a ");
    assert_draws("cp scenes/textures/t.png scenes/T.PNG", "a ");
    assert_draws("mkdir lib && export LD_LIBRARY_PATH=lib", "a b ");
    assert_draws("cp $(PATH=$PATH:/sbin ldconfig -p | sed -n 's/.*=> \\(.*libassimp.so.\\)/\\1/p') "
                 "lib && echo | tee -a lib/* && export LD_LIBRARY_PATH=lib",
                 "b ");
}

static void a_shadertoy_exports_media_count(void **state) {
    (void)state;
    write_sample("picture.scene", "");
    write_text("scenes/a.scene", "size: [8, 8]\nobjects: [{shadertoy: {file: toy.json}}]");
    write_text("scenes/toy.json",
               "{\"renderpass\": [{\"type\": \"image\", \"inputs\": [{\"channel\": 0, "
               "\"ctype\": \"texture\", \"src\": \"/media/a/t.png\"}], \"code\": "
               "\"void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p / 8.); }\"}]}");
    assert_draws("mkdir -p scenes/media/a && render-scene picture.scene -o scenes/media/a/t.png && "
                 "render-scene update",
                 "a ");
    assert_draws("true", "");
    assert_draws("echo >> scenes/media/a/t.png", "a ");
    assert_draws("cp scenes/media/a/t.png scenes", "a ");
}

static void each_file_of_a_golden_counts(void **state) {
    (void)state;
    write_sample("scenes/a.scene", "");
    assert_draws("render-scene update", "a ");
    static const char *const breaks[] = {
        "echo > golden/a.png", "rm golden/a.depth.exr", "echo > golden/a.color.exr",
        "mkdir golden/@llvmpipe && echo > golden/@llvmpipe/a.png",
        "mkdir golden/@llvmpipe && ln -s nowhere golden/@llvmpipe/a.png"};
    for (size_t i = 0; i < RS_COUNT(breaks); i++) {
        assert_exit(shell("cp -r golden whole && %s && " TEST, breaks[i]), 1);
        assert_exit(shell("rm -r golden && mv whole golden"), 0);
    }
    assert_draws("true", "");
    assert_draws("rm golden/a.json", "a ");
    assert_string_equal(drawn_by(TEST " --golden elsewhere"), "a ");
}

static void the_program_the_driver_and_their_settings_count(void **state) {
    (void)state;
    write_sample("scenes/a.scene", PASSES);
    static const char *const others[] = {
        TEST,
        TEST " --timeout 50",
        TEST " --memory 4000",
        TEST " --driver softpipe",
        TEST " --backend osmesa",
        "LP_NUM_THREADS=3 " TEST,
        "GALLIVM_PERF=no_quad_lod " TEST,
        "force_glsl_extensions_warn=true " TEST,
        "echo '<driconf/>' > .drirc && HOME=$PWD " TEST,
        "cp \"$(command -v render-scene)\" . && echo >> render-scene && ./" TEST,
        "mkdir lib && LD_LIBRARY_PATH=lib " TEST,
        "cp $(PATH=$PATH:/sbin ldconfig -p | sed -n 's/.*=> \\(.*libEGL_mesa.so.\\)/\\1/p') lib && "
        "echo | tee -a lib/* && LD_LIBRARY_PATH=lib " TEST,
    };
    for (size_t i = 0; i < RS_COUNT(others); i++) {
        assert_string_equal(drawn_by(others[i]), "a ");
    }
    assert_draws("export CI_JOB_ID=7", "");
    assert_string_equal(drawn_by("MESA_SHADER_READ_PATH=. " TEST), "a ");
    assert_contains(last_run()->warnings, "the cache is not used: MESA_SHADER_READ_PATH");
}

static void a_damaged_or_shared_folder_costs_only_time(void **state) {
    (void)state;
    write_sample("scenes/a.scene", PASSES);
    write_sample("scenes/b.scene", PASSES);
    assert_exit(shell(TEST " --out one & " TEST " --out two && wait $!"), 0);
    assert_draws("true", "");
    assert_draws("set cache/* && mv $1 x && mv $2 $1 && mv x $2", "a b ");
    assert_draws("set cache/* && truncate -s -7 $1 && sed -i s/none/nine/ $2", "a b ");
    assert_draws("set cache/* && : > $1 && rm $2 && mkdir $2", "a b ");
    assert_draws("rm -r cache && touch cache", "a b ");
    assert_contains(last_run()->warnings, "cache: warning: this run's passes are not remembered");
}

static void the_folder_stays_within_its_size(void **state) {
    (void)state;
    write_sample("scenes/a.scene", PASSES);
    assert_exit(shell("mkdir cache && old=cache/$(printf %%032d 0).pass && truncate -s 1M $old && "
                      "touch -d 2001-01-01 $old && " TEST " --cache-size 1 && test ! -e $old"),
                0);
    assert_draws("true", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_cached_pass_says_so_and_keeps_its_warnings),
        test_in_folder(each_file_of_a_scene_counts),
        test_in_folder(each_file_of_a_model_counts),
        test_in_folder(a_shadertoy_exports_media_count),
        test_in_folder(each_file_of_a_golden_counts),
        test_in_folder(the_program_the_driver_and_their_settings_count),
        test_in_folder(a_damaged_or_shared_folder_costs_only_time),
        test_in_folder(the_folder_stays_within_its_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
