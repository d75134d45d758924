/* What the driver behind the current context is, and whether it is the one asked for. */
#ifndef RS_GL_IDENTITY_H
#define RS_GL_IDENTITY_H

#include "gl/prefix.h"

/* Fills what follows from `info->renderer` and `info->version`. */
void rs_driver_parse_strings(rs_driver_info *info);

/* Fills `info`, whose back end is set. RS_ERROR_NO_CONTEXT when another driver than `driver` draws,
 * or when a part of it comes from outside `prefix`, which may be NULL. */
RS_MUST_CHECK bool rs_driver_identify(const char *driver, const rs_mesa_prefix *prefix,
                                      rs_driver_info *info, rs_error *error);

#endif
