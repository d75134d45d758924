#ifndef RS_CLI_ARGUMENTS_H
#define RS_CLI_ARGUMENTS_H

#include "base/memory.h"
#include "cli/command.h"

struct cli_arguments {
    const cli_command *command;
    char **argv; /* the whole command line, ending with NULL */
    const char **operands;
    const char **cases; /* for each operand, the @CASE that it had, or NULL */
    size_t operand_count;
    struct cli_given *given;
    size_t given_count;
    bool wants_help;
    rs_arena *arena; /* lasts until the command returns */
};

/* Parses `words`, which end with NULL, for `arguments->command`. */
RS_MUST_CHECK bool cli_parse(cli_arguments *arguments, char **words, rs_error *error);

/* Where the command's operands are scenes, turns each name into its path, and its @CASE into --case
 * if there is such an option and only one scene. */
RS_MUST_CHECK bool cli_find_named_scenes(cli_arguments *arguments, rs_error *error);

bool cli_flag(const cli_arguments *arguments, const char *name);

/* If the option `name` is given, the first refuses the lack of `needed`, and the second each of
 * `others`, which end with NULL. */
RS_MUST_CHECK bool cli_check_needs(const cli_arguments *arguments, const char *name,
                                   const char *needed, rs_error *error);
RS_MUST_CHECK bool cli_check_apart(const cli_arguments *arguments, const char *name,
                                   const char *const *others, rs_error *error);
#define CLI_NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* NULL when the option was not given. */
const char *cli_value(const cli_arguments *arguments, const char *name);

/* Every value of an option that repeats, ending with NULL. `count` may be NULL. */
const char **cli_values(const cli_arguments *arguments, const char *name, size_t *count,
                        rs_error *error);

/* These leave `value` as it is when the option was not given. */
RS_MUST_CHECK bool cli_integer(const cli_arguments *arguments, const char *name, int least,
                               int most, int *value, rs_error *error);
RS_MUST_CHECK bool cli_number(const cli_arguments *arguments, const char *name, double least,
                              double most, double *value, rs_error *error);

/* The value's place among the option's choices, or `otherwise`. */
int cli_choice(const cli_arguments *arguments, const char *name, int otherwise);

#endif
