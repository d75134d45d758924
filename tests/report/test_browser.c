/* Writes reports with known pixels, which browser/page.js then uses in headless Chromium. */
#include <math.h>
#include <stdio.h>

#include "base/escape.h"
#include "base/file.h"
#include "image/codec.h"
#include "image/png_builder.h"
#include "report/samples.h"

enum { WIDTH = 64, HEIGHT = 48, MANY = 5000, EXIT_SKIPPED = 77 };

static void set_color(rs_frame *frame, int x, int y, const uint8_t *rgba) {
    memcpy(frame->color.rgba + 4 * rs_pixel_index(frame->color.width, x, y), rgba, 4);
}

static void set_depth(rs_frame *frame, int x, int y, float depth) {
    frame->depth.values[rs_pixel_index(frame->depth.width, x, y)] = depth;
}

static rs_result *add_result(rs_run *run, const char *name, rs_status status) {
    rs_error error;
    run->results =
        rs_arena_grow(&run->arena, run->results, run->result_count, sizeof *run->results, &error);
    require_ok(run->results, error);
    run->results[run->result_count] = (rs_result){.name = name, .status = status};
    return &run->results[run->result_count++];
}

/* Adds a failure whose golden is the plain sample, and releases `actual`. */
static rs_result *add_failure(rs_run *run, const char *name, const char *stem, rs_frame actual) {
    rs_result *result = add_result(run, name, RS_STATUS_FAIL);
    rs_frame golden = sample_frame(WIDTH, HEIGHT);
    add_golden(run, result, "few", stem, &golden);
    add_actual(run, result, "few", stem, &actual);
    rs_frame_release(&golden);
    rs_frame_release(&actual);
    return result;
}

static void add_color_failure(rs_run *run) {
    static const rs_object_difference objects[] = {{"bulb", "field", 1412, 1400, 10, 2},
                                                   {"floor", "mesh", 3, 3, 0, 0}};
    static const char *const changed[] = {"driver", "shaders/bulb.glsl"};
    rs_frame frame = sample_frame(WIDTH, HEIGHT);
    set_color(&frame, 10, 20, (uint8_t[]){201, 103, 57, 3});
    for (int x = 0; x < WIDTH; x++) {
        set_color(&frame, x, 40, (uint8_t[]){(uint8_t)(4 * x), 200, 177, 255});
    }
    rs_result *result = add_failure(run, "color", "color", frame);
    result->message = "1415 pixels differ";
    result->explanation.text = "the driver changed";
    result->reproduce = "render-scene test 'scenes/a b.scene'";
    result->explanation.objects = objects;
    result->explanation.changed = changed;
    result->explanation.object_count = result->explanation.changed_count = 2;
    frame = sample_frame(WIDTH, HEIGHT);
    set_color(&frame, 10, 20, (uint8_t[]){255, 0, 0, 255});
    add_picture(run, result, RS_ARTIFACT_DIFFERENCE, "few", "color", &frame.color);
    rs_frame_release(&frame);
}

static void add_depth_failures(rs_run *run) {
    static const rs_object_difference object = {"wall", "mesh", 3, 0, 2, 1};
    rs_frame frame = sample_frame(WIDTH, HEIGHT);
    set_depth(&frame, 30, 10, 0.5625F);
    set_depth(&frame, 31, 10, 1);
    set_depth(&frame, 32, 10, NAN);
    set_depth(&frame, 33, 10, nextafterf(0.75F, 1));
    rs_result *result = add_failure(run, "depth", "depth", frame);
    result->explanation.objects = &object;
    result->explanation.object_count = 1;

    /* An oblique projection: eye z = ndc z + ndc x - 2 * ndc y, looking down +z. */
    frame = sample_frame(WIDTH, HEIGHT);
    frame.depth.mapping.projection =
        (rs_mat4){{{1, 0, 0, 0}, {0, 1, 0, 0}, {-1, 2, 1, 0}, {0, 0, 0, 1}}};
    frame.depth.mapping.left_handed = true;
    add_failure(run, "oblique", "oblique", frame);
}

static void add_odd_failures(rs_run *run) {
    add_failure(run, "size", "size", sample_frame(WIDTH + 16, HEIGHT - 8));

    add_failure(run, "lost", "lost", sample_frame(WIDTH, HEIGHT))->artifacts[RS_ARTIFACT_GOLDEN] =
        "gone.png";
    write_text("few/lost.1.exr", "damaged");

    rs_result *result = add_failure(run, "wide", "wide", sample_frame(WIDTH, HEIGHT));
    uint16_t samples[] = {0, 0, 0, 0, 1028, 258, 19789, 65535};
    rs_image wide = {2, 1, true, (uint8_t *)samples};
    add_picture(run, result, RS_ARTIFACT_GOLDEN, "few", "wide", &wide);

    rs_frame frame = sample_frame(WIDTH, HEIGHT);
    frame.depth.has_mapping = false;
    add_actual(run, add_result(run, "new", RS_STATUS_NEW), "few", "new", &frame);
    rs_frame_release(&frame);
}

