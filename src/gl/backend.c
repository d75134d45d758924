#include "gl/backend.h"

#include <dlfcn.h>
#include <string.h>

bool rs_load_symbols(const char *library, const rs_symbol *symbols, size_t count, rs_error *error) {
    void *handle = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
    if (!handle) {
        return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "%s", dlerror());
    }
    for (size_t i = 0; i < count; i++) {
        void *address = dlsym(handle, symbols[i].name);
        if (!address) {
            return RS_FAIL(error, RS_ERROR_NO_CONTEXT, "%s has no %s", library, symbols[i].name);
        }
        memcpy(symbols[i].pointer, &address, sizeof address);
    }
    return true;
}
