#include "render/feed/uniforms.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gl/blocks.h"

enum { NAME_BYTES = 1100 };

static bool is_declared(const rs_draw *draw, const char *name) {
    bool found = false;
    for (int i = 0; i < RS_GLSL_STAGES; i++) {
        found |= draw->stages[i].user && rs_glsl_declares_uniform(draw->stages[i].user, name);
    }
    return found;
}

/* What the sources say of the identifier at `part`, which is in the uniform's `name`. */
static rs_glsl_variable describe(const rs_draw *draw, const char *name, const char *part) {
    rs_glsl_variable found = {.array_length = RS_GLSL_UNKNOWN_LENGTH};
    for (int i = 0; i < RS_GLSL_STAGES; i++) {
        const rs_glsl *user = draw->stages[i].user;
        if (user && rs_glsl_declares_uniform(user, name)) {
            rs_glsl_variable here = rs_glsl_describe(user, part);
            here.has_initializer |= found.has_initializer;
            found = here.is_declared ? here : found;
        }
    }
    return found;
}

static const char *last_part(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name;
}

static bool check_subscripts(const rs_draw *draw, const rs_uniform *given, rs_error *error) {
    for (const char *part = given->name; *part; part += *part == '.') {
        int length = (int)strcspn(part, "[.");
        int declared = describe(draw, given->name, part).array_length;
        if (part[length] == '[' && declared == 0) {
            return RS_FAIL_AT(error, RS_ERROR_SHADER, given->where,
                              "uniform `%s` does not exist: `%.*s` is not an array", given->name,
                              length, part);
        }
        if (part[length] == '[' && declared > 0 &&
            strtoll(part + length + 1, NULL, 10) >= declared) {
            return RS_FAIL_AT(error, RS_ERROR_SHADER, given->where,
                              "uniform `%s` does not exist: `%.*s` has %d element%s", given->name,
                              length, part, declared, rs_plural((size_t)declared));
        }
        part += strcspn(part, ".");
    }
    return true;
}

/* The program lacks the name. That is fine if the compiler dropped it, but not if it stands for
 * several of the program's uniforms, or leaves out a subscript. */
static bool check_absent(const rs_program *program, const rs_draw *draw, const rs_uniform *given,
                         rs_error *error) {
    size_t length = strlen(given->name), base = strcspn(given->name, "[.");
    for (size_t i = 0; i < program->uniform_count; i++) {
        const char *active = program->uniforms[i].name;
        bool is_part = rs_starts_with(active, given->name) && strchr(".[", active[length]);
        bool differs_in_kind = given->name[base] == '.' && !strncmp(active, given->name, base) &&
                               active[base] != '.' && strchr("[", active[base]);
        if (is_part || differs_in_kind) {
            return RS_FAIL_AT(error, RS_ERROR_SHADER, given->where,
                              "uniform `%s` cannot be set by that name; the program has `%s`",
                              given->name, active);
        }
    }
    if (is_declared(draw, given->name)) {
        return true;
    }
    rs_suggestion suggestion = {.word = given->name};
    for (size_t i = 0; i < program->uniform_count; i++) {
        rs_suggestion_offer(&suggestion, program->uniforms[i].name);
    }
    rs_error_set(error, RS_ERROR_SHADER, given->where, "the GLSL of `%s` declares no uniform `%s`",
                 draw->object->name, given->name);
    if (suggestion.best) {
        rs_error_hint(error, "did you mean `%s`?", suggestion.best);
    }
    return false;
}

/* What a number fails to be, or NULL if it suits the type. */
static const char *unmet_need(rs_scalar_kind scalar, double value) {
    bool whole = value == floor(value);
    switch (scalar) {
    case RS_SCALAR_INT:
        return whole && value >= INT32_MIN && value <= INT32_MAX
                   ? NULL
                   : "a whole number from -2147483648 to 2147483647";
    case RS_SCALAR_UINT:
        return whole && value >= 0 && value <= UINT32_MAX ? NULL
                                                          : "a whole number from 0 to 4294967295";
    case RS_SCALAR_BOOL:
        return value == 0 || value == 1 ? NULL : "true or false";
    case RS_SCALAR_FLOAT:
        return isinf(value) || fabs(value) <= FLT_MAX * (1 + 1e-8) ? NULL
                                                                   : "within a float's range";
    default:
        return NULL;
    }
}

static bool check_values(const rs_variable *variable, const rs_uniform *given, rs_error *error) {
    for (size_t i = 0; i < given->count; i++) {
        const char *need = unmet_need(variable->type.scalar, given->values[i]);
        if (need) {
            return RS_FAIL_AT(error, RS_ERROR_SHADER, given->where,
                              "uniform `%s` has type %s, and %.15g is not %s", given->name,
                              rs_variable_type_name(variable->type).text, given->values[i], need);
        }
    }
    return true;
}

