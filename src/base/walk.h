#ifndef RS_BASE_WALK_H
#define RS_BASE_WALK_H

#include "base/error.h"

typedef struct rs_walk {
    bool follow_links; /* to folders, other than those that the walk is already in */
    bool (*visit)(const char *path, void *context, rs_error *error);
    void *context;
    /* Called for each folder after all that is in it. Either function may be NULL. */
    bool (*leave)(const char *folder, void *context, rs_error *error);
} rs_walk;

/* Visits all below `folder` that is not a folder, leaving out names that begin with a dot. */
RS_MUST_CHECK bool rs_walk_folder(const char *folder, const rs_walk *walk, rs_error *error);

#endif
