/* The manual's reference pages, and the command lines that no test can run, against the parsers. */
#include <stdio.h>

#include "command_line.h"
#include "page.h"
#include "scene/keys/types.h"
#include "support/command.h"

static void the_generated_pages_are_current(void **state) {
    (void)state;
    static const char *const kinds[] = {"options", "keys"};
    for (size_t i = 0; i < RS_COUNT(kinds); i++) {
        const char *kind = kinds[i];
        if (shell("render-scene manual %s | cmp - '%s/docs/%s.md'", kind, RS_SOURCE_DIR, kind)
                .status) {
            fail_msg("a page is stale; run: render-scene manual %s docs/%s.md", kind, kind);
        }
    }
}

static void require_code(const char *page, const char *word) {
    char code[64];
    snprintf(code, sizeof code, "`%s`", word);
    assert_contains(page, code);
}

static void no_key_or_keyword_is_left_out(void **state) {
    (void)state;
    const char *page = shell("render-scene manual keys").out;
    rs_type_list named = rs_named_types();
    assert_true(named.count < RS_COUNT(named.types));
    for (size_t i = 0; i < named.count; i++) {
        const rs_type *type = named.types[i];
        for (const rs_key *key = NULL; type->keys && (key = rs_type_next_key(type, key));) {
            require_code(page, key->name);
            for (const char *const *word = key->type->words; word && *word; word++) {
                require_code(page, *word);
            }
        }
    }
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
        cmocka_unit_test(the_generated_pages_are_current),
        cmocka_unit_test(no_key_or_keyword_is_left_out),
        cmocka_unit_test(the_prompts_of_console_blocks_parse),
        cmocka_unit_test(the_commands_in_running_text_parse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
