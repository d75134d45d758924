#include "gl/functions.h"

#include <string.h>

void rs_gl_functions_bind(rs_procedure_finder find) {
    for (size_t i = 0; i < rs_gl_function_count; i++) {
        rs_procedure found = find(rs_gl_functions[i].name);
        if (found) {
            memcpy(rs_gl_functions[i].pointer, &found, sizeof found);
        }
    }
}

void rs_gl_functions_save(rs_procedure *saved) {
    for (size_t i = 0; i < rs_gl_function_count; i++) {
        memcpy(&saved[i], rs_gl_functions[i].pointer, sizeof *saved);
    }
}

void rs_gl_functions_restore(const rs_procedure *saved) {
    for (size_t i = 0; i < rs_gl_function_count; i++) {
        memcpy(rs_gl_functions[i].pointer, &saved[i], sizeof *saved);
    }
}
