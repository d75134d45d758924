/* Goldens that have no scene. They are known only where all of a folder of scenes was searched. */
#ifndef RS_SUITE_PLAN_ORPHANS_H
#define RS_SUITE_PLAN_ORPHANS_H

#include "suite/plan/plan.h"

/* Sets the run's orphans: sorted paths, each without the suffixes of its three files. With `prune`
 * it removes their files too. */
RS_MUST_CHECK bool rs_find_orphans(const rs_plan *plan, bool prune, rs_run *run, rs_error *error);

/* The same for the plan's goldens that have no image. Those of scenes are left out. */
RS_MUST_CHECK bool rs_find_image_orphans(const rs_plan *plan, bool prune, rs_run *run,
                                         rs_error *error);

/* A folder with no scene is an error if it has goldens: it is most often a missing submodule. */
RS_MUST_CHECK bool rs_check_empty_folder(const rs_plan *plan, const rs_empty_folder *empty,
                                         rs_error *error);

#endif
