#include "cli/manual/markup.h"

#include <string.h>

void cli_add_roff(rs_text *out, const char *text) {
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

/* Hyphenation would break the names of keys and options, and the macros turn it on again by HY. */
void cli_start_man_page(rs_text *out, int section) {
    rs_text_printf(out, ".TH RENDER\\-SCENE %d \"\" \"render\\-scene %s\"\n.nr HY 0\n.nh\n.ad l\n",
                   section, RS_VERSION);
}

void cli_add_cell(rs_text *out, const char *text) {
    for (; *text; text++) {
        rs_text_printf(out, "%s%c", *text == '|' ? "\\" : "", *text);
    }
}

void cli_start_markdown_page(rs_text *out, const char *kind) {
    rs_text_printf(out, "<!-- Do not edit. Written by: render-scene manual %s docs/%s.md -->\n",
                   kind, kind);
}
