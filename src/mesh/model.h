/* assimp reads the rarer formats. It is loaded on first use: linking it would slow every start. */
#ifndef RS_MESH_MODEL_H
#define RS_MESH_MODEL_H

#include <stddef.h>

/* Writes what the installed assimp calls itself, such as "5.2.4", or "" when there is none. This
 * loads it, which takes some milliseconds the first time. */
void rs_assimp_version(char *buffer, size_t size);

#endif
