/* The output folder, for every command that writes reports. */
#ifndef RS_CLI_RESULTS_H
#define RS_CLI_RESULTS_H

#include "cli/arguments.h"
#include "report/report.h"

/* The folder that --out names, or the default. */
const char *cli_out_folder(const cli_arguments *arguments);

/* Waits until no other run is using the folder, and keeps others out until it is released. */
RS_MUST_CHECK bool cli_claim_out_folder(const char *folder, rs_error *error);
void cli_release_out_folder(void);

/* Writes the reports, and warns if pictures had to make room for them. A run that was refused
 * writes them only where they replace none. `written` says whether it did. */
RS_MUST_CHECK bool cli_write_reports(rs_run *run, const char *folder,
                                     const rs_report_labels *labels, bool *written,
                                     rs_error *error);

#endif
