#include "glsl/glsl.h"

#include <ctype.h>
#include <string.h>

#include "base/embedded.h"
#include "glsl/condition.h"
#include "glsl/dialects/markup.h"
#include "glsl/dialects/webgl.h"

const char *const rs_channel_names[] = {"iChannel0", "iChannel1", "iChannel2", "iChannel3"};
const char *const rs_stage_words[] = {"vertex",   "tess_control", "tess_evaluation",
                                      "geometry", "fragment",     "compute"};

static const rs_glsl_name *facts(const struct rs_glsl_index *index, const char *name) {
    return rs_glsl_name_facts(&index->names, name);
}

/* What we add after the user's text must not meet their macros. A Shadertoy's entry that is itself
 * a macro needs them all. */
static void undefine_our_words(const struct rs_glsl_index *index, rs_text *body) {
    static const char *const words[] = {"void",  "bool",    "int",     "float", "vec2", "vec3",
                                        "vec4",  "inout",   "return",  "for",   "if",   "while",
                                        "const", "uniform", "discard", "layout"};
    for (size_t i = 0; i < RS_COUNT(words) && !facts(index, "mainImage")->definition; i++) {
        if (facts(index, words[i])->ever_defined) {
            rs_text_printf(body, "#undef %s\n", words[i]);
        }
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
    rs_glsl_find_signatures(program);
    if (!rs_glsl_make_embeddable(program, body) || !rs_markup_add_raytracer(program, body)) {
        return false;
    }
    rs_glsl_zero_variables(program);
    rs_text epilogue = {0};
    if (index->is_webgl) {
        rs_webgl_replace_functions(program, body, &epilogue);
    }
    index->first_line = RS_GLSL_FIRST_USER_LINE;
    rs_text_printf(body, "#line %d\n", RS_GLSL_FIRST_USER_LINE);
    bool ok = rs_glsl_add_edited(program, body);
    undefine_our_words(index, body);
    /* An unfinished declaration or function fails here, next to the user's last line. */
    rs_text_add(body, "void rs_end_of_source() {}\n#undef main\n#line 1\n");
    rs_text_add(body, rs_text_string(&epilogue));
    rs_text_add(body, rs_webgl_wraps_main_image(program) ? "#undef mainImage\n" : "");
    rs_text_free(&epilogue);
    return ok;
}

static bool assemble_whole(rs_glsl_program_text *program, const rs_glsl_expansion *expansion,
                           rs_text *head, rs_text *body) {
    int version = expansion->version_number;
    bool is_compatible = strstr(rs_text_string(&expansion->version), "compatibility") != NULL;
    if (version > 0 && !is_compatible) {
        rs_text_printf(head, "#version %s\n", expansion->version.data);
    } else {
        static const int least[RS_GLSL_STAGES] = {120, 400, 400, 330, 120, 430};
        int usual = least[program->index->role];
        version = version > 0 ? version : program->index->uses_in_out && usual < 330 ? 330 : usual;
        rs_text_printf(head, "#version %d\n", version);
    }
    if ((version <= 130 || is_compatible) && !expansion->is_es) {
        rs_glsl_feed_fixed_inputs(program, version);
    }
    if (version < 130 && !expansion->is_es) {
        rs_glsl_erase_precisions(program);
    }
    program->index->first_line = 2;
    rs_text epilogue = {0};
    if (program->index->role == RS_GLSL_FRAGMENT) {
        rs_glsl_widen_output(program, &epilogue);
    }
    bool ok = rs_glsl_add_edited(program, body) && rs_text_check(&epilogue, program->error);
    undefine_our_words(program->index, body);
    rs_text_add(body, rs_text_string(&epilogue));
    rs_text_free(&epilogue);
    return ok;
}

static bool assemble(rs_glsl *glsl, struct rs_glsl_index *index, const rs_glsl_expansion *expansion,
                     rs_error *error) {
    rs_glsl_program_text program = {
        .index = index, .text = rs_text_string(&expansion->text), .error = error};
    rs_text head = {0}, body = {0};
    bool ok = rs_glsl_tokenize(&program) && rs_glsl_expand_macros(&program);
    if (ok) {
        rs_glsl_find_declarations(&program);
        ok = rs_glsl_is_whole_shader(index->role)
                 ? assemble_whole(&program, expansion, &head, &body)
                 : assemble_part(&program, expansion, &head, &body);
    }
    if (ok && rs_text_check(&head, error) && rs_text_check(&body, error)) {
        glsl->index = index;
        glsl->extensions = expansion->required;
        glsl->extension_count = expansion->required_count;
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
    index->is_webgl = request->is_webgl;
    memcpy(index->channel_types, request->channel_types, sizeof index->channel_types);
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

bool rs_glsl_writes_color(const rs_glsl *fragment) {
    return fragment->index->has_output || rs_glsl_uses(fragment, "gl_FragColor") ||
           rs_glsl_uses(fragment, "gl_FragData");
}

static const rs_glsl_name *leading_name(const rs_glsl *glsl, const char *text) {
    text += rs_starts_with(text, RS_GLSL_RENAMED) ? strlen(RS_GLSL_RENAMED) : 0;
    return rs_glsl_resolve(&glsl->index->names, text);
}

bool rs_glsl_may_declare(const rs_glsl *glsl, const char *name) {
    return rs_glsl_mentions(glsl, name) || glsl->index->macro_hides_names;
}

const char *rs_glsl_linked_name(const rs_glsl *glsl, const char *name, rs_arena *arena,
                                rs_error *error) {
    rs_text text = {0};
    for (const char *part = name; *part;) {
        size_t length = rs_glsl_identifier_length(part), all = strcspn(part, ".");
        all += part[all] == '.';
        const rs_glsl_name *found = rs_glsl_resolve(&glsl->index->names, part);
        found = found && found->block && part == name ? found->block : found;
        rs_text_printf(&text, "%s%.*s%.*s", found && found->is_renamed ? RS_GLSL_RENAMED : "",
                       (int)(found ? found->length : length), found ? found->text : part,
                       (int)(all - length), part + length);
        part += all;
    }
    if (!text.failed && strcmp(rs_text_string(&text), name) == 0) {
        rs_text_free(&text);
        return name;
    }
    return rs_arena_take_text(arena, &text, error);
}

bool rs_glsl_declares_uniform(const rs_glsl *glsl, const char *name) {
    if (glsl->index->macro_hides_names) {
        return true;
    }
    for (const char *dot = strchr(name, '.'); dot; dot = strchr(dot + 1, '.')) {
        const rs_glsl_name *member = leading_name(glsl, dot + 1);
        if (!member || !(member->member || glsl->index->macro_hides_uniforms)) {
            return false;
        }
    }
    const rs_glsl_name *base = leading_name(glsl, name);
    return base &&
           (base->uniform || base->block || (glsl->index->macro_hides_uniforms && base->mentioned));
}

rs_glsl_variable rs_glsl_describe(const rs_glsl *glsl, const char *name) {
    const rs_glsl_name *found = leading_name(glsl, name);
    if (!found || !found->declared) {
        return (rs_glsl_variable){.array_length = RS_GLSL_UNKNOWN_LENGTH};
    }
    return (rs_glsl_variable){found->array_length, true, found->initialized, found->located,
                              found->uniform};
}

void rs_glsl_offer_uniforms(const rs_glsl *glsl, rs_suggestion *suggestion) {
    const rs_glsl_names *names = &glsl->index->names;
    for (size_t i = 0; i < names->capacity; i++) {
        if (names->slots[i] && names->slots[i]->uniform) {
            rs_suggestion_offer(suggestion, names->slots[i]->text);
        }
    }
}

bool rs_glsl_check_inputs(const rs_glsl *fragment, const rs_glsl *vertex, const char *outputs,
                          rs_error *error) {
    const rs_glsl_names *names = &fragment->index->names;
    const rs_glsl_name *first = NULL;
    for (size_t i = 0; i < names->capacity; i++) {
        const rs_glsl_name *name = names->slots[i];
        if (!name || !name->input || !name->reused || name->ever_defined) {
            continue;
        }
        bool is_fed = vertex ? name->located || rs_glsl_uses(vertex, name->text)
                             : rs_glsl_is_one_of(name->text, name->length, outputs);
        if (!is_fed && (!first || name->first_line < first->first_line)) {
            first = name;
        }
    }
    return !first || RS_FAIL_AT(error, RS_ERROR_SHADER,
                                rs_glsl_line_location(fragment->index->lines[first->first_line]),
                                "the input `%s` is no output of the %s shader", first->text,
                                rs_stage_words[vertex ? vertex->index->role : RS_GLSL_VERTEX]);
}

/* The next place from `text` on where `word` stands as a whole identifier, or NULL. */
static const char *find_word(const char *start, const char *text, const char *word) {
    for (; (text = strstr(text, word)); text++) {
        bool follows = text > start && (text[-1] == '_' || isalnum((unsigned char)text[-1]));
        if (!follows && rs_glsl_identifier_length(text) == strlen(word)) {
            break;
        }
    }
    return text;
}

static bool follows_in_statement(const char *body, const char *place, const char *word) {
    const char *start = place;
    while (start > body && !strchr(";{}", start[-1])) {
        start--;
    }
    const char *found = find_word(body, start, word);
    return found && found < place;
}

bool rs_glsl_declares_with(const rs_glsl *glsl, const char *name, const char *word) {
    const rs_glsl_name *found = leading_name(glsl, name);
    const char *place = found ? find_word(glsl->body, glsl->body, found->text) : NULL;
    return place && follows_in_statement(glsl->body, place, word);
}

int rs_glsl_implied_length(const rs_glsl *glsl, const char *name) {
    enum { MOST = 8 };
    const char *body = glsl->body;
    int count = 0;
    for (const char *at = body; rs_glsl_uses(glsl, name) && (at = find_word(body, at, name));
         at++) {
        const char *bracket = rs_glsl_skip_blanks(at + strlen(name));
        int64_t number;
        if (*bracket != '[' ||
            !rs_glsl_evaluate(&glsl->index->names, bracket + 1, ']', true, &number)) {
            continue;
        }
        number += !follows_in_statement(body, at, "float");
        count = number > count ? (int)(number < MOST ? number : MOST) : count;
    }
    return count == 0 && rs_glsl_uses(glsl, name) ? MOST : count;
}
