/* The folder of a run's artifacts. It keeps a list of the files written into it, so that the next
 * run removes exactly those, even after a run that was killed. */
#ifndef RS_SUITE_OUT_FOLDER_H
#define RS_SUITE_OUT_FOLDER_H

#include "suite/result.h"

/* Zero is not held. */
typedef struct rs_out_folder_lock {
    const char *folder; /* borrowed */
    int list;
    bool made_folder;
} rs_out_folder_lock;

/* Takes the folder for this process, and creates it if need be. While another process has it, this
 * is true and the lock is not held. Unlocking leaves no trace in a folder that was not opened. */
RS_MUST_CHECK bool rs_out_folder_try_lock(const char *folder, rs_out_folder_lock *lock,
                                          rs_error *error);
void rs_out_folder_unlock(rs_out_folder_lock *lock);

bool rs_out_folder_has_results(const char *folder);

/* Whether a run has written into it, or is doing so. */
bool rs_is_out_folder(const char *folder);

/* Removes the artifacts and reports of an earlier run, if the folder exists. */
RS_MUST_CHECK bool rs_out_folder_clear(const char *folder, rs_error *error);

/* Creates the folder and its list, which shows that it can be written. */
RS_MUST_CHECK bool rs_out_folder_open(const char *folder, rs_error *error);

/* Whether `path` is one of the folders that artifacts go to, or lies in one. */
bool rs_out_folder_owns(const char *folder, const char *path);

/* Whether a golden of this name, kept in the output folder itself, could be written over. */
bool rs_out_folder_takes_name(const char *name);

/* Such as ".exr". */
const char *rs_artifact_extension(rs_artifact artifact);

/* Writes one of a result's artifacts and notes it in the result, in `arena`. */
RS_MUST_CHECK bool rs_artifact_write(const char *folder, rs_artifact artifact, const rs_text *bytes,
                                     rs_arena *arena, rs_result *result, rs_error *error);

/* Removes a result's artifacts from the folder and from the result. */
RS_MUST_CHECK bool rs_artifacts_remove(const char *folder, rs_result *result, rs_error *error);

/* A picture's path with a file name that the result's other pictures do not have, for servers that
 * put them all in one folder. It makes a hard link, and falls back on the picture's own path. */
const char *rs_artifact_attach(const char *folder, const rs_result *result, rs_artifact artifact,
                               rs_arena *arena, rs_error *error);

#endif
