#include "glsl/call.h"

#include <math.h>
#include <string.h>

#include "glsl/tokens.h"

enum { MAX_NESTING = 16 };

static bool is_named(const rs_glsl_name *name, const char *words) {
    return name && rs_glsl_is_one_of(name->text, name->length, words);
}

static bool is_of_type(const rs_glsl_item *item, const char *types) {
    return !item->length && is_named(item->type, types);
}

/* NULL for a macro whose call only the driver can work out. */
static const rs_glsl_function *find_overloads(const rs_glsl *glsl, const char *function) {
    const rs_glsl_name *name = rs_glsl_resolve(&glsl->index->names, function);
    return name && name->definition == 0 ? name->functions : NULL;
}

bool rs_glsl_defines(const rs_glsl *glsl, const char *function) {
    return find_overloads(glsl, function) ||
           rs_glsl_name_facts(&glsl->index->names, function)->definition > 0;
}

bool rs_glsl_has_procedure(const rs_glsl *glsl, const char *function, bool *fills_globals) {
    const rs_glsl_function *found = find_overloads(glsl, function);
    while (found && found->parameters) {
        found = found->next;
    }
    *fills_globals = found && found->names_bare_global;
    return found != NULL;
}

static const rs_glsl_item *find_item(const rs_glsl_item *items, const char *name) {
    size_t length = rs_glsl_identifier_length(name);
    while (items && !(items->name && rs_glsl_is_one_of(name, length, items->name->text))) {
        items = items->next;
    }
    return items;
}

static const rs_glsl_item *find_vec3_input(const rs_glsl_item *items) {
    while (items && (items->only_gives || !is_of_type(items, "vec3"))) {
        items = items->next;
    }
    return items;
}

/* Appends the way from a value of this type to its first float. */
static void add_way_to_float(const rs_glsl_name *type, rs_text *way) {
    for (int depth = 0; type && type->first_float && depth < MAX_NESTING; depth++) {
        rs_text_printf(way, ".%s", type->first_float->name->text);
        type = type->first_float->type;
    }
}

/* A function that returns nothing gives its distance in its first `out` parameter. */
static const rs_glsl_item *find_giver(const rs_glsl_function *function, const rs_glsl_call *call) {
    if (call->distance) {
        const rs_glsl_item *named = find_item(function->parameters, call->distance);
        return named && named->gives ? named : NULL;
    }
    const rs_glsl_item *item = is_named(function->type, "void") ? function->parameters : NULL;
    while (item && !item->only_gives) {
        item = item->next;
    }
    return item;
}

/* The lowest is best: the scene's arguments count most, then a result, then few parameters. */
static size_t cost(const rs_glsl_function *function, const rs_glsl_call *call) {
    size_t sum = is_named(function->type, "void") ? 1000 : 0;
    for (size_t i = 0; i < call->argument_count; i++) {
        sum += find_item(function->parameters, call->arguments[i].name) ? 0 : 10000;
    }
    for (const rs_glsl_item *item = function->parameters; item; item = item->next) {
        sum += item->only_gives ? 2 : 3;
    }
    return sum;
}

/* 0 for a type that numbers do not make. */
static size_t count_components(const rs_glsl_item *item) {
    const char *type = item->type->text, *last = type + item->type->length - 1;
    if (!is_of_type(item, RS_GLSL_PLAIN_TYPES)) {
        return 0;
    }
    size_t rows = *last >= '2' && *last <= '4' ? (size_t)(*last - '0') : 1;
    return strstr(type, "mat") ? rows * (last[-1] == 'x' ? (size_t)(last[-2] - '0') : rows) : rows;
}

static bool check_arguments(const rs_glsl_function *function, const rs_glsl_call *call,
                            rs_error *error) {
    for (size_t i = 0; i < call->argument_count; i++) {
        const rs_glsl_argument *given = &call->arguments[i];
        const rs_glsl_item *item = function ? find_item(function->parameters, given->name) : NULL;
        if (!item || item->only_gives || item == find_vec3_input(function->parameters)) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, given->where,
                              "`%s` has no parameter `%s` that a scene can give", call->function,
                              given->name);
        }
        size_t needed = count_components(item);
        if (given->count != needed) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, given->where,
                              "the parameter `%s` has type %s%s and takes %zu number%s, not %zu",
                              given->name, item->type->text, item->length ? "[]" : "", needed,
                              rs_plural(needed), given->count);
        }
    }
    return true;
}

