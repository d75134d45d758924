#include "render/draw/flat_uniforms.h"

#include <stdio.h>
#include <string.h>

/* Of llvmpipe's 128, leaving room for what the linker cannot pack. */
enum { FLAT_COMPONENTS = 116 };

typedef struct declaration {
    char type[16], name[48];
    size_t components, length; /* the length is 0 for what is no array */
} declaration;

static size_t components_of(const char *type) {
    static const struct {
        const char *name;
        size_t components;
    } types[] = {{"float", 1}, {"int", 1},  {"uint", 1},    {"vec2", 2},    {"vec3", 3},
                 {"vec4", 4},  {"mat3", 9}, {"mat3x4", 12}, {"mat4x3", 12}, {"mat4", 16}};
    for (size_t i = 0; i < RS_COUNT(types); i++) {
        if (strcmp(types[i].name, type) == 0) {
            return types[i].components;
        }
    }
    return 0;
}

/* Our shaders declare a uniform at the start of a line, alone. One that is not set stays. */
static bool read_declaration(const rs_draw *draw, const char *line, declaration *found) {
    char next = 0;
    if (!rs_starts_with(line, "uniform ") ||
        sscanf(line, "uniform %15s %47[a-z0-9_]%c", found->type, found->name, &next) != 3) {
        return false;
    }
    size_t each = components_of(found->type);
    for (size_t i = 0; each > 0 && i < draw->uniform_count; i++) {
        if (strcmp(draw->uniforms[i].name, found->name) == 0) {
            found->length = next == '[' ? draw->uniforms[i].count / each : 0;
            found->components = next == '[' ? draw->uniforms[i].count : each;
            return true;
        }
    }
    return false;
}

static void add_variable(rs_text *out, const char *storage, const declaration *variable,
                         const char *suffix) {
    rs_text_printf(out, "%s %s %s%s", storage, variable->type, variable->name, suffix);
    if (variable->length > 0) {
        rs_text_printf(out, "[%zu]", variable->length);
    }
    rs_text_add(out, ";\n");
}

void rs_uniforms_as_flat_inputs(const rs_draw *draw, rs_text *vertex, rs_text *fragment) {
    const char *line = draw->fragment.text.data;
    const char *users = draw->fragment.user ? strstr(line, draw->fragment.user->body) : NULL;
    size_t room = FLAT_COMPONENTS;
    rs_text copies = {0};
    rs_text_printf(vertex, "#version 330\n#define main rs_place_vertex\n%s#undef main\n",
                   strchr(draw->vertex.text.data, '\n') + 1);
    while (*line && (!users || line < users)) {
        size_t length = strcspn(line, "\n");
        length += line[length] == '\n';
        declaration found;
        if (read_declaration(draw, line, &found) && found.components <= room) {
            room -= found.components;
            add_variable(vertex, "uniform", &found, "");
            add_variable(vertex, "flat out", &found, "_flat");
            rs_text_printf(&copies, "    %s_flat = %s;\n", found.name, found.name);
            add_variable(fragment, "flat in", &found, "_flat");
            rs_text_printf(fragment, "#define %s %s_flat\n", found.name, found.name);
        } else {
            rs_text_append(fragment, line, length);
        }
        line += length;
    }
    rs_text_add(fragment, line);
    rs_text_printf(vertex, "void main() {\n    rs_place_vertex();\n%s}\n", rs_text_string(&copies));
    vertex->failed |= copies.failed;
    rs_text_free(&copies);
}
