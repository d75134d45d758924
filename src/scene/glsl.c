#include "scene/glsl.h"

#include <string.h>

#include "base/embedded.h"
#include "scene/glsl/tokens.h"

/* Free for the taking in GLSL ES or beside our own main, but not in our shader. */
static const char *const taken_names[] = {"main",   "noise1", "noise2",    "noise3",
                                          "noise4", "packed", "row_major", "filter",
                                          "active", "common", "partition"};

static const rs_glsl_name *facts(const struct rs_glsl_index *index, const char *name) {
    return rs_glsl_name_facts(&index->names, name);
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
            } else if (!rs_token_is_one_of(token, "flat smooth noperspective centroid")) {
                break;
            }
        }
        bool is_block = rs_token_at(code, end + 1).kind == '{';
        if (passes_data && !is_block) {
            rs_glsl_erase(program, code, i, end);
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
        bool pasted = rs_starts_with(text, "iChannel") && facts(index, "iChannel")->used;
        if ((name->used || pasted) && !name->global) {
            rs_text_append(body, line + 1, strcspn(line + 1, "\n") + 1);
            name->uniform = name->declared = true;
            name->array_length = text[name->length] == '[' ? 4 : 0;
        }
        name->uniform |= index->role == RS_GLSL_SHADERTOY && !name->global;
    }
    return true;
}

static void add_renames(const struct rs_glsl_index *index, rs_text *body) {
    for (size_t i = 0; i < RS_COUNT(taken_names); i++) {
        const rs_glsl_name *name = facts(index, taken_names[i]);
        if (name->used && !name->ever_defined && !name->uniform) {
            rs_text_printf(body, "#define %s " RS_GLSL_RENAMED "%s\n", name->text, name->text);
        }
    }
    if (facts(index, "gl_FragColor")->used && !facts(index, "gl_FragColor")->ever_defined) {
        rs_text_add(body, "vec4 rs_unused_color;\n#define gl_FragColor rs_unused_color\n");
    }
}

static bool assemble_part(rs_glsl_program_text *program, const rs_glsl_expansion *expansion,
                          rs_text *head, rs_text *body) {
    struct rs_glsl_index *index = program->index;
    int version = expansion->version_number;
    if (expansion->is_es && version > 300) {
        version = version == 310 ? 430 : 450;
    }
    rs_text_printf(head, "#version %d core\n%s", version > 330 ? version : 330,
                   rs_embedded("shaders/es_extensions.glsl"));
    if (expansion->extensions.length > 0) {
        rs_text_printf(head, "%s#line 1\n", expansion->extensions.data);
    }
    detach_inputs_and_outputs(program);
    rs_glsl_zero_variables(program);
    if (!add_shadertoy_inputs(index, body, program->error)) {
        return false;
    }
    add_renames(index, body);
    index->first_line = RS_GLSL_FIRST_USER_LINE;
    rs_text_printf(body, "#line %d\n", RS_GLSL_FIRST_USER_LINE);
    bool ok = rs_glsl_add_edited(program, body);
    /* An unfinished declaration or function fails here, next to the user's last line. */
    rs_text_add(body, "void rs_end_of_source() {}\n#undef main\n#line 1\n");
    return ok;
}

static bool assemble_whole(rs_glsl_program_text *program, const rs_glsl_expansion *expansion,
                           rs_text *head, rs_text *body) {
    int version = expansion->version_number;
    if (version > 0) {
        rs_text_printf(head, "#version %s\n", expansion->version.data);
    } else {
        version = program->index->uses_in_out ? 330 : 120;
        rs_text_printf(head, "#version %d\n", version);
    }
    if (version <= 130 && !expansion->is_es) {
        rs_glsl_feed_fixed_inputs(program);
    }
    if (version < 130 && !expansion->is_es) {
        rs_glsl_erase_precisions(program);
    }
    program->index->first_line = 2;
    return rs_glsl_add_edited(program, body);
}

static bool assemble(rs_glsl *glsl, struct rs_glsl_index *index, const rs_glsl_expansion *expansion,
                     rs_error *error) {
    rs_glsl_program_text program = {
        .index = index, .text = rs_text_string(&expansion->text), .error = error};
    rs_text head = {0}, body = {0};
    bool ok = rs_glsl_tokenize(&program);
    if (ok) {
        rs_glsl_find_declarations(&program);
        ok = rs_glsl_is_whole_shader(index->role)
                 ? assemble_whole(&program, expansion, &head, &body)
                 : assemble_part(&program, expansion, &head, &body);
    }
    if (ok && rs_text_check(&head, error) && rs_text_check(&body, error)) {
        glsl->index = index;
        glsl->head = rs_arena_string(index->names.arena, rs_text_string(&head), error);
        glsl->body =
            glsl->head ? rs_arena_string(index->names.arena, body.length ? body.data : "\n", error)
                       : NULL;
    }
    rs_text_free(&head);
    rs_text_free(&body);
    rs_glsl_program_text_release(&program);
    return glsl->body != NULL;
}

const rs_glsl *rs_glsl_load(rs_assets *assets, const rs_glsl_request *request, rs_error *error) {
    rs_glsl *glsl = rs_arena_allocate(&assets->arena, 1, sizeof *glsl, error);
    struct rs_glsl_index *index =
        glsl ? rs_arena_allocate(&assets->arena, 1, sizeof *index, error) : NULL;
    if (!index) {
        return NULL;
    }
    *index = (struct rs_glsl_index){.role = request->role, .names = {.arena = &assets->arena}};
    rs_glsl_expansion expansion = {0};
    bool ok = rs_glsl_expand(assets, request, index, &expansion, error) &&
              assemble(glsl, index, &expansion, error);
    rs_text_free(&expansion.text);
    rs_text_free(&expansion.extensions);
    rs_text_free(&expansion.version);
    return ok ? glsl : NULL;
}

bool rs_glsl_mentions(const rs_glsl *glsl, const char *identifier) {
    return facts(glsl->index, identifier)->mentioned;
}

bool rs_glsl_uses(const rs_glsl *glsl, const char *identifier) {
    return facts(glsl->index, identifier)->used;
}

static const rs_glsl_name *leading_name(const rs_glsl *glsl, const char *text) {
    return rs_glsl_name_find(&glsl->index->names, text, rs_glsl_identifier_length(text));
}

bool rs_glsl_declares_uniform(const rs_glsl *glsl, const char *name) {
    for (const char *dot = strchr(name, '.'); dot; dot = strchr(dot + 1, '.')) {
        const rs_glsl_name *member = leading_name(glsl, dot + 1);
        if (!member || !(member->member || glsl->index->macro_hides_uniforms)) {
            return false;
        }
    }
    const rs_glsl_name *base = leading_name(glsl, name);
    return base && (base->uniform || (glsl->index->macro_hides_uniforms && base->mentioned));
}

rs_glsl_variable rs_glsl_describe(const rs_glsl *glsl, const char *name) {
    const rs_glsl_name *found = leading_name(glsl, name);
    if (!found || !found->declared) {
        return (rs_glsl_variable){.array_length = RS_GLSL_UNKNOWN_LENGTH};
    }
    return (rs_glsl_variable){found->array_length, true, found->initialized, found->located};
}

void rs_glsl_offer_uniforms(const rs_glsl *glsl, rs_suggestion *suggestion) {
    const rs_glsl_names *names = &glsl->index->names;
    for (size_t i = 0; i < names->capacity; i++) {
        if (names->slots[i] && names->slots[i]->uniform) {
            rs_suggestion_offer(suggestion, names->slots[i]->text);
        }
    }
}
