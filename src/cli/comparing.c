#include "cli/comparing.h"

#include <stdlib.h>

#include "base/file.h"
#include "base/path.h"
#include "cli/output.h"
#include "cli/results.h"
#include "cli/signals.h"

bool cli_read_comparing_options(const cli_arguments *arguments, rs_suite_options *options,
                                rs_error *error) {
    if (!cli_read_suite_options(arguments, options, error)) {
        return false;
    }
    options->out_folder = cli_out_folder(arguments);
    options->rules.exact = cli_flag(arguments, "exact");
    return cli_claim_out_folder(options->out_folder, error);
}

int cli_with_scratch(int (*work)(const cli_arguments *, const char *scratch, rs_error *),
                     const cli_arguments *arguments, rs_error *error) {
    cli_catch_signals();
    char *folder = rs_make_temporary_folder(error);
    char *scratch = folder ? rs_path_absolute(folder, error) : NULL;
    int code = scratch ? work(arguments, scratch, error) : CLI_EXIT_USAGE;
    if (folder && !rs_remove_tree(folder)) {
        cli_print(stderr, "warning: cannot remove %s\n", folder);
    }
    free(scratch);
    free(folder);
    return code;
}
