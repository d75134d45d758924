/* Expands macros as the driver will, so that a declaration is seen however it is written. The
 * driver still gets the text as it was. */
#include <stdlib.h>
#include <string.h>

#include "glsl/tokens.h"

/* Past these, macros stay as they are, and the index says that it is guessing. */
enum { MAX_WORK = 1 << 20, MAX_NESTING = 64, MAX_PARAMETERS = 64 };

/* Lies under a macro's text on the stack, and ends the time in which it cannot be invoked. */
enum { END_OF_MACRO = '\n' };

typedef struct expander {
    rs_glsl_program_text *program;
    size_t work;
    int nesting;
} expander;

typedef struct invocation {
    size_t definition; /* where the macro's name is among the macros' tokens */
    size_t count;
    rs_tokens arguments[MAX_PARAMETERS];
} invocation;

static void push(expander *x, rs_tokens *list, rs_token token) {
    x->work++;
    x->program->failed |= !RS_ARRAY_PUSH(list->items, list->count, x->program->error, token);
}

static void push_reversed(expander *x, rs_tokens *stack, const rs_tokens *tokens) {
    for (size_t i = tokens->count; i-- > 0;) {
        push(x, stack, tokens->items[i]);
    }
}

static rs_token pop(rs_tokens *stack) {
    rs_token token = stack->items[--stack->count];
    if (token.kind == END_OF_MACRO) {
        token.name->is_expanding = false;
    }
    return token;
}

static bool has_parameters(const rs_tokens *macros, size_t definition) {
    rs_token next = rs_token_at(macros, definition + 1);
    return next.kind == '(' && next.offset == rs_token_end(macros->items[definition]);
}

/* Whether a whole list of arguments is on top of the stack. */
static bool has_arguments(expander *x, const rs_tokens *stack) {
    size_t depth = 0, commas = 0;
    for (size_t i = stack->count; i-- > 0 && commas < MAX_PARAMETERS; x->work++) {
        char kind = stack->items[i].kind;
        if (depth == 0 && kind != '(' && kind != END_OF_MACRO) {
            break;
        }
        depth += kind == '(';
        commas += kind == ',' && depth == 1;
        if (kind == ')' && --depth == 0) {
            return true;
        }
    }
    return false;
}

static void take_arguments(expander *x, rs_tokens *stack, invocation *call) {
    for (size_t depth = 0; call->count == 0 || depth > 0;) {
        rs_token token = pop(stack);
        depth += token.kind == '(';
        if (depth == 1 && (token.kind == '(' || token.kind == ',')) {
            call->count++;
        } else if (token.kind != END_OF_MACRO && (token.kind != ')' || --depth > 0)) {
            push(x, &call->arguments[call->count - 1], token);
        }
    }
}

static const rs_tokens *find_argument(const expander *x, const invocation *call, rs_token token) {
    for (size_t i = 0; token.name && i < call->count; i++) {
        rs_token parameter = rs_token_at(&x->program->macros, call->definition + 2 + 2 * i);
        if (parameter.name == token.name) {
            return &call->arguments[i];
        }
        if (rs_token_at(&x->program->macros, call->definition + 3 + 2 * i).kind != ',') {
            break;
        }
    }
    return NULL;
}

/* Only names matter here, so operators and numbers are left in pieces. */
static bool paste(expander *x, rs_token *left, rs_token right) {
    if (!left->name || !(right.name || right.kind == RS_TOKEN_NUMBER)) {
        return false;
    }
    rs_text text = {0};
    rs_text_add(&text, left->name->text);
    rs_glsl_spell(x->program, &(rs_tokens){&right, 1}, 0, 1, &text);
    rs_glsl_name *name =
        rs_text_check(&text, x->program->error)
            ? rs_glsl_name_add(&x->program->index->names, text.data, text.length, x->program->error)
            : NULL;
    x->work += text.length;
    rs_text_free(&text);
    x->program->failed |= !name;
    if (name) {
        name->mentioned = name->used = true;
        *left = (rs_token){.name = name, .kind = RS_TOKEN_NAME};
    }
    return true;
}

static bool is_paste(const rs_tokens *macros, size_t i) {
    return rs_token_at(macros, i).kind == '#' && rs_token_at(macros, i + 1).kind == '#';
}

static void expand(expander *x, const rs_tokens *tokens, rs_tokens *out);

static void substitute(expander *x, const invocation *call, rs_tokens *out) {
    const rs_tokens *macros = &x->program->macros;
    size_t i = call->count > 0 ? macros->items[call->definition + 1].after : call->definition + 1;
    size_t operand = 0; /* where the left side of a ## starts */
    for (bool joins = false; rs_token_at(macros, i).kind != RS_TOKEN_END && x->work < MAX_WORK;) {
        const rs_tokens *argument = find_argument(x, call, macros->items[i]);
        rs_tokens piece = argument ? *argument : (rs_tokens){&macros->items[i], 1};
        bool is_joined = is_paste(macros, i + 1);
        operand = joins ? operand : out->count;
        if (argument && !joins && !is_joined) {
            expand(x, argument, out);
        } else {
            size_t first = joins && out->count > operand && piece.count > 0 &&
                           paste(x, &out->items[out->count - 1], piece.items[0]);
            for (size_t j = first; j < piece.count; j++) {
                push(x, out, piece.items[j]);
            }
        }
        joins = is_joined;
        i += joins ? 3 : 1;
        x->work++;
    }
}

