/* Finds and reads the files of one piece of GLSL, each once. */
#ifndef RS_GLSL_FILES_H
#define RS_GLSL_FILES_H

#include "glsl/index.h"

/* Set the first two. All that it makes lives in the scene's arena. */
typedef struct rs_glsl_files {
    rs_assets *assets;
    const rs_glsl_request *request;
    const rs_glsl_file **list;
    size_t count;
} rs_glsl_files;

/* The same file or the same inline text gives the same pointer again. */
const rs_glsl_file *rs_glsl_open_source(rs_glsl_files *files, const rs_glsl_source *source,
                                        rs_error *error);

/* What `#include "name"` in `from` means. RS_ERROR_NOT_FOUND lists the folders that were tried. */
const rs_glsl_file *rs_glsl_open_include(rs_glsl_files *files, const rs_glsl_file *from,
                                         const char *name, rs_error *error);

#endif
