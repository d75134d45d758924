/* Finds the word that a misspelling was meant to be. */
#ifndef RS_BASE_SUGGEST_H
#define RS_BASE_SUGGEST_H

#include <stddef.h>

/* Set `word`, offer every candidate, then read `best`: NULL when none is close. */
typedef struct rs_suggestion {
    const char *word;
    const char *best;
    size_t distance;
} rs_suggestion;

void rs_suggestion_offer(rs_suggestion *suggestion, const char *candidate);

#endif
