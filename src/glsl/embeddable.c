/* The user's functions as a guest in a shader of ours: a distance field or a Shadertoy. */
#include <string.h>

#include "base/embedded.h"
#include "glsl/tokens.h"

/* Free for the taking in GLSL ES or beside our own main, but not in our shader. */
static const char *const taken_names[] = {"main",   "noise1", "noise2",    "noise3",
                                          "noise4", "packed", "row_major", "filter",
                                          "active", "common", "partition"};

#define INTERPOLATIONS "flat smooth noperspective centroid"

/* A block with an instance becomes a structure, and one without becomes its members. */
static void detach_block(rs_glsl_program_text *program, size_t name) {
    const rs_tokens *code = &program->code;
    size_t end = code->items[name + 1].after;
    for (size_t i = name + 2; i < end; i++) {
        if (rs_token_is_one_of(rs_token_at(code, i), INTERPOLATIONS)) {
            rs_glsl_erase(program, code, i, i + 1);
        }
    }
    if (rs_token_at(code, end).name) {
        rs_glsl_replace(program, code->items[name].offset, 0, "struct ");
    } else {
        rs_glsl_erase(program, code, name, name + 2);
        rs_glsl_erase(program, code, end - 1, end + 1);
    }
}

/* A file that is also a complete shader has inputs and outputs, which would clash with ours. They
 * become plain variables. */
static void detach_inputs_and_outputs(rs_glsl_program_text *program) {
    const rs_tokens *code = &program->code;
    for (size_t i = 0; i < code->count;) {
        size_t end = i;
        bool passes_data = false;
        for (;; end++) {
            rs_token token = rs_token_at(code, end);
            if (rs_token_is_one_of(token, "layout")) {
                end = rs_token_at(code, end + 1).after - 1;
            } else if (rs_token_is_one_of(token, "in out varying")) {
                passes_data = true;
            } else if (!rs_token_is_one_of(token, INTERPOLATIONS)) {
                break;
            }
        }
        if (passes_data) {
            rs_glsl_erase(program, code, i, end);
        }
        if (passes_data && rs_token_at(code, end + 1).kind == '{') {
            detach_block(program, end);
        }
        i = rs_token_at(code, end).after;
    }
}

/* Declares each of Shadertoy's inputs that the text uses and does not declare itself. */
static bool add_shadertoy_inputs(struct rs_glsl_index *index, rs_text *body, rs_error *error) {
    const char *line = rs_embedded("shaders/shadertoy_inputs.glsl");
    for (line = strstr(line, "\nuniform "); line; line = strstr(line + 1, "\nuniform ")) {
        const char *text = strchr(line + strlen("\nuniform "), ' ') + 1;
        rs_glsl_name *name =
            rs_glsl_name_add(&index->names, text, rs_glsl_identifier_length(text), error);
        if (!name) {
            return false;
        }
        bool pasted =
            rs_starts_with(text, "iChannel") && rs_glsl_name_facts(&index->names, "iChannel")->used;
        if ((name->used || pasted) && !name->global) {
            unsigned channel =
                rs_starts_with(text, "iChannel") ? (unsigned)(text[8] - '0') : RS_CHANNELS;
            if (channel < RS_CHANNELS && index->channel_types[channel]) {
                rs_text_printf(body, "uniform %s %s;\n", index->channel_types[channel], name->text);
            } else {
                rs_text_append(body, line + 1, strcspn(line + 1, "\n") + 1);
            }
            name->uniform = name->declared = true;
            name->array_length = text[name->length] == '[' ? 4 : 0;
        }
        name->uniform |= index->role == RS_GLSL_SHADERTOY && !name->global;
    }
    return true;
}

static void add_rename(const rs_glsl_name *name, rs_text *body) {
    rs_text_printf(body, "#define %s " RS_GLSL_RENAMED "%s\n", name->text, name->text);
}

static void add_renames(const struct rs_glsl_index *index, rs_text *body) {
    for (size_t i = 0; i < RS_COUNT(taken_names); i++) {
        const rs_glsl_name *name = rs_glsl_name_facts(&index->names, taken_names[i]);
        if (name->used && !name->ever_defined && !name->uniform) {
            add_rename(name, body);
        }
    }
    static const char *const outputs[][2] = {{"gl_FragColor", ""}, {"gl_FragData", "[8]"}};
    /* With no main of its own, a Shadertoy that writes these would lose its colour unnoticed. */
    bool is_unused =
        index->role == RS_GLSL_FIELD || rs_glsl_name_facts(&index->names, "main")->used;
    for (size_t i = 0; is_unused && i < RS_COUNT(outputs); i++) {
        const rs_glsl_name *name = rs_glsl_name_facts(&index->names, outputs[i][0]);
        if (name->used && !name->ever_defined) {
            rs_text_printf(body, "vec4 " RS_GLSL_RENAMED "%s%s;\n", name->text, outputs[i][1]);
            add_rename(name, body);
        }
    }
}

bool rs_glsl_make_embeddable(rs_glsl_program_text *program, rs_text *preface) {
    detach_inputs_and_outputs(program);
    if (!add_shadertoy_inputs(program->index, preface, program->error)) {
        return false;
    }
    add_renames(program->index, preface);
    return true;
}
