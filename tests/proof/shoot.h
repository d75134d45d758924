/* Hands a stage to the product as scene text, and takes back the frame. */
#ifndef RS_TESTS_PROOF_SHOOT_H
#define RS_TESTS_PROOF_SHOOT_H

#include "render/render.h"
#include "stage.h"

/* Group set-up and teardown: the state is a renderer on the back end under test. */
int open_renderer(void **state);
int close_renderer(void **state);

typedef struct shot {
    stage *stage;
    char *text;
    rs_frame frame;
    rs_text warnings;
} shot;

/* Also lends each curved mesh its triangles, as data, until the shot is released. */
shot shoot(rs_renderer *renderer, stage *s);
void shot_release(shot *taken);

#endif
