/* Reductions against a stand-in worker, the test program itself, which needs no GL. It does what
 * the names of a scene's objects say:
 *
 *   segv, abort, hang   ends so; `segv` hides `abort`
 *   pair                crashes when two such objects are there
 *   cut, refuse         gives one of two GL errors; `cut` hides `refuse`
 *   once                crashes, but only the first time
 *   homely              crashes, unless the scene is called small.scene
 *   worn                crashes in a process that has drawn before
 *   fatal               crashes while loading, so that the scene must not be loaded
 *   late                crashes with 5 frames or more
 *   reader              crashes when it has a texture
 *   ok X Y W H          paints that rectangle of the viewport, within its scissor
 *   bad X Y W H         the same, in another colour on side B
 *   ... scissored       paints nothing without a scissor
 *   ... nan             warns when it has no colour
 *
 * Objects in passes break too, but paint nothing. With two sides, only B breaks. */
#ifndef RS_TESTS_STAND_IN_H
#define RS_TESTS_STAND_IN_H

#include "scene/scene.h"
#include "support/testing.h"
#include "tools/reduce/reduce.h"

/* Call first in main. It returns only if this process is not a worker. */
void serve_if_worker(int argc, char **argv);

/* What the last reduction gave, until the next. */
typedef struct reduced {
    bool ok;
    rs_error error;
    rs_reduction reduction;
    rs_text file;    /* small.scene, if there is one */
    rs_scene *scene; /* and what it loads as */
    size_t trials;
} reduced;

/* Writes big.scene and reduces it to small.scene, with one side unless the options give a count.
 * It checks that no process and no temporary file is left. */
const reduced *reduce_text(const char *text, rs_reduce_options options);

/* The same, when it must end with a verified scene. */
const reduced *reduce_fully(const char *text, rs_reduce_options options);

/* A group's teardown. */
int forget_reduction(void **state);

#endif
