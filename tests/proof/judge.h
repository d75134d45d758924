/* Holds a rendered frame against the reference, pixel by pixel. */
#ifndef RS_TESTS_PROOF_JUDGE_H
#define RS_TESTS_PROOF_JUDGE_H

#include "shoot.h"

/* Counts of pixels. Zero is nothing judged yet. */
typedef struct findings {
    size_t compared[FIELD + 1]; /* by actor kind: pixels on a surface and on no edge */
    size_t edges;
    size_t misplaced;  /* off every edge, yet showing the wrong object, or a wrong background */
    size_t inaccurate; /* off by over 1e-4 of the eye distance and over four buffer steps */
    size_t miscolored; /* off by over a level from the nearest one */
    char first[256];   /* the first of these faults, in words */
} findings;

/* Is told how far off each compared pixel is, as a fraction of its eye distance. */
typedef void error_sink(void *context, actor_kind kind, double error);

/* `sink` may be NULL. */
findings judge(const shot *taken, error_sink *sink, void *context);

/* Nothing is misplaced, and no more than one pixel in a thousand, rounded up, is otherwise off. */
bool is_sound(const findings *f);

/* Prints the scene and its faults. */
void explain(const shot *taken, const findings *f);

#endif