/* A scene writes a matrix row by row. */
static void add_value(const rs_glsl_item *item, const rs_glsl_argument *given, rs_text *out) {
    const char *type = item->type->text;
    size_t rows = strstr(type, "mat") ? (size_t)(type[item->type->length - 1] - '0') : given->count;
    rs_text_printf(out, " = %s(", type);
    for (size_t i = 0; i < given->count; i++) {
        double value = given->values[i % rows * (given->count / rows) + i / rows];
        rs_text_add(out, i ? ", " : "");
        rs_text_printf(out, fabs(value) <= INT32_MAX ? "%.17g" : "%.17e", value);
    }
    rs_text_add(out, ")");
}

static void add_parameter(const rs_glsl_item *item, const char *variable, const char *value,
                          const rs_glsl_call *call, rs_text *out) {
    rs_text_printf(out, "    %s %s", item->type->text, variable);
    const rs_glsl_argument *given = NULL;
    for (size_t i = 0; item->name && i < call->argument_count; i++) {
        given = strcmp(call->arguments[i].name, item->name->text) ? given : &call->arguments[i];
    }
    if (item->length) {
        rs_text_printf(out, "[%s]", item->length);
    } else if (given) {
        add_value(item, given, out);
    } else if (value) {
        rs_text_printf(out, " = %s", value);
    }
    rs_text_add(out, ";");
    if (!given && !value) {
        rs_glsl_add_zeroing(item, variable, out);
    }
    rs_text_add(out, "\n");
}

static bool add_distance(const rs_glsl_function *function, const rs_glsl_call *call,
                         const char *result, rs_text *out, rs_error *error) {
    const rs_glsl_item *giver = function ? find_giver(function, call) : NULL;
    const rs_glsl_name *type = giver ? giver->type : function ? function->type : NULL;
    rs_text_printf(out, "    float rs_distance = rs_distance_of(%s", result);
    if (!call->distance) {
        add_way_to_float(type, out);
    } else if (giver) {
        rs_text_add(out, call->distance + rs_glsl_identifier_length(call->distance));
    } else if (!type || is_named(type, "vec2 vec3 vec4") ||
               find_item(type->members, call->distance)) {
        rs_text_printf(out, ".%s", call->distance);
    } else {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, call->where,
                          "`%s` is no `out` parameter of `%s`, and no member of the %s it returns",
                          call->distance, call->function, type->text);
    }
    rs_text_add(out, ");\n");
    return true;
}

bool rs_glsl_write_call(const rs_glsl *glsl, const rs_glsl_call *call, rs_text *out,
                        rs_error *error) {
    const rs_glsl_function *best = NULL;
    for (const rs_glsl_function *each = find_overloads(glsl, call->function); each;
         each = each->next) {
        bool is_better = !best || cost(each, call) <= cost(best, call);
        best = is_better && find_vec3_input(each->parameters) ? each : best;
    }
    if (!check_arguments(best, call, error)) {
        return false;
    }
    const rs_glsl_item *first = best ? best->parameters : NULL, *point = find_vec3_input(first);
    const rs_glsl_item *normal = point && call->is_color ? find_vec3_input(point->next) : NULL;
    const rs_glsl_item *giver = best && !call->is_color ? find_giver(best, call) : NULL;
    rs_text text = {0}, result = {0};
    rs_text_printf(&text, "%s(%s", call->function, best ? "" : "rs_p");
    size_t count = 0;
    for (const rs_glsl_item *item = first; item; item = item->next, count++) {
        rs_text_add(&text, count ? ", " : "");
        size_t start = text.length;
        rs_text_printf(&text, "rs_argument_%zu", count);
        const char *variable = text.failed ? "" : text.data + start;
        add_parameter(item, variable,
                      item == point    ? "rs_p"
                      : item == normal ? "rs_normal"
                                       : NULL,
                      call, out);
        rs_text_add(&result, item == giver ? variable : "");
    }
    rs_text_add(&text, ")");
    if (giver) {
        rs_text_printf(out, "    %s;\n", rs_text_string(&text));
    }
    const char *value = rs_text_string(giver ? &result : &text);
    if (call->is_color) {
        rs_text_printf(out, "    vec4 rs_color = rs_color_of(%s);\n", value);
    }
    bool ok = (call->is_color || add_distance(best, call, value, out, error)) &&
              rs_text_check(&text, error) && rs_text_check(&result, error);
    rs_text_free(&text);
    rs_text_free(&result);
    return ok;
}
