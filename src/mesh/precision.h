/* Far from the origin, 32-bit floats are too coarse for a small mesh. */
#ifndef RS_MESH_PRECISION_H
#define RS_MESH_PRECISION_H

#include "mesh/mesh.h"

/* Warns when the rounding of a finished mesh's positions can be seen. `earlier_reach` is the
 * largest coordinate that was rounded on the way to them, in the mesh's units, or 0. */
void rs_mesh_check_precision(const rs_mesh *mesh, double earlier_reach, rs_location where,
                             rs_text *warnings);

#endif