/* `length` is as in rs_glsl_variable. */
static bool check_count(const rs_variable *variable, int length, const rs_uniform *given,
                        rs_error *error) {
    size_t each = (size_t)variable->type.columns * (size_t)variable->type.rows;
    bool is_open = length == RS_GLSL_UNKNOWN_LENGTH;
    int elements = is_open ? variable->length : length;
    size_t needed = each * (size_t)(elements > 0 ? elements : 1);
    if (is_open ? given->count >= needed && given->count % each == 0 : given->count == needed) {
        return true;
    }
    char subscript[16] = "";
    if (length > 0 || elements > 1) {
        snprintf(subscript, sizeof subscript, "[%d]", elements);
    }
    rs_error_set(error, RS_ERROR_SHADER, given->where,
                 "uniform `%s` has type %s%s and needs %zu number%s, not %zu", given->name,
                 rs_variable_type_name(variable->type).text, subscript, needed, rs_plural(needed),
                 given->count);
    if (subscript[0]) {
        rs_error_hint(error, "to set only some elements, name each, as in `%s[0]`", given->name);
    }
    return false;
}

bool rs_check_dropped(const rs_program *program, const rs_draw *draw, const rs_uniform *given,
                      rs_error *error) {
    return check_subscripts(draw, given, error) && check_absent(program, draw, given, error);
}

static int read_subscript(const char *bracket) {
    long long element = strtoll(bracket + 1, NULL, 10);
    return element >= 0 && element < INT32_MAX ? (int)element : INT32_MAX;
}

static rs_uniform_target find_element(const rs_program *program, const char *name) {
    const rs_variable *whole = rs_program_uniform(program, name);
    const char *bracket = strrchr(last_part(name), '[');
    if (whole || !bracket) {
        return (rs_uniform_target){.variable = whole};
    }
    char array[NAME_BYTES];
    snprintf(array, sizeof array, "%.*s", (int)(bracket - name), name);
    return (rs_uniform_target){rs_program_uniform(program, array), read_subscript(bracket), 0};
}

/* GL lists the members of an array of blocks once, with no subscript. */
rs_uniform_target rs_find_uniform(const rs_program *program, const char *name) {
    rs_uniform_target target = find_element(program, name);
    const char *bracket = name + strcspn(name, "[."), *dot = strchr(bracket, '.');
    if (target.variable || *bracket != '[' || !dot) {
        return target;
    }
    char member[NAME_BYTES];
    snprintf(member, sizeof member, "%.*s%s", (int)(bracket - name), name, dot);
    target = find_element(program, member);
    target.instance = read_subscript(bracket);
    bool exists = target.variable && rs_blocks_find(program, target.variable, target.instance) >= 0;
    return exists ? target : (rs_uniform_target){0};
}

bool rs_resolve_uniform(const rs_program *program, const rs_draw *draw, const rs_uniform *given,
                        rs_uniform_target *target, rs_error *error) {
    *target = rs_find_uniform(program, given->name);
    const rs_variable *variable = target->variable;
    if (!variable) {
        return rs_check_dropped(program, draw, given, error);
    }
    if ((target->element >= variable->length || variable->length == 1) &&
        !check_subscripts(draw, given, error)) {
        return false;
    }
    if (variable->type.scalar >= RS_SCALAR_SAMPLER) {
        return RS_FAIL_AT(
            error, RS_ERROR_SHADER, given->where,
            "uniform `%s` takes no numbers; give a sampler its image under `textures`",
            given->name);
    }
    const char *part = last_part(given->name);
    bool whole = strcmp(last_part(variable->name), part) == 0;
    int length = !whole              ? 0
                 : strchr(part, '[') ? RS_GLSL_UNKNOWN_LENGTH
                                     : describe(draw, given->name, part).array_length;
    if (whole && variable->length > 1 && variable->length > length) {
        length = RS_GLSL_UNKNOWN_LENGTH; /* the program knows better than our reading of the text */
    }
    if (target->element >= variable->length) {
        target->variable = NULL;
    }
    return check_count(variable, length, given, error) && check_values(variable, given, error);
}

/* Setting one element of an array shows that the scene knows of it. */
static bool is_among(const rs_program *program, const rs_variable *variable,
                     const rs_uniform *uniforms, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (uniforms[i].name[0] == variable->name[0] &&
            rs_find_uniform(program, uniforms[i].name).variable == variable) {
            return true;
        }
    }
    return false;
}

static bool is_set(const rs_program *program, const rs_draw *draw, const rs_variable *variable) {
    return is_among(program, variable, draw->uniforms, draw->uniform_count) ||
           is_among(program, variable, draw->object->uniforms, draw->object->uniform_count);
}

static bool has_texture(const rs_draw *draw, const char *sampler) {
    return (draw->texture_count > 0 && strcmp(draw->textures[0].name, sampler) == 0) ||
           rs_object_sampler(draw->object, sampler);
}

static bool refuse_unfed(const rs_draw *draw, const char *kind, const char *name, const char *hint,
                         rs_error *error) {
    rs_error_set(error, RS_ERROR_SHADER, draw->object->where,
                 "the GLSL of `%s` reads the %s `%s`, which nothing feeds", draw->object->name,
                 kind, name);
    return RS_FAIL_HINT(error, "%s", hint);
}

