/* Loading GLSL. What the driver makes of the result is tested in tests/render. */
#include <stdio.h>
#include <unistd.h>

#include "base/limits.h"
#include "glsl/glsl.h"
#include "support/allocation.h"
#include "support/testing.h"

static rs_assets assets;
static rs_error error;

static const rs_glsl *try_load(rs_glsl_request request, const char *text) {
    rs_assets_release(&assets);
    write_text("main.glsl", text);
    request.sources = &(rs_glsl_source){.path = "main.glsl", .where = {"a.scene", 7, 3}};
    request.source_count = 1;
    return rs_glsl_load(&assets, &request, &error);
}

static const rs_glsl *load_with(rs_glsl_request request, const char *text) {
    const rs_glsl *glsl = try_load(request, text);
    require_ok(glsl, error);
    return glsl;
}

static const rs_glsl *load(const char *text) {
    return load_with((rs_glsl_request){.role = RS_GLSL_FIELD}, text);
}

static const rs_glsl *load_fragment(const char *text) {
    return load_with((rs_glsl_request){.role = RS_GLSL_FRAGMENT}, text);
}

static void assert_refused(const char *text, rs_error_code code, const char *file, int line,
                           const char *part) {
    require(!try_load((rs_glsl_request){.role = RS_GLSL_FIELD}, text));
    assert_contains(error.message, part);
    assert_int_equal(error.code, code);
    assert_string_equal(error.file, file);
    assert_int_equal(error.line, line);
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}

static void includes_are_nested_relative_and_searched(void **state) {
    (void)state;
    write_text("lib/a.glsl", "#include \"deep\\b.glsl\"\nfrom_a");
    write_text("lib/deep/b.glsl", " # include <../c.glsl> // why\nfrom_b");
    write_text("lib/c.glsl", "#include \"d.glsl\"\n#include \"/e.glsl\"\nfrom_c");
    write_text("first/c.glsl", "shadowed");
    write_text("first/d.glsl", "from_d");
    write_text("second/d.glsl", "shadowed");
    write_text("second/e.glsl", "from_e");
    const char *paths[] = {"first", "second"};
    rs_glsl_request request = {.include_paths = paths, .include_path_count = 2};
    const rs_glsl *glsl = load_with(request, "#define LIB \"lib/a.glsl\"\n#include LIB\nlast");
    assert_contains(glsl->body, "from_d\nfrom_e\nfrom_c\nfrom_b\nfrom_a\nlast\n");
    assert_int_equal(assets.input_count, 6);
    assert_int_equal(assets.inputs[0].kind, RS_INPUT_SHADER);
    assert_int_equal(assets.inputs[5].kind, RS_INPUT_INCLUDE);

    require(!try_load(request, "\n#include <gone.glsl>"));
    assert_int_equal(error.code, RS_ERROR_NOT_FOUND);
    assert_int_equal(error.line, 2);
    assert_contains(error.hint, "gone.glsl, first/gone.glsl, second/gone.glsl");
}

static void once_holds_through_every_path_to_a_file(void **state) {
    (void)state;
    write_text("lib/a.glsl", "#pragma once\n#include \"../lib/a.glsl\"\nfrom_a");
    require(symlink("lib/a.glsl", "link.glsl") == 0);
    const rs_glsl *glsl = load("#include \"lib/a.glsl\"\n#include \"link.glsl\"");
    assert_int_equal(occurrences(glsl->body, "from_a"), 1);

    glsl = load("#ifdef GL_ARB_x\n#include \"lib/a.glsl\"\n#endif\n#include \"lib/a.glsl\"");
    assert_int_equal(occurrences(glsl->body, "from_a"), 2);
    assert_int_equal(occurrences(glsl->body, "#ifndef RS_ONCE"), 1);
}

static void guards_end_a_mutual_include(void **state) {
    (void)state;
    write_text("a.glsl", "#ifndef A\n#define A\n#include \"b.glsl\"\nfrom_a\n#endif");
    write_text("b.glsl", "#if !defined(B)\n#define B\n#include \"a.glsl\"\nfrom_b\n#endif");
    assert_true(rs_glsl_uses(load("#include \"a.glsl\""), "from_b"));
    const char *doubtful =
        "#if __VERSION__ > 300\n#include \"a.glsl\"\n#endif\n#include \"b.glsl\"";
    assert_true(rs_glsl_uses(load(doubtful), "from_a"));
}

