/* docs/commands.md, and the command lines that no test can run, against the parser's tables. */
#include <stdio.h>

#include "command_line.h"
#include "page.h"

/* The text from the heading to the next one. */
static rs_text section_of(const char *page, const char *heading) {
    const char *start = strstr(page, heading);
    if (!start) {
        testing_fail(__FILE__, __LINE__, "docs/commands.md lacks the heading %s", heading);
    }
    const char *end = strstr(start + strlen(heading), "\n#");
    rs_text section = {0};
    rs_text_append(&section, start, end ? (size_t)(end - start) : strlen(start));
    return section;
}

/* A command's section, followed by each table of shared options that it links to. */
static rs_text text_for(const char *page, const cli_command *command) {
    char heading[128], link[128];
    snprintf(heading, sizeof heading, "\n## `%s`\n", command->name);
    rs_text text = section_of(page, heading);
    for (const char *at = page; (at = strstr(at, "\n### ")); at++) {
        snprintf(heading, sizeof heading, "%.*s", (int)strcspn(at + 1, "\n") + 2, at);
        cmark_node *root = cmark_parse_document(heading, strlen(heading), CMARK_OPT_DEFAULT);
        char anchor[64];
        heading_anchor(cmark_node_first_child(root), anchor, sizeof anchor);
        cmark_node_free(root);
        snprintf(link, sizeof link, "](#%s)", anchor);
        if (strstr(rs_text_string(&text), link)) {
            rs_text shared = section_of(page, heading);
            rs_text_add(&text, rs_text_string(&shared));
            rs_text_free(&shared);
        }
    }
    return text;
}

static size_t occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++) {
        count++;
    }
    return count;
}

static void add_row_start(rs_text *row, const cli_option *option) {
    rs_text_add(row, "\n| `");
    if (option->letter) {
        rs_text_printf(row, "-%c, ", option->letter);
    }
    rs_text_printf(row, "--%s%s", option->name, option->value ? " " : "");
    for (const char *at = option->value; at && *at; at++) {
        rs_text_printf(row, "%s%c", *at == '|' ? "\\" : "", *at);
    }
    rs_text_add(row, "` |");
}

static void check_options(const char *text, const cli_command *command) {
    size_t count = 0;
    for (int list = 0; list < CLI_MAX_OPTION_LISTS; list++) {
        for (const cli_option *option = command->options[list]; option && option->name; option++) {
            rs_text row = {0};
            add_row_start(&row, option);
            assert_contains(text, rs_text_string(&row));
            rs_text_free(&row);
            count++;
        }
    }
    if (occurrences(text, "\n| `-") != count) {
        fail_msg("docs/commands.md gives %s an option that it does not take", command->name);
    }
}

static void check_usage(const char *text, const cli_command *command) {
    rs_text help = {0};
    cli_describe_command(&help, command);
    const char *line = rs_text_string(&help) + strlen("usage: ");
    char usage[256];
    snprintf(usage, sizeof usage, "\n`%.*s`\n", (int)strcspn(line, "\n"), line);
    assert_contains(text, usage);
    rs_text_free(&help);
}

static void the_page_has_every_command_and_option_and_no_other(void **state) {
    (void)state;
    rs_text page = read_whole(RS_SOURCE_DIR "/docs/commands.md");
    size_t count = 0;
    for (const cli_command *const *command = cli_commands; *command; command++) {
        if ((*command)->summary) {
            rs_text text = text_for(page.data, *command);
            check_usage(text.data, *command);
            check_options(text.data, *command);
            assert_contains(text.data, "\n```sh\n");
            rs_text_free(&text);
            count++;
        }
    }
    assert_int_equal(occurrences(page.data, "\n## `"), count);
    rs_text_free(&page);
}

/* The arguments, if `text` starts with the program's name and has any. */
static const char *arguments_in(const char *text) {
    static const char *const programs[] = {"render-scene ", "ci/render "};
    for (size_t i = 0; i < RS_COUNT(programs); i++) {
        if (rs_starts_with(text, programs[i])) {
            return text + strlen(programs[i]);
        }
    }
    return NULL;
}

static void require_parses(const manual_page *page, cmark_node *node, const char *arguments) {
    rs_error error;
    if (arguments && !parse_command_line(arguments, &error)) {
        fail_msg("%s:%d: %s", page->path, cmark_node_get_start_line(node), error.message);
    }
}

static void the_prompts_of_console_blocks_parse(void **state) {
    (void)state;
    for (const manual_page *page = manual_pages(); page->root; page++) {
        for_each_node(block, page->root, CMARK_NODE_CODE_BLOCK) {
            const char *text = cmark_node_get_literal(block);
            if (is_fenced_as(block, "console") != rs_starts_with(text, "$ ")) {
                fail_msg("%s:%d: console blocks, and no others, start with a prompt", page->path,
                         cmark_node_get_start_line(block));
            }
            for (const char *at = text; (at = strstr(at, "$ ")); at++) {
                require_parses(page, block, arguments_in(at + strlen("$ ")));
            }
        }
    }
}

/* One with no option may be only a command's name, or its usage. */
static void the_commands_in_running_text_parse(void **state) {
    (void)state;
    for (const manual_page *page = manual_pages(); page->root; page++) {
        for_each_node(span, page->root, CMARK_NODE_CODE) {
            const char *text = cmark_node_get_literal(span);
            require_parses(page, span, strstr(text, " -") ? arguments_in(text) : NULL);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_page_has_every_command_and_option_and_no_other),
        cmocka_unit_test(the_prompts_of_console_blocks_parse),
        cmocka_unit_test(the_commands_in_running_text_parse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