static bool check_sampler(const rs_draw *draw, const rs_variable *sampler, rs_error *error) {
    bool is_image = sampler->type.scalar == RS_SCALAR_IMAGE;
    bool is_channel =
        draw->object->kind == RS_OBJECT_SHADERTOY && rs_starts_with(sampler->name, "iChannel");
    const char *hint = is_channel ? "give it an image under `channels`"
                       : is_image ? "give it a pass under `images`"
                                  : "give it an image under `textures`";
    for (int i = 0; i < sampler->length; i++) {
        char element[NAME_BYTES];
        snprintf(element, sizeof element, "%s[%d]", sampler->name, i);
        if (!has_texture(draw, element) && !(i == 0 && has_texture(draw, sampler->name))) {
            return refuse_unfed(draw, is_image ? "image" : "sampler",
                                sampler->length > 1 ? element : sampler->name, hint, error);
        }
    }
    return true;
}

static bool check_fed(const rs_program *program, const rs_draw *draw, const rs_variable *uniform,
                      rs_error *error) {
    const char *name = uniform->name;
    if (uniform->type.scalar == RS_SCALAR_COUNTER) {
        return true; /* see rs_feed_buffers */
    }
    if (uniform->type.kind) {
        return check_sampler(draw, uniform, error);
    }
    if (uniform->type.scalar == RS_SCALAR_OTHER) {
        return refuse_unfed(draw, "uniform", name, "a scene has no texture of that type", error);
    }
    /* Other uniforms may well be meant to stay zero, as they do in GL, and get a warning. */
    bool is_lone_matrix = uniform->type.columns > 1 && uniform->length == 1 && !strchr(name, '[');
    bool is_reserved = rs_starts_with(name, "rs_") || rs_starts_with(name, "gl_");
    if (!draw->object->shader || !(is_lone_matrix || is_reserved) ||
        rs_starts_with(name, "gl_DepthRange") || strcmp(name, "gl_NumSamples") == 0 ||
        is_set(program, draw, uniform)) {
        return true;
    }
    rs_glsl_variable declared = describe(draw, name, last_part(name));
    if (declared.has_initializer || (declared.is_declared && declared.array_length != 0)) {
        return true;
    }
    rs_suggestion suggestion = {.word = name};
    for (size_t i = 0; i < draw->uniform_count; i++) {
        rs_suggestion_offer(&suggestion, draw->uniforms[i].name);
    }
    refuse_unfed(draw, "uniform", name,
                 "name it under `shader: {matrices: ...}`, or give it a value under `uniforms`",
                 error);
    if (suggestion.best && is_reserved) {
        rs_error_hint(error, "did you mean `%s`?", suggestion.best);
    }
    return false;
}

bool rs_check_uniforms_are_fed(const rs_program *program, const rs_draw *draw, rs_error *error) {
    for (size_t i = 0; i < program->uniform_count; i++) {
        if (!check_fed(program, draw, &program->uniforms[i], error)) {
            return false;
        }
    }
    return true;
}

static bool is_left_at_zero(const rs_program *program, const rs_draw *draw,
                            const rs_variable *uniform) {
    const char *name = uniform->name;
    return uniform->type.scalar < RS_SCALAR_SAMPLER && !rs_starts_with(name, "rs_") &&
           !rs_starts_with(name, "gl_") && !is_set(program, draw, uniform) &&
           !describe(draw, name, name).has_initializer;
}

void rs_warn_of_unset_uniforms(const rs_program *program, const rs_draw *draw, rs_text *warnings) {
    enum { MOST_NAMED = 8 };
    rs_text names = {0};
    size_t count = 0;
    for (size_t i = 0; i < program->uniform_count; i++) {
        if (is_left_at_zero(program, draw, &program->uniforms[i]) && count++ < MOST_NAMED) {
            rs_text_printf(&names, "%s`%s`", count > 1 ? ", " : "", program->uniforms[i].name);
        }
    }
    if (count > MOST_NAMED) {
        rs_text_printf(&names, " and %zu more", count - MOST_NAMED);
    }
    if (count > 0) {
        rs_warn(warnings, draw->object->where,
                "\"%s\": nothing sets the uniform%s %s, so the GLSL reads zero; give %s under "
                "`uniforms`",
                draw->object->name, rs_plural(count), rs_text_string(&names),
                count > 1 ? "values" : "a value");
    }
    warnings->failed |= names.failed;
    rs_text_free(&names);
}

bool rs_set_uniform(const rs_program *program, rs_uniform_target target, const double *values,
                    size_t count, rs_error *error) {
    rs_variable rest = *target.variable;
    if (rest.location < 0) {
        rs_blocks_set(program, &rest, target.instance, target.element, values, count);
        return true;
    }
    if (target.element > 0 && !rs_program_skip_elements(program, &rest, target.element, error)) {
        return false;
    }
    return rs_program_set(&rest, values, count, error);
}
