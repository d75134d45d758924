#include "support/results.h"

const rs_result *require_result(const rs_run *run, const char *name, rs_status status) {
    for (size_t i = 0; i < run->result_count; i++) {
        const rs_result *result = &run->results[i];
        if (strcmp(result->name, name) != 0) {
            continue;
        }
        if (result->status != status) {
            testing_fail(__FILE__, __LINE__, "%s is `%s`, not `%s`: %s", name,
                         rs_status_name(result->status), rs_status_name(status),
                         result->message ? result->message : "");
        }
        return result;
    }
    testing_fail(__FILE__, __LINE__, "there is no result for %s", name);
}
