#include "glsl/tokens.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

static bool push(rs_tokens *tokens, rs_token token, rs_error *error) {
    return RS_ARRAY_PUSH(tokens->items, tokens->count, error, token);
}

static size_t number_length(const char *text) {
    size_t length = strspn(text, "0123456789");
    if (length > 0 && text[length] == '.') {
        length += 1 + strspn(text + length + 1, "0123456789");
    }
    return length ? length + rs_glsl_identifier_length(text + length) : 0;
}

/* Adds the rest of a line to `tokens`, or only notes its names when that is NULL. */
static bool scan_line(rs_glsl_program_text *program, const char *at, rs_tokens *tokens,
                      size_t line) {
    for (at = rs_glsl_skip_blanks(at); *at != '\n'; at = rs_glsl_skip_blanks(at)) {
        rs_token token = {.offset = (uint32_t)(at - program->text),
                          .kind = *at,
                          .is_doubtful = program->index->lines[line].is_doubtful};
        size_t length = rs_glsl_identifier_length(at);
        if (length > 0) {
            token.kind = RS_TOKEN_NAME;
            token.name = rs_glsl_name_add(&program->index->names, at, length, program->error);
            if (!token.name) {
                return false;
            }
            token.name->mentioned = true;
            token.name->reused |= token.name->used && !program->index->lines[line].dead;
            if (!token.name->used && !program->index->lines[line].dead) {
                token.name->used = true;
                token.name->first_line = line;
            }
        } else if (number_length(at) > 0) {
            token.kind = RS_TOKEN_NUMBER;
            length = number_length(at);
        }
        if (tokens && !push(tokens, token, program->error)) {
            return false;
        }
        at += length ? length : 1;
    }
    return true;
}

static bool scan_directive(rs_glsl_program_text *program, const char *word, size_t line) {
    bool dead = program->index->lines[line].dead;
    size_t length = rs_glsl_identifier_length(word);
    if (rs_glsl_is_one_of(word, length, "error pragma")) {
        return true;
    }
    if (dead || !rs_glsl_is_one_of(word, length, "define undef")) {
        return scan_line(program, word + length, NULL, line);
    }
    size_t first = program->macros.count;
    if (!scan_line(program, word + length, &program->macros, line) ||
        !push(&program->macros, (rs_token){.kind = RS_TOKEN_END}, program->error)) {
        return false;
    }
    program->macros.items[first].is_undefined = word[0] == 'u';
    return true;
}

/* While a bracket is open, its `after` links it to the one around it. One that is never closed
 * runs to the end. */
void rs_tokens_pair_brackets(rs_tokens *tokens) {
    uint32_t open = UINT32_MAX;
    for (uint32_t i = 0; i <= tokens->count; i++) {
        char kind = rs_token_at(tokens, i).kind;
        bool closes = kind == ')' || kind == ']' || kind == '}';
        while (open != UINT32_MAX && (closes || kind == RS_TOKEN_END)) {
            rs_token *opener = &tokens->items[open];
            open = opener->after;
            opener->after = i + closes;
            closes = false;
        }
        if (kind == '(' || kind == '[' || kind == '{') {
            tokens->items[i].after = open;
            open = i;
        } else if (i < tokens->count) {
            tokens->items[i].after = i + 1;
        }
    }
}

bool rs_glsl_tokenize(rs_glsl_program_text *program) {
    const char *line = program->text;
    for (size_t i = 0; i < program->index->line_count; i++, line = strchr(line, '\n') + 1) {
        const char *start = rs_glsl_skip_blanks(line);
        bool dead = program->index->lines[i].dead;
        if (!(*start == '#'
                  ? scan_directive(program, rs_glsl_skip_blanks(start + 1), i)
                  : scan_line(program, start, dead ? &program->dead : &program->code, i))) {
            return false;
        }
    }
    rs_tokens_pair_brackets(&program->code);
    rs_tokens_pair_brackets(&program->macros);
    rs_tokens_pair_brackets(&program->dead);
    return true;
}

void rs_glsl_program_text_release(rs_glsl_program_text *program) {
    free(program->code.items);
    free(program->macros.items);
    free(program->dead.items);
    free(program->expanded.items);
    free(program->edits);
    rs_text_free(&program->insertions);
}

rs_token rs_token_at(const rs_tokens *tokens, size_t index) {
    return index < tokens->count ? tokens->items[index] : (rs_token){.after = (uint32_t)index + 1};
}

bool rs_token_is_one_of(rs_token token, const char *words) {
    return token.name && rs_glsl_is_one_of(token.name->text, token.name->length, words);
}

