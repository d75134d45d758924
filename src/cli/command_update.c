#include <string.h>

#include "base/escape.h"
#include "cli/driver_options.h"
#include "cli/image_options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "cli/suite_options.h"
#include "suite/accept.h"

static const cli_option update_options[] = {
    CLI_IMAGES_OPTION,
    {"golden", 0, "DIR", "the golden folder (default: golden, beside scenes)", false},
    {"from", 0, "RESULTS", "take the frames of a results folder, without rendering", false},
    {"override", 0, NULL, "write goldens for this driver alone, where the common ones fail", false},
    {"force", 0, NULL, "rewrite goldens that pass, too", false},
    {"prune", 0, NULL, "remove goldens that have no scene or image", false},
    {"dry-run", 0, NULL, "say what would change, and change nothing", false},
    CLI_QUIET_OPTION,
    {"baseline", 0, "FILE", "leave the goldens of known failures as they are", false},
    {0},
};

static const char *const verbs[] = {
    [RS_UPDATE_NONE] = "unchanged",
    [RS_UPDATE_CREATED] = "created",
    [RS_UPDATE_REPLACED] = "replaced",
    [RS_UPDATE_REPAIRED] = "repaired",
};

static void add_line(rs_text *out, const char *label, const char *text, size_t length) {
    rs_text line = {0};
    rs_text_append(&line, text, length);
    rs_text_printf(out, "%-9s", label);
    rs_text_add_printable_line(out, rs_text_string(&line));
    rs_text_add(out, "\n");
    rs_text_free(&line);
}

static void describe_update(rs_text *out, const rs_result *result, const rs_terminal_style *style) {
    if (result->status != RS_STATUS_PASS || (!result->update && result->warnings)) {
        rs_report_result(out, result, NULL, style);
        return;
    }
    if (!result->update) {
        return;
    }
    add_line(out, verbs[result->update], result->golden_path, strlen(result->golden_path));
    const char *const details[] = {result->message, result->explanation.text, result->warnings};
    for (size_t i = 0; i < RS_COUNT(details); i++) {
        for (const char *line = details[i]; line && *line; line += *line == '\n') {
            size_t length = strcspn(line, "\n");
            add_line(out, "", line, length);
            line += length;
        }
    }
}

static int exit_code_of(const rs_result *result) {
    if (result->status == RS_STATUS_CRASH) {
        return CLI_EXIT_NO_CONTEXT;
    }
    if (result->status == RS_STATUS_ERROR) {
        return cli_exit_code(&(rs_error){.code = result->cause});
    }
    return rs_result_fails(result) ? CLI_EXIT_DIFFERS : CLI_EXIT_OK;
}

/* Returns the gravest of the results' exit codes. */
static int summarize(const rs_run *run, const rs_suite_options *options) {
    bool pruned = options->prune;
    size_t counts[RS_COUNT(verbs)] = {0}, skipped = 0, failed = 0;
    int code = run->complete ? CLI_EXIT_OK : CLI_EXIT_DIFFERS;
    for (size_t i = 0; i < run->result_count; i++) {
        const rs_result *result = &run->results[i];
        counts[result->update] += result->status == RS_STATUS_PASS;
        skipped += result->status == RS_STATUS_SKIP;
        failed += rs_result_fails(result);
        code = exit_code_of(result) > code ? exit_code_of(result) : code;
    }
    rs_text text = {0};
    for (size_t i = 0; i < run->orphan_count; i++) {
        add_line(&text, pruned ? "removed" : "orphan", run->orphans[i], strlen(run->orphans[i]));
    }
    for (size_t i = RS_UPDATE_CREATED; i < RS_COUNT(verbs); i++) {
        if (counts[i] > 0) {
            rs_text_printf(&text, "%zu %s, ", counts[i], verbs[i]);
        }
    }
    rs_text_printf(&text, "%zu %s", counts[RS_UPDATE_NONE], verbs[RS_UPDATE_NONE]);
    const struct {
        size_t count;
        const char *words;
    } others[] = {
        {skipped, "skipped"},
        {failed, "not updated"},
        {run->orphan_count, pruned           ? "removed"
                            : run->of_images ? "with no image (--prune removes them)"
                                             : "with no scene (--prune removes them)"},
    };
    for (size_t i = 0; i < RS_COUNT(others); i++) {
        if (others[i].count > 0) {
            rs_text_printf(&text, ", %zu %s", others[i].count, others[i].words);
        }
    }
    rs_text_add(&text, options->rules.dry_run ? " (a dry run: no file was changed)\n" : "\n");
    cli_emit(stdout, &text);
    return code;
}

static bool check_from(const cli_arguments *arguments, rs_error *error) {
    return cli_check_apart(
        arguments, "from",
        CLI_NAMES("force", "prune", "baseline", "skip", "skip-list", "backend", "driver", "mesa"),
        error);
}

static int run_update(const cli_arguments *arguments, rs_error *error) {
    rs_suite_options options;
    if (!check_from(arguments, error) || !cli_read_suite_options(arguments, &options, error)) {
        return CLI_EXIT_USAGE;
    }
    options.rules = (rs_suite_rules){.mode = RS_SUITE_UPDATE,
                                     .force = cli_flag(arguments, "force"),
                                     .dry_run = cli_flag(arguments, "dry-run"),
                                     .override = cli_flag(arguments, "override")};
    options.prune = cli_flag(arguments, "prune");
    cli_progress progress = {.quiet = cli_flag(arguments, "quiet"), .describe = describe_update};
    if (options.rules.dry_run) {
        cli_print(stdout, "a dry run: this is what `update` would do\n");
    }
    cli_progress_attach(&progress, &options);

    const char *from = cli_value(arguments, "from");
    rs_run run;
    bool ok =
        from ? rs_accept_results(from, &options, &run, error) : rs_suite_run(&options, &run, error);
    cli_progress_end(&progress, &run);
    cli_die_if_signalled();
    if (ok && run.suite_size == 0) {
        cli_explain_no_scene(&options, error);
        ok = false;
    }
    int code = ok ? summarize(&run, &options) : cli_exit_code(error);
    error->code = ok ? RS_OK : error->code;
    rs_run_release(&run);
    return code;
}

const cli_command cli_update_command = {
    .name = "update",
    .operands = "[PATH...]",
    .most_operands = CLI_ANY_NUMBER,
    .summary = "make the current frames the goldens",
    .description =
        "Renders each scene and writes its golden if that is missing, damaged or does not\n"
        "pass. Goldens that pass are left as they are, and a frame that fails its own\n"
        "expectations is refused. PATH is a scene, its name or a folder; the default is\n"
        "`scenes`. With --images or --run it copies your own frames, and PATH is a name.",
    .example = "render-scene update\n"
               "render-scene update --driver softpipe --override\n"
               "render-scene update --from render-results mixed/knot@near\n"
               "render-scene update --images screenshots --golden references --prune --dry-run",
    .options = {update_options, cli_suite_options, cli_image_options, cli_tolerance_options,
                cli_driver_options},
    .run = run_update,
};
