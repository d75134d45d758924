#include "cli/driver_suite.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"

/* In an installed tree, and in a build folder. */
static const char *const places[] = {RS_DATA_FROM_PROGRAM "/scenes/driver", "data/scenes/driver"};

bool cli_read_driver_suite(const cli_arguments *arguments, rs_suite_options *options,
                           rs_error *error) {
    if (!cli_flag(arguments, "driver-suite")) {
        return true;
    }
    if (options->paths[0]) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "--driver-suite takes no paths; choose among its scenes with --filter");
    }
    if (strcmp(arguments->command->name, "update") == 0 && !options->golden_folder) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "the driver suite's own goldens are not updated; name a folder for yours "
                       "with --golden");
    }
    const char **paths = rs_arena_allocate(arguments->arena, 2, sizeof *paths, error);
    for (size_t i = 0; paths && i < RS_COUNT(places); i++) {
        char *path = rs_path_beside(options->worker_command[0], places[i], error);
        *paths = path ? rs_arena_take_string(arguments->arena, rs_path_absolute(path, error), error)
                      : NULL;
        free(path);
        if (!*paths || rs_is_folder(*paths)) {
            options->paths = paths;
            return *paths != NULL;
        }
    }
    return paths &&
           RS_FAIL(error, RS_ERROR_NOT_FOUND, "the driver suite is not installed in %s from %s",
                   places[0], options->worker_command[0]);
}
