#include "cli/manual.h"

#include <string.h>

#include "base/embedded.h"
#include "base/escape.h"
#include "cli/command.h"

static void for_each_option(rs_text *out, const cli_command *command,
                            void (*add)(rs_text *out, const cli_option *option)) {
    for (int list = 0; list < CLI_MAX_OPTION_LISTS; list++) {
        for (const cli_option *option = command->options[list]; option && option->name; option++) {
            add(out, option);
        }
    }
}

/* Text that roff prints as it is, so that an example can be pasted into a shell. */
static void add_roff(rs_text *out, const char *text) {
    static const char special[] = "\\-'`~^";
    static const char *const escapes[] = {"\\e", "\\-", "\\(aq", "\\(ga", "\\(ti", "\\(ha"};
    for (const char *next = text; *next; next++) {
        if (*next == '.' && (next == text || next[-1] == '\n')) {
            rs_text_add(out, "\\&");
        }
        const char *found = strchr(special, *next);
        if (found) {
            rs_text_add(out, escapes[found - special]);
        } else {
            rs_text_append(out, next, 1);
        }
    }
}

static void add_styled(rs_text *out, const char *before, char font, const char *text) {
    if (text) {
        rs_text_printf(out, "%s\\f%c", before, font);
        add_roff(out, text);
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
    add_roff(out, option->help);
    rs_text_add(out, "\n");
}

static void add_man_command(rs_text *out, const cli_command *command) {
    rs_text_printf(out, ".SS %s\n\\fBrender\\-scene\\fR", command->name);
    add_styled(out, " ", 'B', command == cli_commands[0] ? NULL : command->name);
    add_styled(out, " ", 'I', command->operands);
    add_styled(out, " ", 'I', command->options[0] ? "[OPTION...]" : NULL);
    rs_text_add(out, "\n.PP\n");
    add_roff(out, command->description);
    rs_text_add(out, "\n");
    for_each_option(out, command, add_man_option);
    if (command->example) {
        rs_text_add(out, ".PP\nExample:\n.RS 2\n.EX\n");
        add_roff(out, command->example);
        rs_text_add(out, "\n.EE\n.RE\n");
    }
}

void cli_write_man_page(rs_text *out) {
    rs_text_add(out, ".TH RENDER\\-SCENE 1 \"\" \"render\\-scene " RS_VERSION "\"\n.nh\n.ad l\n");
    rs_text_add(out, rs_embedded("src/cli/assets/manual/opening.roff"));
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if ((*command)->summary) {
            add_man_command(out, *command);
        }
    }
    rs_text_add(out, rs_embedded("src/cli/assets/manual/closing.roff"));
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
