/* Where the parts of Mesa are in an install prefix or an unpacked package tree. */
#ifndef RS_GL_PREFIX_H
#define RS_GL_PREFIX_H

#include "base/hash.h"
#include "gl/driver.h"

/* Paths are absolute, and NULL for what the prefix lacks. */
typedef struct rs_mesa_prefix {
    const char *root;         /* with links resolved, and a final slash */
    const char *library_path; /* folders, separated by colons */
    const char *dri_path;     /* the same; never NULL, so that the system's is never searched */
    const char *egl, *osmesa, *lavapipe;
    const char *egl_vendor_file, *lavapipe_manifest;
    rs_hash build; /* changes when a library is rebuilt */
} rs_mesa_prefix;

/* The result lives in `arena`. A folder that holds no Mesa is RS_ERROR_NO_CONTEXT. */
const rs_mesa_prefix *rs_mesa_prefix_find(const char *folder, rs_arena *arena, rs_error *error);

/* The Vulkan manifest of the system's lavapipe, or "" if there is none. */
const char *rs_system_lavapipe_manifest(rs_arena *arena, rs_error *error);

#endif
