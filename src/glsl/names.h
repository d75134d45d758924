/* Every identifier in one piece of GLSL, with what is known about it. */
#ifndef RS_GLSL_NAMES_H
#define RS_GLSL_NAMES_H

#include "base/memory.h"

/* Text is loaded before there is a driver, so whatever rests on the driver's macros is a maybe. */
typedef enum rs_truth { RS_NO, RS_YES, RS_MAYBE } rs_truth;

typedef enum rs_macro_origin {
    RS_MACRO_FROM_SOURCE,
    RS_MACRO_FROM_SCENE, /* wins over a #define in the source */
    RS_MACRO_DEFAULT,    /* gives way to one */
} rs_macro_origin;

/* A parameter, a member or a variable. */
typedef struct rs_glsl_item {
    struct rs_glsl_name *type, *name; /* a parameter may have no name */
    const char *length;               /* of an array, as GLSL; "" if it has none or several */
    int known_length;                 /* as in rs_glsl_variable */
    bool gives, only_gives;           /* `out` or `inout`, and `out` */
    struct rs_glsl_item *next;
} rs_glsl_item;

typedef struct rs_glsl_function {
    const struct rs_glsl_name *type; /* NULL for an array */
    const rs_glsl_item *parameters;
    bool names_bare_global;              /* a variable that has no initialiser */
    const struct rs_glsl_function *next; /* the overload before it */
} rs_glsl_function;

typedef struct rs_glsl_name {
    const char *text;
    size_t length;

    rs_truth defined;        /* as a macro, at the line being read */
    const char *replacement; /* NULL for a macro with parameters */
    rs_macro_origin origin;
    bool ever_defined;

    /* As macros are expanded, and afterwards at the end of the text. */
    size_t definition; /* 1 more than its place among the macros' tokens; 0 for no macro */
    bool is_doubtful;  /* the definition rests on the driver's macros */
    bool is_expanding;

    bool mentioned, uniform, member; /* in any branch */

    /* The rest leave out false branches. */
    bool used, reused;
    size_t first_line; /* that uses it, as an index of the expanded lines */
    bool declared;     /* as a global or a member */
    bool global, input, initialized, located, is_constant;
    bool is_renamed, has_zero; /* see RS_GLSL_RENAMED and RS_GLSL_ZERO_PREFIX */
    int array_length;          /* as in rs_glsl_variable */
    int64_t constant;
    const struct rs_glsl_name *block; /* that it is the instance of */
    const rs_glsl_function *functions;
    const rs_glsl_item *members, *first_float; /* of a structure */
} rs_glsl_name;

/* Set `arena` and leave the rest zero. */
typedef struct rs_glsl_names {
    rs_arena *arena;
    rs_glsl_name **slots;
    size_t count, capacity;
} rs_glsl_names;

/* NULL when it was never added. */
rs_glsl_name *rs_glsl_name_find(const rs_glsl_names *names, const char *text, size_t length);
rs_glsl_name *rs_glsl_name_add(rs_glsl_names *names, const char *text, size_t length,
                               rs_error *error);

/* The entry of a whole string; a blank one when it was never added. */
const rs_glsl_name *rs_glsl_name_facts(const rs_glsl_names *names, const char *text);

/* The identifier that `text` starts with, or the one that it is a macro for; NULL if it is unknown.
 */
const rs_glsl_name *rs_glsl_resolve(const rs_glsl_names *names, const char *text);

/* Whether the identifier that `text` starts with is a macro. */
rs_truth rs_glsl_macro_state(const rs_glsl_names *names, const char *text);

/* The length of the identifier that `text` starts with, or 0. */
size_t rs_glsl_identifier_length(const char *text);
const char *rs_glsl_skip_blanks(const char *text);

/* Whether the `length` characters at `text` are one of `words`, which spaces separate. */
bool rs_glsl_is_one_of(const char *text, size_t length, const char *words);

#endif
