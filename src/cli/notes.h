/* Where the library's notes of files go: to the trace of `--watch`, and to a worker's findings. */
#ifndef RS_CLI_NOTES_H
#define RS_CLI_NOTES_H

#include "suite/cache/findings.h"

/* Or NULL. A scene's files are all read on one thread. */
extern rs_findings *cli_findings;

#endif
