/* What the tables of keys are written with. Only the tables include this. */
#ifndef RS_SCENE_KEYS_TABLES_H
#define RS_SCENE_KEYS_TABLES_H

#include <math.h>

#include "base/limits.h"
#include "scene/keys/types.h"

/* Keeps a number, and modest sums of it, within a float. */
#define LARGEST 1e30

#define TYPE(...) (&(const rs_type){__VA_ARGS__})
#define RANGE(low, high) TYPE(.kind = RS_TYPE_NUMBER, .least = (low), .most = (high))
#define ABOVE_ZERO(high) TYPE(.kind = RS_TYPE_NUMBER, .most = (high), .above_least = true)
#define WHOLE(low, high) TYPE(.kind = RS_TYPE_NUMBER, .least = (low), .most = (high), .whole = true)
#define KEYWORD(list) TYPE(.kind = RS_TYPE_KEYWORD, .words = (list))
#define TUPLE(count, type)                                                                         \
    TYPE(.kind = RS_TYPE_LIST, .item = (type), .fewest = (count), .most_items = (count))
#define LIST(...) TYPE(.kind = RS_TYPE_LIST, .item = __VA_ARGS__)
#define OPTIONS(...)                                                                               \
    .kind = RS_TYPE_EITHER, .options = (const rs_type *const[]) {                                  \
        __VA_ARGS__, NULL                                                                          \
    }
#define EITHER(...) TYPE(OPTIONS(__VA_ARGS__))
/* clang-format off */
#define KEY(key_name, key_type, ...) {.name = (key_name), .type = (key_type), .help = __VA_ARGS__}
#define KEYS(...) .kind = RS_TYPE_RECORD, .keys = (const rs_key[]){__VA_ARGS__, {0}}
/* clang-format on */
#define ONE_OF .rivals = 1, .needed = 1

/* `LIST(WORD)` calls `WORD(spelling, constant)` for each keyword. */
#define SPELLING(spelling, constant) #spelling,
#define CONSTANT(spelling, constant) constant,
#define GL_WORDS(LIST)                                                                             \
    .kind = RS_TYPE_KEYWORD, .words = (const char *const[]){LIST(SPELLING) NULL},                  \
    .meanings = (const unsigned[]) {                                                               \
        LIST(CONSTANT)                                                                             \
    }
#define GL_KEYWORD(LIST) TYPE(GL_WORDS(LIST))

/* clang-format off */
#define RS_COMPARISONS(WORD)                                                                       \
    WORD(never, GL_NEVER) WORD(less, GL_LESS) WORD(equal, GL_EQUAL) WORD(lequal, GL_LEQUAL)        \
    WORD(greater, GL_GREATER) WORD(notequal, GL_NOTEQUAL) WORD(gequal, GL_GEQUAL)                  \
    WORD(always, GL_ALWAYS)
/* clang-format on */

extern const rs_type rs_null_type, rs_boolean_type, rs_number_type, rs_positive_type;
extern const rs_type rs_non_negative_type, rs_vector_type, rs_matrix_type, rs_path_type;
extern const rs_type rs_text_type, rs_name_type, rs_case_name_type, rs_identifier_type;
extern const rs_type rs_numbers_type, rs_any_color_type, rs_color_type, rs_pixel_budget_type;
extern const rs_type rs_source_type, rs_uniform_name_type, rs_uniforms_type, rs_defines_type;
extern const rs_type rs_transform_type, rs_mesh_type, rs_field_type, rs_objects_type;
extern const rs_type rs_rectangle_type, rs_format_type, rs_pass_name_type, rs_image_type;

/* Colour, depth and pixels: all that an object's tolerance has. */
extern const rs_key rs_tolerance_keys[];

#endif
