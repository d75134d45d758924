#include "cli/results.h"

#include <string.h>
#include <time.h>

#include "cli/output.h"
#include "cli/signals.h"
#include "suite/out_folder.h"
#include "suite/suite.h"

enum { RETRY_NANOSECONDS = 50000000 };

static rs_out_folder_lock lock;

const char *cli_out_folder(const cli_arguments *arguments) {
    const char *given = cli_value(arguments, "out");
    return given ? given : RS_DEFAULT_OUT_FOLDER;
}

bool cli_claim_out_folder(const char *folder, rs_error *error) {
    for (int tries = 0; !lock.folder; tries++) {
        if (tries == 1) {
            cli_print(stderr, "%s: waiting for another run that is using this output folder\n",
                      folder);
        }
        if (tries > 0) {
            nanosleep(&(struct timespec){.tv_nsec = RETRY_NANOSECONDS}, NULL);
        }
        if (cli_is_signalled()) {
            return RS_FAIL(error, RS_ERROR_INTERRUPTED, "interrupted");
        }
        if (!rs_out_folder_try_lock(folder, &lock, error)) {
            return false;
        }
    }
    return true;
}

void cli_release_out_folder(void) {
    rs_out_folder_unlock(&lock);
}

bool cli_write_reports(rs_run *run, const char *folder, const rs_report_labels *labels,
                       bool *written, rs_error *error) {
    *written = false;
    if (run->refused && rs_out_folder_has_results(folder)) {
        cli_print(stderr, "%s: note: these are still the results of the last run\n", folder);
        return true;
    }
    if (run->refused && !run->suite_hash) {
        return true;
    }
    size_t told = run->warnings ? strlen(run->warnings) : 0;
    *written = rs_report_write(run, folder, labels, error);
    cli_print(stderr, "%s", run->warnings ? run->warnings + told : "");
    return *written;
}
