/* The first byte picks the role. A zero byte ends the shader and starts a driver's log for it. */
#include <stdlib.h>
#include <string.h>

#include "glsl/glsl.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = size > 0 ? calloc(size + 1, 1) : NULL;
    if (!text) {
        return 0;
    }
    memcpy(text, data + 1, size - 1);
    rs_glsl_request request = {
        .role = (rs_glsl_role)((data[0] + RS_GLSL_FIELD) % (RS_GLSL_SHADERTOY + 1)),
        .sources = &(rs_glsl_source){.text = text, .where = {"nowhere/fuzz.scene", 1, 1}},
        .source_count = 1,
        .defines = &(rs_define){"A", "1"},
        .define_count = 1,
    };
    rs_assets assets = {0};
    rs_error error;
    const rs_glsl *glsl = rs_glsl_load(&assets, &request, &error);
    if (glsl) {
        if (!rs_starts_with(glsl->head, "#version ") || strrchr(glsl->body, '\n')[1] != '\0') {
            abort();
        }
        const char *log = text + strlen(text) + 1;
        rs_glsl_explain_log(glsl, log, RS_NOWHERE, &error);
        rs_glsl_declares_uniform(glsl, log);
    }
    rs_assets_release(&assets);
    free(text);
    return 0;
}