static void a_cycle_shows_its_chain(void **state) {
    (void)state;
    write_text("a.glsl", "\n#include \"b.glsl\"");
    write_text("b.glsl", "\n\n#include \"a.glsl\"");
    assert_refused("#include \"a.glsl\"", RS_ERROR_SHADER, "b.glsl", 3,
                   "cycle: a.glsl:2 -> b.glsl:3 -> a.glsl");
}

static bool takes_branch(const char *condition) {
    char text[512];
    snprintf(text, sizeof text,
             "#define TWO 1 + 1\n#define GONE\n#undef GONE\n#define SELF SELF\n#define F(x) x\n"
             "%s\n#include \"missing.glsl\"\n#endif",
             condition);
    rs_glsl_request request = {.defines = &(rs_define){"LEVEL", "3"}, .define_count = 1};
    bool loaded = try_load(request, text) != NULL;
    require(loaded || error.code == RS_ERROR_NOT_FOUND);
    return !loaded;
}

static void an_include_is_needed_only_in_a_true_branch(void **state) {
    (void)state;
    static const char *const conditions[] = {"1",
                                             "LEVEL == 3",
                                             "TWO * 2 == 3",
                                             "defined LEVEL && !defined(GONE)",
                                             "!UNDEFINED",
                                             "1 || __VERSION__",
                                             "-1 < 0 && ~0 == -1",
                                             "7 / 2 == 3 && 7 % 4 >= 3",
                                             "2 <= 2",
                                             "1 << 4 == 0x10",
                                             "(6 & 3 | 8 ^ 1) == 11",
                                             "010 >> 1 != 5 && 3 - 1 > 1",
                                             "HW_PERFORMANCE == 0"};
    for (size_t i = 0; i < RS_COUNT(conditions); i++) {
        char line[128];
        snprintf(line, sizeof line, "#if %s", conditions[i]);
        assert_true(takes_branch(line));
        snprintf(line, sizeof line, "#if 0\n#elif %s\nreached\n#else\nskipped\n#endif",
                 conditions[i]);
        rs_glsl_request request = {.defines = (rs_define[]){{"LEVEL", "3"}, {"TWO", "1 + 1"}},
                                   .define_count = 2};
        const rs_glsl *glsl = load_with(request, line);
        assert_true(rs_glsl_uses(glsl, "reached"));
        assert_false(rs_glsl_uses(glsl, "skipped"));
        assert_true(rs_glsl_mentions(glsl, "skipped"));
    }
    static const char *const untaken[] = {
        "#if 0",        "#ifdef GONE",     "#ifndef LEVEL", "#if 1\n#else", "#if 1\n#elif 1",
        "#ifdef GL_ES", "#if 2 < 2",       "#if 1 > 2",     "#if SELF",     "#if F(1)",
        "#if 1 / 0",    "#ifdef GL_ARB_x", "#if (1"};
    for (size_t i = 0; i < RS_COUNT(untaken); i++) {
        assert_false(takes_branch(untaken[i]));
    }
    assert_contains(load("#ifdef GL_ARB_x\n#include <gone>\n#endif")->body, "#error cannot find");
    load("// #include \"gone\"\n/*\n#include \"gone\"\n*/\n// \\\n#include \"gone\"");
}

static void faults_of_structure_are_found_without_a_driver(void **state) {
    (void)state;
    write_text("open.glsl", "\n#ifdef X\n");
    write_text("close.glsl", "#endif\n");
    assert_refused("#include \"open.glsl\"\n#endif", RS_ERROR_SHADER, "open.glsl", 2, "no #endif");
    assert_refused("#if 1\n#include \"close.glsl\"", RS_ERROR_SHADER, "close.glsl", 1, "no #if");
    assert_refused("\n/* a\nb", RS_ERROR_SHADER, "main.glsl", 2, "never closed");
    assert_refused("#include a.glsl", RS_ERROR_SHADER, "main.glsl", 1, "needs \"FILE\"");
    assert_refused("#version es", RS_ERROR_SHADER, "main.glsl", 1, "needs a number");
    assert_refused("#include <render-scene/x>", RS_ERROR_NOT_FOUND, "main.glsl", 1, "scene/x");
}

static void write_chain(int length, int includes_each) {
    for (int i = 0; i <= length; i++) {
        char path[32];
        rs_text text = {0};
        for (int j = 0; i < length && j < includes_each; j++) {
            rs_text_printf(&text, "#include \"%d.glsl\"\n", i + 1);
        }
        snprintf(path, sizeof path, "%d.glsl", i);
        write_text(path, rs_text_string(&text));
        rs_text_free(&text);
    }
}

