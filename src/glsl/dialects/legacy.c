/* Whole shaders for old or compatibility contexts, which a core context would refuse or feed with
 * zeros. */
#include <string.h>

#include "glsl/tokens.h"

typedef struct fixed_input {
    const char *name, *type, *ours;
} fixed_input;

static const fixed_input fixed_inputs[] = {
    {"gl_Vertex", "vec4", "rs_position"},
    {"gl_ModelViewProjectionMatrix", "mat4", "rs_model_view_projection"},
    {"gl_Normal", "vec3", "rs_normal"},
    {"gl_MultiTexCoord0", "vec4", "rs_uv"},
    {"gl_Color", "vec4", "rs_color"},
    {"gl_ModelViewMatrix", "mat4", "rs_model_view"},
    {"gl_ProjectionMatrix", "mat4", "rs_projection"},
    {"gl_NormalMatrix", "mat3", "rs_view_normal_matrix"},
};

/* ftransform() is made of the first of these. */
enum { TRANSFORM_INPUTS = 2 };

static void erase_precisions(rs_glsl_program_text *program, const rs_tokens *tokens) {
    for (size_t i = 0; i < tokens->count; i++) {
        if (rs_token_is_one_of(tokens->items[i], "precision") &&
            rs_token_at(tokens, i + 3).kind == ';' && rs_token_at(tokens, i + 2).name) {
            rs_glsl_erase(program, tokens, i, i + 4);
            i += 3;
        } else if (rs_token_is_one_of(tokens->items[i], "lowp mediump highp") &&
                   !tokens->items[i].name->ever_defined) {
            rs_glsl_erase(program, tokens, i, i + 1);
        }
    }
}

void rs_glsl_erase_precisions(rs_glsl_program_text *program) {
    erase_precisions(program, &program->code);
    erase_precisions(program, &program->macros);
}

/* The offset of the first line before which a declaration may stand: past the #extension lines, and
 * outside every #if. */
static size_t find_first_free_line(const rs_glsl_program_text *program) {
    size_t place = 0, depth = 0;
    bool pending = false;
    for (const char *line = program->text; *line;) {
        const char *start = rs_glsl_skip_blanks(line);
        const char *word = *start == '#' ? rs_glsl_skip_blanks(start + 1) : "";
        depth += rs_starts_with(word, "if");
        depth -= rs_starts_with(word, "endif");
        pending |= rs_starts_with(word, "extension");
        line = strchr(line, '\n') + 1;
        if (pending && depth == 0) {
            place = (size_t)(line - program->text);
            pending = false;
        }
    }
    return place;
}

void rs_glsl_feed_fixed_inputs(rs_glsl_program_text *program, int version) {
    struct rs_glsl_index *index = program->index;
    bool transforms = rs_glsl_name_facts(&index->names, "ftransform")->used;
    size_t offset = find_first_free_line(program);
    for (size_t i = 0; i < RS_COUNT(fixed_inputs); i++) {
        const fixed_input *input = &fixed_inputs[i];
        const rs_glsl_name *name = rs_glsl_name_facts(&index->names, input->name);
        bool is_matrix = rs_starts_with(input->type, "mat");
        bool applies = index->role == RS_GLSL_VERTEX || is_matrix;
        const char *storage = is_matrix ? "uniform" : version < 130 ? "attribute" : "in";
        if (applies && !name->ever_defined &&
            (name->used || (transforms && i < TRANSFORM_INPUTS))) {
            rs_glsl_replace(program, offset, 0, "%s %s %s;\n#define %s %s\n", storage, input->type,
                            input->ours, input->name, input->ours);
            index->added_count += 2;
        }
    }
    if (transforms) {
        rs_glsl_replace(program, offset, 0, "#define ftransform() (%s * %s)\n",
                        fixed_inputs[1].name, fixed_inputs[0].name);
        index->added_count++;
    }
    for (size_t i = 0; i < offset; i++) {
        index->added_at += program->text[i] == '\n';
    }
}
