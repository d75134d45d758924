/* Text files built into the library: shaders/ and the assets/ folders. */
#ifndef RS_BASE_EMBEDDED_H
#define RS_BASE_EMBEDDED_H

typedef struct rs_embedded_file {
    const char *name; /* from the project's root, such as "shaders/shading.glsl" */
    const char *text;
} rs_embedded_file;

/* Ends with a NULL name. */
extern const rs_embedded_file rs_embedded_files[];

/* NULL when there is no such file. */
const char *rs_embedded(const char *name);

#endif
