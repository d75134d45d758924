/* --size, --time and --case, for the commands that draw one scene. */
#ifndef RS_CLI_SCENE_OPTIONS_H
#define RS_CLI_SCENE_OPTIONS_H

#include "cli/arguments.h"
#include "scene/scene.h"

extern const cli_option cli_scene_options[];

/* Loads the scene that the first operand names, and prints its warnings. */
rs_scene *cli_load_scene(const cli_arguments *arguments, rs_error *error);

#endif
