/* The commands and their options, as a man page, as Markdown and as bash completion. */
#include "base/embedded.h"
#include "base/escape.h"
#include "cli/command.h"
#include "cli/manual/manual.h"
#include "cli/manual/markup.h"

static void for_each_option(rs_text *out, const cli_command *command,
                            void (*add)(rs_text *out, const cli_option *option)) {
    for (int list = 0; list < CLI_MAX_OPTION_LISTS; list++) {
        for (const cli_option *option = command->options[list]; option && option->name; option++) {
            add(out, option);
        }
    }
}

static void add_styled(rs_text *out, const char *before, char font, const char *text) {
    if (text) {
        rs_text_printf(out, "%s\\f%c", before, font);
        cli_add_roff(out, text);
        rs_text_add(out, "\\fR");
    }
}

static void add_man_option(rs_text *out, const cli_option *option) {
    rs_text_add(out, ".TP\n");
    if (option->letter) {
        rs_text_printf(out, "\\fB\\-%c\\fR, ", option->letter);
    }
    add_styled(out, "\\fB\\-\\-", 'B', option->name);
    add_styled(out, " ", 'I', option->value);
    rs_text_add(out, "\n");
    cli_add_roff(out, option->help);
    rs_text_add(out, "\n");
}

static void add_man_command(rs_text *out, const cli_command *command) {
    rs_text_printf(out, ".SS %s\n\\fBrender\\-scene\\fR", command->name);
    add_styled(out, " ", 'B', command == cli_commands[0] ? NULL : command->name);
    add_styled(out, " ", 'I', command->operands);
    add_styled(out, " ", 'I', command->options[0] ? "[OPTION...]" : NULL);
    rs_text_add(out, "\n.PP\n");
    cli_add_roff(out, command->description);
    rs_text_add(out, "\n");
    for_each_option(out, command, add_man_option);
    if (command->example) {
        rs_text_add(out, ".PP\nExample:\n.RS 2\n.EX\n");
        cli_add_roff(out, command->example);
        rs_text_add(out, "\n.EE\n.RE\n");
    }
}

void cli_write_man_page(rs_text *out) {
    cli_start_man_page(out, 1);
    rs_text_add(out, rs_embedded("src/cli/assets/manual/opening.roff"));
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if ((*command)->summary) {
            add_man_command(out, *command);
        }
    }
    rs_text_add(out, rs_embedded("src/cli/assets/manual/closing.roff"));
}

static void add_option_row(rs_text *out, const cli_option *option) {
    rs_text_add(out, "| `");
    if (option->letter) {
        rs_text_printf(out, "-%c, ", option->letter);
    }
    rs_text_printf(out, "--%s%s", option->name, option->value ? " " : "");
    cli_add_cell(out, option->value ? option->value : "");
    rs_text_add(out, "` | ");
    cli_add_cell(out, option->help);
    rs_text_add(out, " |\n");
}

/* A list of options that several commands take is described under the first of them. */
static const cli_command *first_to_take(const cli_option *options) {
    for (const cli_command *const *command = cli_commands; *command; command++) {
        for (int list = 0; list < CLI_MAX_OPTION_LISTS; list++) {
            if ((*command)->options[list] == options) {
                return *command;
            }
        }
    }
    return NULL;
}

static void add_option_table(rs_text *out, const cli_command *command) {
    rs_text_add(out, command->options[0] ? "\n| option | effect |\n|---|---|\n" : "");
    for (int list = 0; list < CLI_MAX_OPTION_LISTS && command->options[list]; list++) {
        const cli_option *options = command->options[list];
        const cli_command *first = first_to_take(options);
        for (const cli_option *option = options; option->name; option++) {
            if (first == command) {
                add_option_row(out, option);
            } else {
                rs_text_printf(out, "%s`--%s`", option == options ? "| " : ", ", option->name);
            }
        }
        if (first != command) {
            rs_text_printf(out, " | as for [`%s`](#%s) |\n", first->name, first->name);
        }
    }
}

void cli_write_options_page(rs_text *out) {
    cli_start_markdown_page(out, "options");
    rs_text_add(out, "# Options\n\nThis page lists the options of every command, as `--help` does. "
                     "[Commands](commands.md) has examples.\n");
    for (const cli_command *const *each = cli_commands; *each; each++) {
        const cli_command *command = *each;
        if (command->summary) {
            rs_text_printf(out, "\n## `%s`\n\n`render-scene %s%s%s`\n\n%s\n", command->name,
                           command->name, command->operands ? " " : "",
                           command->operands ? command->operands : "", command->description);
            add_option_table(out, command);
        }
    }
}

/* Each spelling and its value, as arguments for printf. */
static void add_bash_option(rs_text *out, const cli_option *option) {
    const char *value = option->value ? option->value : "";
    rs_text_printf(out, " \\\n        --%s ", option->name);
    rs_text_add_shell_word(out, value);
    if (option->letter) {
        rs_text_printf(out, " -%c ", option->letter);
        rs_text_add_shell_word(out, value);
    }
}

static void add_bash_case(rs_text *out, const char *pattern, const cli_command *command) {
    rs_text_printf(out, "    %s) printf '%%s %%s\\n' --help ''", pattern);
    for_each_option(out, command, add_bash_option);
    rs_text_add(out, " ;;\n");
}

void cli_write_bash_completion(rs_text *out) {
    rs_text_add(out, rs_embedded("src/cli/assets/manual/completion.bash"));
    rs_text_add(out, "\n_render_scene_commands() {\n    echo");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if ((*command)->summary) {
            rs_text_printf(out, " %s", (*command)->name);
        }
    }
    rs_text_add(out, "\n}\n\n_render_scene_options() {\n    case $1 in\n");
    for (const cli_command *const *command = cli_commands + 1; *command; command++) {
        if ((*command)->summary) {
            add_bash_case(out, (*command)->name, *command);
        }
    }
    add_bash_case(out, "*", cli_commands[0]);
    rs_text_add(out, "    esac\n}\n");
}