/* Grey at 8, with two pixels of the actual frame changed. */
static void write_floats(void) {
    rs_run run = run_of(NULL, 0);
    rs_error error;
    rs_result *result = add_result(&run, "bright", RS_STATUS_FAIL);
    rs_frame frame = sample_frame(WIDTH, HEIGHT);
    add_golden(&run, result, "floats", "bright", &frame);
    add_actual(&run, result, "floats", "bright", &frame);
    require_ok(rs_float_image_resize(&frame.floats, WIDTH, HEIGHT, &error), error);
    for (size_t i = 0; i < 4 * rs_pixel_count(WIDTH, HEIGHT); i++) {
        frame.floats.rgba[i] = i % 4 < 3 ? 8 : 1;
    }
    rs_floats_at(&frame.floats, 5, 5)[0] = INFINITY;
    require_ok(rs_float_image_write("floats/a.exr", &frame.floats, RS_EFFORT_FAST, &error), error);
    memcpy(rs_floats_at(&frame.floats, 10, 20), (float[]){12, -0.1F, nextafterf(8, 9)},
           3 * sizeof(float));
    rs_floats_at(&frame.floats, 30, 30)[1] = NAN;
    require_ok(rs_float_image_write("floats/b.exr", &frame.floats, RS_EFFORT_FAST, &error), error);
    result->artifacts[RS_ARTIFACT_GOLDEN_FLOATS] = "a.exr";
    result->artifacts[RS_ARTIFACT_ACTUAL_FLOATS] = "b.exr";
    write_report(&run, "floats");
    rs_frame_release(&frame);
    rs_run_release(&run);
}

static void add_awkward_failure(rs_run *run) {
    static const char *const text = AWKWARD_TEXT;
    static const rs_object_difference object = {AWKWARD_TEXT, AWKWARD_TEXT, 1, 1, 0, 0};
    rs_result *result = add_failure(run, text, "<b>&x #%41?", sample_frame(WIDTH, HEIGHT));
    result->message = result->explanation.text = result->warnings = text;
    result->accept = result->accept_word = text;
    result->acceptable = true;
    run->accept_prefix = "accept";
    result->reproduce = result->scene_path = run->warnings = text;
    result->explanation.objects = &object;
    result->explanation.changed = run->orphans = &text;
    result->explanation.object_count = result->explanation.changed_count = run->orphan_count = 1;
    snprintf(run->driver.renderer, sizeof run->driver.renderer, "%s", text);
}

static void write_few(void) {
    rs_run run = run_of(NULL, 0);
    add_result(&run, "a/pass", RS_STATUS_PASS);
    add_result(&run, "a/skip", RS_STATUS_SKIP);
    add_result(&run, "crash", RS_STATUS_CRASH)->message = "the worker died";
    add_color_failure(&run);
    add_depth_failures(&run);
    add_odd_failures(&run);
    add_awkward_failure(&run);
    write_report(&run, "few");
    rs_error error;
    rs_report_labels labels = {AWKWARD_TEXT, "<b>old", "<b>new"};
    require_ok(rs_report_write(&run, "labelled", &labels, &error), error);
    rs_run_release(&run);
}

/* All fail, and the first one's 4K frame is too noisy to be embedded. */
static void write_many(void) {
    rs_run run = run_of(NULL, 0);
    rs_frame frame = sample_frame(3840, 2160);
    uint64_t seed = 1;
    for (size_t i = 0; i < rs_pixel_count(3840, 2160); i++) {
        frame.color.rgba[4 * i + 2] = (uint8_t)random_bits(&seed);
    }
    set_color(&frame, 3839, 2159, (uint8_t[]){1, 2, 3, 4});
    add_actual(&run, add_result(&run, "4k", RS_STATUS_FAIL), "many", "4k", &frame);
    rs_frame_release(&frame);
    for (int i = 1; i < MANY; i++) {
        rs_error error;
        const char *name = rs_arena_printf(&run.arena, &error, "scene/%04d", i);
        require_ok(name, error);
        rs_result *result = add_result(&run, name, RS_STATUS_FAIL);
        result->acceptable = true;
        result->accept = result->accept_word = name;
        if (i >= MANY - 3) {
            frame = sample_frame(MANY - i + 1, 1);
            add_actual(&run, result, "many", name, &frame);
            rs_frame_release(&frame);
        }
    }
    run.accept_prefix = "accept";
    write_report(&run, "many");
    rs_run_release(&run);
}

