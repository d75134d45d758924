/* Where the shots of `render` go: to files of their own, a contact sheet or an animation. */
#ifndef RS_CLI_RENDER_OUTPUTS_H
#define RS_CLI_RENDER_OUTPUTS_H

#include "cli/render/shots.h"
#include "image/animation.h"
#include "image/sheet.h"
#include "render/probe.h"

/* The first options of the table. Those before the sheet are written for each shot. */
typedef enum cli_output_kind {
    CLI_COLOR,
    CLI_DEPTH,
    CLI_DEPTH_PICTURE,
    CLI_OBJECT_PICTURE,
    CLI_STEP_PICTURE,
    CLI_NORMAL_PICTURE,
    CLI_SHEET,
    CLI_ANIMATION,
    CLI_OUTPUT_KINDS
} cli_output_kind;

extern const cli_option cli_output_options[];

/* Zero may be released. */
typedef struct cli_outputs {
    const char *given[CLI_OUTPUT_KINDS]; /* "-" is standard output */
    const char **paths[CLI_SHEET];       /* by shot */
    int columns;
    int stream; /* what standard output was, if one of them goes there */
    rs_sheet sheet;
    rs_animation animation;
} cli_outputs;

RS_MUST_CHECK bool cli_read_output_options(const cli_arguments *arguments, const cli_shots *shots,
                                           cli_outputs *outputs, rs_error *error);

/* Names every file, and refuses two that are one. If an image goes to standard output, whatever
 * else is printed there from now on goes to standard error. */
RS_MUST_CHECK bool cli_begin_outputs(cli_outputs *outputs, const cli_shots *shots, rs_arena *arena,
                                     rs_error *error);

RS_MUST_CHECK bool cli_output_shot(cli_outputs *outputs, size_t index, rs_inspection *seen,
                                   rs_error *error);

/* Writes the sheet, and the animation if it has all its frames. */
RS_MUST_CHECK bool cli_finish_outputs(cli_outputs *outputs, rs_error *error);
void cli_release_outputs(cli_outputs *outputs);

#endif
