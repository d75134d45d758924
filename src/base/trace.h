/* Tells a watching process which files a run depends on. While the environment variable names a
 * file, each process appends a record to it at once, so the list survives an error or a crash. */
#ifndef RS_BASE_TRACE_H
#define RS_BASE_TRACE_H

#include <stdbool.h>
#include <stdint.h>

#define RS_TRACE_VARIABLE "RENDER_SCENE_TRACE"

/* Changes whenever a file is saved, replaced, made or removed. Zero is a file that is not there. */
typedef uint64_t rs_stamp;

/* With a `suffix`, it is the stamp of a folder: of the names below it that end so. */
rs_stamp rs_stamp_of(const char *path, const char *suffix);

/* The path follows, with its final zero. */
typedef struct rs_trace_record {
    rs_stamp stamp;
    bool is_written; /* by the run itself; such a record has only a stamp, or only a path */
    char suffix[15];
} rs_trace_record;

bool rs_is_traced(void);

/* Call these before the file is read or looked for, the folder is listed, or the written file gets
 * its name. */
void rs_trace_file(const char *path);
void rs_trace_folder(const char *path, const char *suffix);
void rs_trace_written(int descriptor);

/* For a file that is changed in place, and so has no one stamp. Call it before reading the file. */
void rs_trace_output(const char *path);

#endif
