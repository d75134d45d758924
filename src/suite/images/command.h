/* The user's command that writes a run's images. */
#ifndef RS_SUITE_IMAGES_COMMAND_H
#define RS_SUITE_IMAGES_COMMAND_H

#include "suite/suite.h"

#define RS_IMAGES_VARIABLE "RENDER_SCENE_IMAGES"

/* Zero is one that has not run. */
typedef struct rs_image_command {
    const char *scratch;
    const char *folder;    /* with what it wrote */
    rs_driver_info driver; /* that its environment leads to, as far as that is known */
    rs_result result;      /* a pass if it exited with 0 */
} rs_image_command;

/* True means that it ran, however it ended. Texts live in `arena`. Call rs_image_command_end either
 * way. */
RS_MUST_CHECK bool rs_image_command_run(const rs_suite_options *options, rs_arena *arena,
                                        rs_image_command *command, rs_text *warnings,
                                        rs_error *error);

/* Removes what it wrote. */
void rs_image_command_end(rs_image_command *command);

#endif
