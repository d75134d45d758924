#include "cli/arguments.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/suggest.h"
#include "suite/plan/names.h"
#include "suite/suite.h"

struct cli_given {
    const cli_option *option;
    const char *value;
    int choice;
};

static const struct cli_given *find_given(const cli_arguments *arguments, const char *name) {
    for (size_t i = 0; i < arguments->given_count; i++) {
        if (strcmp(arguments->given[i].option->name, name) == 0) {
            return &arguments->given[i];
        }
    }
    return NULL;
}

/* `spelling` has its dashes and no value. */
static const cli_option *find_option(const cli_command *command, const char *spelling,
                                     rs_error *error) {
    bool is_long = spelling[1] == '-';
    rs_suggestion suggestion = {.word = spelling + (is_long ? 2 : 1)};
    for (int list = 0; list < CLI_MAX_OPTION_LISTS; list++) {
        for (const cli_option *option = command->options[list]; option && option->name; option++) {
            if (is_long ? strcmp(option->name, spelling + 2) == 0 : option->letter == spelling[1]) {
                return option;
            }
            rs_suggestion_offer(&suggestion, option->name);
        }
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "unknown option %s", spelling);
    if (suggestion.best) {
        rs_error_hint(error, "did you mean --%s?", suggestion.best);
    }
    return NULL;
}

/* Choices are lower case; "N|P%" only describes a value. */
static bool find_choice(struct cli_given *given, rs_error *error) {
    const char *choices = given->option->value;
    if (!strchr(choices, '|') || !islower((unsigned char)choices[0])) {
        return true;
    }
    for (const char *next = choices; *next; given->choice++) {
        size_t length = strcspn(next, "|");
        if (strlen(given->value) == length && strncasecmp(next, given->value, length) == 0) {
            return true;
        }
        next += length + (next[length] == '|');
    }
    return RS_FAIL(error, RS_ERROR_INPUT, "--%s takes %s, not \"%s\"", given->option->name, choices,
                   given->value);
}

/* Takes the option at `*next`, and its value if that is the next word. */
static bool take_option(cli_arguments *arguments, char ***next, rs_error *error) {
    const char *word = **next;
    size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
    const char *spelling = rs_arena_printf(arguments->arena, error, "%.*s", (int)length, word);
    struct cli_given given = {spelling ? find_option(arguments->command, spelling, error) : NULL,
                              word[length] ? word + length + (word[length] == '=') : NULL, 0};
    if (!given.option) {
        return false;
    }
    if (!given.option->repeats && find_given(arguments, given.option->name)) {
        return RS_FAIL(error, RS_ERROR_INPUT, "%s is given twice", spelling);
    }
    if (!given.option->value && given.value) {
        return RS_FAIL(error, RS_ERROR_INPUT, "%s takes no value", spelling);
    }
    if (given.option->value && !given.value && (*next)[1]) {
        given.value = *++*next;
    }
    /* An empty value is most often an unset shell variable, and must not mean the default. */
    if (given.option->value && (!given.value || !given.value[0])) {
        return RS_FAIL(error, RS_ERROR_INPUT, "%s needs a value: %s", spelling,
                       given.option->value);
    }
    if (given.value && !find_choice(&given, error)) {
        return false;
    }
    arguments->given[arguments->given_count++] = given;
    /* An option for several values takes the words up to the next option. */
    while (given.value && rs_ends_with_ignoring_case(given.option->value, "...") && (*next)[1] &&
           (*next)[1][0] != '-') {
        given.value = *++*next;
        arguments->given[arguments->given_count++] = given;
    }
    return true;
}

static bool check_operands(const cli_arguments *arguments, rs_error *error) {
    const cli_command *command = arguments->command;
    if (arguments->operand_count < (size_t)command->least_operands) {
        return RS_FAIL(error, RS_ERROR_INPUT, "too few arguments: expected %s", command->operands);
    }
    if (command->most_operands != CLI_ANY_NUMBER &&
        arguments->operand_count > (size_t)command->most_operands) {
        return RS_FAIL(error, RS_ERROR_INPUT, "unexpected argument \"%s\"",
                       arguments->operands[command->most_operands]);
    }
    return true;
}

