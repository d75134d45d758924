/* What a way to a context must provide. Errors are a clause that says why it is of no use. */
#ifndef RS_GL_BACKEND_H
#define RS_GL_BACKEND_H

#include "gl/functions.h"
#include "gl/prefix.h"

typedef struct rs_backend_table {
    rs_backend backend;
    size_t state_size;
    /* Fills a zeroed state. `prefix` is NULL for the system's Mesa. */
    bool (*open)(void *state, const char *driver, const rs_mesa_prefix *prefix, rs_error *error);
    /* Accepts whatever `open` left, and a context that is not current. */
    void (*close)(void *state);
    /* Binds libepoxy's pointers too. */
    bool (*make_current)(void *state, rs_error *error);
    bool (*is_current)(const void *state);
    void (*release_current)(void *state);
} rs_backend_table;

extern const rs_backend_table rs_egl_backend, rs_osmesa_backend;

typedef struct rs_symbol {
    const char *name;
    void *pointer; /* the address of a function pointer */
} rs_symbol;

/* Opens a library for the life of the process, as drivers do not survive being unloaded. */
RS_MUST_CHECK bool rs_load_symbols(const char *library, const rs_symbol *symbols, size_t count,
                                   rs_error *error);

#endif
