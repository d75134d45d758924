/* One entry of results.json, which is also how a worker reports a scene. */
#ifndef RS_SUITE_RESULT_JSON_H
#define RS_SUITE_RESULT_JSON_H

#include "base/json.h"
#include "suite/result.h"

void rs_result_write(rs_text *out, const rs_result *result);
void rs_result_read(rs_json_reader *reader, const json_t *object, rs_result *result);

#endif
