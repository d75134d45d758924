/* What a scene file may say. These tables drive validation, its messages and the JSON Schema. */
#ifndef RS_SCENE_KEYS_TYPES_H
#define RS_SCENE_KEYS_TYPES_H

#include "base/text.h"

typedef enum rs_type_kind {
    RS_TYPE_NULL,
    RS_TYPE_BOOLEAN,
    RS_TYPE_NUMBER,
    RS_TYPE_KEYWORD,
    RS_TYPE_TEXT,
    RS_TYPE_PATH,
    RS_TYPE_LIST,
    RS_TYPE_RECORD, /* a mapping of our keys, in any letter case */
    RS_TYPE_NAMES,  /* a mapping of the user's names */
    RS_TYPE_EITHER,
} rs_type_kind;

typedef struct rs_type rs_type;

/* A record's keys end with a NULL name. Groups are numbered from 1 to RS_KEY_GROUPS. */
typedef struct rs_key {
    const char *name;
    const rs_type *type;
    const char *help;
    int rivals; /* at most one key of this group is given, and it replaces the others */
    int needed; /* at least one key of this group is given */
    const char *mistaken_for; /* what other tools call it, between spaces */
} rs_key;

enum { RS_KEY_GROUPS = 4 };

struct rs_type {
    rs_type_kind kind;
    const char *name;  /* in the schema; every record has one */
    const char *title; /* a record in a message; for others, what is wanted, if not the obvious */

    double least, most; /* a number's range */
    bool whole, above_least;
    const char *const *words; /* keywords, in the order of their enum, ending with NULL */
    const unsigned *meanings; /* what each stands for, if not its place */

    bool (*accepts)(const char *text); /* text; NULL takes any */
    const char *pattern;               /* the same rule for the schema */

    const rs_type *item;       /* of a list, or the values of names */
    const rs_type *item_name;  /* the keys of names */
    size_t fewest, most_items; /* 0 for no bound */
    const char *limit;         /* what `most_items` counts, when it is one of the limits */
    bool may_be_bare;          /* one item stands for a list of it */
    bool by_name; /* in a change, a mapping may stand for the list, and alter items by `name` */
    bool is_color;

    const rs_key *keys;
    const rs_key *more_keys; /* shared with another record, or NULL */
    const char *shorthand;   /* a value that is not a mapping stands for this key's */
    bool may_be_null;        /* and no value for an empty mapping */
    bool is_change; /* it is laid over a scene, so its mappings need not repeat a needed key */

    const rs_type *const *options; /* ends with NULL */
};

extern const rs_type rs_scene_type, rs_change_type;

/* The keywords, for rs_yaml_choice. */
extern const char *const rs_handedness_words[], *const rs_clip_words[];
extern const char *const rs_depth_format_words[], *const rs_shading_words[];
extern const char *const rs_filter_words[], *const rs_primitive_words[];
extern const char *const rs_shape_words[], *const rs_pass_matrix_words[];

/* The records that are read by rs_load_settings, or by rs_load_numbers. */
extern const rs_type rs_state_type, rs_texture_type, rs_texel_type, rs_stored_type;

/* Walks both of a record's lists of keys: start from NULL, and stop at NULL. */
const rs_key *rs_type_next_key(const rs_type *record, const rs_key *key);

/* In any letter case; NULL when there is none. */
const rs_key *rs_type_find_key(const rs_type *record, const char *name);

/* Whether a value of the type is merged with a scene's, given whether what holds it is. */
static inline bool rs_type_is_merged(const rs_type *type, bool in_merged) {
    return type->is_change ||
           (in_merged && (type->kind == RS_TYPE_RECORD || type->kind == RS_TYPE_NAMES));
}

/* Appends what a value must be, such as "a list of 3 numbers". */
void rs_type_describe(rs_text *out, const rs_type *type);

/* Every type with a name that can be reached from rs_scene_type, which comes first. */
typedef struct rs_type_list {
    const rs_type *types[160];
    size_t count;
} rs_type_list;

rs_type_list rs_named_types(void);

#endif
