/* Every relative link of the manual leads somewhere, and the README leads to every page. */
#include <stdio.h>
#include <sys/stat.h>

#include "base/path.h"
#include "page.h"
#include "support/command.h"

static bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool is_page(const char *file, const manual_page *page) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", RS_SOURCE_DIR, page->path);
    return is_same_file(file, path);
}

static void linked_file(const char *top, const manual_page *page, const char *url, char *file,
                        size_t size) {
    int length = (int)strcspn(url, "#");
    int kept = length ? (int)(rs_path_name(page->path) - page->path) : (int)strlen(page->path);
    snprintf(file, size, "%s/%.*s%.*s", top, kept, page->path, length, url);
}

static bool has_anchor(const char *file, const char *wanted) {
    for (const manual_page *page = manual_pages(); page->root; page++) {
        for_each_node(heading, page->root, CMARK_NODE_HEADING) {
            char anchor[128];
            heading_anchor(heading, anchor, sizeof anchor);
            if (strcmp(anchor, wanted) == 0 && is_page(file, page)) {
                return true;
            }
        }
    }
    return false;
}

/* `top` is the folder of README.md. Installed pages are copies, so anchors are sought in ours. */
static bool resolves(const char *top, const manual_page *page, const char *url) {
    char file[4096], source[4096];
    linked_file(top, page, url, file, sizeof file);
    linked_file(RS_SOURCE_DIR, page, url, source, sizeof source);
    const char *fragment = strchr(url, '#');
    struct stat status;
    return stat(file, &status) == 0 && (!fragment || has_anchor(source, fragment + 1));
}

static int count_broken(const char *top, const manual_page *page, cmark_node_type type) {
    int broken = 0;
    for_each_node(link, page->root, type) {
        const char *url = cmark_node_get_url(link);
        if (!strstr(url, "://") && !resolves(top, page, url)) {
            print_error("%s/%s:%d: %s leads nowhere\n", top, page->path,
                        cmark_node_get_start_line(link), url);
            broken++;
        }
    }
    return broken;
}

static void require_no_broken_link(const char *top) {
    int broken = 0;
    for (const manual_page *page = manual_pages(); page->root; page++) {
        broken +=
            count_broken(top, page, CMARK_NODE_LINK) + count_broken(top, page, CMARK_NODE_IMAGE);
    }
    assert_int_equal(broken, 0);
}

static void links_and_anchors_resolve(void **state) {
    (void)state;
    require_no_broken_link(RS_SOURCE_DIR);
}

static void they_resolve_in_the_installed_manual_too(void **state) {
    (void)state;
    assert_exit(shell("cmake --install '%s' --prefix usr", RS_COMMAND_DIR), 0);
    require_no_broken_link("usr/share/doc/render-scene");
}

static void broken_links_are_found(void **state) {
    (void)state;
    static const char text[] = "[a](scenes.md#cases) [b](../README.md) ![c](pictures/report.png)\n"
                               "[d](scenes.md#no-such) [e](no-such.md) ![f](pictures/no-such.png)";
    manual_page page = {.path = "docs/broken.md",
                        .root = cmark_parse_document(text, strlen(text), CMARK_OPT_DEFAULT)};
    assert_int_equal(count_broken(RS_SOURCE_DIR, &page, CMARK_NODE_LINK), 2);
    assert_int_equal(count_broken(RS_SOURCE_DIR, &page, CMARK_NODE_IMAGE), 1);
    cmark_node_free(page.root);
}

static void the_readme_lists_every_page(void **state) {
    (void)state;
    const manual_page *readme = manual_pages();
    for (const manual_page *page = readme + 1; page->root; page++) {
        bool listed = false;
        for_each_node(link, readme->root, CMARK_NODE_LINK) {
            listed |= strcmp(cmark_node_get_url(link), page->path) == 0;
        }
        if (!listed) {
            fail_msg("README.md has no link to %s", page->path);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(links_and_anchors_resolve),
        test_in_folder(they_resolve_in_the_installed_manual_too),
        cmocka_unit_test(broken_links_are_found),
        cmocka_unit_test(the_readme_lists_every_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
