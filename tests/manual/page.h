/* The pages of the manual, as a Markdown reader sees them. */
#ifndef RS_TESTS_MANUAL_PAGE_H
#define RS_TESTS_MANUAL_PAGE_H

#include <cmark.h>

#include "support/testing.h"

typedef struct manual_page {
    char path[128]; /* from the top of the checkout */
    char name[64];  /* the file's, less ".md" */
    cmark_node *root;
} manual_page;

/* README.md and the pages of docs/, ending with one that has no root. They are never freed. */
const manual_page *manual_pages(void);

/* The node of this type that follows `after`, or the first when that is NULL. */
cmark_node *next_node(cmark_node *root, cmark_node *after, cmark_node_type type);

#define for_each_node(node, root, type)                                                            \
    for (cmark_node * (node) = NULL; ((node) = next_node(root, node, type));)

bool is_fenced_as(cmark_node *block, const char *language);

/* The fragment that GitHub gives a heading, less the number that it adds to a repeated one. */
void heading_anchor(cmark_node *heading, char *anchor, size_t size);

#endif
