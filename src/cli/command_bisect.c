#include <string.h>

#include "base/confine.h"
#include "cli/comparing.h"
#include "cli/driver_options.h"
#include "cli/image_options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/results.h"
#include "report/wording.h"
#include "suite/reproduce.h"
#include "tools/bisect/bisect.h"

static const cli_option bisect_options[] = {
    {"good", 0, "REV", "a commit whose frames are right", false},
    {"bad", 0, "REV", "a commit whose frames are not", false},
    {"repo", 0, "DIR", "the git repository (default: the one that you are in)", false},
    {"build", 0, "COMMAND",
     "run by sh at the top of each commit's tree; a Mesa goes into $RENDER_SCENE_PREFIX", false},
    {"keep", 0, "DIR",
     "build in this folder, which the next run reuses, and leave the good and bad Mesa there",
     false},
    {"prefixes", 0, "PREFIX...",
     "search these Mesa prefixes, in order, in place of commits; `system` is the system's Mesa",
     true},
    CLI_HUNT_OPTION,
    CLI_OUT_OPTION,
    CLI_EXACT_OPTION,
    {0},
};

static void add_step_line(rs_text *out, const char *line, const void *word) {
    rs_text_printf(out, "%-9s%s\n", out->length == 0 ? (const char *)word : "", line);
}

static void show_step(const char *word, const char *lines) {
    rs_text text = {0};
    rs_write_lines(&text, lines, add_step_line, word);
    cli_print(stdout, "%s", rs_text_string(&text));
    rs_text_free(&text);
}

/* Such as "1a2b3c4d5e6f" or "/opt/mesa (Mesa 25.0.7)". */
static const char *label_of(const rs_history *history, const rs_bisect_side *side, rs_arena *arena,
                            rs_error *error) {
    return strcmp(history->noun, "commit") == 0
               ? rs_arena_printf(arena, error, "%.12s", side->revision)
               : rs_arena_printf(arena, error, "%s (Mesa %s)", side->revision, side->driver.mesa);
}

static void show_answer(const rs_history *history, const rs_bisection *found,
                        const rs_report_labels *labels, bool reversed) {
    bool commits = strcmp(history->noun, "commit") == 0;
    cli_print(stdout, "\ncompared with: %s\n",
              commits ? found->before.description : labels->expected);
    if (found->candidate_count > 1) {
        cli_print(stdout, "skipped revisions hide the answer; the %s bad %s is one of these %zu:\n",
                  reversed ? "last" : "first", history->noun, found->candidate_count);
        for (size_t i = 0; i < found->candidate_count; i++) {
            cli_print(stdout, "  %s\n", found->candidates[i]);
        }
    } else if (reversed) {
        cli_print(stdout, "last bad prefix: %s\nfirst good prefix: %s\n", labels->actual,
                  labels->expected);
    } else {
        cli_print(stdout, "first bad %s: %s\n", history->noun,
                  commits ? found->after.description : labels->actual);
    }
    if (found->later_scenes > 0) {
        cli_print(stdout, "%zu other %s%s went bad later: search again with %s as the good end\n",
                  found->later_scenes, rs_run_noun(&found->run), rs_plural(found->later_scenes),
                  labels->actual);
    }
}

static void show_reduce_command(const rs_bisection *found, const rs_suite_options *options) {
    const char *at = strrchr(found->example->name, '@');
    rs_text text = {0};
    rs_text_add(&text, "reduce: ");
    rs_add_scene_command(&text, "reduce", options,
                         &(rs_entry){.scene_path = found->example->scene_path});
    rs_add_command_option(&text, "case", at ? at + 1 : NULL);
    rs_add_prefix_sides(&text, found->before.kept, found->after.kept);
    rs_text_add(&text, " -o small.scene\n");
    cli_emit(stdout, &text);
}

static int report(const rs_history *history, rs_bisection *found, const rs_suite_options *options,
                  bool reversed, rs_arena *arena, rs_error *error) {
    const char *out_folder = options->out_folder;
    rs_report_labels labels = {rs_arena_printf(arena, error, "render-scene bisect: %s%s",
                                               found->candidate_count > 1 ? "no later than " : "",
                                               found->after.description),
                               label_of(history, &found->before, arena, error),
                               label_of(history, &found->after, arena, error)};
    if (!labels.title || !labels.expected || !labels.actual) {
        return cli_exit_code(error);
    }
    rs_terminal_style style = rs_terminal_style_of(fileno(stdout));
    rs_text text = {0};
    rs_text_add(&text, "\n");
    for (size_t i = 0; i < found->run.result_count; i++) {
        rs_report_result(&text, &found->run.results[i], out_folder, &style);
    }
    cli_emit(stdout, &text);
    show_answer(history, found, &labels, reversed);
    if (!cli_write_reports(&found->run, out_folder, &labels, &(bool){false}, error)) {
        return cli_exit_code(error);
    }
    cli_print(stdout, "report: %s/index.html\n", out_folder);
    if (found->after.kept && !rs_has_images(options)) {
        show_reduce_command(found, options);
    }
    error->code = RS_OK;
    return found->candidate_count == 1 ? CLI_EXIT_OK : CLI_EXIT_DIFFERS;
}

