/* All that a piece of work has learnt from the file system, as questions and their answers. While
 * each question still gets its answer, the same work would read the same bytes. */
#ifndef RS_SUITE_CACHE_FINDINGS_H
#define RS_SUITE_CACHE_FINDINGS_H

#include "base/lookup.h"
#include "base/memory.h"
#include "base/note.h"

/* Zero is empty. */
typedef struct rs_findings {
    rs_text list;    /* the question and its path, then the answer, each ending with a zero */
    bool is_spoiled; /* a file changed meanwhile or could not be read, so the list lacks it */
    bool is_asking;  /* so what is read now is not a finding of its own */
    rs_lookup answers;
    struct rs_file_identity *identities;
    size_t identity_count;
    rs_arena arena;
} rs_findings;

void rs_findings_add(rs_findings *findings, const rs_note *note);

/* Asks the questions of an earlier list again, into empty `findings`, for as long as the answers
 * are the same. True if all are. `known`, unless NULL, saves asking twice over many lists. */
bool rs_findings_repeat(rs_findings *findings, const char *list, size_t size, rs_findings *known);

void rs_findings_release(rs_findings *findings);

#endif
