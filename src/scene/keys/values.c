/* The types of value that keys all over a scene share. */
#include "scene/keys/spelling.h"
#include "scene/keys/tables.h"

#define TEXT(rule, regex, wanted)                                                                  \
    .kind = RS_TYPE_TEXT, .accepts = (rule), .pattern = (regex), .title = (wanted)
#define IDENTIFIER "[A-Za-z_][A-Za-z0-9_]*"
#define NUMBERS "a number, true, false, \"#rrggbb\" or a list of these"
#define QUOTE(token) #token
#define AS_TEXT(macro) QUOTE(macro)

const rs_type rs_null_type = {.kind = RS_TYPE_NULL};
const rs_type rs_boolean_type = {.kind = RS_TYPE_BOOLEAN};
const rs_type rs_path_type = {.kind = RS_TYPE_PATH};
const rs_type rs_text_type = {.kind = RS_TYPE_TEXT};
const rs_type rs_number_type = {.kind = RS_TYPE_NUMBER, .least = -LARGEST, .most = LARGEST};
const rs_type rs_non_negative_type = {.kind = RS_TYPE_NUMBER, .most = LARGEST};
const rs_type rs_positive_type = {.kind = RS_TYPE_NUMBER, .most = LARGEST, .above_least = true};

const rs_type rs_vector_type = {
    .kind = RS_TYPE_LIST, .name = "vector", .item = &rs_number_type, .fewest = 3, .most_items = 3};

const rs_type rs_matrix_type = {.kind = RS_TYPE_LIST,
                                .name = "matrix",
                                .title = "a list of 4 rows, each a list of 4 numbers",
                                .item = TUPLE(4, &rs_number_type),
                                .fewest = 4,
                                .most_items = 4};

const rs_type rs_name_type = {
    TEXT(rs_is_object_name, "^[^\\x00-\\x1f\\x7f]{1," AS_TEXT(RS_MAX_NAME_BYTES) "}$",
         "one line of text, within the limit of " AS_TEXT(RS_MAX_NAME_BYTES) " bytes")};

const rs_type rs_case_name_type = {TEXT(
    rs_is_case_name,
    "^(?![. ])(?!.*([. ]|\\.depth)$)[^\\x00-\\x1f\\x7f/\\\\:*?\"<>|@]{1," AS_TEXT(
        RS_MAX_CASE_NAME_BYTES) "}$",
    "safe in a file name (none of /\\:*?\"<>|@, no dot or space at either end, no .depth ending) "
    "and within the limit of " AS_TEXT(RS_MAX_CASE_NAME_BYTES) " bytes")};

const rs_type rs_identifier_type = {
    TEXT(rs_is_identifier, "^" IDENTIFIER "$", "a GLSL identifier")};

const rs_type rs_uniform_name_type = {TEXT(rs_is_uniform_name,
                                           "^" IDENTIFIER "(\\[[0-9]+\\]|\\." IDENTIFIER ")*$",
                                           "a GLSL name such as power or lights[0].color")};

static const rs_type hex_color = {
    TEXT(rs_is_hex_color, "^#([0-9a-fA-F]{3}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})$", "\"#rrggbb\"")};

const rs_type rs_color_type = {
    .name = "color",
    .title = "[r, g, b] or [r, g, b, a] from 0 to 1, or \"#rrggbb\"",
    OPTIONS(LIST(RANGE(0, 1), .fewest = 3, .most_items = 4, .is_color = true), &hex_color)};

const rs_type rs_pixel_budget_type = {
    .title = "a count of pixels, or a percentage such as \"0.05%\"",
    OPTIONS(WHOLE(0, LARGEST),
            TYPE(TEXT(rs_is_percentage,
                      "^(100(\\.0*)?|[0-9]{0,2}(\\.[0-9]*)?|[0-9.]+[eE]-[0-9]+) *%$", NULL)))};

const rs_type rs_any_color_type = {
    .title = "[r, g, b] or [r, g, b, a], or \"#rrggbb\"",
    OPTIONS(LIST(RANGE(-INFINITY, INFINITY), .fewest = 3, .most_items = 4), &hex_color)};

const rs_type rs_texel_type = {
    .name = "texel",
    .title = "a number, a list of up to 4 numbers, or \"#rrggbb\"",
    OPTIONS(RANGE(-INFINITY, INFINITY),
            LIST(RANGE(-INFINITY, INFINITY), .fewest = 1, .most_items = 4), &hex_color)};

const rs_type rs_pass_name_type = {
    TEXT(rs_is_pass_name, "^[A-Za-z0-9_-]{1," AS_TEXT(RS_MAX_PASS_NAME_BYTES) "}$",
         "a name of up to " AS_TEXT(RS_MAX_PASS_NAME_BYTES) " letters, digits, `_` and `-`")};

const char *const rs_pass_matrix_words[] = {"view", "projection", "view_projection",
                                            "inverse_view_projection", NULL};

static const rs_type pass_matrix = {
    .name = "pass_matrix",
    .title = "a uniform's matrix",
    KEYS(KEY("matrix", KEYWORD(rs_pass_matrix_words), "One of a camera's matrices.", .needed = 1),
         KEY("pass", &rs_pass_name_type, "The pass whose camera it is; default the frame."))};

const rs_type rs_numbers_type = {.name = "uniform",
                                 .title = NUMBERS,
                                 OPTIONS(RANGE(-INFINITY, INFINITY), &rs_boolean_type, &hex_color,
                                         LIST(&rs_numbers_type, .fewest = 1))};

const rs_type rs_uniforms_type = {
    .kind = RS_TYPE_NAMES,
    .name = "uniforms",
    .item_name = &rs_uniform_name_type,
    .item = TYPE(.title = NUMBERS, OPTIONS(RANGE(-INFINITY, INFINITY), &rs_boolean_type, &hex_color,
                                           LIST(&rs_numbers_type, .fewest = 1), &pass_matrix)),
    .most_items = RS_MAX_UNIFORMS,
    .limit = "uniforms"};

const rs_type rs_defines_type = {
    .kind = RS_TYPE_NAMES,
    .name = "defines",
    .item_name = &rs_identifier_type,
    .item = TYPE(.title = "a number, true, false or one line of GLSL",
                 OPTIONS(TYPE(TEXT(rs_is_one_line, "^[^\\x00-\\x1f\\x7f]*$", NULL)),
                         &rs_boolean_type, &rs_null_type)),
    .most_items = RS_MAX_DEFINES,
    .limit = "defines"};

const rs_key rs_tolerance_keys[] = {
    KEY("color", RANGE(0, 255), "How many levels of 255 a channel may be off; default 2."),
    KEY("depth", &rs_non_negative_type,
        "The fraction by which an eye distance may be off; default 1e-4."),
    KEY("pixels", &rs_pixel_budget_type, "How many pixels may differ; default 0."),
    {0},
};
