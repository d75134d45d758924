#include "tools/reduce/symptom.h"

#include <string.h>

#define DIGITS "0123456789"

/* Whether the side drew a frame, whatever a comparison made of it. */
static bool drew_frame(const rs_result *result) {
    return result->status == RS_STATUS_NEW || result->status == RS_STATUS_PASS ||
           result->status == RS_STATUS_FAIL;
}

static void add_line(rs_text *out, const char *text) {
    rs_text_append(out, text, strcspn(text, "\n"));
}

static const char *headline(const rs_result *result) {
    const char *message = result->message ? result->message : "";
    const char *mark = result->status == RS_STATUS_ERROR ? strstr(message, "error: ") : NULL;
    return mark ? mark + strlen("error: ") : message;
}

void rs_add_headline(rs_text *out, const rs_result *result) {
    add_line(out, headline(result));
}

/* Counts and coordinates change with the scene, and plurals with them. Digits in a name stay. */
static void add_without_numbers(rs_text *out, const char *line) {
    for (const char *at = line; *at && *at != '\n';) {
        size_t length = strcspn(at, " ,:()\n");
        if (length > 0 && strspn(at, DIGITS ".-") < length) {
            rs_text_append(out, at, length - (at[length - 1] == 's'));
            rs_text_add(out, " ");
        }
        at += length > 0 ? length : 1;
    }
}

/* Every failed assertion ends in the same signal. */
static void add_last_words(rs_text *out, const char *message) {
    static const char *const marks[] = {"Assertion ", "LLVM ERROR", "Unreachable", "UNREACHABLE"};
    for (size_t i = 0; i < RS_COUNT(marks); i++) {
        const char *found = strstr(message, marks[i]);
        if (found) {
            add_without_numbers(out, found);
        }
    }
}

void rs_add_symptom(rs_text *out, const rs_result *result) {
    if (drew_frame(result)) {
        return;
    }
    rs_text_printf(out, "%s %d ", rs_status_name(result->status), (int)result->cause);
    if (result->status == RS_STATUS_CRASH) {
        rs_add_headline(out, result);
        add_last_words(out, headline(result));
    } else {
        add_without_numbers(out, headline(result));
    }
}

void rs_add_warning_kinds(rs_text *out, const rs_result *result) {
    static const char mark[] = "warning: ";
    for (const char *at = result->warnings; at && (at = strstr(at, mark));) {
        at += strlen(mark);
        add_without_numbers(out, at);
        rs_text_add(out, "\n");
    }
}
