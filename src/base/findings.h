/* All that a piece of work has learnt from the file system, as questions and their answers. While
 * each question still gets its answer, the same work would read the same bytes.
 *
 * The functions of base/file.h add to the findings that their thread collects, so no loader can
 * forget a file. Code that asks the system directly must call rs_findings_note. */
#ifndef RS_BASE_FINDINGS_H
#define RS_BASE_FINDINGS_H

#include "base/lookup.h"
#include "base/memory.h"

typedef enum rs_question {
    RS_ASK_CONTENT = 'c',   /* the hash of a file's bytes, or that it is not there */
    RS_ASK_KIND = 'k',      /* a file, a folder, a broken link or nothing */
    RS_ASK_IDENTITY = 'i',  /* which other paths of this question lead to the same file */
    RS_ASK_SPELLINGS = 's', /* the names in its folder that equal it but for letter case */
    RS_ASK_LIBRARY = 'l',   /* the content of the file that dlopen finds by this name */
} rs_question;

/* Zero is empty. */
typedef struct rs_findings {
    rs_text list;    /* the question and its path, then the answer, each ending with a zero */
    bool is_spoiled; /* a file changed meanwhile or could not be read, so the list lacks it */
    rs_lookup answers;
    struct rs_file_identity *identities;
    size_t identity_count;
    rs_arena arena;
} rs_findings;

/* From now on this thread adds to `findings`; NULL ends that. */
void rs_findings_collect(rs_findings *findings);

/* These do nothing unless the thread collects, and they keep errno. `bytes` is NULL after a read
 * that failed with `failure`. */
void rs_findings_note(rs_question question, const char *path);
void rs_findings_note_read(const char *path, const char *bytes, size_t size, rs_error_code failure);

/* Asks the questions of an earlier list again, into empty `findings`, for as long as the answers
 * are the same. True if all are. `known`, unless NULL, saves asking twice over many lists. */
bool rs_findings_repeat(rs_findings *findings, const char *list, size_t size, rs_findings *known);

void rs_findings_release(rs_findings *findings);

#endif
