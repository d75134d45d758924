/* Every command, an expectation and the library give one verdict on the same two frames. */
#include <stdio.h>

#include "support/command.h"

#define VARIATION "MESA_EXTENSION_OVERRIDE=-GL_ARB_shader_stencil_export"

/* As exit codes. */
enum { PASS, FAIL, REFUSED };

typedef struct example {
    const char *frame, *ball; /* their tolerances */
    const char *flags;        /* the same for `compare`, or NULL when it has no way to say it */
    int outcome;
    const char *override; /* the same as `params`, or NULL */
    rs_compare_params params;
} example;

/* The second frame has a wall that is 5 levels brighter, and 4 lone white pixels on the ball. It is
 * drawn under the variation, or when CHANGED is defined. */
static const char shader[] =
    "#if defined(CHANGED) || !defined(GL_ARB_shader_stencil_export)\n"
    "const float changed = 1.0;\n"
    "#else\n"
    "const float changed = 0.0;\n"
    "#endif\n"
    "float ball(vec3 p) { return length(p) - 1.0; }\n"
    "float wall(vec3 p) { return length(max(abs(p) - vec3(1.5, 1.5, 0), 0.0)) - 0.1; }\n"
    "vec3 even(vec3 p) { return vec3(100.0 + 5.0 * changed) / 255.0; }\n"
    "vec3 speckled(vec3 p) {\n"
    "    return vec3(abs(gl_FragCoord.xy - 16.0) == vec2(2.5) ? 0.2 + 0.8 * changed : 0.2);\n"
    "}\n";

static void write_scene(const char *path, const example *given, const char *more) {
    rs_text text = {0};
    rs_text_printf(
        &text,
        "size: [32, 32]\ncamera: {position: [0, 0, 5], target: [0, 0, 0]}\ntolerance: {%s}\n"
        "objects:\n- material: {shading: flat}\n  children:\n"
        "  - {name: ball, tolerance: {%s},\n"
        "     sdf: {glsl: {file: a.glsl, function: ball, color: speckled}, bounds: {radius: 2}}}\n"
        "  - sdf: {glsl: {file: a.glsl, function: wall, color: even}, bounds: {radius: 3}}\n%s\n",
        given->frame, given->ball, more);
    write_text(path, text.data);
    rs_text_free(&text);
}

static void agree(const example *given, const char *who, int outcome) {
    if (outcome != given->outcome) {
        fail_msg("%s gives %d for {%s} with {%s} on the ball", who, outcome, given->frame,
                 given->ball);
    }
}

static bool is_refusal(command_output output) {
    return output.status != 0 &&
           (strstr(output.out, "no frame could fail") || strstr(output.err, "no frame could fail"));
}

static void agree_by_status(const example *given, const char *command) {
    command_output output = shell("%s", command);
    agree(given, command, is_refusal(output) ? REFUSED : output.status < 2 ? output.status : -1);
}

static void agree_by_words(const example *given, const char *command, const char *on_failure) {
    command_output output = shell("%s", command);
    bool fails = strstr(output.out, on_failure) != NULL;
    agree(given, command, is_refusal(output) ? REFUSED : fails ? FAIL : PASS);
}

static int outcome_of(rs_comparison *comparison, const rs_error *error) {
    require_ok(comparison || strstr(error->message, "no frame could fail"), *error);
    int outcome = !comparison ? REFUSED : rs_comparison_passed(comparison) ? PASS : FAIL;
    rs_comparison_destroy(comparison);
    return outcome;
}

static void ask_library(rs_session *session, const rs_frame *first, const example *given) {
    rs_error error;
    write_scene("other/changed.scene", given, "defines: {CHANGED: 1}");
    rs_scene *scene = rs_scene_open("other/changed.scene", NULL, &error);
    if (!scene) {
        agree(given, "rs_scene_open", outcome_of(NULL, &error));
        return;
    }
    rs_frame *frame = rs_session_render(session, scene, &error);
    require_ok(frame, error);
    rs_compare_params params = given->params;
    params.scene = scene;
    agree(given, "rs_frame_compare",
          outcome_of(rs_frame_compare(first, frame, &params, &error), &error));
    agree(given, "rs_golden_check",
          outcome_of(rs_golden_check("golden", "a", frame, &params, &error), &error));
    assert_exit(shell("rm -rf copy && cp -r golden copy"), 0);
    bool written, ok = rs_golden_update("copy", "a", frame, &params, &written, &error);
    agree(given, "rs_golden_update", !ok ? outcome_of(NULL, &error) : written ? FAIL : PASS);
    rs_frame_destroy(frame);
    rs_scene_close(scene);
}

