/* The keys of scenes, as a man page and as Markdown. Each record has a section, and so has each
 * named list of keywords. Text is composed with `code` in backticks, as the tables' help has it. */
#include <ctype.h>

#include "base/embedded.h"
#include "cli/manual/manual.h"
#include "cli/manual/markup.h"
#include "scene/keys/types.h"

typedef struct keys_page {
    rs_text *out;
    bool is_roff;
    rs_type_list named;
    rs_text draft; /* the heading, paragraph or cell that is being composed */
} keys_page;

static bool has_section(const rs_type *type) {
    return type->name && (type->keys || type->words);
}

/* Only a named type can hold itself, so the search ends at those that have a title. */
static bool leads_to_section(const rs_type *type) {
    if (has_section(type) || (type->name && type->title)) {
        return has_section(type);
    }
    bool leads = type->item && leads_to_section(type->item);
    for (size_t i = 0; type->options && type->options[i]; i++) {
        leads |= leads_to_section(type->options[i]);
    }
    return leads;
}

static void add_title(rs_text *out, const rs_type *type) {
    if (type->keys) {
        rs_text_add(out, type->title);
        return;
    }
    rs_text_add(out, "a ");
    for (const char *at = type->name; *at; at++) {
        rs_text_append(out, *at == '_' ? " " : at, 1);
    }
    rs_text_add(out, " keyword");
}

static void add_link(keys_page *page, const rs_type *type) {
    if (page->is_roff) {
        add_title(&page->draft, type);
        return;
    }
    rs_text title = {0};
    add_title(&title, type);
    rs_text_printf(&page->draft, "[%s](#", rs_text_string(&title));
    for (const char *at = rs_text_string(&title); *at; at++) {
        if (isalnum((unsigned char)*at) || *at == '_' || *at == ' ') {
            rs_text_append(&page->draft, *at == ' ' ? "-" : at, 1);
        }
    }
    rs_text_add(&page->draft, ")");
    rs_text_free(&title);
}

static void describe(keys_page *page, const rs_type *type) {
    bool has_parts = type->options || (type->item && type->item->kind != RS_TYPE_NUMBER);
    if (has_section(type)) {
        rs_text_add(&page->draft, type->keys && type->title[0] == '`' ? "the keys of " : "");
        add_link(page, type);
    } else if (!has_parts || (type->title && !leads_to_section(type))) {
        rs_type_describe(&page->draft, type);
    } else if (type->options) {
        for (size_t i = 0; type->options[i]; i++) {
            rs_text_add(&page->draft, i == 0 ? "" : "; or ");
            describe(page, type->options[i]);
        }
    } else {
        const char *list = type->may_be_bare ? "" : "a list in which each item is ";
        rs_text_add(&page->draft,
                    type->kind == RS_TYPE_NAMES ? "a mapping from each name to " : list);
        describe(page, type->item);
        rs_text_add(&page->draft, type->may_be_bare ? ", or a list of these" : "");
    }
}

/* Moves the draft onto the page, between two pieces of markup. */
static void publish(keys_page *page, const char *before, const char *after) {
    rs_text_add(page->out, before);
    if (page->is_roff) {
        bool in_code = false;
        for (const char *at = rs_text_string(&page->draft); *at; at++) {
            if (*at == '`') {
                in_code = !in_code;
                rs_text_add(page->out, in_code ? "\\fB" : "\\fR");
            } else {
                cli_add_roff(page->out, (const char[]){*at, '\0'});
            }
        }
    } else {
        cli_add_cell(page->out, rs_text_string(&page->draft));
    }
    rs_text_add(page->out, after);
    rs_text_free(&page->draft);
}

static void publish_paragraph(keys_page *page) {
    if (page->draft.length) {
        publish(page, page->is_roff ? ".PP\n" : "\n", "\n");
    }
}

