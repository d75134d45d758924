/* Changes several files of one folder together, whenever the process is killed.
 *
 * A writer locks the folder and puts the new files into a hidden folder inside it. Renaming that
 * folder commits the change, and the files are then moved out of it. Whoever next locks the folder
 * finishes a committed change, and discards any other. */
#ifndef RS_BASE_JOURNAL_H
#define RS_BASE_JOURNAL_H

#include "base/error.h"

/* Gives each path its content, or removes it if that is empty. The paths are in one folder, which
 * exists. A link is replaced, not followed. */
RS_MUST_CHECK bool rs_journal_write(const char *const *paths, const rs_text *contents, size_t count,
                                    rs_error *error);

/* Keeps writers out of the folder of `paths`, of which all but the first may be NULL, until
 * rs_journal_unlock. It fails if these files are half changed and the folder is read-only. Unlock
 * either way. */
RS_MUST_CHECK bool rs_journal_lock(const char *const *paths, size_t count, int *lock,
                                   rs_error *error);
void rs_journal_unlock(int lock);

/* Finishes or discards what killed writers left in `folder` and below it, where it may write. */
void rs_journal_recover(const char *folder);

#endif
