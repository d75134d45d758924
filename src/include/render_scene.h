/* render-scene: render scene files without a GPU and compare frames with goldens. */
#ifndef RENDER_SCENE_H
#define RENDER_SCENE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum rs_error_code {
    RS_OK = 0,
    RS_ERROR_INPUT,       /* a file or an argument is malformed */
    RS_ERROR_NOT_FOUND,   /* a file does not exist */
    RS_ERROR_IO,          /* reading, writing or starting a process failed */
    RS_ERROR_MEMORY,      /* an allocation failed */
    RS_ERROR_LIMIT,       /* the input is past a documented limit */
    RS_ERROR_SHADER,      /* GLSL does not compile or link, or does not fit its uniforms */
    RS_ERROR_NO_CONTEXT,  /* no usable GL context */
    RS_ERROR_GL,          /* the driver raised an error or cut a shader short */
    RS_ERROR_UNSUPPORTED, /* the driver or the format cannot do what is asked */
    RS_ERROR_INTERRUPTED, /* the caller asked to stop */
} rs_error_code;

/* Owned by the caller and filled by the function that fails. It holds nothing to free. */
typedef struct rs_error {
    rs_error_code code;
    char file[1024];    /* empty when no file is at fault */
    int line, column;   /* from 1; 0 when unknown */
    char message[2048]; /* may have further lines, such as the offending source line */
    char hint[512];     /* empty when there is none */
} rs_error;

#ifdef __cplusplus
}
#endif

#endif
