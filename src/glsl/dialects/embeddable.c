/* The user's functions as a guest in a shader of ours: a distance field or a Shadertoy. */
#include <string.h>

#include "base/embedded.h"
#include "glsl/tokens.h"

/* Free for the taking in GLSL ES or beside our own main, but not in our shader. */
static const char *const taken_names[] = {"main",   "noise1", "noise2",    "noise3",
                                          "noise4", "packed", "row_major", "filter",
                                          "active", "common", "partition"};

/* Keywords since GLSL 1.20, which older text may declare as names. */
#define NEWER_KEYWORDS "flat smooth noperspective layout patch sample precise buffer shared"

#define DECORATIONS "flat smooth noperspective centroid sample invariant layout"

static void erase(rs_glsl_program_text *program, size_t first, size_t end) {
    const rs_tokens *code = &program->expanded;
    for (size_t i = first; i < end && i < code->count; i++) {
        rs_glsl_erase_expanded(program, code->items[i]);
        if (rs_token_is_one_of(code->items[i], "layout")) {
            i = rs_token_at(code, i + 1).after - 1;
        }
    }
}

/* Erases the qualifiers of an input or an output at `i`, and returns the index after them. */
static size_t detach(rs_glsl_program_text *program, size_t i, bool is_member, bool *passes_data) {
    const rs_tokens *code = &program->expanded;
    size_t end = i;
    *passes_data = is_member;
    while (rs_token_is_one_of(rs_token_at(code, end),
                              DECORATIONS " in out varying precise " RS_GLSL_PRECISIONS) &&
           !code->items[end].name->is_renamed) {
        *passes_data |= rs_token_is_one_of(code->items[end], "in out varying");
        bool is_layout = rs_token_is_one_of(code->items[end], "layout");
        end = is_layout ? rs_token_at(code, end + 1).after : end + 1;
    }
    erase(program, i, *passes_data ? end : i);
    return end;
}

/* A block with an instance becomes a structure, and one without becomes its members. */
static void detach_block(rs_glsl_program_text *program, size_t name) {
    const rs_tokens *code = &program->expanded;
    size_t end = code->items[name + 1].after;
    for (size_t i = name + 1; i < end; i++) {
        if (code->items[i].kind == '{' || code->items[i].kind == ';') {
            detach(program, i + 1, true, &(bool){false});
        }
    }
    if (rs_token_at(code, end).name) {
        rs_glsl_surround(program, code->items[name], "struct ", "");
    } else {
        erase(program, name, name + 2);
        erase(program, end - 1, end + 1);
    }
}

/* A file that is also a complete shader has inputs and outputs, which would clash with ours. They
 * become plain variables. What it declares again of GL's own goes altogether, since we have used
 * those before, but a Shadertoy may count on its layout of gl_FragCoord. */
static void detach_inputs_and_outputs(rs_glsl_program_text *program) {
    const rs_tokens *code = &program->expanded;
    for (size_t i = 0; i < code->count;) {
        bool passes_data;
        size_t end = detach(program, i, false, &passes_data);
        rs_token second = rs_token_at(code, end + 1);
        bool is_built_in =
            second.name && rs_starts_with(second.name->text, "gl_") &&
            (program->index->role == RS_GLSL_FIELD || !rs_token_is_one_of(second, "gl_FragCoord"));
        if (passes_data && second.kind == '{') {
            detach_block(program, end);
        } else if (passes_data && is_built_in) {
            erase(program, end, rs_tokens_skip_subscripts(code, end + 2) + 1);
        } else if (passes_data && rs_token_at(code, end).kind == ';') {
            erase(program, end, end + 1);
        } else if (rs_token_is_one_of(code->items[i], "invariant") && second.kind == ';') {
            erase(program, i, end + 2);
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
        if ((name->used || pasted) && !name->global && !name->functions && !name->members) {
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

static void add_rename(rs_glsl_name *name, rs_text *body) {
    name->is_renamed = true;
    rs_text_printf(body, "#define %s " RS_GLSL_RENAMED "%s\n", name->text, name->text);
}

/* NULL unless the text uses the word, and not as a macro. */
static rs_glsl_name *find_used(const struct rs_glsl_index *index, const char *word) {
    rs_glsl_name *name = rs_glsl_name_find(&index->names, word, strlen(word));
    return name && name->used && !name->ever_defined ? name : NULL;
}

static void add_renames(const rs_glsl_program_text *program, rs_text *body) {
    const struct rs_glsl_index *index = program->index;
    for (size_t i = 0; i < RS_COUNT(taken_names); i++) {
        rs_glsl_name *name = find_used(index, taken_names[i]);
        if (name) {
            add_rename(name, body);
        }
    }
    for (size_t i = 1; i < program->expanded.count; i++) {
        rs_token token = program->expanded.items[i], before = program->expanded.items[i - 1];
        char next = rs_token_at(&program->expanded, i + 1).kind;
        bool is_declared = rs_token_is_one_of(before, RS_GLSL_PLAIN_TYPES " void") ||
                           (before.kind == ',' && (next == '=' || next == ';'));
        if (is_declared && rs_token_is_one_of(token, NEWER_KEYWORDS) && !token.name->is_renamed &&
            !token.name->ever_defined) {
            add_rename(token.name, body);
        }
    }
    static const char *const outputs[][2] = {{"gl_FragColor", ""}, {"gl_FragData", "[8]"}};
    /* With no main of its own, a Shadertoy that writes these would lose its colour unnoticed. */
    bool is_unused =
        index->role == RS_GLSL_FIELD || rs_glsl_name_facts(&index->names, "main")->used;
    for (size_t i = 0; is_unused && i < RS_COUNT(outputs); i++) {
        rs_glsl_name *name = find_used(index, outputs[i][0]);
        if (name) {
            rs_text_printf(body, "vec4 " RS_GLSL_RENAMED "%s%s;\n", name->text, outputs[i][1]);
            add_rename(name, body);
        }
    }
}

static bool is_unfed_channel(const struct rs_glsl_index *index, const rs_glsl_name *name) {
    for (size_t i = 0; name && !name->global && i < RS_CHANNELS; i++) {
        if (!index->channel_types[i] && strcmp(name->text, rs_channel_names[i]) == 0) {
            return true;
        }
    }
    return false;
}

/* A field's file may be a whole Shadertoy, whose lighting reads a cube map that the field has no
 * use for. So a channel that the scene leaves out can be read with any coordinates. */
static void allow_unfed_lookups(rs_glsl_program_text *program, rs_text *preface) {
    const rs_tokens *code = &program->expanded;
    bool has_any = false;
    for (size_t i = 0; program->index->role == RS_GLSL_FIELD && i < code->count; i++) {
        rs_token token = code->items[i];
        if (rs_token_is_one_of(token, "texture textureLod") && token.origin &&
            token.origin->name == token.name && !token.name->functions &&
            is_unfed_channel(program->index, rs_token_at(code, i + 2).name)) {
            rs_glsl_surround(program, token, "rs_unfed_", "");
            has_any = true;
        }
    }
    rs_text_add(preface, has_any ? rs_embedded("shaders/unfed_channel.glsl") : "");
}

bool rs_glsl_make_embeddable(rs_glsl_program_text *program, rs_text *preface) {
    add_renames(program, preface);
    detach_inputs_and_outputs(program);
    allow_unfed_lookups(program, preface);
    return add_shadertoy_inputs(program->index, preface, program->error);
}