static void add_group(keys_page *page, const rs_type *record, int group, bool is_rivalry) {
    size_t count = 0, listed = 0;
    bool is_both = true;
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        count += (is_rivalry ? key->rivals : key->needed) == group;
        is_both &= (key->rivals == group) == (key->needed == group);
    }
    if (count == 0 || (is_rivalry && is_both)) {
        return;
    }
    rs_text_add(&page->draft, page->draft.length ? " " : "");
    rs_text_add(&page->draft, is_rivalry   ? "It takes at most one of "
                              : count == 1 ? "It needs "
                              : is_both    ? "It needs exactly one of "
                                           : "It needs at least one of ");
    for (const rs_key *key = NULL; (key = rs_type_next_key(record, key));) {
        if ((is_rivalry ? key->rivals : key->needed) == group) {
            size_t left = count - ++listed;
            rs_text_printf(&page->draft, "`%s`%s", key->name,
                           left > 1 ? ", "
                           : left   ? " and "
                                    : ".");
        }
    }
}

static void add_rules(keys_page *page, const rs_type *record) {
    if (record->shorthand) {
        rs_text_printf(&page->draft, "A value that is not a mapping stands for `%s`.",
                       record->shorthand);
    }
    for (int group = 1; group <= RS_KEY_GROUPS; group++) {
        add_group(page, record, group, false);
        add_group(page, record, group, true);
    }
    publish_paragraph(page);
}

/* A list of keys that several records have is described under the first of them. */
static const rs_type *first_to_have(const keys_page *page, const rs_key *keys) {
    const rs_type *const *type = page->named.types;
    while ((*type)->keys != keys && (*type)->more_keys != keys) {
        type++;
    }
    return *type;
}

static void add_rows(keys_page *page, const rs_type *record, const rs_key *keys) {
    const rs_type *first = first_to_have(page, keys);
    bool is_roff = page->is_roff;
    for (const rs_key *key = keys; key->name; key++) {
        rs_text_printf(&page->draft, "`%s`", key->name);
        if (first != record && key[1].name) {
            rs_text_add(&page->draft, ", ");
            continue;
        }
        publish(page, is_roff ? ".TP\n" : "| ", is_roff ? "\n" : " | ");
        if (first == record) {
            describe(page, key->type);
            publish(page, is_roff ? "Value: " : "", is_roff ? ".\n.br\n" : "");
            rs_text_add(&page->draft, key->help);
        } else {
            rs_text_add(&page->draft, "As in ");
            add_link(page, first);
            rs_text_add(&page->draft, ".");
        }
        publish(page, is_roff ? "" : " | ", is_roff ? "\n" : " |\n");
    }
}

static void add_section(keys_page *page, const rs_type *type) {
    add_title(&page->draft, type);
    if (page->draft.length) {
        page->draft.data[0] = (char)toupper((unsigned char)page->draft.data[0]);
    }
    publish(page, page->is_roff ? ".SS " : "\n## ", "\n");
    if (type->words) {
        rs_type_describe(&page->draft, &(rs_type){.kind = RS_TYPE_KEYWORD, .words = type->words});
        rs_text_add(&page->draft, ".");
        publish_paragraph(page);
        return;
    }
    add_rules(page, type);
    rs_text_add(page->out, page->is_roff ? "" : "\n| key | value | meaning |\n|---|---|---|\n");
    add_rows(page, type, type->keys);
    if (type->more_keys) {
        add_rows(page, type, type->more_keys);
    }
}

static void add_sections(rs_text *out, bool is_roff) {
    keys_page page = {.out = out, .is_roff = is_roff, .named = rs_named_types()};
    for (size_t i = 0; i < page.named.count; i++) {
        if (has_section(page.named.types[i])) {
            add_section(&page, page.named.types[i]);
        }
    }
}

void cli_write_scene_man_page(rs_text *out) {
    cli_start_man_page(out, 5);
    rs_text_add(out, rs_embedded("src/cli/assets/manual/scene-opening.roff"));
    add_sections(out, true);
    rs_text_add(out, ".SH SEE ALSO\n.BR render\\-scene (1)\n");
}

void cli_write_keys_page(rs_text *out) {
    cli_start_markdown_page(out, "keys");
    rs_text_add(out, "# Scene keys\n\nThis page lists every key that a scene can have. "
                     "[Scene files](scenes.md) shows how to use them.\n");
    add_sections(out, false);
}
