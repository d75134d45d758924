/* What tells two builds of one library apart. */
#ifndef RS_GL_BUILD_ID_H
#define RS_GL_BUILD_ID_H

#include "gl/driver.h"

/* The GNU build id of the library that is loaded at `address`, in hexadecimal. Where it has none,
 * this is a hash of the file at `path`, or empty if that cannot be read. */
void rs_build_id(uintptr_t address, const char *path, char id[RS_BUILD_ID_SIZE]);

#endif
