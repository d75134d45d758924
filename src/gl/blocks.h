/* Uniform blocks, fed from one buffer that each draw fills afresh. */
#ifndef RS_GL_BLOCKS_H
#define RS_GL_BLOCKS_H

#include "gl/program.h"

/* Gives every block of the program zeroed storage in `buffer`, which is made if it is 0. */
RS_MUST_CHECK bool rs_blocks_bind(const rs_program *program, unsigned *buffer, rs_error *error);

/* The index of the member's block, which is the `instance` of an array of them; -1 if there is
 * none.
 */
int rs_blocks_find(const rs_program *program, const rs_variable *member, int instance);

/* rs_program_set for a member of a block, from the array element `first` on. */
void rs_blocks_set(const rs_program *program, const rs_variable *member, int instance, int first,
                   const double *values, size_t count);

#endif
