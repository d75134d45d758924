#include "render/feed/attributes.h"

#include <epoxy/gl.h>
#include <string.h>

static int role_by_name(const rs_draw *draw, const char *name) {
    for (int role = 0; role < RS_ATTRIBUTE_COUNT; role++) {
        if (draw->attributes[role] && strcmp(draw->attributes[role], name) == 0) {
            return role;
        }
    }
    return -1;
}

enum { NO_HINT = -2 };

enum { WORDS_BYTES = 2 * RS_MAX_NAME_BYTES + 1 };

/* "vertexTexCoord" becomes "_______tex_coord": lower case, without words that would mislead. */
static void spell_as_words(const char *name, char words[WORDS_BYTES]) {
    static const char *const misleading[] = {"vertex", "normalized", "normalised"};
    size_t length = 0;
    for (size_t i = 0; name[i] && i < RS_MAX_NAME_BYTES; i++) {
        if (i > 0 && name[i] != rs_ascii_lower(name[i]) && name[i - 1] >= 'a') {
            words[length++] = '_';
        }
        words[length++] = rs_ascii_lower(name[i]);
    }
    words[length] = '\0';
    for (size_t i = 0; i < RS_COUNT(misleading); i++) {
        char *found = strstr(words, misleading[i]);
        if (found) {
            memset(found, '_', strlen(misleading[i]));
        }
    }
}

/* What a name says that it is: a role, -1 for something that no mesh has, or NO_HINT. */
static int role_by_hint(const rs_variable *attribute) {
    static const struct {
        const char *part;
        int role;
    } hints[] = {{"bitan", RS_ATTRIBUTE_BITANGENT},
                 {"bi_tan", RS_ATTRIBUTE_BITANGENT},
                 {"binorm", RS_ATTRIBUTE_BITANGENT},
                 {"bi_norm", RS_ATTRIBUTE_BITANGENT},
                 {"tangent", RS_ATTRIBUTE_TANGENT},
                 {"inst", -1},
                 {"offset", -1},
                 {"bone", -1},
                 {"joint", -1},
                 {"weight", -1},
                 {"veloc", -1},
                 {"bary", -1},
                 {"morph", -1},
                 {"norm", RS_ATTRIBUTE_NORMAL},
                 {"nrm", RS_ATTRIBUTE_NORMAL},
                 {"col", RS_ATTRIBUTE_COLOR},
                 {"rgb", RS_ATTRIBUTE_COLOR},
                 {"tint", RS_ATTRIBUTE_COLOR},
                 {"uv", RS_ATTRIBUTE_UV},
                 {"texc", RS_ATTRIBUTE_UV},
                 {"tex_c", RS_ATTRIBUTE_UV},
                 {"pos", RS_ATTRIBUTE_POSITION}};
    char words[WORDS_BYTES];
    spell_as_words(attribute->name, words);
    if (attribute->location == RS_ATTRIBUTE_POSITION && strstr(words, "pos") &&
        !strstr(words, "inst")) {
        return RS_ATTRIBUTE_POSITION;
    }
    for (size_t i = 0; i < RS_COUNT(hints); i++) {
        if (strstr(words, hints[i].part)) {
            return hints[i].role;
        }
    }
    return NO_HINT;
}

/* Only a location that the shader asks for says anything. The attribute's name overrules it, and
 * the type must agree: many shaders have a colour or their texture coordinates at location 1. */
static int role_by_location(const rs_draw *draw, const rs_variable *attribute) {
    int role = role_by_hint(attribute), size = attribute->type.rows;
    if (role == NO_HINT) {
        role = attribute->location < RS_VERTEX_ATTRIBUTES ? attribute->location : -1;
    }
    bool is_chosen =
        draw->vertex.user && rs_glsl_describe(draw->vertex.user, attribute->name).has_layout;
    if (!is_chosen || role < 0 || draw->object->shader->attributes[role].name) {
        return -1;
    }
    bool fits =
        role == RS_ATTRIBUTE_UV ? size == 2 : size >= (role == RS_ATTRIBUTE_POSITION ? 2 : 3);
    return fits ? role : -1;
}

const rs_vertex_data *rs_find_vertex_data(const rs_object *object, const char *name) {
    for (size_t i = 0; i < object->vertex_data_count; i++) {
        if (strcmp(object->vertex_data[i].name, name) == 0) {
            return &object->vertex_data[i];
        }
    }
    return NULL;
}

