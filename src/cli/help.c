#include <string.h>

#include "cli/command.h"

enum { HELP_COLUMN = 28, HELP_WIDTH = 80 };

static void add_indented(rs_text *out, const char *lines) {
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        rs_text_printf(out, "  %.*s\n", length, lines);
        lines += length + (lines[length] == '\n');
    }
}

/* Continues a line that is `column` long with the words of `help`, wrapped. */
static void add_help(rs_text *out, int column, const char *help) {
    bool first = true;
    while (*help) {
        int length = (int)strcspn(help, " ");
        if (first ? column >= HELP_COLUMN : column + 1 + length > HELP_WIDTH) {
            rs_text_add(out, "\n");
            column = 0;
        }
        int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        rs_text_printf(out, "%*s%.*s", gap, "", length, help);
        column += gap + length;
        help += length + (help[length] == ' ');
        first = false;
    }
    rs_text_add(out, "\n");
}

static void add_option(rs_text *out, const cli_option *option) {
    size_t start = out->length;
    rs_text_add(out, "  ");
    if (option->letter) {
        rs_text_printf(out, "-%c, ", option->letter);
    }
    rs_text_printf(out, "--%s%s%s", option->name, option->value ? " " : "",
                   option->value ? option->value : "");
    add_help(out, (int)(out->length - start), option->help);
}

void cli_describe_command(rs_text *out, const cli_command *command) {
    rs_text_add(out, "usage: render-scene");
    if (command != cli_commands[0]) {
        rs_text_printf(out, " %s", command->name);
    }
    if (command->operands) {
        rs_text_printf(out, " %s", command->operands);
    }
    rs_text_printf(out, "%s\n\n%s\n", command->options[0] ? " [OPTION...]" : "",
                   command->description);
    rs_text_add(out, command->options[0] ? "\noptions:\n" : "");
    for (int list = 0; list < CLI_MAX_OPTION_LISTS; list++) {
        for (const cli_option *option = command->options[list]; option && option->name; option++) {
            add_option(out, option);
        }
    }
    if (command->example) {
        rs_text_add(out, "\nexample:\n");
        add_indented(out, command->example);
    }
}

void cli_describe_program(rs_text *out) {
    rs_text_add(out, "usage: render-scene SCENE -o OUT.png [OPTION...]\n"
                     "       render-scene COMMAND [ARGUMENT...]\n"
                     "       render-scene --help | --version\n\n"
                     "Draws meshes and distance fields into one depth buffer without a GPU, and\n"
                     "compares colour and depth with goldens.\n\ncommands:\n");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if ((*command)->summary) {
            rs_text_printf(out, "  %-11s %s\n", (*command)->name, (*command)->summary);
        }
    }
    rs_text_add(out, "\nexit status:\n"
                     "  0 everything matched      1 a frame differs or a scene did not pass\n"
                     "  2 bad usage or input      3 no usable GL context, or the driver died\n"
                     "  125 with --bisect: this revision cannot be judged\n\nexample:\n"
                     "  render-scene foo.scene -o foo.png\n"
                     "  render-scene init && render-scene update && render-scene test\n\n"
                     "`render-scene COMMAND --help` describes one command and its options.\n");
}
