/* Two builds of one Mesa version are told apart. */
#include <elf.h>

#include "cli/suite_samples.h"

enum { ID_BYTES = 20 };

/* Copies the system's OSMesa to the prefix `patched`, with a byte changed at this distance from the
 * start of the build id's note. */
static void patch_osmesa(size_t offset) {
    static const struct {
        Elf64_Nhdr header;
        char name[4];
    } note = {{4, ID_BYTES, NT_GNU_BUILD_ID}, "GNU"};
    rs_text library = read_whole(shell("render-scene info --backend osmesa | "
                                       "sed -n 's/^loaded from *//p' | tr -d '\\n'")
                                     .out);
    char *found = memmem(library.data, library.length, &note, sizeof note);
    require(found);
    found[offset] ^= 0x10;
    write_bytes("patched/lib/libOSMesa.so.8", library.data, library.length);
    rs_text_free(&library);
}

/* The golden is of another frame than its record says, as if the driver had drawn another. */
static void make_a_golden_that_fails(void) {
    write_sample("scenes/a.scene", "");
    write_sample("other/a.scene", "background: \"#f00\"");
    assert_exit(shell("render-scene update scenes --backend osmesa && "
                      "render-scene other/a.scene -o golden/a.png"),
                0);
}

static const char *explanation_with(const char *options) {
    assert_exit(shell("render-scene test --no-rerun %s", options), 1);
    return last_result("a", RS_STATUS_FAIL)->explanation.text;
}

static void another_build_is_named(void **state) {
    (void)state;
    make_a_golden_that_fails();
    patch_osmesa(sizeof(Elf64_Nhdr) + 4 + ID_BYTES - 1);
    assert_contains(explanation_with("--backend osmesa --mesa patched"), "the driver (build ");
    assert_string_equal(last_result("a", RS_STATUS_FAIL)->explanation.changed[0], "driver");
    assert_int_equal(strlen(last_run()->driver.build), 2 * ID_BYTES);
    assert_contains(shell("mv render-results one && render-scene test other --backend osmesa "
                          "--out two; render-scene report one two")
                        .err,
                    "another build of Mesa");
}

static void a_library_with_no_id_is_hashed(void **state) {
    (void)state;
    make_a_golden_that_fails();
    patch_osmesa(offsetof(Elf64_Nhdr, n_type));
    assert_contains(explanation_with("--backend osmesa --mesa patched"), "the driver (build ");
    assert_int_equal(strlen(last_run()->driver.build), 32);
}

static void what_cannot_be_compared_is_no_change(void **state) {
    (void)state;
    make_a_golden_that_fails();
    assert_lacks(explanation_with("--backend osmesa"), "the driver");
    assert_contains(explanation_with("--backend egl"), "the build id of osmesa, not of egl");
    assert_int_equal(last_result("a", RS_STATUS_FAIL)->explanation.changed_count, 0);
    assert_exit(shell("sed -i 's/build/unknown/' golden/a.json"), 0);
    assert_contains(explanation_with("--backend osmesa"), "the record has no build id");
    assert_int_equal(last_result("a", RS_STATUS_FAIL)->explanation.changed_count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(another_build_is_named),
        test_in_folder(a_library_with_no_id_is_hashed),
        test_in_folder(what_cannot_be_compared_is_no_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