size_t rs_token_end(rs_token token) {
    return token.offset + (token.name ? token.name->length : 1);
}

size_t rs_tokens_skip_subscripts(const rs_tokens *tokens, size_t index) {
    while (rs_token_at(tokens, index).kind == '[') {
        index = tokens->items[index].after;
    }
    return index;
}

static size_t written_length(const rs_glsl_program_text *program, rs_token token) {
    return token.kind == RS_TOKEN_NUMBER ? number_length(program->text + token.offset)
                                         : rs_token_end(token) - token.offset;
}

void rs_glsl_spell(const rs_glsl_program_text *program, const rs_tokens *tokens, size_t first,
                   size_t end, rs_text *out) {
    for (size_t i = first, reached = 0; i < end; i++) {
        rs_token token = tokens->items[i];
        size_t length = written_length(program, token);
        rs_text_add(out, i > first && token.offset != reached ? " " : "");
        rs_text_append(out,
                       token.name                      ? token.name->text
                       : token.kind == RS_TOKEN_NUMBER ? program->text + token.offset
                                                       : &token.kind,
                       length);
        reached = token.offset + length;
    }
}

void rs_glsl_replace(rs_glsl_program_text *program, size_t offset, size_t removed,
                     const char *format, ...) {
    size_t start = program->insertions.length;
    va_list arguments;
    va_start(arguments, format);
    rs_text_vprintf(&program->insertions, format, arguments);
    va_end(arguments);
    rs_glsl_edit edit = {offset, removed, start, program->insertions.length - start};
    program->failed |= !RS_ARRAY_PUSH(program->edits, program->edit_count, program->error, edit);
}

void rs_glsl_erase(rs_glsl_program_text *program, const rs_tokens *tokens, size_t first,
                   size_t end) {
    for (size_t i = first; i < end && i < tokens->count; i++) {
        rs_token *token = &tokens->items[i];
        token->is_erased = true;
        rs_glsl_replace(program, token->offset, written_length(program, *token), " ");
    }
}

/* True for the last of the copies, if they all asked for the edit that has this hash. */
static bool vote(rs_token *origin, uint64_t hash) {
    if (!origin || (origin->votes > 0 && origin->edit_hash != (uint32_t)hash)) {
        return false;
    }
    origin->edit_hash = (uint32_t)hash;
    return ++origin->votes == origin->copies;
}

void rs_glsl_surround(rs_glsl_program_text *program, rs_token token, const char *before,
                      const char *after) {
    uint64_t hash = XXH3_64bits_withSeed(after, strlen(after), XXH3_64bits(before, strlen(before)));
    if ((*before || *after) && vote(token.origin, hash)) {
        size_t offset = token.origin->offset;
        rs_glsl_replace(program, offset, 0, "%s", before);
        rs_glsl_replace(program, offset + written_length(program, *token.origin), 0, "%s", after);
    }
}

void rs_glsl_erase_expanded(rs_glsl_program_text *program, rs_token token) {
    if (!vote(token.origin, 0)) {
        return;
    }
    uintptr_t distance = (uintptr_t)token.origin - (uintptr_t)program->code.items;
    const rs_tokens *list =
        distance < program->code.count * sizeof token ? &program->code : &program->macros;
    size_t first = (size_t)(token.origin - list->items);
    bool has_list = rs_token_is_one_of(token, "layout") && rs_token_at(list, first + 1).kind == '(';
    rs_glsl_erase(program, list, first, has_list ? list->items[first + 1].after : first + 1);
}

static int compare_edits(const void *first, const void *second) {
    const rs_glsl_edit *a = first, *b = second;
    if (a->offset != b->offset) {
        return a->offset < b->offset ? -1 : 1;
    }
    return (a->start > b->start) - (a->start < b->start);
}

bool rs_glsl_add_edited(rs_glsl_program_text *program, rs_text *out) {
    if (program->failed || !rs_text_check(&program->insertions, program->error)) {
        return false;
    }
    if (program->edit_count > 0) {
        qsort(program->edits, program->edit_count, sizeof *program->edits, compare_edits);
    }
    size_t done = 0;
    for (size_t i = 0; i < program->edit_count; i++) {
        const rs_glsl_edit *edit = &program->edits[i];
        if (edit->offset > done) {
            rs_text_append(out, program->text + done, edit->offset - done);
        }
        rs_text_append(out, rs_text_string(&program->insertions) + edit->start, edit->length);
        done = edit->offset + edit->removed > done ? edit->offset + edit->removed : done;
    }
    rs_text_add(out, program->text + done);
    return true;
}
