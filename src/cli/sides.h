/* --a and --b, which name two driver configurations. Both sides start from --backend, --driver and
 * --mesa, so a command lists cli_driver_options too. */
#ifndef RS_CLI_SIDES_H
#define RS_CLI_SIDES_H

#include "cli/arguments.h"
#include "gl/driver.h"

extern const cli_option cli_side_options[];

typedef struct cli_side {
    rs_gl_options gl;
    const char *spec;  /* gives this side after --a or --b, with no other driver option */
    const char *label; /* for messages, such as "B (llvmpipe,mesa=/opt/mesa)" */
} cli_side;

typedef struct cli_sides {
    cli_side a, b;
} cli_sides;

/* `common` is what the driver options gave. Two sides that are the same are RS_ERROR_INPUT. */
RS_MUST_CHECK bool cli_read_sides(const cli_arguments *arguments, const rs_gl_options *common,
                                  cli_sides *sides, rs_error *error);

#endif
