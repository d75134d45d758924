#include "report/markup.h"

#include <string.h>

#include "base/escape.h"
#include "base/json.h"

/* Each character of `special` becomes the replacement at the same index. */
static void add_replacing(rs_text *out, const char *string, const char *special,
                          const char *const *replacements) {
    for (;;) {
        size_t length = strcspn(string, special);
        rs_text_append(out, string, length);
        if (!string[length]) {
            return;
        }
        rs_text_add(out, replacements[strchr(special, string[length]) - special]);
        string += length + 1;
    }
}

void rs_text_add_markup(rs_text *out, const char *string) {
    /* A parser turns an attribute's literal newlines and tabs into spaces. */
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#10;", "&#9;"};
    rs_text printable = {0};
    rs_text_add_printable(&printable, string);
    add_replacing(out, rs_text_string(&printable), "&<>\"\n\t", entities);
    out->failed |= printable.failed;
    rs_text_free(&printable);
}

void rs_text_add_script_string(rs_text *out, const char *string) {
    rs_text json = {0};
    rs_json_dump(&json, rs_json_string(string), JSON_ENCODE_ANY);
    rs_text_add_script_json(out, rs_text_string(&json));
    out->failed |= json.failed;
    rs_text_free(&json);
}

void rs_text_add_script_json(rs_text *out, const char *json) {
    static const char *const escapes[] = {"\\u003c"};
    add_replacing(out, json, "<", escapes);
}
