/* Takes Fragmentarium's markup out of a field's lines, and stands in for its includes. */
#ifndef RS_GLSL_DIALECTS_MARKUP_H
#define RS_GLSL_DIALECTS_MARKUP_H

#include "glsl/tokens.h"

/* One for each file. Set the first three. */
typedef struct rs_markup_reader {
    rs_markup *markup;
    rs_assets *assets;
    rs_error *error;
    const char *block_end; /* the directive that ends the open block, or NULL */
    rs_location block_start;
} rs_markup_reader;

/* Leaves in `line` what is GLSL. */
RS_MUST_CHECK bool rs_markup_read(rs_markup_reader *reader, rs_text *line, rs_location where,
                                  bool is_dead);
RS_MUST_CHECK bool rs_markup_check_end(const rs_markup_reader *reader);

/* Whether the include is one of the raytracers, which is never read. */
bool rs_markup_is_raytracer(const char *include);

/* The built-in include for one of Fragmentarium's libraries, or NULL. */
const char *rs_markup_library(const char *include);

/* Appends the declarations of the raytracer's that the text needs. */
RS_MUST_CHECK bool rs_markup_add_raytracer(rs_glsl_program_text *program, rs_text *preface);

#endif
