/* libepoxy's function pointers. Left to itself, libepoxy aborts under OSMesa and loads GLX under
 * EGL, so each pointer that the project uses is set from the back end instead. */
#ifndef RS_GL_FUNCTIONS_H
#define RS_GL_FUNCTIONS_H

#include "base/error.h"

typedef void (*rs_procedure)(void);
typedef rs_procedure (*rs_procedure_finder)(const char *name);

typedef struct rs_gl_function {
    const char *name;
    void *pointer; /* the address of libepoxy's variable */
} rs_gl_function;

/* Made at build time from the names in the sources. */
extern const rs_gl_function rs_gl_functions[];
extern const size_t rs_gl_function_count;

/* The names in Khronos's registry, one after another, ending with an empty one. */
extern const char rs_gl_extensions[];

void rs_gl_functions_bind(rs_procedure_finder find);

/* The pointers belong to the whole process, which may use libepoxy for a context of its own.
 * `saved` has a place for each function. */
void rs_gl_functions_save(rs_procedure *saved);
void rs_gl_functions_restore(const rs_procedure *saved);

#endif
