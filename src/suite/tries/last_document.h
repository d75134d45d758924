/* A worker parses a file of many cases once, and not once for each case. */
#ifndef RS_SUITE_TRIES_LAST_DOCUMENT_H
#define RS_SUITE_TRIES_LAST_DOCUMENT_H

#include "scene/document.h"
#include "suite/cache/findings.h"

/* Zero is none. */
typedef struct rs_last_document {
    rs_document document;
    rs_assets assets;
    rs_text findings; /* the list that reading it made; empty if it is not to be used again */
} rs_last_document;

/* As rs_scene_load, but the scene must be freed before the next call. Notes must be going
 * into `findings`, which are still empty. They get the document's files whether or not it is
 * parsed again. */
rs_scene *rs_last_document_load(rs_last_document *last, const char *path, const char *case_name,
                                rs_findings *findings, rs_error *error);
void rs_last_document_release(rs_last_document *last);

#endif
