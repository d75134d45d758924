/* What of the cache the command line cannot reach. */
#include "base/file.h"
#include "suite/cache/entries.h"
#include "suite/cache/stack.h"
#include "suite/tries/last_document.h"
#include "support/command.h"

static rs_error error;
static rs_driver_info driver;
static rs_findings *noted;

void rs_take_note(const rs_note *note) {
    if (noted) {
        rs_findings_add(noted, note);
    }
}

static bool stack_changed(void) {
    static rs_hash last;
    rs_hash before = last;
    require_ok(rs_stack_hash(&(rs_gl_options){0}, &driver, ".", &last, &error), error);
    return !rs_hash_equal(&before, &last);
}

static void the_stack_is_the_cpu_the_driver_and_its_settings(void **state) {
    (void)state;
    write_text("proc/cpuinfo", "model name\t: A\ncpu MHz\t: 1\nflags\t: sse\n");
    require(stack_changed());
    write_text("proc/cpuinfo", "model name\t: A\ncpu MHz\t: 2\nflags\t: sse\n");
    require(!stack_changed());
    write_text("proc/cpuinfo", "model name\t: B\nflags\t: sse\n");
    require(stack_changed());
    write_text("proc/cpuinfo", "model name\t: B\nflags\t: sse avx\n");
    require(stack_changed());
    write_text("usr/share/drirc.d/00-mesa.conf", "<driconf/>");
    require(stack_changed());
    driver.backend = RS_BACKEND_OSMESA;
    require(stack_changed());
}

static const char *read_entry(const char *job) {
    static rs_text bytes;
    rs_text_truncate(&bytes, 0);
    rs_cache_place place = {".", .job = rs_hash_bytes(job, 1)};
    return rs_cache_read(&place, NULL, &bytes);
}

static void the_entry_used_longest_ago_goes_first(void **state) {
    (void)state;
    rs_findings findings = {0};
    noted = &findings;
    require(!rs_is_file("absent"));
    noted = NULL;
    for (const char *job = "abc"; *job; job++) {
        rs_cache_write(&(rs_cache_place){".", .job = rs_hash_bytes(job, 1)}, &(rs_text){0},
                       &findings);
    }
    rs_findings_release(&findings);
    write_text("notes.pass", "the user's");
    assert_exit(shell("touch -d 2001-01-01 *.pass"), 0);
    require(read_entry("a") && read_entry("c"));
    rs_cache_trim(".", 8192);
    require(read_entry("a") && !read_entry("b") && read_entry("c") && rs_is_file("notes.pass"));
}

static rs_last_document last;

/* The scene is as if it were loaded afresh. */
static void load_case(const char *name, int width) {
    rs_findings findings = {0};
    noted = &findings;
    rs_scene *scene = rs_last_document_load(&last, "scenes/a.scene", name, &findings, &error);
    noted = NULL;
    require_ok(scene, error);
    rs_scene *fresh = rs_scene_load(scene->path, &(rs_load_options){.case_name = name}, &error);
    require_ok(fresh, error);
    assert_int_equal(scene->frame.width, width);
    assert_int_equal(scene->assets.input_count, fresh->assets.input_count);
    for (size_t i = 0; i < fresh->assets.input_count; i++) {
        const rs_input *input = &scene->assets.inputs[i], *expected = &fresh->assets.inputs[i];
        assert_string_equal(input->path, expected->path);
        require(input->kind == expected->kind && rs_hash_equal(&input->hash, &expected->hash));
    }
    require(rs_lookup_find(&findings.answers, "cscenes/base.yaml"));
    rs_findings_release(&findings);
    rs_scene_free(scene);
    rs_scene_free(fresh);
}

static void a_document_is_kept_while_its_files_are_unchanged(void **state) {
    (void)state;
    write_text("scenes/base.yaml", "objects: [{sdf: {glsl: {file: f.glsl}}}]");
    write_text("scenes/f.glsl", "float map(vec3 p) { return length(p) - 1.0; }");
    write_text("scenes/defaults.yaml", "size: [8, 8]");
    write_text("scenes/a.scene", "import: base.yaml\ncases: {one: {}, two: {size: [9, 9]}}");
    load_case("one", 8);
    last.document.has_defaults = false; /* a mark that parsing again would undo */
    load_case("two", 9);
    load_case("one", 8);
    require(!last.document.has_defaults);
    write_text("scenes/defaults.yaml", "size: [7, 7]");
    load_case("one", 7);
    rs_last_document_release(&last);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(the_stack_is_the_cpu_the_driver_and_its_settings),
        test_in_folder(the_entry_used_longest_ago_goes_first),
        test_in_folder(a_document_is_kept_while_its_files_are_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