bool cli_parse(cli_arguments *arguments, char **words, rs_error *error) {
    size_t count = 1;
    while (words[count - 1]) {
        count++;
    }
    arguments->operands = rs_arena_allocate(arguments->arena, count, sizeof(char *), error);
    arguments->given = rs_arena_allocate(arguments->arena, count, sizeof *arguments->given, error);
    arguments->cases = rs_arena_allocate(arguments->arena, count, sizeof(char *), error);
    if (!arguments->operands || !arguments->cases || !arguments->given) {
        return false;
    }
    bool options_ended = false;
    for (char **next = words; *next; next++) {
        const char *word = *next;
        if (options_ended || word[0] != '-' || !word[1] || isdigit((unsigned char)word[1])) {
            arguments->operands[arguments->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            arguments->wants_help = true;
            return true;
        } else if (!take_option(arguments, &next, error)) {
            return false;
        }
    }
    return check_operands(arguments, error);
}

bool cli_find_named_scenes(cli_arguments *arguments, rs_error *error) {
    const char *usage = arguments->command->operands ? arguments->command->operands : "";
    size_t most = rs_starts_with(usage, "SCENE...") ? arguments->operand_count
                  : rs_starts_with(usage, "SCENE")  ? 1
                                                    : 0;
    for (size_t i = 0; i < most && i < arguments->operand_count; i++) {
        const char *word = arguments->operands[i];
        rs_named_scene named;
        if (!rs_find_named_scene(word, RS_DEFAULT_OUT_FOLDER, arguments->arena, &named, error)) {
            return false;
        }
        arguments->operands[i] = named.path;
        rs_error ignored;
        const cli_option *option = find_option(arguments->command, "--case", &ignored);
        if (!named.case_name || !option) {
            continue;
        }
        if (cli_flag(arguments, "case")) {
            return RS_FAIL(error, RS_ERROR_INPUT,
                           "\"%s\" names a case, which does not go with --case", word);
        }
        arguments->cases[i] = named.case_name;
        if (most == 1) {
            arguments->given[arguments->given_count++] =
                (struct cli_given){option, named.case_name, 0};
        }
    }
    return true;
}

bool cli_flag(const cli_arguments *arguments, const char *name) {
    return find_given(arguments, name) != NULL;
}

bool cli_check_needs(const cli_arguments *arguments, const char *name, const char *needed,
                     rs_error *error) {
    return !cli_flag(arguments, name) || cli_flag(arguments, needed) ||
           RS_FAIL(error, RS_ERROR_INPUT, "--%s needs --%s", name, needed);
}

bool cli_check_apart(const cli_arguments *arguments, const char *name, const char *const *others,
                     rs_error *error) {
    for (; cli_flag(arguments, name) && *others; others++) {
        if (cli_flag(arguments, *others)) {
            return RS_FAIL(error, RS_ERROR_INPUT, "--%s does not go with --%s", *others, name);
        }
    }
    return true;
}

const char *cli_value(const cli_arguments *arguments, const char *name) {
    const struct cli_given *given = find_given(arguments, name);
    return given ? given->value : NULL;
}

const char **cli_values(const cli_arguments *arguments, const char *name, size_t *count,
                        rs_error *error) {
    const char **values =
        rs_arena_allocate(arguments->arena, arguments->given_count + 1, sizeof *values, error);
    size_t found = 0;
    for (size_t i = 0; values && i < arguments->given_count; i++) {
        if (strcmp(arguments->given[i].option->name, name) == 0) {
            values[found++] = arguments->given[i].value;
        }
    }
    if (count) {
        *count = found;
    }
    return values;
}

bool cli_integer(const cli_arguments *arguments, const char *name, int least, int most, int *value,
                 rs_error *error) {
    const char *text = cli_value(arguments, name);
    return !text || rs_parse_integer(text, least, most, value) ||
           RS_FAIL(error, RS_ERROR_INPUT, "--%s takes a whole number from %d to %d, not \"%s\"",
                   name, least, most, text);
}

bool cli_number(const cli_arguments *arguments, const char *name, double least, double most,
                double *value, rs_error *error) {
    const char *text = cli_value(arguments, name);
    return !text || (rs_parse_number(text, value) && *value >= least && *value <= most) ||
           RS_FAIL(error, RS_ERROR_INPUT, "--%s takes a number from %g to %g, not \"%s\"", name,
                   least, most, text);
}

int cli_choice(const cli_arguments *arguments, const char *name, int otherwise) {
    const struct cli_given *given = find_given(arguments, name);
    return given ? given->choice : otherwise;
}