/* GL fills a vector that is given too few numbers, but a matrix or an array must have them all. */
static bool check_data(const rs_vertex_data *data, const rs_variable *attribute, rs_error *error) {
    rs_variable_type type = attribute->type;
    size_t needed = (size_t)type.columns * (size_t)type.rows * (size_t)attribute->length;
    bool may_be_short = needed == (size_t)type.rows && type.scalar != RS_SCALAR_DOUBLE;
    bool is_stored_whole = data->type < GL_FLOAT && !data->normalized;
    bool type_fits = type.scalar == RS_SCALAR_FLOAT || !data->type ||
                     (type.scalar == RS_SCALAR_DOUBLE ? data->type == GL_DOUBLE : is_stored_whole);
    if (!type_fits) {
        return RS_FAIL_AT(error, RS_ERROR_SHADER, data->where,
                          "the attribute `%s` has type %s, and cannot read values of that `type`",
                          data->name, rs_variable_type_name(type).text);
    }
    return (may_be_short ? data->each <= needed : data->each == needed) ||
           RS_FAIL_AT(error, RS_ERROR_SHADER, data->where,
                      "the attribute `%s` has type %s and takes %zu number%s, not %zu", data->name,
                      rs_variable_type_name(type).text, needed, rs_plural(needed), data->each);
}

/* GL links attributes that share a location, and feeds them all the same values. */
static bool check_apart(const rs_program *program, const rs_variable *attribute,
                        const rs_object *object, rs_error *error) {
    int end = attribute->location + attribute->type.columns * attribute->length;
    for (size_t i = 0; attribute->location >= 0 && i < program->attribute_count; i++) {
        const rs_variable *other = &program->attributes[i];
        if (other != attribute && other->location >= attribute->location && other->location < end) {
            return RS_FAIL_AT(error, RS_ERROR_SHADER, object->where,
                              "the attribute `%s` clashes with `%s` at location %d",
                              attribute->name, other->name, other->location);
        }
    }
    return true;
}

static bool locate(const rs_draw *draw, const rs_variable *attribute, int *locations,
                   rs_error *error) {
    const rs_object *object = draw->object;
    int role = role_by_name(draw, attribute->name);
    role = role >= 0 ? role : role_by_location(draw, attribute);
    if (role < 0) {
        rs_error_set(error, RS_ERROR_SHADER, object->where,
                     "the GLSL of `%s` reads the attribute `%s`, which nothing feeds", object->name,
                     attribute->name);
        return RS_FAIL_HINT(
            error,
            "a mesh has position, normal, uv, color, tangent and bitangent; say which it is, as in "
            "`shader: {attributes: {position: %s}}`, or give its values under `attributes`",
            attribute->name);
    }
    rs_alias alias = object->shader->attributes[role];
    rs_location where = alias.name ? alias.where : object->where;
    if (attribute->type.scalar != RS_SCALAR_FLOAT || attribute->type.columns > 1 ||
        attribute->length > 1) {
        return RS_FAIL_AT(error, RS_ERROR_SHADER, where,
                          "the attribute `%s` has type %s%s, but a mesh's %s is a vector of floats",
                          attribute->name, rs_variable_type_name(attribute->type).text,
                          attribute->length > 1 ? "[]" : "", rs_attribute_words[role]);
    }
    if (locations[role] >= 0) {
        return RS_FAIL_AT(error, RS_ERROR_SHADER, where,
                          "the attribute `%s`, as the %s, clashes with another", attribute->name,
                          rs_attribute_words[role]);
    }
    locations[role] = attribute->location;
    return true;
}

bool rs_locate_attributes(const rs_program *program, const rs_draw *draw,
                          int locations[RS_ATTRIBUTE_COUNT], rs_error *error) {
    for (int role = 0; role < RS_ATTRIBUTE_COUNT; role++) {
        locations[role] = -1;
    }
    for (size_t i = 0; i < program->attribute_count; i++) {
        const rs_variable *attribute = &program->attributes[i];
        bool is_counter = rs_starts_with(attribute->name, "gl_") &&
                          attribute->type.scalar == RS_SCALAR_INT; /* such as gl_VertexID */
        const rs_vertex_data *data = rs_find_vertex_data(draw->object, attribute->name);
        if (!check_apart(program, attribute, draw->object, error) ||
            (data ? !check_data(data, attribute, error)
                  : !is_counter && !locate(draw, attribute, locations, error))) {
            return false;
        }
    }
    return true;
}

void rs_warn_of_guessed_attributes(const rs_program *program, const rs_draw *draw,
                                   rs_text *warnings) {
    const rs_object *object = draw->object;
    for (size_t i = 0; draw->vertex.user && i < program->attribute_count; i++) {
        const rs_variable *attribute = &program->attributes[i];
        const char *name = attribute->name;
        int role = role_by_location(draw, attribute);
        if (role > RS_ATTRIBUTE_POSITION && role_by_hint(attribute) == NO_HINT &&
            role_by_name(draw, name) < 0 && !rs_find_vertex_data(object, name)) {
            rs_warn(
                warnings, object->where,
                "\"%s\": the attribute `%s` gets the mesh's %s for its location alone; say so with "
                "`shader: {attributes: {%s: %s}}`, or give its values under `attributes`",
                object->name, name, rs_attribute_words[role], rs_attribute_words[role], name);
        }
    }
}