static void ask_commands(const example *given) {
    char text[256];
    snprintf(
        text, sizeof text,
        "defines: {CHANGED: 1}\ngolden: false\nexpect: [{matches: first.scene, tolerance: {%s}}]",
        given->override ? given->override : "");
    write_scene("other/twin.scene", given, text);
    agree_by_status(given, "render-scene test --no-rerun other/twin.scene");
    if (given->flags) {
        snprintf(text, sizeof text, "render-scene compare golden/a.png changed.png %s",
                 given->flags);
        agree_by_status(given, text);
    }
    write_scene("scenes/a.scene", given, "");
    if (given->params.pixels == RS_EXACT) {
        agree_by_status(given, "render-scene ab --exact --b env=" VARIATION);
    }
    if (given->override) {
        return;
    }
    agree_by_status(given, "render-scene ab --b env=" VARIATION);
    agree_by_status(given, VARIATION " render-scene test --no-rerun");
    if (given->outcome != REFUSED) {
        agree_by_words(given,
                       "rm -rf copy; cp -r golden copy; render-scene update --from render-results "
                       "--golden copy; cmp copy/a.png golden/a.png",
                       "differ: ");
    }
    agree_by_words(given,
                   "rm -rf copy; cp -r golden copy; " VARIATION
                   " render-scene update --golden copy && cmp copy/a.png golden/a.png",
                   "differ: ");
    agree_by_words(given, "render-scene calibrate --only none --with env=" VARIATION,
                   "fails under");
    /* It looks for the object only in frames that differ, and so ends before it reduces them. */
    agree_by_words(
        given,
        "render-scene reduce scenes/a.scene --object none -o small.scene --b env=" VARIATION
        " 2>&1",
        "no pixel of an object");
}

static void all_give_the_same_verdict(void **state) {
    (void)state;
    static const example examples[] = {
        {"color: 5, pixels: 4", "", "--color 5 --pixels 4", .outcome = PASS},
        {"color: 5, pixels: 3", "", "--color 5 --pixels 3", .outcome = FAIL},
        {"color: 5, pixels: 9, cluster: 0", "", "--color 5 --pixels 9 --cluster 0",
         .outcome = FAIL},
        {"color: 5", "pixels: 4", .outcome = PASS},
        {"color: 5, pixels: 50", "pixels: 3", .outcome = FAIL},
        {"pixels: 100%", "", "--pixels 100%", .outcome = REFUSED},
        {"pixels: 4", "", "--pixels 4 --color 5", PASS, "color: 5", {.color = 5}},
        {"color: 5", "color: 255", "--color 5", FAIL, "color: 5", {.color = 5}},
        {"color: 5", "pixels: 4", "--color 5 --pixels 3", FAIL, "pixels: 3", {.pixels = 3}},
        {"color: 5", "", "--pixels 1024", REFUSED, "pixels: 1024", {.pixels = 1024}},
        {"color: 5",
         "pixels: 4",
         "--color 0",
         FAIL,
         "color: 0, depth: 0, pixels: 0",
         {.color = RS_EXACT, .depth = RS_EXACT, .pixels = RS_EXACT}},
    };
    const example plain = {.frame = "", .ball = ""};
    write_text("scenes/a.glsl", shader);
    write_text("other/a.glsl", shader);
    write_scene("scenes/a.scene", &plain, "");
    write_scene("other/first.scene", &plain, "");
    assert_exit(
        shell("render-scene update && " VARIATION " render-scene scenes/a.scene -o changed.png"),
        0);
    rs_error error;
    rs_session *session = rs_session_create(NULL, &error);
    rs_scene *scene = session ? rs_scene_open("other/first.scene", NULL, &error) : NULL;
    rs_frame *first = scene ? rs_session_render(session, scene, &error) : NULL;
    require_ok(first, error);
    for (size_t i = 0; i < RS_COUNT(examples); i++) {
        ask_library(session, first, &examples[i]);
        ask_commands(&examples[i]);
    }
    rs_frame_destroy(first);
    rs_scene_close(scene);
    rs_session_destroy(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(all_give_the_same_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
