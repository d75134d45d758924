#ifndef RS_SUITE_IMAGES_DISCOVER_H
#define RS_SUITE_IMAGES_DISCOVER_H

#include "suite/plan/plan.h"

/* Fills the plan's `found`, sorted, with the options' images, and marks those that the paths do not
 * name. For a test, a golden that has no image is found too, so that it fails. */
RS_MUST_CHECK bool rs_discover_images(rs_plan *plan, const rs_suite_options *options,
                                      rs_error *error);

#endif
