/* `check`, and through it the limits on a scene. */
#include <stdio.h>

#include "base/limits.h"
#include "support/command.h"

static void every_bad_file_and_case_is_reported(void **state) {
    (void)state;
    write_text("scenes/good.scene", "objects: []\ncases: {a: {}, b: {}}");
    write_text("scenes/notes.txt", "not a scene");
    write_text("scenes/.backup/old.scene", "not a scene");
    write_text("scenes/deep/TYPO.SCENE", "object: []");
    write_text("scenes/cases.scene", "objects: []\ncases:\n"
                                     "  first: {golden: false}\n  fine: {}\n"
                                     "  last: {camera: {up: [0, 0, 0]}}\n");
    write_text("shared.yaml", "size: 0");
    write_text("other.scene", "import: shared.yaml");
    command_output output = shell("render-scene check scenes other.scene gone.scene");
    assert_exit(output, 2);
    assert_contains(output.err, "scenes/cases.scene:3:11: error: ");
    assert_contains(output.err, "`up` is zero\n  in case: last\n");
    assert_contains(output.err, "scenes/deep/TYPO.SCENE:1:1: error: unknown key `object`");
    assert_contains(output.err, "\n  in scene: other.scene\ngone.scene: error: cannot open");
    assert_lacks(output.err, "good.scene");
    assert_string_equal(output.out, "5 scenes with 5 cases checked: 4 with errors\n");
}

static void a_fault_that_cases_share_is_shown_once(void **state) {
    (void)state;
    write_text("s.scene", "objects: [{mesh: {file: gone.obj}}]\ncases: {a: {}, b: {}}");
    assert_string_equal(shell("render-scene check s.scene 2>&1 | grep -c gone.obj").out, "1\n");
}

static void checking_nothing_is_not_a_pass(void **state) {
    (void)state;
    assert_exit(shell("render-scene check ."), 2);
    assert_exit(shell("render-scene check"), 2);
}

static void a_scene_cannot_steer_the_terminal(void **state) {
    (void)state;
    write_text("s.scene", "\"\\e[2J\": 1");
    command_output output = shell("render-scene check s.scene");
    assert_exit(output, 2);
    assert_lacks(output.err, "\x1b");
}

static void the_projects_own_scenes_are_valid(void **state) {
    (void)state;
    assert_exit(shell("render-scene check '%s/scenes'", RS_SOURCE_DIR), 0);
}

/* Quadratic work or a runaway allocation meets these caps. A sanitizer needs a vast address space.
 */
static command_output check_under_caps(void) {
#ifdef __SANITIZE_ADDRESS__
    return shell("ulimit -t 120; render-scene check s.scene");
#else
    return shell("ulimit -t 20; ulimit -v 1000000; render-scene check s.scene");
#endif
}

static void assert_refused(const char *limit) {
    command_output output = check_under_caps();
    assert_exit(output, 2);
    assert_contains(output.err, limit);
}

/* In `item`, each $ stands for its number. */
static void write_repeated(const char *head, const char *item, size_t count, const char *tail) {
    FILE *file = fopen("s.scene", "w");
    require(file);
    fputs(head, file);
    for (size_t i = 0; i < count; i++) {
        for (const char *letter = item; *letter; letter++) {
            if (*letter == '$') {
                fprintf(file, "%zu", i);
            } else {
                fputc(*letter, file);
            }
        }
    }
    fputs(tail, file);
    require(fclose(file) == 0);
}

static void counts_are_taken_up_to_their_limit_and_no_further(void **state) {
    (void)state;
    static const struct {
        const char *head, *item, *tail;
        size_t most;
        const char *limit;
    } lists[] = {
        {"objects:\n", "- {name: n$, mesh: {box: {}}}\n", "", RS_MAX_OBJECTS, "100000 objects"},
        {"objects: [{children: [", "{children: []},", "]}]", RS_MAX_OBJECTS - 1, "100000 objects"},
        {"objects: []\ncases:\n", "  c$: {time: $}\n", "", RS_MAX_CASES, "4096 cases"},
        {"objects: []\nlights:\n", "- position: [$, 0, 0]\n", "", RS_MAX_LIGHTS, "16 lights"},
        {"objects: [{sdf: {union: [", "{box: {}},", "]}}]", RS_MAX_FIELD_NODES - 1, "256 shapes"},
        {"objects: [{sdf: {glsl: {source: map}}, defines: {", "D$: 1,", "}}]", RS_MAX_DEFINES,
         "1024 defines"},
        {"objects: [{children: [], name: ", "a", "}]", RS_MAX_NAME_BYTES, "limit of 256 bytes"},
        {"objects: []\nimport:\n", "- empty$.yaml\n", "", RS_MAX_IMPORTS, "64 imports"},
    };
    assert_exit(shell("for i in $(seq 0 %d); do : > empty$i.yaml; done", RS_MAX_IMPORTS), 0);
    for (size_t i = 0; i < RS_COUNT(lists); i++) {
        write_repeated(lists[i].head, lists[i].item, lists[i].most, lists[i].tail);
        assert_exit(check_under_caps(), 0);
        write_repeated(lists[i].head, lists[i].item, lists[i].most + 1, lists[i].tail);
        assert_refused(lists[i].limit);
    }
}

