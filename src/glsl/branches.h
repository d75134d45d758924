/* Follows #if and #define far enough to know which lines the driver will compile. */
#ifndef RS_GLSL_BRANCHES_H
#define RS_GLSL_BRANCHES_H

#include "glsl/names.h"

typedef struct rs_glsl_branch {
    rs_truth chosen; /* by its own #if, #elif or #else */
    rs_truth taken;  /* this or an earlier branch of the same #if */
    rs_truth live;   /* chosen, and so are all around it */
    size_t first_change;
    rs_location where;
} rs_glsl_branch;

/* Set `names` and leave the rest zero. */
typedef struct rs_glsl_branches {
    rs_glsl_names *names;
    rs_glsl_branch *open;
    size_t depth;
    size_t floor;           /* the depth at which the current file began */
    rs_glsl_name **changes; /* macros set in branches that may not be taken */
    size_t change_count;
} rs_glsl_branches;

rs_truth rs_glsl_branches_live(const rs_glsl_branches *branches);

#define RS_GLSL_BRANCH_DIRECTIVES "if ifdef ifndef elif else endif"

/* `directive` starts with one of the words above. */
RS_MUST_CHECK bool rs_glsl_branches_follow(rs_glsl_branches *branches, const char *directive,
                                           rs_location where, rs_error *error);

/* `definition` is what follows the name in its #define, or NULL for an #undef. */
RS_MUST_CHECK bool rs_glsl_branches_set_macro(rs_glsl_branches *branches, rs_glsl_name *name,
                                              const char *definition, rs_error *error);

void rs_glsl_branches_release(rs_glsl_branches *branches);

#endif
