#include <malloc.h>

#include "cli/driver_options.h"
#include "cli/notes.h"
#include "suite/worker.h"

static int run(const cli_arguments *arguments, rs_error *error) {
    (void)arguments;
#ifdef __GLIBC__
    /* Each scene frees what the next allocates. Giving it back would cost a fault for each page. */
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
    cli_adapt_to_thread_limit();
    return rs_worker_serve(&cli_findings, error) ? CLI_EXIT_OK : cli_exit_code(error);
}

const cli_command cli_worker_command = {
    .name = "worker",
    .description = "Draws the scenes that `test` and `update` send it. They start it themselves.",
    .run = run,
};
