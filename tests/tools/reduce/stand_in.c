#include "stand_in.h"

#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "suite/judge.h"
#include "suite/result_json.h"

static size_t count_named(const rs_scene *scene, const char *prefix) {
    size_t count = 0;
    for (size_t index = 0; index <= scene->pass_count; index++) {
        const rs_pass *pass = rs_scene_pass(scene, index);
        for (size_t i = 0; i < pass->object_count; i++) {
            const rs_object *object = &pass->objects[i];
            count += rs_starts_with(object->name, prefix) &&
                     (strcmp(prefix, "reader") != 0 || object->sampler_count > 0);
        }
    }
    return count;
}

static void die_if(bool condition, int number) {
    if (condition) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static bool misbehave(const rs_scene *scene, int served, rs_error *error) {
    rs_stage_mark(RS_WORKER_STAGE, RS_STAGE_DRAWING);
    if (count_named(scene, "stores") > scene->buffer_count) {
        return RS_FAIL(error, RS_ERROR_SHADER, "nothing feeds its storage");
    }
    if (count_named(scene, "once") && !rs_is_file("has-crashed")) {
        write_text("has-crashed", "");
        die_if(true, SIGSEGV);
    }
    die_if(count_named(scene, "segv") || count_named(scene, "pair") > 1 ||
               (count_named(scene, "worn") && served > 0) ||
               (count_named(scene, "homely") && !strstr(scene->path, "small.scene")),
           SIGSEGV);
    die_if(count_named(scene, "reader") || (count_named(scene, "late") && scene->frames >= 5),
           SIGSEGV);
    die_if(count_named(scene, "abort"), SIGABRT);
    while (count_named(scene, "hang")) {
        pause();
    }
    size_t pixels = rs_pixel_count(scene->frame.width, scene->frame.height) - 3;
    if (count_named(scene, "cut")) {
        return RS_FAIL_AT(error, RS_ERROR_GL, scene->frame.objects[0].where,
                          "loops cut on %zu pixel%s", pixels, rs_plural(pixels));
    }
    return !count_named(scene, "refuse") || RS_FAIL(error, RS_ERROR_GL, "GL_INVALID_VALUE");
}

static void paint_object(const rs_scene *scene, size_t index, bool is_b, rs_frame *frame) {
    const char *name = scene->frame.objects[index].name;
    char *at = strchr(name, ' ');
    int given[4];
    for (size_t i = 0; i < RS_COUNT(given); i++) {
        given[i] = at ? (int)strtol(at, &at, 10) : 0;
    }
    int top = scene->frame.height - scene->frame.viewport.y - scene->frame.viewport.height;
    rs_rect area = rs_rect_intersection(
        (rs_rect){scene->frame.viewport.x + given[0], top + given[1], given[2], given[3]},
        (rs_rect){0, 0, scene->frame.width, scene->frame.height});
    const double *box = scene->frame.objects[index].state->scissor;
    if (box[2] >= 0) {
        area = rs_rect_intersection(area, (rs_rect){(int)box[0],
                                                    scene->frame.height - (int)(box[1] + box[3]),
                                                    (int)box[2], (int)box[3]});
    }
    area.height *= box[2] >= 0 || !strstr(name, "scissored");
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            size_t pixel = rs_pixel_index(scene->frame.width, x, y);
            frame->color.rgba[pixel * 4] = is_b && rs_starts_with(name, "bad") ? 200 : 100;
            frame->objects.ids[pixel] = (uint32_t)index + 1;
        }
    }
}

static bool paint(const rs_scene *scene, bool is_b, rs_frame *frame, rs_result *result,
                  rs_error *error) {
    if (!rs_image_resize(&frame->color, scene->frame.width, scene->frame.height, false, error) ||
        !rs_depth_image_resize(&frame->depth, scene->frame.width, scene->frame.height, error) ||
        !rs_object_image_resize(&frame->objects, scene->frame.width, scene->frame.height, error)) {
        return false;
    }
    for (size_t i = 0; i < rs_pixel_count(scene->frame.width, scene->frame.height); i++) {
        memcpy(frame->color.rgba + i * 4, (uint8_t[]){0, 0, 0, 255}, 4);
        frame->depth.values[i] = 0.5F;
        frame->objects.ids[i] = 0;
    }
    for (size_t i = 0; i < scene->frame.object_count; i++) {
        paint_object(scene, i, is_b, frame);
        if (strstr(scene->frame.objects[i].name, "nan") &&
            !scene->frame.objects[i].material.has_color) {
            result->warnings = "a.scene:1:1: warning: the distance is NaN on 3 pixels\n";
        }
    }
    return true;
}

