/* The options of every command that runs scenes in workers. */
#ifndef RS_CLI_SUITE_OPTIONS_H
#define RS_CLI_SUITE_OPTIONS_H

#include "cli/arguments.h"
#include "suite/suite.h"

/* Choosing scenes, and the workers' number and limits. */
extern const cli_option cli_suite_options[];

/* Two of them, for a command that runs one scene. */
/* clang-format off */
#define CLI_TIMEOUT_OPTION                                                                         \
    { "timeout", 0, "SECONDS", "the time limit for one scene (default: 60)", false }
#define CLI_MEMORY_OPTION                                                                          \
    { "memory", 0, "MIB", "the memory limit for one worker (default: half of what there is)", false }
/* clang-format on */

/* clang-format off */
#define CLI_QUIET_OPTION { "quiet", 'q', NULL, "print only what fails, and the summary", false }
/* clang-format on */

/* --hunt, whose choices are in the order of rs_hunt. */
/* clang-format off */
#define CLI_HUNT_OPTION                                                                            \
    {                                                                                              \
        .name = "hunt", .value = "any|fail|crash|timeout|error",                                   \
        .help = "the kind of failure that makes a revision bad (default: any, which is a "         \
                "differing frame, a crash or a timeout)"                                           \
    }
/* clang-format on */

/* Fills `options` from that table and the driver options, and from --golden, --baseline, --shard
 * and the image options where the command has them. The operands are the paths, the workers are
 * this program, and the run stops on Ctrl-C: see cli/signals.h. */
RS_MUST_CHECK bool cli_read_suite_options(const cli_arguments *arguments, rs_suite_options *options,
                                          rs_error *error);

/* Leaves `seconds` as it is when --timeout was not given. */
RS_MUST_CHECK bool cli_read_timeout(const cli_arguments *arguments, double *seconds,
                                    rs_error *error);

/* Sets the error for a run whose paths and filters gave no scene. */
void cli_explain_no_scene(const rs_suite_options *options, rs_error *error);

/* Of a run that came to its end. */
int cli_run_exit_code(const rs_run *run);

#endif