static void sizes_past_their_limit_are_refused(void **state) {
    (void)state;
    write_text("s.scene", "objects: []\nsize: [16385, 1]");
    assert_refused("16384");
    write_text("s.scene", "objects: []\nsize: [16384, 16384]");
    assert_refused("limit");
    write_text("s.scene", "objects: [{mesh: {sphere: {segments: 60000}}}]");
    assert_refused("limit of 50000000 triangles");
    assert_exit(shell("truncate -s 65M s.scene"), 0);
    assert_refused("the file size limit is 64 MiB");
    write_text("s.scene", "import: /dev/zero");
    assert_refused("not a file");
}

/* Each anchor holds the one before it `copies` times. */
static void write_chain(const char *first, int links, int copies) {
    rs_text text = {0};
    rs_text_printf(&text, "a0: &a0 %s\n", first);
    for (int link = 1; link <= links; link++) {
        rs_text_printf(&text, "a%d: &a%d [", link, link);
        for (int copy = 0; copy < copies; copy++) {
            rs_text_printf(&text, "*a%d,", link - 1);
        }
        rs_text_add(&text, "]\n");
    }
    write_text("s.scene", rs_text_string(&text));
    rs_text_free(&text);
}

static void nesting_and_aliases_cannot_run_away(void **state) {
    (void)state;
    write_repeated("objects: ", "[", 1000000, "");
    assert_refused("nesting limit of 512 levels");
    write_chain("x", 600, 1);
    assert_refused("nesting limit of 512 levels");
    write_chain("x", 30, 10);
    assert_refused("limit of 4000000 YAML values");
    static char long_text[100000];
    memset(long_text, 'x', sizeof long_text - 1);
    write_chain(long_text, 4, 10);
    assert_refused("limit of 4000000 YAML values");
}

static void a_deep_hierarchy_and_a_wide_mapping_are_no_trouble(void **state) {
    (void)state;
    rs_text closers = {0};
    for (int i = 0; i < 250; i++) {
        rs_text_add(&closers, "]}");
    }
    rs_text_add(&closers, "]");
    write_repeated("objects: [", "{children: [", 250, rs_text_string(&closers));
    rs_text_free(&closers);
    assert_exit(check_under_caps(), 0);
    write_repeated("", "key$: 1\n", 300000, "key7: 1");
    assert_refused("300001:1: error: the key `key7` is repeated");
}

static void what_objects_multiply_has_a_limit_too(void **state) {
    (void)state;
    write_repeated("objects: [{tolerance: {color: 1}, children: [", "{children: []},", 20000,
                   "]}]\n");
    assert_exit(shell("echo expect: >> s.scene; seq -f '- {pixel: [0, 0], depth: 1, "
                      "tolerance: {depth: %%g}}' 300 >> s.scene"),
                0);
    assert_exit(check_under_caps(), 0);
#ifndef __SANITIZE_ADDRESS__ /* with which this much GLSL takes too long */
    write_repeated("float map(vec3 p);\nfloat ", "a", 4 << 20, ";\n");
    require(rename("s.scene", "long.glsl") == 0);
    write_repeated("objects:\n", "- {sdf: {glsl: long.glsl}, defines: {N: $}}\n", 1000, "");
    assert_refused("limit of 256 MiB");
#endif
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(every_bad_file_and_case_is_reported),
        test_in_folder(a_fault_that_cases_share_is_shown_once),
        test_in_folder(checking_nothing_is_not_a_pass),
        test_in_folder(a_scene_cannot_steer_the_terminal),
        test_in_folder(the_projects_own_scenes_are_valid),
        test_in_folder(counts_are_taken_up_to_their_limit_and_no_further),
        test_in_folder(sizes_past_their_limit_are_refused),
        test_in_folder(nesting_and_aliases_cannot_run_away),
        test_in_folder(a_deep_hierarchy_and_a_wide_mapping_are_no_trouble),
        test_in_folder(what_objects_multiply_has_a_limit_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
