/* Files below a folder that must not be left, whatever a name says or a link points at. */
#ifndef RS_BASE_CONFINE_H
#define RS_BASE_CONFINE_H

#include "base/memory.h"

/* rs_path_join, in the arena. */
const char *rs_arena_join(rs_arena *arena, const char *folder, const char *path, rs_error *error);

/* Whether `path` exists and, with its links followed, is the folder or lies below it. */
bool rs_resolves_inside(const char *folder, const char *path);

/* The path of `relative` in `folder`, once it is known that the folders on the way stay inside.
 * The file itself may be a link: replace it or remove it, but do not open it. */
const char *rs_confined_path(rs_arena *arena, const char *folder, const char *relative,
                             rs_error *error);

/* rs_confined_path for a file that is to be read, and so must not be a link itself. */
const char *rs_untrusted_path(rs_arena *arena, const char *folder, const char *relative,
                              rs_error *error);

/* Removes the file if it is there, and then the folders that this leaves empty. */
RS_MUST_CHECK bool rs_confined_remove(const char *folder, const char *relative, rs_error *error);

#endif
