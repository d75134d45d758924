#include "cli/driver_options.h"
#include "cli/output.h"
#include "cli/sides.h"
#include "cli/signals.h"
#include "cli/suite_options.h"
#include "suite/configuration.h"
#include "suite/reproduce.h"
#include "tools/reduce/reduce.h"

static const cli_option reduce_options[] = {
    {"output", 'o', "SMALL.scene", "where the small scene goes", false},
    {"case", 0, "NAME", "the case to reduce (default: the first)", false},
    {"object", 0, "NAME",
     "the object whose difference to follow (default: the one with most differing pixels)", false},
    CLI_TIMEOUT_OPTION,
    CLI_MEMORY_OPTION,
    {0},
};

static void show_progress(const char *line, void *context) {
    (void)context;
    cli_print(stderr, "%s\n", line);
}

/* Also writes the command that shows the fault of the small scene. */
static bool read_sides(const cli_arguments *arguments, rs_reduce_options *options, rs_text *command,
                       rs_error *error) {
    rs_suite_options workers = options->workers;
    rs_entry small = {.scene_path = options->output};
    workers.program = NULL;
    if (!cli_value(arguments, "a") && !cli_value(arguments, "b")) {
        const char *label = rs_configuration_spec(&workers.gl, arguments->arena, error);
        options->sides[options->side_count++] = (rs_side_options){workers.gl, label};
        rs_add_scene_command(command, "test", &workers, &small);
        return label != NULL;
    }
    cli_sides sides;
    if (!cli_read_sides(arguments, &workers.gl, &sides, error)) {
        return false;
    }
    options->sides[options->side_count++] = (rs_side_options){sides.a.gl, sides.a.label};
    options->sides[options->side_count++] = (rs_side_options){sides.b.gl, sides.b.label};
    workers.gl = (rs_gl_options){0};
    rs_add_scene_command(command, "ab", &workers, &small);
    rs_add_command_option(command, "a", sides.a.spec);
    rs_add_command_option(command, "b", sides.b.spec);
    return true;
}

static int reduce(const rs_reduce_options *options, rs_error *error) {
    rs_reduction reduction;
    bool ok = rs_reduce(options, &reduction, error);
    cli_print(stdout, "%s", rs_text_string(&reduction.summary));
    rs_text_free(&reduction.summary);
    cli_die_if_signalled();
    if (!ok) {
        return cli_exit_code(error);
    }
    error->code = RS_OK;
    if (reduction.outcome == RS_REDUCE_NO_FAULT) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(options->scene_path),
                     "the scene shows no fault, so nothing was written");
        if (options->side_count == 1) {
            rs_error_hint(error, "to reduce a difference, name a second driver with --b");
        }
        return CLI_EXIT_USAGE;
    }
    if (reduction.outcome == RS_REDUCE_FLAKY) {
        cli_print(stdout, "Nothing was written.\n");
    } else {
        cli_print(stdout, "reproduce: %s\n", options->reproduce);
    }
    return reduction.outcome == RS_REDUCE_DONE ? CLI_EXIT_OK : CLI_EXIT_DIFFERS;
}

static int run_reduce(const cli_arguments *arguments, rs_error *error) {
    rs_reduce_options options = {.scene_path = arguments->operands[0],
                                 .case_name = cli_value(arguments, "case"),
                                 .object = cli_value(arguments, "object"),
                                 .output = cli_value(arguments, "output"),
                                 .on_progress = show_progress};
    if (!options.output) {
        return CLI_REFUSE(error, "give the small scene's name with -o");
    }
    rs_text command = {0};
    bool ok = cli_read_suite_options(arguments, &options.workers, error) &&
              read_sides(arguments, &options, &command, error) && rs_text_check(&command, error);
    options.reproduce = command.data;
    int code = ok ? reduce(&options, error) : cli_exit_code(error);
    rs_text_free(&command);
    return code;
}

const cli_command cli_reduce_command = {
    .name = "reduce",
    .operands = "SCENE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "shrink a scene on which two drivers disagree, or one breaks",
    .description =
        "Drops objects and features and crops the frame while the same fault remains, and\n"
        "writes the small scene. With --a or --b the fault may be a difference of two\n"
        "sides; without, it is a crash, a timeout or an error. Ctrl-C keeps the best so\n"
        "far. Exits with 1 if the fault is flaky, and with 2 if there is none.",
    .example = "render-scene reduce scenes/city.scene --b /opt/mesa-25 -o small.scene\n"
               "render-scene reduce scenes/city.scene --case night --timeout 5 -o hang.scene",
    .options = {reduce_options, cli_side_options, cli_driver_options},
    .run = run_reduce,
};
