#include "tools/export/merge.h"

#include <stdlib.h>
#include <string.h>

#include "tools/export/link.h"
#include "tools/export/outline.h"

#define QUALIFIERS "layout flat smooth noperspective centroid invariant"

static bool note_globals(rs_export_program *program, const char *text, rs_glsl_names *everyone,
                         rs_error *error) {
    rs_outline outline;
    bool ok = rs_outline_read(&outline, text, error);
    for (size_t i = 1; ok && i < outline.count; i++) {
        const rs_outline_token *token = &outline.tokens[i];
        if (!token->is_global || rs_glsl_name_find(&program->names, token->text, token->length)) {
            continue;
        }
        rs_glsl_name *shared = rs_glsl_name_add(everyone, token->text, token->length, error);
        ok = shared && rs_glsl_name_add(&program->names, token->text, token->length, error);
        if (ok) {
            shared->reused = shared->used;
            shared->used = true;
        }
    }
    free(outline.tokens);
    return ok;
}

bool rs_export_find_clashes(rs_export_plan *plan, rs_error *error) {
    plan->names.arena = &plan->arena;
    for (size_t i = 0; i < plan->program_count; i++) {
        rs_export_program *program = &plan->programs[i];
        if (!note_globals(program, program->source.vertex, &plan->names, error) ||
            !note_globals(program, program->source.fragment, &plan->names, error)) {
            return false;
        }
    }
    return true;
}

/* A user's name changes only if it must: it may overload a built-in, or be pasted by a macro. */
static void add_name(const rs_export_plan *plan, size_t program, const char *text, size_t length,
                     rs_text *out) {
    if (rs_starts_with(text, "rs_")) {
        rs_text_printf(out, "rs%zu%.*s", program + 1, (int)length - 2, text + 2);
        return;
    }
    if (rs_glsl_is_one_of(text, length, "main gl_FragColor gl_FragData") ||
        (rs_glsl_name_find(&plan->programs[program].names, text, length) &&
         rs_glsl_name_find(&plan->names, text, length)->reused)) {
        rs_text_printf(out, "rs%zuu_", program + 1);
    }
    rs_text_append(out, text, length);
}

void rs_export_add_merged_name(const rs_export_plan *plan, size_t program, const char *name,
                               rs_text *out) {
    size_t length = rs_glsl_identifier_length(name);
    add_name(plan, program, name, length, out);
    rs_text_add(out, name + length);
}

/* Makes the declaration at `start` one of plain variables if it has one of the `storage` words.
 * Returns its type's token, or 0. */
static size_t detach(rs_outline *outline, size_t start, const char *storage) {
    size_t type = start;
    bool has_storage = false;
    while (rs_outline_is(outline, type, QUALIFIERS " ( highp mediump lowp") ||
           rs_outline_is(outline, type, storage)) {
        has_storage |= rs_outline_is(outline, type, storage);
        type = rs_outline_skip(outline, type);
    }
    size_t name = outline->tokens[type].next;
    if (!has_storage || !type || !name || rs_starts_with(outline->tokens[name].text, "gl_")) {
        return 0;
    }
    for (size_t i = start; i != type; i = outline->tokens[i].next) {
        outline->tokens[i].is_dropped = true;
    }
    return type;
}

static bool is_first_color(const rs_outline *outline, size_t start, size_t type) {
    for (size_t i = start; i != type; i = outline->tokens[i].next) {
        size_t value = outline->tokens[outline->tokens[i].next].next;
        if (rs_outline_is(outline, i, "location index") && !rs_outline_is(outline, value, "0")) {
            return false;
        }
    }
    return true;
}

/* Returns the type's token of the first such declaration that is at location 0, or 0. */
static size_t detach_all(rs_outline *outline, const char *storage) {
    size_t first = 0;
    for (size_t i = outline->tokens[0].next; i; i = rs_outline_skip(outline, i)) {
        size_t previous = outline->tokens[i].previous;
        bool starts = !previous || rs_outline_is(outline, previous, "; }");
        size_t type = starts ? detach(outline, i, storage) : 0;
        first = !first && type && is_first_color(outline, i, type) ? type : first;
    }
    return first;
}