static void answer(const rs_job *job, int served) {
    static rs_judge judge;
    static rs_frame frame;
    bool is_b = getenv("STAND_IN_BREAKS") != NULL;
    rs_arena arena = {0};
    rs_text text = read_whole(job->scene_path), reply = {0};
    rs_stage_mark(RS_WORKER_STAGE, RS_STAGE_LOADING);
    die_if(strstr(text.data, "fatal"), SIGSEGV);
    rs_error error;
    rs_result result = {.name = job->name};
    rs_scene *scene = rs_scene_load(job->scene_path, NULL, &error);
    rs_drawn_scene trial = {job, scene, &(rs_driver_info){.driver = "llvmpipe"}, &frame, NULL, 0};
    if (!scene || (is_b && !misbehave(scene, served, &error)) ||
        !paint(scene, is_b, &frame, &result, &error) ||
        !rs_judge_frame(&judge, &trial, &arena, &result, &error)) {
        rs_text_truncate(&text, 0);
        rs_error_format(&text, &error);
        result = (rs_result){.name = job->name, .cause = error.code, .message = text.data};
    }
    rs_result_write(&reply, &result);
    rs_message_send(RS_WORKER_CHANNEL, reply.data, reply.length);
    rs_scene_free(scene);
    rs_arena_free(&arena);
    rs_text_free(&text);
    rs_text_free(&reply);
}

void serve_if_worker(int argc, char **argv) {
    if (argc < 2 || strcmp(argv[1], "work") != 0) {
        return;
    }
    rs_greeting greeting = {.driver.renderer = "stand-in"};
    rs_message_send(RS_WORKER_CHANNEL, &greeting, sizeof greeting);
    rs_inbox inbox = {0};
    int served = 0;
    while (rs_inbox_fill(&inbox, RS_WORKER_CHANNEL)) {
        rs_job job;
        size_t size;
        const char *message = rs_inbox_take(&inbox, &size);
        if (message && rs_job_decode(message, size, &job)) {
            answer(&job, served++);
        }
    }
    _exit(0);
}

static reduced last;

int forget_reduction(void **state) {
    (void)state;
    rs_text_free(&last.reduction.summary);
    rs_text_free(&last.file);
    rs_scene_free(last.scene);
    last = (reduced){0};
    return 0;
}

/* The tests' own folders go on being made where they were. */
static bool reduce_with_own_temporary_folder(const rs_reduce_options *options) {
    const char *given = getenv("TMPDIR");
    char *before = rs_string_copy(given ? given : "/tmp", &last.error);
    require(before && rs_make_folders("temporary", &last.error));
    setenv("TMPDIR", "temporary", 1);
    bool ok = rs_reduce(options, &last.reduction, &last.error);
    setenv("TMPDIR", before, 1);
    free(before);
    assert_int_equal(rmdir("temporary"), 0);
    return ok;
}

const reduced *reduce_text(const char *text, rs_reduce_options options) {
    static const char *const command[] = {"/proc/self/exe", "work", NULL};
    static const char *const breaks[] = {"STAND_IN_BREAKS=1", NULL};
    forget_reduction(NULL);
    unlink("small.scene");
    write_text("big.scene", text);
    options.scene_path = "big.scene";
    options.output = options.output ? options.output : "small.scene";
    options.side_count = options.side_count ? options.side_count : 1;
    options.sides[0].label = "A";
    options.sides[options.side_count - 1] = (rs_side_options){{.settings = breaks}, "B"};
    options.workers.worker_command = command;
    last.ok = reduce_with_own_temporary_folder(&options);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
    const char *count = strstr(rs_text_string(&last.reduction.summary), ", after ");
    last.trials = count ? strtoul(count + strlen(", after "), NULL, 10) : 0;
    if (count) {
        last.file = read_whole(options.output);
        last.scene = rs_scene_load(options.output, NULL, &(rs_error){0});
    }
    return &last;
}

const reduced *reduce_fully(const char *text, rs_reduce_options options) {
    require_ok(reduce_text(text, options)->ok, last.error);
    assert_int_equal(last.reduction.outcome, RS_REDUCE_DONE);
    require(last.scene);
    return &last;
}
