#include "render/feed/attributes.h"

#include <string.h>

static const char *const roles[RS_ATTRIBUTE_COUNT] = {"position", "normal", "uv", "color"};

static int role_by_name(const rs_draw *draw, const char *name) {
    for (int role = 0; role < RS_ATTRIBUTE_COUNT; role++) {
        if (draw->attributes[role] && strcmp(draw->attributes[role], name) == 0) {
            return role;
        }
    }
    return -1;
}

/* Only a location that the shader asks for says anything, and only if the type agrees: many shaders
 * have their texture coordinates at location 1. */
static int role_by_location(const rs_draw *draw, const rs_variable *attribute) {
    int role = attribute->location, size = attribute->type.rows;
    bool is_chosen =
        draw->vertex.user && rs_glsl_describe(draw->vertex.user, attribute->name).has_layout;
    if (!is_chosen || role < 0 || role >= RS_ATTRIBUTE_COUNT ||
        draw->object->shader->attributes[role].name) {
        return -1;
    }
    bool fits =
        role == RS_ATTRIBUTE_UV ? size == 2 : size >= (role == RS_ATTRIBUTE_POSITION ? 2 : 3);
    return fits ? role : -1;
}

static bool is_taken(const int *locations, int role, int location) {
    for (int i = 0; i < RS_ATTRIBUTE_COUNT; i++) {
        if (locations[i] == location) {
            return true;
        }
    }
    return locations[role] >= 0;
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
        return RS_FAIL_HINT(error,
                            "a mesh has position, normal, uv and color; say which it is, as in "
                            "`shader: {attributes: {position: %s}}`",
                            attribute->name);
    }
    rs_alias alias = object->shader->attributes[role];
    rs_location where = alias.name ? alias.where : object->where;
    if (attribute->type.scalar != RS_SCALAR_FLOAT || attribute->type.columns > 1 ||
        attribute->length > 1) {
        return RS_FAIL_AT(error, RS_ERROR_SHADER, where,
                          "the attribute `%s` has type %s%s, but a mesh's %s is a vector of floats",
                          attribute->name, rs_variable_type_name(attribute->type).text,
                          attribute->length > 1 ? "[]" : "", roles[role]);
    }
    if (is_taken(locations, role, attribute->location)) {
        return RS_FAIL_AT(error, RS_ERROR_SHADER, where,
                          "the attribute `%s`, as the %s at location %d, clashes with another",
                          attribute->name, roles[role], attribute->location);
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
        if (!is_counter && !locate(draw, attribute, locations, error)) {
            return false;
        }
    }
    return true;
}