static void limits_are_named(void **state) {
    (void)state;
    write_chain(RS_MAX_INCLUDE_DEPTH, 1);
    load("#include \"1.glsl\"");
    assert_refused("#include \"0.glsl\"", RS_ERROR_LIMIT, "63.glsl", 1, "limit of 64");
    write_chain(40, 2);
    require(!try_load((rs_glsl_request){0}, "#include \"0.glsl\""));
    assert_contains(error.message, "limit of 4096 includes");

    static char comment[1 << 20];
    memset(comment, '/', sizeof comment - 1);
    write_chain(7, 2);
    write_text("7.glsl", comment);
    assert_refused("#include \"0.glsl\"", RS_ERROR_LIMIT, "6.glsl", 2, "limit of 64 MiB");
}

static void text_as_people_save_it_gives_the_same_shader(void **state) {
    (void)state;
    char *clean = strdup(load("#define A 1\nfloat f() { return 1.0; }\n")->body);
    static const char *const spellings[] = {
        "\xef\xbb\xbf#define A 1\r\nfloat f() { return 1.0; }",
        "#define A \\\r\n1// gr\xc3\xb6\xc3\x9f"
        "e\r\nflo\\\nat f() { return 1.0; }// caf\xe9",
        "#define A/* one\ntwo */1\n\n/* \" */\nfloat\xc2\xa0"
        "f() { return 1.0; }\n",
        "#version 300 es\n#extension GL_GOOGLE_include_directive : require\n#line 50 \"x\"\n"
        "#define A 1\nfloat f() { return 1.0; }\n"};
    for (size_t i = 0; i < RS_COUNT(spellings); i++) {
        assert_string_equal(load(spellings[i])->body, clean);
    }
    free(clean);
}

static void versions_and_extensions_go_in_the_head(void **state) {
    (void)state;
    assert_contains(load("#version 120")->head, "#version 330 core\n");
    const rs_glsl *glsl = load("#version 400\nfloat f();\n#extension GL_a : require\n"
                               "#if 0\n#extension GL_b : require\n#endif\n"
                               "#ifdef GL_c\n#extension GL_c : require\n#endif");
    assert_contains(glsl->head, "#version 400 core\n");
    assert_contains(glsl->head, "#extension GL_a : require\n");
    assert_lacks(glsl->head, "GL_b");
    assert_contains(glsl->head, "#extension GL_c : enable\n");

    assert_string_equal(load_fragment("// x\n#version 300 es\n")->head, "#version 300 es\n");
    assert_string_equal(load_fragment("varying vec2 v; void f(out float a) {}")->head,
                        "#version 120\n");
    assert_string_equal(load_fragment("in vec2 v;")->head, "#version 330\n");
    assert_contains(load_fragment("#version 100\nprecision lowp float;")->body, "precision lowp");
    assert_lacks(load_fragment("precision lowp float; lowp float a;")->body, "lowp");
}

static void the_scenes_defines_win(void **state) {
    (void)state;
    rs_glsl_request request = {.role = RS_GLSL_FIELD,
                               .defines = (rs_define[]){{"AA", "2"}, {"TWICE(x)", "x\n+x"}},
                               .define_count = 2};
    const rs_glsl *glsl = load_with(request, "#define AA 1\n#define HW_PERFORMANCE 1");
    assert_contains(glsl->body, "#define AA 2");
    assert_lacks(glsl->body, "#define AA 1");
    assert_contains(glsl->body, "#define TWICE(x) x +x");
    assert_contains(glsl->body, "#undef HW_PERFORMANCE\n#define HW_PERFORMANCE 1");
}

static void uniforms_are_found_in_every_branch(void **state) {
    (void)state;
    const rs_glsl *glsl = load("#define N 3\nstruct L { vec3 tint; };\n"
                               "layout(location = 1) uniform highp float a = f(1, no), b[N * 2];\n"
                               "uniform L lights[count]; // uniform float hidden;\nfloat plain;\n"
                               "#if 0\n} uniform vec2 off;\n#endif\n");
    static const char *const declared[] = {"a", "b", "b[2]", "lights[0].tint", "off"};
    static const char *const undeclared[] = {"no", "hidden", "plain", "float", "lights[0].tnt", ""};
    for (size_t i = 0; i < RS_COUNT(declared); i++) {
        assert_true(rs_glsl_declares_uniform(glsl, declared[i]));
    }
    for (size_t i = 0; i < RS_COUNT(undeclared); i++) {
        assert_false(rs_glsl_declares_uniform(glsl, undeclared[i]));
    }
    assert_false(rs_glsl_mentions(glsl, "hidden"));
    assert_true(rs_glsl_describe(glsl, "a").has_initializer);
    assert_int_equal(rs_glsl_describe(glsl, "b").array_length, 6);
    assert_int_equal(rs_glsl_describe(glsl, "lights").array_length, RS_GLSL_UNKNOWN_LENGTH);
}

