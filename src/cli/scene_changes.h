/* --set and its shorthands, each of which is a small tree that is laid over the scene like a case.
 */
#ifndef RS_CLI_SCENE_CHANGES_H
#define RS_CLI_SCENE_CHANGES_H

#include "cli/arguments.h"
#include "yaml/tree.h"

extern const cli_option cli_change_options[];

/* A list for the `changes` of rs_load_options, in the arguments' arena. */
const rs_yaml *cli_read_changes(const cli_arguments *arguments, rs_error *error);

#endif
