#ifndef RS_SUITE_ACCEPT_H
#define RS_SUITE_ACCEPT_H

#include "suite/suite.h"

/* Makes goldens of the frames that a `test` run left in `results`, a folder or its results.json,
 * without rendering. The options choose among the local scenes, which say where goldens go; nothing
 * in the folder does, except that images go into the golden folder under their own names. No golden
 * is written unless every frame is sound. `run` gets a result for each chosen scene that did not
 * pass there, as from an update, and is complete only if that run was. Release it either way. */
RS_MUST_CHECK bool rs_accept_results(const char *results, const rs_suite_options *options,
                                     rs_run *run, rs_error *error);

#endif