static void macros_that_expand_without_end_are_given_up(void **state) {
    (void)state;
    rs_text text = {0};
    rs_text_add(&text,
                "#define U uniform\n#define A A B\n#define B A\nU float A, b;\n#define M0 ;\n");
    for (int i = 1; i < 60; i++) {
        rs_text_printf(&text, "#define M%d M%d M%d\n", i, i - 1, i - 1);
    }
    rs_text_add(&text, "M59 U float c;");
    const rs_glsl *glsl = load(text.data);
    assert_true(rs_glsl_describe(glsl, "b").is_uniform);
    assert_true(rs_glsl_declares_uniform(glsl, "c"));
    rs_text_free(&text);
}

static void other_vendors_logs_are_read_too(void **state) {
    (void)state;
    const rs_glsl *glsl = load_fragment("#version 330\n\n// note\nfirst\n\nsecond\n");
    static const char *const logs[] = {"0:2(1): warning: w\n0:3(9): error: bad\n0:3(1): error: b\n",
                                       "0(3) : error bad\n", "ERROR: 0:3: bad\n"};
    for (size_t i = 0; i < RS_COUNT(logs); i++) {
        rs_glsl_explain_log(glsl, logs[i], RS_NOWHERE, &error);
        assert_int_equal(error.line, 6);
        assert_string_equal(error.message, "bad\n     6 | second");
    }
    rs_glsl_explain_log(glsl, "error: no main\n\n", (rs_location){"a.scene", 4, 1}, &error);
    assert_string_equal(error.file, "a.scene");
    assert_string_equal(error.message, "no main");
}

static const char busy_source[] =
    "#version 300 es\n#extension GL_a : enable\n#include \"lib.glsl\"\n#include \"lib.glsl\"\n"
    "#ifdef GL_a\n#define R for (float i; i < 1.; i++) \\\n  /* c */\n#include <gone>\n#endif\n"
    "struct S { float a; }; S s; float t[2]; layout(location = 0) out vec4 c;\n"
    "void main(out S o) { vec2 a, b[2]; c.x = iTime; }\n";

static bool load_busy_source(void *context, rs_error *failure) {
    rs_assets own = {0};
    rs_glsl_source sources[] = {{.text = context, .where = {"a.scene", 3, 1}},
                                {.path = "lib.glsl"}};
    rs_glsl_request request = {RS_GLSL_SHADERTOY,       true, sources, 2, &(rs_define){"A", "1"}, 1,
                               (const char *[]){"inc"}, 1,    {0}};
    bool ok = rs_glsl_load(&own, &request, failure) != NULL;
    rs_assets_release(&own);
    return ok;
}

static void every_truncation_and_failed_allocation_is_survived(void **state) {
    (void)state;
    write_text("lib.glsl", "#pragma once\nuniform float u;");
    char text[sizeof busy_source] = "";
    size_t refused = 0;
    for (size_t length = 0; length < sizeof busy_source; length++) {
        memcpy(text, busy_source, length);
        if (!load_busy_source(text, &error)) {
            assert_string_equal(error.file, "a.scene");
            refused++;
        }
    }
    assert_in_range(refused, 1, sizeof busy_source / 2);
    sweep_allocation_failures(load_busy_source, text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(includes_are_nested_relative_and_searched),
        test_in_folder(once_holds_through_every_path_to_a_file),
        test_in_folder(guards_end_a_mutual_include),
        test_in_folder(a_cycle_shows_its_chain),
        test_in_folder(an_include_is_needed_only_in_a_true_branch),
        test_in_folder(faults_of_structure_are_found_without_a_driver),
        test_in_folder(limits_are_named),
        test_in_folder(text_as_people_save_it_gives_the_same_shader),
        test_in_folder(versions_and_extensions_go_in_the_head),
        test_in_folder(the_scenes_defines_win),
        test_in_folder(uniforms_are_found_in_every_branch),
        test_in_folder(macros_that_expand_without_end_are_given_up),
        test_in_folder(other_vendors_logs_are_read_too),
        test_in_folder(every_truncation_and_failed_allocation_is_survived),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    rs_assets_release(&assets);
    return failures;
}
