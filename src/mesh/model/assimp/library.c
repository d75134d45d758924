#include "mesh/model/assimp/library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "base/note.h"
#include "mesh/model.h"

bool rs_assimp_load(rs_assimp *assimp, rs_error *error) {
    static const struct {
        const char *name;
        size_t offset;
    } functions[] = {
#define ENTRY(name) {#name, offsetof(rs_assimp, name)},
        RS_ASSIMP_FUNCTIONS(ENTRY)
#undef ENTRY
    };
    RS_NOTE(RS_NOTE_LIBRARY, RS_ASSIMP_SONAME);
    void *library = dlopen(RS_ASSIMP_SONAME, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    bool ok = library != NULL;
    for (size_t i = 0; ok && i < RS_COUNT(functions); i++) {
        void *address = dlsym(library, functions[i].name);
        memcpy((char *)assimp + functions[i].offset, &address, sizeof address);
        ok = address != NULL;
    }
    if (!ok) {
        rs_error_set(error, RS_ERROR_UNSUPPORTED, RS_NOWHERE,
                     "cannot load assimp, which reads this format: %s", dlerror());
        rs_error_hint(error, "install the package that holds " RS_ASSIMP_SONAME);
    }
    if (library) {
        dlclose(library);
    }
    return ok;
}

void rs_assimp_version(char *buffer, size_t size) {
    rs_assimp assimp;
    rs_error ignored;
    if (rs_assimp_load(&assimp, &ignored)) {
        snprintf(buffer, size, "%u.%u.%u", assimp.aiGetVersionMajor(), assimp.aiGetVersionMinor(),
                 assimp.aiGetVersionPatch());
    } else if (size > 0) {
        buffer[0] = '\0';
    }
}
