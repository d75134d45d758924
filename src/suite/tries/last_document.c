#include "suite/tries/last_document.h"

#include <string.h>

static bool is_current(const rs_last_document *last, const char *path, rs_findings *findings) {
    return last->findings.length > 0 && strcmp(last->document.path, path) == 0 &&
           rs_findings_repeat(findings, last->findings.data, last->findings.length, NULL);
}

rs_scene *rs_last_document_load(rs_last_document *last, const char *path, const char *case_name,
                                rs_findings *findings, rs_error *error) {
    if (!is_current(last, path, findings)) {
        rs_last_document_release(last);
        rs_findings_release(findings);
        if (!rs_document_read(&last->document, &last->assets, path, NULL, error)) {
            return NULL;
        }
        if (!findings->is_spoiled) {
            rs_text_append(&last->findings, findings->list.data, findings->list.length);
        }
    }
    return rs_scene_from_document(&last->document, &(rs_load_options){.case_name = case_name},
                                  error);
}

void rs_last_document_release(rs_last_document *last) {
    rs_document_release(&last->document);
    rs_assets_release(&last->assets);
    rs_text_free(&last->findings);
}
