#include "command_line.h"

#include <stdio.h>
#include <wordexp.h>

#include "cli/arguments.h"
#include "support/testing.h"

/* How much of a line of sh belongs to its first simple command. */
static size_t command_length(const char *line) {
    char quote = 0;
    size_t length = 0;
    for (; line[length] && (quote || !strchr("\n|&;<>#)", line[length])); length++) {
        if (line[length] == '\\' && line[length + 1]) {
            length++;
        } else if (quote ? line[length] == quote : strchr("'\"", line[length]) != NULL) {
            quote = (char)(quote ? 0 : line[length]);
        }
    }
    return length;
}

const cli_command *parse_command_line(const char *line, rs_error *error) {
    char text[1024];
    snprintf(text, sizeof text, "%.*s", (int)command_length(line), line);
    wordexp_t words;
    require(wordexp(text, &words, WRDE_NOCMD) == 0 && words.we_wordc > 0);
    rs_arena arena = {0};
    cli_arguments arguments = {.command = cli_commands[0], .arena = &arena};
    char **first = words.we_wordv;
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (strcmp((*command)->name, words.we_wordv[0]) == 0) {
            arguments.command = *command;
            first++;
        }
    }
    bool parsed =
        strcmp(words.we_wordv[0], "--version") == 0 || cli_parse(&arguments, first, error);
    rs_arena_free(&arena);
    wordfree(&words);
    return parsed ? arguments.command : NULL;
}
