/* The keys of `state`: the types and keywords that scene/state_table.h names. */
#include <epoxy/gl.h>

#include "scene/keys/tables.h"
#include "scene/state.h"

/* clang-format off */
#define CULLED_FACES(WORD)                                                                         \
    WORD(none, 0) WORD(back, GL_BACK) WORD(front, GL_FRONT) WORD(model, RS_CULL_MODEL)             \
    WORD(front_and_back, GL_FRONT_AND_BACK)
#define WINDINGS(WORD) WORD(ccw, GL_CCW) WORD(cw, GL_CW)
#define POLYGON_MODES(WORD) WORD(fill, GL_FILL) WORD(line, GL_LINE) WORD(point, GL_POINT)
#define CORNERS(WORD) WORD(upper_left, GL_UPPER_LEFT) WORD(lower_left, GL_LOWER_LEFT)
#define PROVOKING_VERTICES(WORD)                                                                   \
    WORD(first, GL_FIRST_VERTEX_CONVENTION) WORD(last, GL_LAST_VERTEX_CONVENTION)                  \
    WORD(first_vertex_convention, GL_FIRST_VERTEX_CONVENTION)                                      \
    WORD(last_vertex_convention, GL_LAST_VERTEX_CONVENTION)
#define STENCIL_OPERATIONS(WORD)                                                                   \
    WORD(keep, GL_KEEP) WORD(zero, GL_ZERO) WORD(replace, GL_REPLACE) WORD(incr, GL_INCR)          \
    WORD(incr_wrap, GL_INCR_WRAP) WORD(decr, GL_DECR) WORD(decr_wrap, GL_DECR_WRAP)                \
    WORD(invert, GL_INVERT)
#define BLEND_MODES(WORD) WORD(none, 0) WORD(alpha, RS_BLEND_ALPHA)
#define AND_ONE_MINUS(WORD, spelling, constant)                                                    \
    WORD(spelling, GL_##constant) WORD(one_minus_##spelling, GL_ONE_MINUS_##constant)
#define BLEND_FACTORS(WORD)                                                                        \
    WORD(zero, GL_ZERO) WORD(one, GL_ONE)                                                          \
    AND_ONE_MINUS(WORD, src_color, SRC_COLOR) AND_ONE_MINUS(WORD, src_alpha, SRC_ALPHA)            \
    AND_ONE_MINUS(WORD, dst_color, DST_COLOR) AND_ONE_MINUS(WORD, dst_alpha, DST_ALPHA)            \
    AND_ONE_MINUS(WORD, constant_color, CONSTANT_COLOR)                                            \
    AND_ONE_MINUS(WORD, constant_alpha, CONSTANT_ALPHA)                                            \
    AND_ONE_MINUS(WORD, src1_color, SRC1_COLOR) AND_ONE_MINUS(WORD, src1_alpha, SRC1_ALPHA)        \
    WORD(src_alpha_saturate, GL_SRC_ALPHA_SATURATE)
#define BLEND_EQUATIONS(WORD)                                                                      \
    WORD(add, GL_FUNC_ADD) WORD(subtract, GL_FUNC_SUBTRACT)                                        \
    WORD(reverse_subtract, GL_FUNC_REVERSE_SUBTRACT) WORD(min, GL_MIN) WORD(max, GL_MAX)           \
    WORD(func_add, GL_FUNC_ADD) WORD(func_subtract, GL_FUNC_SUBTRACT)                              \
    WORD(func_reverse_subtract, GL_FUNC_REVERSE_SUBTRACT)
#define LOGIC_OPERATIONS(WORD)                                                                     \
    WORD(none, 0) WORD(clear, GL_CLEAR) WORD(set, GL_SET) WORD(copy, GL_COPY)                      \
    WORD(copy_inverted, GL_COPY_INVERTED) WORD(noop, GL_NOOP) WORD(invert, GL_INVERT)              \
    WORD(and, GL_AND) WORD(nand, GL_NAND) WORD(or, GL_OR) WORD(nor, GL_NOR) WORD(xor, GL_XOR)      \
    WORD(equiv, GL_EQUIV) WORD(and_reverse, GL_AND_REVERSE) WORD(and_inverted, GL_AND_INVERTED)    \
    WORD(or_reverse, GL_OR_REVERSE) WORD(or_inverted, GL_OR_INVERTED)
/* clang-format on */

static const rs_type polygon_offset = {
    .name = "polygon_offset",
    .title = "`polygon_offset`",
    KEYS(KEY("factor", &rs_number_type, "As in glPolygonOffset; default 0."),
         KEY("units", &rs_number_type, "As in glPolygonOffset; default 0."))};

static const rs_type tess_levels = {
    .name = "tess_levels",
    .title = "`tess_levels`",
    KEYS(KEY("outer", LIST(&rs_number_type, .fewest = 1, .most_items = 4, .may_be_bare = true),
             "One level, or one for each edge."),
         KEY("inner", LIST(&rs_number_type, .fewest = 1, .most_items = 2, .may_be_bare = true),
             "One level, or one for each axis."))};

static const rs_type operation = {.name = "stencil_operation", GL_WORDS(STENCIL_OPERATIONS)};

static const rs_type stencil = {
    .name = "stencil",
    .title = "`stencil`",
    KEYS(
        KEY("func", GL_KEYWORD(RS_COMPARISONS), "Of `ref` against what is stored; default always."),
        KEY("ref", WHOLE(0, 255), "Default 0."),
        KEY("mask", WHOLE(0, 255), "The bits that are compared; default 255.",
            .mistaken_for = " read_mask "),
        KEY("write_mask", WHOLE(0, 255), "The bits that are written; default 255."),
        KEY("fail", &operation, "Where the stencil test fails; default keep."),
        KEY("depth_fail", &operation, "Where the depth test then fails; default keep.",
            .mistaken_for = " zfail dpfail "),
        KEY("pass", &operation, "Where both pass; default keep.",
            .mistaken_for = " zpass dppass "))};

static const rs_type factor = {.name = "blend_factor", GL_WORDS(BLEND_FACTORS)};
static const rs_type equation = {.name = "blend_equation", GL_WORDS(BLEND_EQUATIONS)};

static const rs_type blend = {
    .name = "blend",
    .title = "`blend`",
    KEYS(KEY("source", &factor, "Multiplies what is drawn; default one.", .mistaken_for = " src "),
         KEY("destination", &factor, "Multiplies what is there; default zero.",
             .mistaken_for = " dst "),
         KEY("equation", &equation, "Default add."),
         KEY("source_alpha", &factor, "For alpha; default `source`."),
         KEY("destination_alpha", &factor, "For alpha; default `destination`."),
         KEY("equation_alpha", &equation, "For alpha; default `equation`."),
         KEY("color", &rs_texel_type, "The constant of the constant_ factors; default zeros."))};

#define ROW(name, count, scope, needs, type, help, ...) KEY(#name, type, help),
static const rs_key keys[] = {
#include "scene/state_table.h"
    {0}};

const rs_type rs_state_type = {
    .kind = RS_TYPE_RECORD, .name = "state", .title = "`state`", .keys = keys};
