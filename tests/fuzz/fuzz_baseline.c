#include <stdlib.h>

#include "base/encoding.h"
#include "suite/baseline.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    rs_text text = {0};
    rs_arena arena = {0};
    rs_baseline baseline;
    rs_error error;
    if (rs_decode_text((const char *)data, size, "baseline", &text, &error) &&
        rs_baseline_parse(rs_text_string(&text), "baseline", &arena, &baseline, &error)) {
        for (size_t i = 0; i < baseline.entry_count; i++) {
            const char *name = baseline.entries[i].name;
            rs_result result = {.name = name, .status = RS_STATUS_CRASH};
            if (!rs_baseline_apply(&baseline, &result, &arena, &error) ||
                rs_result_fails(&result) == rs_baseline_lists(&baseline, name, RS_STATUS_CRASH)) {
                abort();
            }
        }
    }
    rs_arena_free(&arena);
    rs_text_free(&text);
    return 0;
}
