/* A driver as results and golden records store it. */
#ifndef RS_GL_DRIVER_JSON_H
#define RS_GL_DRIVER_JSON_H

#include "base/json.h"
#include "gl/driver.h"

json_t *rs_json_driver(const rs_driver_info *driver);
void rs_json_read_driver(rs_json_reader *reader, const json_t *object, rs_driver_info *driver);

#endif
