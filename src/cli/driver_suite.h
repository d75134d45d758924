/* The scenes that test a driver, which are installed with the program. */
#ifndef RS_CLI_DRIVER_SUITE_H
#define RS_CLI_DRIVER_SUITE_H

#include "cli/arguments.h"
#include "suite/suite.h"

/* Under --driver-suite, makes them the options' paths. */
RS_MUST_CHECK bool cli_read_driver_suite(const cli_arguments *arguments, rs_suite_options *options,
                                         rs_error *error);

#endif
