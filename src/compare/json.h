#ifndef RS_COMPARE_JSON_H
#define RS_COMPARE_JSON_H

#include "base/json.h"
#include "compare/compare.h"

/* Those of the members `mean_error`, `psnr` and `flip` that are known. */
void rs_json_put_figures(json_t **object, const rs_figures *figures);
rs_figures rs_json_read_figures(rs_json_reader *reader, const json_t *object);

/* Appends the verdict as one JSON object, whose fields docs/formats.md lists. */
RS_MUST_CHECK bool rs_verdict_to_json(const rs_verdict *verdict, const char *warnings, rs_text *out,
                                      rs_error *error);

#endif
