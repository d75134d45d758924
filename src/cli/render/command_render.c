#include <string.h>
#include <unistd.h>

#include "cli/driver_options.h"
#include "cli/output.h"
#include "cli/render/outputs.h"
#include "cli/scene_changes.h"
#include "cli/scene_options.h"
#include "cli/time_limit.h"
#include "cli/watch.h"
#include "render/expect/expect.h"
#include "report/report.h"
#include "scene/turntable.h"

typedef struct rendering {
    const cli_arguments *arguments;
    rs_gl_options gl;
    rs_load_options load;
    cli_shots shots;
    cli_outputs outputs;
    rs_renderer *renderer;
    rs_terminal_style style; /* of standard error; zero when there is no bar */
    rs_text last_warnings;
    size_t failed_count; /* of shots */
    int status;          /* for the first of those */
} rendering;

/* A shot that fails costs the rest of its scene or case. What is fatal would fail again. */
typedef enum outcome { FATAL, FAILED, DRAWN } outcome;

static void erase_bar(const rendering *job) {
    rs_text text = {0};
    rs_report_erase_progress(&text, &job->style);
    cli_emit(stderr, &text);
}

/* The cursor goes back, so that the message of a crash or a time limit replaces the bar. */
static void show_bar(const rendering *job, size_t done) {
    rs_text text = {0};
    rs_report_progress(&text, done, job->failed_count, job->shots.count, &job->style);
    rs_text_add(&text, job->style.interactive ? "\r" : "");
    cli_emit(stderr, &text);
}

/* Drawing is not testing, so what the scene expects is only pointed out. */
static void mention_expectations(rs_renderer *renderer, const rs_scene *scene,
                                 const rs_frame *frame) {
    rs_text failures = {0};
    rs_error error;
    if (!rs_check_expectations(renderer, scene, frame, &failures, &error)) {
        rs_error_format(&failures, &error);
        rs_text_add(&failures, "\n");
    }
    if (failures.length > 0) {
        cli_print(stderr, "%s: warning: `render-scene test` would fail on its expectations:\n%s",
                  scene->path, failures.data);
    }
    rs_text_free(&failures);
}

static bool is_as_tested(const rendering *job) {
    return !job->shots.has_times && !job->shots.has_turns && job->load.changes->count == 0;
}

static bool draw(rendering *job, size_t index, rs_scene *scene, rs_pass_layer shown,
                 rs_inspection *seen, rs_error *error) {
    cli_shot shot = cli_shot_at(&job->shots, index);
    scene->time = job->shots.has_times ? shot.time : scene->time;
    const char *const *given = job->outputs.given;
    rs_text warnings = {0};
    show_bar(job, index);
    bool ok =
        rs_scene_turn(scene, shot.degrees, error) &&
        rs_inspect(job->renderer, scene, shown,
                   given[CLI_STEP_PICTURE] || given[CLI_NORMAL_PICTURE], seen, &warnings, error);
    erase_bar(job);
    if (strcmp(rs_text_string(&warnings), rs_text_string(&job->last_warnings)) != 0) {
        cli_print(stderr, "%s", rs_text_string(&warnings));
    }
    rs_text_free(&job->last_warnings);
    job->last_warnings = warnings;
    if (ok && shown.pass == &scene->frame && is_as_tested(job)) {
        mention_expectations(job->renderer, scene, &seen->frame);
    }
    return ok;
}

/* Draws the shots of one subject, from `*index` up to `end`. Each has the time limit to itself, but
 * the first shares it with loading. */
