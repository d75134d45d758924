/* --size, --time and their like, for the commands that draw one scene. */
#ifndef RS_CLI_SCENE_OPTIONS_H
#define RS_CLI_SCENE_OPTIONS_H

#include "cli/arguments.h"
#include "scene/scene.h"

extern const cli_option cli_scene_options[];

/* From that table, and from that of cli/scene_changes.h. */
RS_MUST_CHECK bool cli_read_load_options(const cli_arguments *arguments, rs_load_options *options,
                                         rs_error *error);

/* Prints the scene's warnings too. */
rs_scene *cli_load_scene_file(const char *path, const rs_load_options *options, rs_error *error);

/* Those two, for the scene that the first operand names. */
rs_scene *cli_load_scene(const cli_arguments *arguments, rs_error *error);

/* clang-format off */
#define CLI_PASS_OPTION                                                                            \
    { "pass", 0, "NAME[:LAYER]", "look at this pass; LAYER is a number, depth or stencil", false }
/* clang-format on */

/* The layer that it names, or else the frame's colour. */
RS_MUST_CHECK bool cli_choose_layer(const cli_arguments *arguments, const rs_scene *scene,
                                    rs_pass_layer *shown, rs_error *error);

#endif
