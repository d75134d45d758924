#include "gl/functions.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void rs_gl_functions_bind(rs_procedure_finder find) {
    for (size_t i = 0; i < rs_gl_function_count; i++) {
        rs_procedure found = find(rs_gl_functions[i].name);
        if (found) {
            memcpy(rs_gl_functions[i].pointer, &found, sizeof found);
        }
    }
}

rs_procedure *rs_gl_functions_save(rs_error *error) {
    rs_procedure *saved = rs_allocate(rs_gl_function_count, sizeof *saved, error);
    for (size_t i = 0; saved && i < rs_gl_function_count; i++) {
        memcpy(&saved[i], rs_gl_functions[i].pointer, sizeof *saved);
    }
    return saved;
}

void rs_gl_functions_restore(rs_procedure *saved) {
    for (size_t i = 0; i < rs_gl_function_count; i++) {
        memcpy(rs_gl_functions[i].pointer, &saved[i], sizeof *saved);
    }
    free(saved);
}
