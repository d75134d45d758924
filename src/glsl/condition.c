#include "glsl/condition.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 64, MAX_EXPANSIONS = 4096 };

typedef struct operand {
    int64_t value;
    bool known;
} operand;

/* Reads through macros as if their text stood in place. */
typedef struct reader {
    const rs_glsl_names *names;
    const char *at;
    const char *resume[MAX_DEPTH];
    int open_macros, expansions, depth;
    bool in_code, failed;
} reader;

typedef struct binary_operator {
    char text[3];
    int precedence;
} binary_operator;

/* Longer spellings come before their prefixes. */
static const binary_operator operators[] = {
    {"||", 1}, {"&&", 2}, {"==", 6}, {"!=", 6}, {"<=", 7}, {">=", 7},
    {"<<", 8}, {">>", 8}, {"|", 3},  {"^", 4},  {"&", 5},  {"<", 7},
    {">", 7},  {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10},
};

static const operand unknown = {0, false};

static operand known(int64_t value) {
    return (operand){value, true};
}

static char peek(reader *in) {
    for (;;) {
        in->at = rs_glsl_skip_blanks(in->at);
        size_t length = rs_glsl_identifier_length(in->at);
        const rs_glsl_name *name = length ? rs_glsl_name_find(in->names, in->at, length) : NULL;
        if (!*in->at && in->open_macros > 0) {
            in->at = in->resume[--in->open_macros];
        } else if (!name || name->defined != RS_YES) {
            return *in->at;
        } else if (!name->replacement || in->open_macros == MAX_DEPTH ||
                   ++in->expansions > MAX_EXPANSIONS) {
            in->failed = true;
            return '\0';
        } else {
            in->resume[in->open_macros++] = in->at + length;
            in->at = name->replacement;
        }
    }
}

static void expect(reader *in, char wanted) {
    if (peek(in) == wanted) {
        in->at++;
    } else {
        in->failed = true;
    }
}

static rs_truth take_macro_name(reader *in) {
    size_t length = rs_glsl_identifier_length(in->at);
    rs_truth defined = rs_glsl_macro_state(in->names, in->at);
    in->failed |= length == 0;
    in->at += length;
    return defined;
}

static operand read_name(reader *in) {
    if (!rs_glsl_is_one_of(in->at, rs_glsl_identifier_length(in->at), "defined")) {
        const rs_glsl_name *name =
            rs_glsl_name_find(in->names, in->at, rs_glsl_identifier_length(in->at));
        bool is_plain = take_macro_name(in) == RS_NO;
        if (in->in_code) {
            return is_plain && name && name->is_constant ? known(name->constant) : unknown;
        }
        return is_plain ? known(0) : unknown;
    }
    in->at = rs_glsl_skip_blanks(in->at + strlen("defined"));
    bool bracketed = *in->at == '(';
    in->at = rs_glsl_skip_blanks(in->at + bracketed);
    rs_truth defined = take_macro_name(in);
    if (bracketed) {
        expect(in, ')');
    }
    return defined == RS_MAYBE ? unknown : known(defined == RS_YES);
}

static operand read_expression(reader *in, int least_precedence);

static operand read_operand(reader *in) {
    char first = peek(in);
    if (first >= '0' && first <= '9') {
        char *end;
        int64_t value = strtoll(in->at, &end, 0);
        in->at = end + (*end == 'u' || *end == 'U');
        return known(value);
    }
    if (!first || !strchr("(+-!~", first)) {
        return read_name(in);
    }
    in->at++;
    operand inner = read_expression(in, first == '(' ? 1 : 11);
    if (first == '(') {
        expect(in, ')');
    } else if (first == '-') {
        inner.value = (int64_t)(0 - (uint64_t)inner.value);
    } else if (first != '+') {
        inner.value = first == '!' ? !inner.value : ~inner.value;
    }
    return inner;
}

static operand apply_logic(bool decisive, operand a, operand b) {
    if ((a.known && (a.value != 0) == decisive) || (b.known && (b.value != 0) == decisive)) {
        return known(decisive);
    }
    return a.known && b.known ? known(!decisive) : unknown;
}

static operand apply_comparison(const char *text, int64_t a, int64_t b) {
    if (text[0] == '!') {
        return known(a != b);
    }
    return known(a == b ? text[1] == '=' : text[0] == (a < b ? '<' : '>'));
}

static operand apply_arithmetic(char sign, int64_t a, int64_t b) {
    switch (sign) {
    case '|':
        return known(a | b);
    case '^':
        return known(a ^ b);
    case '&':
        return known(a & b);
    case '+':
        return known((int64_t)((uint64_t)a + (uint64_t)b));
    case '-':
        return known((int64_t)((uint64_t)a - (uint64_t)b));
    case '*':
        return known((int64_t)((uint64_t)a * (uint64_t)b));
    case '<':
        return b >= 0 && b < 64 ? known((int64_t)((uint64_t)a << b)) : unknown;
    case '>':
        return b >= 0 && b < 64 ? known(a >> b) : unknown;
    default:
        return b == 0 || a == INT64_MIN ? unknown : known(sign == '/' ? a / b : a % b);
    }
}

static operand apply(const binary_operator *sign, operand a, operand b) {
    if (sign->precedence <= 2) {
        return apply_logic(sign->text[0] == '|', a, b);
    }
    if (!a.known || !b.known) {
        return unknown;
    }
    bool compares = sign->precedence == 6 || sign->precedence == 7;
    return compares ? apply_comparison(sign->text, a.value, b.value)
                    : apply_arithmetic(sign->text[0], a.value, b.value);
}

static const binary_operator *next_operator(reader *in) {
    peek(in);
    for (size_t i = 0; i < RS_COUNT(operators) && !in->failed; i++) {
        if (rs_starts_with(in->at, operators[i].text)) {
            return &operators[i];
        }
    }
    return NULL;
}

static operand read_expression(reader *in, int least_precedence) {
    if (in->depth == MAX_DEPTH) {
        in->failed = true;
        return unknown;
    }
    in->depth++;
    operand left = read_operand(in);
    for (const binary_operator *sign = next_operator(in);
         sign && sign->precedence >= least_precedence; sign = next_operator(in)) {
        in->at += strlen(sign->text);
        left = apply(sign, left, read_expression(in, sign->precedence + 1));
    }
    in->depth--;
    return left;
}

bool rs_glsl_evaluate(const rs_glsl_names *names, const char *text, char end, bool in_code,
                      int64_t *value) {
    reader in = {.names = names, .at = text, .in_code = in_code};
    operand result = read_expression(&in, 1);
    *value = result.value;
    return peek(&in) == end && !in.failed && result.known;
}