static outcome draw_subject(rendering *job, size_t *index, size_t end, rs_error *error) {
    const cli_subject *subject = cli_shot_at(&job->shots, *index).subject;
    if (!cli_start_time_limit(job->arguments, subject->path, error)) {
        return FATAL;
    }
    job->load.case_name = subject->case_name;
    rs_scene *scene = cli_load_scene_file(subject->path, &job->load, error);
    rs_pass_layer shown;
    outcome result =
        scene && cli_choose_layer(job->arguments, scene, &shown, error) ? DRAWN : FAILED;
    if (result == DRAWN && !job->renderer &&
        !(job->renderer = rs_renderer_create(&job->gl, error))) {
        result = FATAL;
    }
    while (result == DRAWN && *index < end) {
        rs_inspection seen = {0};
        result = draw(job, *index, scene, shown, &seen, error) ? DRAWN : FAILED;
        cli_stop_time_limit();
        if (result == DRAWN && (!cli_output_shot(&job->outputs, *index, &seen, error) ||
                                !cli_start_time_limit(job->arguments, subject->path, error))) {
            result = FATAL;
        }
        *index += result == DRAWN;
        rs_inspection_release(&seen);
    }
    cli_stop_time_limit();
    rs_scene_free(scene);
    return result;
}

static void name_shot(const rendering *job, size_t index) {
    rs_error ignored;
    const char *label = cli_shot_label(&job->shots, index, job->arguments->arena, &ignored);
    if (label && job->shots.count > 1) {
        cli_print(stderr, "  in shot %zu of %zu: %s\n", index + 1, job->shots.count, label);
    }
}

/* Prints the errors of shots, and leaves any other in `error`. */
static int draw_all(rendering *job, rs_error *error) {
    size_t each = job->shots.time_count * job->shots.turn_count;
    for (size_t end = each; end <= job->shots.count; end += each) {
        size_t index = end - each;
        rs_error problem;
        outcome result = draw_subject(job, &index, end, &problem);
        if (result != DRAWN) {
            cli_print_error(&problem);
            name_shot(job, index);
            job->status = job->status ? job->status : cli_exit_code(&problem);
            job->failed_count += end - index;
        }
        if (result == FATAL || job->failed_count == job->shots.count) {
            return job->status;
        }
    }
    return cli_finish_outputs(&job->outputs, error) ? job->status : cli_exit_code(error);
}

static int run(const cli_arguments *arguments, rs_error *error) {
    rendering job = {.arguments = arguments};
    if (!cli_read_shot_options(arguments, &job.shots, error) ||
        !cli_read_output_options(arguments, &job.shots, &job.outputs, error) ||
        !cli_read_load_options(arguments, &job.load, error)) {
        return cli_exit_code(error);
    }
    if (cli_must_watch(arguments)) {
        return cli_watch(arguments, error);
    }
    bool ok = cli_enter_driver(arguments, &job.gl, error) &&
              cli_find_shots(arguments, &job.shots, error) &&
              cli_begin_outputs(&job.outputs, &job.shots, arguments->arena, error);
    if (job.shots.count > 1) {
        job.style = rs_terminal_style_of(STDERR_FILENO);
    }
    int status = ok ? draw_all(&job, error) : cli_exit_code(error);
    cli_release_outputs(&job.outputs);
    rs_renderer_destroy(job.renderer);
    rs_text_free(&job.last_warnings);
    return status;
}

const cli_command cli_render_command = {
    .name = "render",
    .operands = "SCENE...",
    .least_operands = 1,
    .most_operands = CLI_ANY_NUMBER,
    .summary = "draw scenes; the word `render` may be left out",
    .description =
        "Draws a scene and writes its colour, its depth, or pictures of what is in it.\n"
        "A model, a shader or a Shadertoy export can be given in place of the scene.\n"
        "For several scenes, cases, times or turns, an output's name is a pattern: %03d\n"
        "is a number, %s the scene, %c the case and %n both.",
    .example = "render-scene foo.scene -o foo.png\n"
               "render-scene foo.scene -o foo.png --depth foo.exr --size 1920x1080 --time 2.5\n"
               "render-scene foo.scene --times 0:2:0.5 -o frames/f%03d.png\n"
               "render-scene foo.scene --turntable 12 --sheet foo.png --uniform power=6 --watch",
    .options = {cli_output_options, cli_shot_options, cli_scene_options, cli_change_options,
                cli_time_limit_options, cli_driver_options},
    .run = run,
};