/* Other programs' PNGs under every filter, each beside the pixels that it stands for. */
static void write_filtered(void) {
    rs_run run = run_of(NULL, 0);
    static const char *const names[][2] = {{"rgb", "rgb.png"}, {"rgba", "rgba.png"}};
    for (int alpha = 0; alpha < 2; alpha++) {
        rs_image pixels = {0};
        rs_text file =
            build_png((png_recipe){40, 30, alpha ? 6 : 2, 8, .data_chunks = 3, .seed = 1}, &pixels);
        rs_error error;
        require_ok(
            rs_file_write(names[alpha][1], file.data, file.length, &error) &&
                rs_file_write(names[alpha][0], pixels.rgba, 4 * rs_pixel_count(40, 30), &error),
            error);
        add_result(&run, names[alpha][0], RS_STATUS_NEW)->artifacts[RS_ARTIFACT_ACTUAL] =
            names[alpha][1];
        rs_text_free(&file);
        rs_image_release(&pixels);
    }
    assert_exit(shell("mkdir filtered && mv rgb* filtered"), 0);
    write_report(&run, "filtered");
    rs_run_release(&run);
}

static void write_toy(const char *name, const char *shader, int gain) {
    rs_text path = {0}, text = {0};
    rs_text_printf(&path, "scenes/%s.scene", name);
    rs_text_printf(&text,
                   "size: [16, 16]\ndefines: {GAIN: %d}\nobjects: [{shadertoy: {file: %s}}]\n",
                   gain, shader);
    write_text(path.data, text.data);
    rs_text_free(&path);
    rs_text_free(&text);
}

/* A real run, in which three scenes change with one shader. */
static void write_real(void) {
    write_text("scenes/noise.glsl",
               "void mainImage(out vec4 c, vec2 p) { c = vec4(0.01 * GAIN); }");
    assert_exit(shell("cp scenes/noise.glsl scenes/other.glsl"), 0);
    write_toy("small", "noise.glsl", 5);
    write_toy("medium", "noise.glsl", 15);
    write_toy("deep/it's large", "../noise.glsl", 45);
    write_toy("own", "other.glsl", 50);
    write_toy("same", "other.glsl", 50);
    assert_exit(shell("render-scene update && sed -i s/0.01/0.02/ scenes/noise.glsl"), 0);
    write_toy("own", "other.glsl", 52);
    write_toy("new", "other.glsl", 50);
    assert_exit(shell("render-scene test --no-rerun --out real"), 1);
}

static void the_page_works(void **state) {
    (void)state;
    write_real();
    assert_exit(
        shell("render-scene report '%s/tests/cli/version-1/results' --out old", RS_SOURCE_DIR), 1);
    write_few();
    assert_exit(
        shell("mkdir was is && cp few/depth.%d.exr was/z.exr && cp few/depth.%d.exr is/z.exr && "
              "render-scene test --images is --golden was --out own",
              RS_ARTIFACT_GOLDEN_DEPTH, RS_ARTIFACT_ACTUAL_DEPTH),
        1);
    write_floats();
    write_filtered();
    write_many();
    write_report(&(rs_run){.complete = true}, "empty");
    rs_text script = {0};
    rs_text_add_shell_word(&script, RS_SOURCE_DIR "/tests/report/browser/page.js");
    command_output output = shell("node %s", script.data);
    rs_text_free(&script);
    assert_exit(output, 0);
}

/* Ubuntu ships Chromium only as a snap, which containers cannot run. */
static bool find_browser(void) {
    static const char *const names[] = {"chromium", "chromium-browser", "google-chrome"};
    for (size_t i = 0; !getenv("RS_TEST_BROWSER") && i < RS_COUNT(names); i++) {
        if (shell("%s --version", names[i]).status == 0) {
            setenv("RS_TEST_BROWSER", names[i], 1);
        }
    }
    return getenv("RS_TEST_BROWSER") != NULL;
}

int main(void) {
    if (!find_browser()) {
        fputs("no Chromium on PATH; install it, or name one in RS_TEST_BROWSER\n", stderr);
        return getenv("CI") ? EXIT_FAILURE : EXIT_SKIPPED;
    }
    const struct CMUnitTest tests[] = {test_in_folder(the_page_works)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
