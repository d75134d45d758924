/* The options with which a command takes the user's own frames in place of scenes. */
#ifndef RS_CLI_IMAGE_OPTIONS_H
#define RS_CLI_IMAGE_OPTIONS_H

#include "cli/tolerance_options.h"
#include "suite/suite.h"

/* A command that lists these lists cli_tolerance_options too. */
extern const cli_option cli_image_options[];

/* clang-format off */
#define CLI_IMAGES_OPTION                                                                          \
    { "images", 0, "DIR", "take the PNG and EXR files in this folder in place of scenes", false }
/* clang-format on */

/* Fills the options' `images`, once their golden folder is set. */
RS_MUST_CHECK bool cli_read_image_options(const cli_arguments *arguments, rs_suite_options *options,
                                          rs_error *error);

#endif
