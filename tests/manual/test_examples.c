/* Runs the examples of the manual. docs/architecture.md says what each kind of block must do. */
#include <stdio.h>

#include "page.h"
#include "support/command.h"

static size_t count_lines(const rs_text *text) {
    size_t count = 0;
    for (size_t i = 0; i < text->length; i++) {
        count += text->data[i] == '\n';
    }
    return count;
}

/* What is made from a page keeps its line numbers, so that an error names the line to mend. */
static void pad_to_fence(rs_text *text, cmark_node *block) {
    for (size_t line = count_lines(text) + 1; line < (size_t)cmark_node_get_start_line(block);
         line++) {
        rs_text_add(text, "\n");
    }
}

/* The file that the paragraph before a block names by ending in "as `FILE`:", or NULL. */
static const char *saved_as(cmark_node *block) {
    cmark_node *paragraph = cmark_node_previous(block);
    cmark_node *name = cmark_node_previous(cmark_node_last_child(paragraph));
    if (cmark_node_get_type(name) != CMARK_NODE_CODE) {
        return NULL;
    }
    const char *before = cmark_node_get_literal(cmark_node_previous(name));
    return before && rs_ends_with_ignoring_case(before, "save this as ")
               ? cmark_node_get_literal(name)
               : NULL;
}

static void add_commands(rs_text *script, const char *lines) {
    static const char mark[] = "# exits with ";
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        const char *comment = strstr(lines, mark);
        if (comment && comment < lines + length) {
            rs_text_printf(script, "code=0; %.*s || code=$?; [ $code = %ld ]\n",
                           (int)(comment - lines), lines, strtol(comment + strlen(mark), NULL, 10));
        } else {
            rs_text_printf(script, "%.*s\n", length, lines);
        }
        lines += length + (lines[length] == '\n');
    }
}

/* The page as one shell script; empty if it has nothing to run. */
static rs_text script_of(const manual_page *page) {
    rs_text script = {0};
    for_each_node(block, page->root, CMARK_NODE_CODE_BLOCK) {
        const char *file = saved_as(block);
        if (file) {
            pad_to_fence(&script, block);
            rs_text_printf(&script, "save '%s' <<'END'\n%sEND\n", file,
                           cmark_node_get_literal(block));
        } else if (is_fenced_as(block, "sh")) {
            pad_to_fence(&script, block);
            rs_text_add(&script, "\n");
            add_commands(&script, cmark_node_get_literal(block));
        }
    }
    return script;
}

static void write_blocks(const manual_page *page, const char *language) {
    int count = 0;
    for_each_node(block, page->root, CMARK_NODE_CODE_BLOCK) {
        if (is_fenced_as(block, language)) {
            char path[256];
            snprintf(path, sizeof path, "%s/blocks/%d.%s", page->name, ++count, language);
            write_text(path, cmark_node_get_literal(block));
        }
    }
}

static command_output follow_page(const manual_page *page) {
    rs_text script = script_of(page);
    if (script.length == 0) {
        return (command_output){0, "", ""};
    }
    char path[256];
    snprintf(path, sizeof path, "%s/%s.md", page->name, page->name);
    write_text(path, script.data);
    rs_text_free(&script);
    write_blocks(page, "c");
    write_blocks(page, "cmake");
    return shell("bash '%s/tests/manual/follow-page' '%s' %s", RS_SOURCE_DIR, RS_COMMAND_DIR,
                 page->name);
}

static bool has_key(const char *yaml, const char *key) {
    for (const char *at = yaml; (at = strstr(at, key)); at++) {
        if (at == yaml || at[-1] == '\n') {
            return true;
        }
    }
    return false;
}

/* A fragment is completed with no objects. A whole scene is drawn small unless that matters. */
static void write_scenes(const manual_page *page) {
    for_each_node(block, page->root, CMARK_NODE_CODE_BLOCK) {
        if (!is_fenced_as(block, "yaml")) {
            continue;
        }
        const char *yaml = cmark_node_get_literal(block);
        bool whole = has_key(yaml, "objects:");
        rs_text scene = {0};
        pad_to_fence(&scene, block);
        rs_text_printf(&scene, "\n%s%s%s", yaml, whole ? "" : "objects: []\n",
                       has_key(yaml, "size:") || has_key(yaml, "expect:") ? ""
                                                                          : "size: [96, 96]\n");
        char path[256];
        snprintf(path, sizeof path, "%s-%d.%s.scene", page->name, cmark_node_get_start_line(block),
                 whole ? "whole" : "part");
        write_text(path, rs_text_string(&scene));
        rs_text_free(&scene);
    }
}

static const char draw_scenes[] =
    "render-scene update ./*.whole.scene && render-scene test ./*.whole.scene";

static void every_scene_draws_and_meets_its_expectations(void **state) {
    (void)state;
    assert_exit(shell("cp -r '%s/docs/examples/.' .", RS_SOURCE_DIR), 0);
    for (const manual_page *page = manual_pages(); page->root; page++) {
        write_scenes(page);
    }
    command_output output = shell("render-scene check . && %s", draw_scenes);
    assert_exit(output, 0);
    assert_lacks(output.out, "warning");
    assert_lacks(output.err, "warning");
}

static void every_page_can_be_followed(void **state) {
    (void)state;
    const char *only = getenv("RS_PAGE");
    int followed = 0, failed = 0;
    for (const manual_page *page = manual_pages(); page->root; page++) {
        if (!only || strcmp(only, page->name) == 0) {
            command_output output = follow_page(page);
            followed++;
            if (output.status != 0) {
                fprintf(stderr, "%s%s", output.out, output.err);
                failed++;
            }
        }
    }
    assert_true(followed > 0);
    assert_int_equal(failed, 0);
}

static command_output try_sample(const char *markdown) {
    manual_page page = {.name = "sample",
                        .root = cmark_parse_document(markdown, strlen(markdown), 0)};
    assert_exit(shell("rm -rf ./*"), 0);
    write_scenes(&page);
    command_output output =
        strstr(markdown, "```yaml") ? shell("%s", draw_scenes) : follow_page(&page);
    cmark_node_free(page.root);
    return output;
}

static void a_broken_example_fails_at_its_line(void **state) {
    (void)state;
    assert_exit(try_sample("Save this as `a/b`:\n```\nc\n```\n```sh\ngrep c a/b\n"
                           "render-scene check none # exits with 2\n```"),
                0);
    static const struct {
        const char *markdown, *place;
    } broken[] = {
        {"text\n```sh\nrender-scene check --no-such\ntrue\n```", "sample.md:3: "},
        {"```sh\ntrue\n```\n```sh\nrender-scene check none | cat\n```", "sample.md:5: "},
        {"```sh\nrender-scene --version # exits with 1\n```", "sample.md:2: "},
        {"```yaml\nobjects: [{mesh: {box: {}}}]\nexpect: [{pixel: [0, 0], distance: 1}]\n```",
         "sample-1.whole.scene:3:"},
    };
    for (size_t i = 0; i < RS_COUNT(broken); i++) {
        command_output output = try_sample(broken[i].markdown);
        assert_exit(output, 1);
        assert_true(strstr(output.out, broken[i].place) || strstr(output.err, broken[i].place));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(every_scene_draws_and_meets_its_expectations),
        test_in_folder(every_page_can_be_followed),
        test_in_folder(a_broken_example_fails_at_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
