/* Tells a watching process which files a run depends on. While the environment variable names a
 * file, each process appends a record to it at once, so the list survives an error or a crash. */
#ifndef RS_CLI_TRACE_H
#define RS_CLI_TRACE_H

#include <stdint.h>

#include "base/note.h"

#define CLI_TRACE_VARIABLE "RENDER_SCENE_TRACE"

/* Changes whenever a file is saved, replaced, made or removed. Zero is a file that is not there. */
typedef uint64_t cli_stamp;

/* With a `suffix`, it is the stamp of a folder: of the names below it that end so. */
cli_stamp cli_stamp_of(const char *path, const char *suffix);

/* The path follows, with its final zero. */
typedef struct cli_trace_record {
    cli_stamp stamp;
    bool is_written; /* by the run itself; such a record has only a stamp, or only a path */
    char suffix[15];
} cli_trace_record;

bool cli_is_traced(void);

void cli_trace(const rs_note *note);

#endif
