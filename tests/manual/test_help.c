/* --help, the man page and completion, against the tables that the parser uses. */
#include <stdio.h>

#include "command_line.h"
#include "support/command.h"

static void every_command_shows_an_example_that_parses(void **state) {
    (void)state;
    static const char program[] = "render-scene ";
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if (!(*command)->summary) {
            continue;
        }
        command_output help = shell("render-scene %s --help", (*command)->name);
        assert_exit(help, 0);
        assert_contains(help.out, "\nexample:\n");
        bool shows_itself = false;
        for (const char *next = strstr(help.out, "\nexample:\n"); (next = strstr(next, program));) {
            next += strlen(program);
            rs_error error;
            const cli_command *shown = parse_command_line(next, &error);
            require_ok(shown, error);
            shows_itself |= shown == *command;
        }
        if (!shows_itself) {
            fail_msg("no example of %s uses it", (*command)->name);
        }
    }
}

static void the_man_page_is_clean_and_has_every_option(void **state) {
    (void)state;
    command_output page = shell("render-scene manual man | groff -man -ww -Tascii -P-cbou");
    assert_exit(page, 0);
    assert_string_equal(page.err, "");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        char wanted[128];
        snprintf(wanted, sizeof wanted, "\n   %s\n", (*command)->name);
        const char *section = strstr(page.out, wanted);
        assert_int_equal(section != NULL, (*command)->summary != NULL);
        for (int list = 0; section && list < CLI_MAX_OPTION_LISTS; list++) {
            const cli_option *option = (*command)->options[list];
            for (; option && option->name; option++) {
                snprintf(wanted, sizeof wanted, "--%s", option->name);
                assert_contains(section, wanted);
            }
        }
    }
}

static void the_man_page_of_scenes_is_clean_and_gives_values_and_rules(void **state) {
    (void)state;
    command_output page =
        shell("render-scene manual scene-man | groff -man -ww -Tascii -P-cbou -rLL=200n");
    assert_exit(page, 0);
    assert_string_equal(page.err, "");
    assert_contains(page.out, "It needs exactly one of direction and position.");
    assert_contains(page.out, "It takes at most one of target and direction.");
    assert_contains(page.out, "Value: lit, flat or normal.");
}

static void a_first_word_that_is_no_scene_gets_a_hint(void **state) {
    (void)state;
    assert_contains(shell("render-scene tset").err, "did you mean `render-scene test`?");
    command_output output = shell("mkdir scenes && render-scene scenes -o a.png");
    assert_exit(output, 2);
    assert_contains(output.err, "`render-scene test scenes`");
}

/* What is offered for the last of the words, each in brackets. */
static const char *complete(const char *words) {
    write_text("complete.bash", "source <(render-scene manual bash)\n"
                                "COMP_WORDS=(render-scene \"$@\") COMP_CWORD=$#\n"
                                "_render_scene\n"
                                "printf '[%s]' \"${COMPREPLY[@]}\"\n");
    command_output output = shell("bash complete.bash %s", words);
    assert_string_equal(output.err, "");
    return output.out;
}

static void bash_completes_commands_options_and_values(void **state) {
    (void)state;
    write_text("my scene.scene", "");
    write_text("mesa/file", "");
    assert_string_equal(complete("inf"), "[info]");
    assert_string_equal(complete("wor"), "[]");
    assert_string_equal(complete("--ver"), "[--version]");
    assert_string_equal(complete("test --gol"), "[--golden]");
    assert_string_equal(complete("info --gol"), "[]");
    assert_string_equal(complete("info --backend ''"), "[auto][egl][osmesa]");
    assert_string_equal(complete("info --driver = z"), "[zink]");
    assert_string_equal(complete("info --mesa m"), "[mesa]");
    assert_string_equal(complete("check my"), "[my scene.scene]");
    assert_string_equal(complete("a.scene --siz"), "[--size]");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_shows_an_example_that_parses),
        cmocka_unit_test(the_man_page_is_clean_and_has_every_option),
        cmocka_unit_test(the_man_page_of_scenes_is_clean_and_gives_values_and_rules),
        test_in_folder(a_first_word_that_is_no_scene_gets_a_hint),
        test_in_folder(bash_completes_commands_options_and_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
