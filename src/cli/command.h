/* One table for each command drives its parsing, its --help, the man page and completion. */
#ifndef RS_CLI_COMMAND_H
#define RS_CLI_COMMAND_H

#include "base/error.h"

enum {
    CLI_EXIT_OK = 0,
    CLI_EXIT_DIFFERS = 1,
    CLI_EXIT_USAGE = 2,
    CLI_EXIT_NO_CONTEXT = 3,
    CLI_EXIT_CANNOT_JUDGE = 125,
    CLI_EXIT_STOP_BISECT = 128,
};

/* A list of options ends with a NULL name. */
typedef struct cli_option {
    const char *name;  /* without its dashes */
    char letter;       /* or 0 */
    const char *value; /* such as "DIR", "egl|osmesa" for choices, "DIR..." for several; or NULL */
    const char *help;
    bool repeats;
} cli_option;

typedef struct cli_arguments cli_arguments;

enum { CLI_MAX_OPTION_LISTS = 6, CLI_ANY_NUMBER = -1 };

typedef struct cli_command {
    const char *name;
    const char *operands; /* for the usage line, such as "SCENE X Y" */
    int least_operands, most_operands;
    const char *summary;     /* one line; NULL hides the command */
    const char *description; /* lines of at most 80 columns */
    const char *example;     /* whole commands, one a line */
    const cli_option *options[CLI_MAX_OPTION_LISTS];
    /* Returns the exit code. An error that it leaves in `error` is printed. */
    int (*run)(const cli_arguments *arguments, rs_error *error);
} cli_command;

/* Ends with NULL. The first is the one that needs no name. */
extern const cli_command *const cli_commands[];

/* The exit code for an error. */
int cli_exit_code(const rs_error *error);

/* Sets the error for a command line that is wrong, and is the exit code for that. */
#define CLI_REFUSE(error, ...)                                                                     \
    (rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, __VA_ARGS__), CLI_EXIT_USAGE)

void cli_describe_program(rs_text *out);
void cli_describe_command(rs_text *out, const cli_command *command);

#endif
