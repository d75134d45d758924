/* The folder of a run's artifacts. It keeps a list of the files written into it, so that the next
 * run removes exactly those, even after a run that was killed. */
#ifndef RS_SUITE_OUT_FOLDER_H
#define RS_SUITE_OUT_FOLDER_H

#include "suite/result.h"

/* Removes the artifacts and reports of an earlier run, if the folder exists. */
RS_MUST_CHECK bool rs_out_folder_clear(const char *folder, rs_error *error);

/* Creates the folder and its list, which shows that it can be written. */
RS_MUST_CHECK bool rs_out_folder_open(const char *folder, rs_error *error);

/* Whether `path` is one of the folders that artifacts go to. */
bool rs_out_folder_owns(const char *folder, const char *path);

/* Whether a golden of this name, kept in the output folder itself, could be written over. */
bool rs_out_folder_takes_name(const char *name);

/* Writes one of a result's artifacts and notes it in the result, in `arena`. */
RS_MUST_CHECK bool rs_artifact_write(const char *folder, rs_artifact artifact, const rs_text *bytes,
                                     rs_arena *arena, rs_result *result, rs_error *error);

#endif