static void write_renamed(const rs_export_plan *plan, size_t program, const rs_outline *outline,
                          const char *declaration, rs_text *out) {
    const char *done = outline->text;
    /* Ours, which comes first, may call a built-in whose name the user's text then takes. */
    const rs_glsl *user = plan->programs[program].object->glsl;
    const char *users = user ? strstr(done, user->body) : NULL;
    for (size_t i = 1; i < outline->count; i++) {
        const rs_outline_token *token = &outline->tokens[i];
        if (declaration && token->text >= outline->code_start) {
            rs_text_append(out, done, (size_t)(outline->code_start - done));
            rs_text_add(out, "vec4 ");
            rs_export_add_merged_name(plan, program, declaration, out);
            done = outline->code_start;
            declaration = NULL;
        }
        if (!outline->tokens[i - 1].is_dropped ||
            strcspn(done, "\n") < (size_t)(token->text - done)) {
            rs_text_append(out, done, (size_t)(token->text - done));
        }
        done = token->text + token->length;
        bool is_kept = token->is_fixed ||
                       (users && token->text < users && !rs_starts_with(token->text, "rs_") &&
                        !rs_outline_is(outline, i, "main"));
        if (token->is_name && !is_kept && !token->is_dropped) {
            add_name(plan, program, token->text, token->length, out);
        } else if (!token->is_dropped) {
            rs_text_append(out, token->text, token->length);
        }
    }
    rs_text_add(out, done);
}

static void write_vertex(const rs_export_plan *plan, size_t program, rs_outline *outline,
                         rs_text *out) {
    const rs_export_program *own = &plan->programs[program];
    detach_all(outline, "in attribute rs_in");
    write_renamed(plan, program, outline, NULL, out);
    for (size_t i = 0; i < own->input_count; i++) {
        if (own->inputs[i].role >= RS_VERTEX_ATTRIBUTES) {
            bool is_es, is_old = rs_export_glsl_version(outline->text, &is_es) < 130;
            rs_text_printf(out, "\n%s %s " RS_EXPORT_EXTRA_INPUT ";", is_old ? "attribute" : "in",
                           rs_variable_type_name(own->inputs[i].type).text, program + 1, i);
        }
    }
    rs_text_printf(out, "\nvoid rs_vertex_%zu(vec4 rs_0, vec4 rs_1, vec4 rs_2, vec4 rs_3) {\n",
                   program + 1);
    for (size_t i = 0; i < own->input_count; i++) {
        const rs_export_input *input = &own->inputs[i];
        rs_text_add(out, "    ");
        rs_export_add_merged_name(plan, program, input->name, out);
        if (input->role < RS_VERTEX_ATTRIBUTES) {
            rs_text_printf(out, " = %s(rs_%d);\n", rs_variable_type_name(input->type).text,
                           input->role);
        } else {
            rs_text_printf(out, " = " RS_EXPORT_EXTRA_INPUT ";\n", program + 1, i);
        }
    }
    rs_text_printf(out, "    rs%zuu_main();\n}\n", program + 1);
}

static bool write_fragment(const rs_export_plan *plan, size_t program, rs_outline *outline,
                           rs_text *out, rs_error *error) {
    const rs_object *object = plan->programs[program].object;
    const rs_glsl *user = object->shader ? object->shader->fragment : NULL;
    bool has_color = user && rs_glsl_uses(user, "gl_FragColor");
    bool has_data = user && rs_glsl_uses(user, "gl_FragData");
    size_t type = detach_all(outline, "out");
    if (!has_color && !has_data && !rs_outline_is(outline, type, "vec4")) {
        return RS_EXPORT_REFUSE(error, object->where,
                                "an output other than a vec4 in a merged program, which \"%s\" has",
                                object->name);
    }
    const char *declaration = has_color ? "gl_FragColor;\n" : "gl_FragData[8];\n";
    write_renamed(plan, program, outline, has_color || has_data ? declaration : NULL, out);
    rs_text_printf(out, "\nvec4 rs_fragment_%zu() {\n    rs%zuu_main();\n    return ", program + 1,
                   program + 1);
    if (has_color || has_data) {
        rs_export_add_merged_name(plan, program, has_color ? "gl_FragColor" : "gl_FragData[0]",
                                  out);
    } else {
        const rs_outline_token *name = &outline->tokens[outline->tokens[type].next];
        add_name(plan, program, name->text, name->length, out);
        rs_text_add(out, rs_outline_is(outline, name->next, "[") ? "[0]" : "");
    }
    rs_text_add(out, ";\n}\n");
    return true;
}

bool rs_export_merge_stage(const rs_export_plan *plan, size_t program, rs_glsl_role stage,
                           rs_text *out, rs_error *error) {
    const rs_program_source *source = &plan->programs[program].source;
    bool is_vertex = stage == RS_GLSL_VERTEX;
    rs_outline outline;
    bool ok = rs_outline_read(&outline, is_vertex ? source->vertex : source->fragment, error);
    if (ok && is_vertex) {
        write_vertex(plan, program, &outline, out);
    } else if (ok) {
        ok = write_fragment(plan, program, &outline, out, error);
    }
    free(outline.tokens);
    return ok;
}