/* `*reversed` says which way the history runs, and becomes whether to try the other. */
static int search(rs_history *history, rs_bisect_options options, bool *reversed, rs_arena *arena,
                  rs_error *error) {
    if (!history) {
        return cli_exit_code(error);
    }
    if (history->notes) {
        show_step("note", history->notes);
    }
    rs_bisection found = {0};
    options.scratch = rs_arena_join(arena, options.scratch, *reversed ? "back" : "forth", error);
    int code = options.scratch && rs_bisect(history, &options, arena, &found, error)
                   ? report(history, &found, &options.suite, *reversed, arena, error)
                   : cli_exit_code(error);
    *reversed = found.may_be_reversed;
    rs_run_release(&found.run);
    if (history->close) {
        history->close(history);
    }
    return code;
}

static int search_commits(const cli_arguments *arguments, const rs_bisect_options *options,
                          rs_error *error) {
    rs_commit_range range = {cli_value(arguments, "repo"),
                             cli_value(arguments, "good"),
                             cli_value(arguments, "bad"),
                             cli_value(arguments, "build"),
                             options->scratch,
                             cli_value(arguments, "keep")};
    if (!range.good || !range.bad) {
        return CLI_REFUSE(error, "give --good and --bad, or --prefixes");
    }
    if (range.keep && (!range.build || options->suite.gl.mesa_prefix)) {
        return CLI_REFUSE(error, "--keep needs --build, and does not go with --mesa");
    }
    return search(rs_commit_history(&range, &options->suite, arguments->arena, error), *options,
                  &(bool){false}, arguments->arena, error);
}

static int search_prefixes(const cli_arguments *arguments, rs_bisect_options options,
                           rs_error *error) {
    if (!cli_check_apart(arguments, "prefixes",
                         CLI_NAMES("good", "bad", "repo", "build", "keep", "mesa"), error)) {
        return CLI_EXIT_USAGE;
    }
    rs_arena *arena = arguments->arena;
    size_t count;
    const char **prefixes = cli_values(arguments, "prefixes", &count, error);
    if (!prefixes) {
        return CLI_EXIT_USAGE;
    }
    /* The scenes are the same for all, so an error on one side is the driver's doing. */
    options.may_hunt_errors = !options.hunt_name;
    bool reversed = false;
    int code =
        search(rs_prefix_history(prefixes, count, arena, error), options, &reversed, arena, error);
    if (!reversed) {
        return code;
    }
    show_step("note", error->message);
    show_step("note", "searching from the other end, for the prefix that mends what fails");
    for (size_t i = 0; i < count / 2; i++) {
        const char *first = prefixes[i];
        prefixes[i] = prefixes[count - 1 - i];
        prefixes[count - 1 - i] = first;
    }
    return search(rs_prefix_history(prefixes, count, arena, error), options, &reversed, arena,
                  error);
}

static int bisect(const cli_arguments *arguments, const char *scratch, rs_error *error) {
    rs_bisect_options options = {
        .hunt = (rs_hunt)cli_choice(arguments, "hunt", RS_HUNT_ANY),
        .hunt_name = cli_value(arguments, "hunt"),
        .scratch = scratch,
        .on_step = show_step,
        .claim_out_folder = cli_claim_out_folder,
    };
    if (!cli_read_comparing_options(arguments, &options.suite, error)) {
        return CLI_EXIT_USAGE;
    }
    /* The folder is known to be writable now, and the search may take hours before it is needed. */
    cli_release_out_folder();
    return cli_flag(arguments, "prefixes") ? search_prefixes(arguments, options, error)
                                           : search_commits(arguments, &options, error);
}

static int run_bisect(const cli_arguments *arguments, rs_error *error) {
    return cli_with_scratch(bisect, arguments, error);
}

const cli_command cli_bisect_command = {
    .name = "bisect",
    .operands = "[PATH...]",
    .most_operands = CLI_ANY_NUMBER,
    .summary = "find the commit or the Mesa version that changed a frame",
    .description =
        "Takes reference frames from the good end, checks that the bad end differs, and\n"
        "searches between them in a worktree of its own. Scenes inside the repository\n"
        "come from each commit. A revision that cannot be built or judged is skipped.\n"
        "Exits with 0 when it names one revision, and 1 when it can only list candidates.",
    .example = "render-scene bisect --good v1.2 --bad HEAD\n"
               "render-scene bisect scenes --repo ../mesa --good mesa-24.0.0 --bad main "
               "--build ~/build-mesa --keep kept\n"
               "render-scene bisect scenes --prefixes system /opt/mesa-24 /opt/mesa-25",
    .options = {bisect_options, cli_suite_options, cli_image_options, cli_tolerance_options,
                cli_driver_options},
    .run = run_bisect,
};
