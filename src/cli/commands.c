#include "cli/command.h"

extern const cli_command cli_render_command;
extern const cli_command cli_test_command;
extern const cli_command cli_update_command;
extern const cli_command cli_compare_command;
extern const cli_command cli_check_command;
extern const cli_command cli_probe_command;
extern const cli_command cli_report_command;
extern const cli_command cli_ab_command;
extern const cli_command cli_bisect_command;
extern const cli_command cli_calibrate_command;
extern const cli_command cli_reduce_command;
extern const cli_command cli_export_command;
extern const cli_command cli_info_command;
extern const cli_command cli_init_command;
extern const cli_command cli_worker_command;
extern const cli_command cli_manual_command;

const cli_command *const cli_commands[] = {
    &cli_render_command,
    &cli_test_command,
    &cli_update_command,
    &cli_compare_command,
    &cli_check_command,
    &cli_probe_command,
    &cli_report_command,
    &cli_ab_command,
    &cli_bisect_command,
    &cli_calibrate_command,
    &cli_reduce_command,
    &cli_export_command,
    &cli_info_command,
    &cli_init_command,
    &cli_worker_command,
    &cli_manual_command,
    NULL,
};
