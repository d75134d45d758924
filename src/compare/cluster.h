#ifndef RS_COMPARE_CLUSTER_H
#define RS_COMPARE_CLUSTER_H

#include "compare/compare.h"

/* Sets the size and first pixel of the largest group of differing pixels that touch at a side or a
 * corner. The verdict has differences. */
RS_MUST_CHECK bool rs_find_largest_cluster(rs_verdict *verdict, rs_error *error);

#endif
