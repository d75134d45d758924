/* Every relative link of the manual leads somewhere, and the README leads to every page. */
#include <stdio.h>
#include <sys/stat.h>

#include "base/path.h"
#include "page.h"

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

static void linked_file(const manual_page *page, const char *url, char *file, size_t size) {
    int length = (int)strcspn(url, "#");
    int kept = length ? (int)(rs_path_name(page->path) - page->path) : (int)strlen(page->path);
    snprintf(file, size, "%s/%.*s%.*s", RS_SOURCE_DIR, kept, page->path, length, url);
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

static bool resolves(const manual_page *page, const char *url) {
    char file[4096];
    linked_file(page, url, file, sizeof file);
    const char *fragment = strchr(url, '#');
    struct stat status;
    return fragment ? has_anchor(file, fragment + 1) : stat(file, &status) == 0;
}

/* A golden stands for its scene, so that the manual is judged alike while goldens are remade. */
static bool is_golden_of_a_scene(const manual_page *page, const char *url) {
    const char *golden = strstr(url, "golden/");
    if (!golden || !rs_ends_with_ignoring_case(url, ".png")) {
        return false;
    }
    const char *name = golden + strlen("golden/");
    char scene[256];
    snprintf(scene, sizeof scene, "%.*sscenes/%.*s.scene", (int)(golden - url), url,
             (int)(strlen(name) - strlen(".png")), name);
    return resolves(page, scene);
}

static int count_broken(const manual_page *page, cmark_node_type type) {
    int broken = 0;
    for_each_node(link, page->root, type) {
        const char *url = cmark_node_get_url(link);
        if (!strstr(url, "://") && !resolves(page, url) && !is_golden_of_a_scene(page, url)) {
            print_error("%s:%d: %s leads nowhere\n", page->path, cmark_node_get_start_line(link),
                        url);
            broken++;
        }
    }
    return broken;
}

static void links_and_anchors_resolve(void **state) {
    (void)state;
    int broken = 0;
    for (const manual_page *page = manual_pages(); page->root; page++) {
        broken += count_broken(page, CMARK_NODE_LINK) + count_broken(page, CMARK_NODE_IMAGE);
    }
    assert_int_equal(broken, 0);
}

static void broken_links_are_found(void **state) {
    (void)state;
    static const char text[] =
        "[a](scenes.md#cases) [b](../README.md) ![c](../golden/showcase.png)\n"
        "[d](scenes.md#no-such) [e](no-such.md) ![f](../golden/no-such.png)";
    manual_page page = {.path = "docs/broken.md",
                        .root = cmark_parse_document(text, strlen(text), CMARK_OPT_DEFAULT)};
    assert_int_equal(count_broken(&page, CMARK_NODE_LINK), 2);
    assert_int_equal(count_broken(&page, CMARK_NODE_IMAGE), 1);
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
        cmocka_unit_test(broken_links_are_found),
        cmocka_unit_test(the_readme_lists_every_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
