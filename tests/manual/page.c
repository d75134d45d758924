#include "page.h"

#include <ctype.h>
#include <glob.h>
#include <stdio.h>

#include "base/path.h"

enum { MAX_PAGES = 64 };

static void read_page(manual_page *page, const char *file) {
    const char *name = rs_path_name(file);
    snprintf(page->path, sizeof page->path, "%s", file + strlen(RS_SOURCE_DIR "/"));
    snprintf(page->name, sizeof page->name, "%.*s", (int)(strlen(name) - strlen(".md")), name);
    rs_text text = read_whole(file);
    page->root = cmark_parse_document(text.data, text.length, CMARK_OPT_DEFAULT);
    require(page->root);
    rs_text_free(&text);
}

const manual_page *manual_pages(void) {
    static manual_page pages[MAX_PAGES];
    if (!pages[0].root) {
        glob_t found;
        require(glob(RS_SOURCE_DIR "/docs/*.md", 0, NULL, &found) == 0);
        require(found.gl_pathc + 1 < MAX_PAGES);
        read_page(&pages[0], RS_SOURCE_DIR "/README.md");
        for (size_t i = 0; i < found.gl_pathc; i++) {
            read_page(&pages[i + 1], found.gl_pathv[i]);
        }
        globfree(&found);
    }
    return pages;
}

static cmark_node *following(cmark_node *root, cmark_node *node) {
    if (cmark_node_first_child(node)) {
        return cmark_node_first_child(node);
    }
    while (node != root && !cmark_node_next(node)) {
        node = cmark_node_parent(node);
    }
    return node == root ? NULL : cmark_node_next(node);
}

cmark_node *next_node(cmark_node *root, cmark_node *after, cmark_node_type type) {
    cmark_node *node = following(root, after ? after : root);
    while (node && cmark_node_get_type(node) != type) {
        node = following(root, node);
    }
    return node;
}

bool is_fenced_as(cmark_node *block, const char *language) {
    return strcmp(cmark_node_get_fence_info(block), language) == 0;
}

void heading_anchor(cmark_node *heading, char *anchor, size_t size) {
    size_t length = 0;
    for (cmark_node *node = heading; (node = following(heading, node));) {
        for (const char *at = cmark_node_get_literal(node); at && *at; at++) {
            require(length + 1 < size);
            if (isalnum((unsigned char)*at) || *at == '-' || *at == '_') {
                anchor[length++] = rs_ascii_lower(*at);
            } else if (*at == ' ') {
                anchor[length++] = '-';
            }
        }
    }
    anchor[length] = '\0';
}
