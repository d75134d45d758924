/* Half floats, by Imath's inline functions. Without its table they need no library. */
#ifndef RS_IMAGE_HALF_H
#define RS_IMAGE_HALF_H

#define IMATH_HALF_NO_LOOKUP_TABLE
#include <Imath/half.h>

#endif
