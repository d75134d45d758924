#include "cli/command.h"

/* Weak, so that the program links while commands are still being written. */
extern const cli_command cli_render_command __attribute__((weak));
extern const cli_command cli_test_command __attribute__((weak));
extern const cli_command cli_update_command __attribute__((weak));
extern const cli_command cli_compare_command __attribute__((weak));
extern const cli_command cli_check_command __attribute__((weak));
extern const cli_command cli_probe_command __attribute__((weak));
extern const cli_command cli_report_command __attribute__((weak));
extern const cli_command cli_ab_command __attribute__((weak));
extern const cli_command cli_bisect_command __attribute__((weak));
extern const cli_command cli_calibrate_command __attribute__((weak));
extern const cli_command cli_reduce_command __attribute__((weak));
extern const cli_command cli_export_command __attribute__((weak));
extern const cli_command cli_info_command __attribute__((weak));
extern const cli_command cli_init_command __attribute__((weak));
extern const cli_command cli_worker_command __attribute__((weak));
extern const cli_command cli_manual_command __attribute__((weak));

const cli_command *cli_commands[17];

__attribute__((constructor)) static void list_commands(void) {
    const cli_command *all[] = {
        &cli_render_command, &cli_test_command,      &cli_update_command, &cli_compare_command,
        &cli_check_command,  &cli_probe_command,     &cli_report_command, &cli_ab_command,
        &cli_bisect_command, &cli_calibrate_command, &cli_reduce_command, &cli_export_command,
        &cli_info_command,   &cli_init_command,      &cli_worker_command, &cli_manual_command,
    };
    for (size_t i = 0, count = 0; i < RS_COUNT(all); i++) {
        if (all[i]) {
            cli_commands[count++] = all[i];
        }
    }
}