static bool invoke(expander *x, rs_token token, rs_tokens *stack) {
    const rs_tokens *macros = &x->program->macros;
    invocation call = {.definition = token.name->definition - 1};
    if (has_parameters(macros, call.definition)) {
        if (!has_arguments(x, stack)) {
            return false;
        }
        take_arguments(x, stack, &call);
    }
    macros->items[call.definition].copies++;
    rs_tokens text = {0};
    substitute(x, &call, &text);
    if (call.count == 0 && text.count == 1) {
        /* A macro of one word is edited where it is used, since its uses may differ. */
        text.items[0].origin = token.origin;
    }
    for (size_t i = 0; i < text.count; i++) {
        text.items[i].is_doubtful |= token.is_doubtful;
    }
    token.name->is_expanding = true;
    push(x, stack, (rs_token){.name = token.name, .kind = END_OF_MACRO});
    push_reversed(x, stack, &text);
    free(text.items);
    for (size_t i = 0; i < call.count; i++) {
        free(call.arguments[i].items);
    }
    return true;
}

static void expand(expander *x, const rs_tokens *tokens, rs_tokens *out) {
    rs_tokens stack = {0};
    push_reversed(x, &stack, tokens);
    x->work = ++x->nesting > MAX_NESTING ? MAX_WORK : x->work;
    while (stack.count > 0) {
        rs_token token = pop(&stack);
        const rs_glsl_name *name = token.name;
        if (token.kind == END_OF_MACRO) {
            continue;
        }
        token.is_final |= name && name->is_expanding;
        bool is_macro = name && name->definition > 0 && !token.is_final;
        bool is_known = is_macro && !name->is_doubtful && x->work < MAX_WORK && !x->program->failed;
        x->program->index->is_guessing |= is_macro && !is_known;
        if (!is_known || !invoke(x, token, &stack)) {
            push(x, out, token);
        }
    }
    x->nesting--;
    free(stack.items);
}

/* Expands the code from its token `*next` up to an offset in the text. */
static void expand_code(expander *x, size_t *next, size_t end) {
    const rs_tokens *code = &x->program->code;
    size_t first = *next;
    while (*next < code->count && code->items[*next].offset < end) {
        ++*next;
    }
    if (*next > first) {
        expand(x, &(rs_tokens){code->items + first, *next - first}, &x->program->expanded);
    }
}

/* The shortest shaders define their entry as a macro, whose text is then a function's body. Our
 * call is its only use. */
static void expand_entry(expander *x, const char *entry) {
    rs_glsl_name *name = rs_glsl_name_find(&x->program->index->names, entry, strlen(entry));
    if (!name || name->definition == 0 ||
        x->program->macros.items[name->definition - 1].copies > 0) {
        return;
    }
    rs_tokens call = {0};
    for (const char *kind = "(){a(a,a);}"; *kind; kind++) {
        push(x, &call, (rs_token){.name = *kind == RS_TOKEN_NAME ? name : NULL, .kind = *kind});
    }
    expand(x, &call, &x->program->expanded);
    free(call.items);
}

bool rs_glsl_expand_macros(rs_glsl_program_text *program) {
    expander x = {.program = program};
    const rs_tokens *macros = &program->macros;
    size_t next = 0;
    rs_tokens *const lists[] = {&program->code, &program->macros};
    for (size_t list = 0; list < RS_COUNT(lists); list++) {
        for (size_t i = 0; i < lists[list]->count; i++) {
            lists[list]->items[i].origin = &lists[list]->items[i];
        }
    }
    for (size_t i = 0; i < macros->count; i++) {
        rs_token head = macros->items[i];
        if (head.name && rs_token_at(macros, i - 1).kind == RS_TOKEN_END) {
            expand_code(&x, &next, head.offset);
            head.name->definition = head.is_undefined && !head.is_doubtful ? 0 : i + 1;
            head.name->is_doubtful = head.is_doubtful;
        }
    }
    expand_code(&x, &next, SIZE_MAX);
    expand_entry(&x, "mainImage");
    expand_entry(&x, "mainCubemap");
    for (size_t i = 0; i < program->expanded.count; i++) {
        rs_token *origin = program->expanded.items[i].origin;
        if (origin) {
            origin->copies++;
        }
    }
    /* A macro that was not followed may be used in any way. */
    for (size_t i = 0; x.work >= MAX_WORK && i < macros->count; i++) {
        macros->items[i].copies = 0;
    }
    rs_tokens_pair_brackets(&program->expanded);
    return !program->failed;
}
