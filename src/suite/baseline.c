#include "suite/baseline.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/encoding.h"
#include "base/suggest.h"

#define BIT(status) (1U << (status))
#define FAILURES                                                                                   \
    (BIT(RS_STATUS_FAIL) | BIT(RS_STATUS_NEW) | BIT(RS_STATUS_ERROR) | BIT(RS_STATUS_CRASH) |      \
     BIT(RS_STATUS_TIMEOUT))
#define LISTABLE (FAILURES | BIT(RS_STATUS_FLAKE) | BIT(RS_STATUS_SKIP))

#define SEPARATORS ",;\t"

static char *trim(char *text) {
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t", text[length - 1])) {
        text[--length] = '\0';
    }
    return text;
}

/* A spreadsheet pads each row with empty cells, which it may quote. */
static char *trim_row(char *row) {
    for (size_t length = strlen(row); length > 0; row[length] = '\0') {
        if (strchr(SEPARATORS " ", row[length - 1])) {
            length--;
        } else if (rs_ends_with_ignoring_case(row, "\"\"") &&
                   (length == 2 || strchr(SEPARATORS, row[length - 3]))) {
            length -= 2;
        } else {
            break;
        }
    }
    return trim(row);
}

/* Cuts the next line that says something out of `*rest`; NULL at the end. A comment starts with a
 * # at the start of a line or after a blank. */
static char *next_line(char **rest, int *number) {
    for (char *line; (line = strsep(rest, "\n"));) {
        ++*number;
        for (char *mark = strchr(line, '#'); mark; mark = strchr(mark + 1, '#')) {
            if (mark == line || strchr(" \t", mark[-1])) {
                *mark = '\0';
                break;
            }
        }
        line = trim_row(line);
        if (line[0] && !rs_starts_with(line, "\"#") &&
            !(*number == 1 && rs_starts_with(line, "sep="))) {
            return line;
        }
    }
    return NULL;
}

/* As a spreadsheet writes a field: in quotes, with those inside it doubled. */
static char *unquote(char *field) {
    size_t length = strlen(field);
    if (length < 2 || field[0] != '"' || field[length - 1] != '"') {
        return field;
    }
    char *out = field;
    for (size_t i = 1; i < length - 1; i++) {
        *out++ = field[i];
        i += field[i] == '"' && field[i + 1] == '"';
    }
    *out = '\0';
    return field;
}

static bool refuse_status(const char *word, rs_location where, rs_error *error) {
    rs_suggestion suggestion = {.word = word};
    for (rs_status status = 0; status < RS_STATUS_COUNT; status++) {
        if (LISTABLE & BIT(status)) {
            rs_suggestion_offer(&suggestion, rs_status_name(status));
        }
    }
    rs_error_set(error, RS_ERROR_INPUT, where,
                 "\"%s\" is not one of fail, new, error, crash, timeout, flake and skip", word);
    if (suggestion.best) {
        rs_error_hint(error, "did you mean \"%s\"?", suggestion.best);
    }
    return false;
}

/* Whether the cell is this word, apart from blanks, quotes and letter case. */
static bool cell_is(const char *cell, const char *word) {
    cell += strspn(cell, " \"");
    size_t length = strlen(word);
    return strncasecmp(cell, word, length) == 0 && !cell[length + strspn(cell + length, " \"")];
}

/* A semicolon or a tab may be part of a name, so it separates only where a status follows. */
static char *find_separator(char *line) {
    char *last = NULL;
    for (char *at = line; (at = strpbrk(at, SEPARATORS)); at++) {
        last = at;
    }
    bool separates = last && cell_is(last + 1, "status");
    for (rs_status status = 0; last && status < RS_STATUS_COUNT; status++) {
        separates |= cell_is(last + 1, rs_status_name(status));
    }
    char *comma = strrchr(line, ',');
    return separates && !(comma && comma + strspn(comma + 1, " \t") >= last) ? last : comma;
}

static bool is_heading(char *line) {
    const char *separator = find_separator(line);
    return separator && cell_is(separator + 1, "status");
}

static bool parse_line(char *line, rs_location where, rs_baseline_entry *entry, rs_error *error) {
    rs_status status = RS_STATUS_FAIL;
    char *comma = find_separator(line);
    if (comma) {
        *comma = '\0';
        const char *word = unquote(trim(comma + 1));
        if (!rs_status_parse(word, &status) || !(LISTABLE & BIT(status))) {
            where.column = (int)(word - line) + 1;
            return refuse_status(word, where, error);
        }
    }
    *entry = (rs_baseline_entry){unquote(trim(line)), BIT(status), where.line};
    return entry->name[0] || RS_FAIL_AT(error, RS_ERROR_INPUT, where,
                                        "a line is `name,status`, and this one has no name");
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const rs_baseline_entry *)a)->name, ((const rs_baseline_entry *)b)->name);
}

static void sort_and_merge(rs_baseline *baseline) {
    if (baseline->entry_count == 0) {
        return;
    }
    qsort(baseline->entries, baseline->entry_count, sizeof *baseline->entries, by_name);
    rs_baseline_entry *last = baseline->entries;
    for (size_t i = 1; i < baseline->entry_count; i++) {
        const rs_baseline_entry *entry = &baseline->entries[i];
        if (by_name(last, entry) == 0) {
            last->statuses |= entry->statuses;
            last->line = entry->line < last->line ? entry->line : last->line;
        } else {
            *++last = *entry;
        }
    }
    baseline->entry_count = (size_t)(last - baseline->entries) + 1;
}

bool rs_baseline_parse(const char *text, const char *path, rs_arena *arena, rs_baseline *baseline,
                       rs_error *error) {
    *baseline = (rs_baseline){.path = path};
    char *rest = rs_arena_string(arena, text, error);
    if (!rest) {
        return false;
    }
    rs_location where = {path, 0, 1};
    for (char *line; (line = next_line(&rest, &where.line));) {
        if (baseline->entry_count == 0 && is_heading(line)) {
            continue;
        }
        rs_baseline_entry entry = {0};
        if (!parse_line(line, where, &entry, error) ||
            !RS_ARENA_PUSH(arena, baseline->entries, baseline->entry_count, error, entry)) {
            return false;
        }
    }
    sort_and_merge(baseline);
    return true;
}

bool rs_baseline_read(const char *path, rs_arena *arena, rs_baseline *baseline, rs_error *error) {
    rs_text text = {0};
    bool ok = rs_read_text_file(path, &text, error) &&
              rs_baseline_parse(rs_text_string(&text), path, arena, baseline, error);
    rs_text_free(&text);
    return ok;
}

static rs_baseline_entry find(const rs_baseline *baseline, const char *name) {
    rs_baseline_entry unlisted = {.name = name};
    const rs_baseline_entry *entry =
        baseline->entry_count
            ? bsearch(&unlisted, baseline->entries, baseline->entry_count, sizeof unlisted, by_name)
            : NULL;
    return entry ? *entry : unlisted;
}

bool rs_baseline_lists(const rs_baseline *baseline, const char *name, rs_status status) {
    return (find(baseline, name).statuses & BIT(status)) != 0;
}

bool rs_baseline_expects_failure(const rs_baseline *baseline, const char *name) {
    return (find(baseline, name).statuses & FAILURES) != 0;
}

bool rs_baseline_apply(const rs_baseline *baseline, rs_result *result, rs_arena *arena,
                       rs_error *error) {
    rs_baseline_entry entry = find(baseline, result->name);
    bool flaky = (entry.statuses & BIT(RS_STATUS_FLAKE)) != 0;
    result->known = flaky && result->status == RS_STATUS_FLAKE;
    if (!(entry.statuses & FAILURES)) {
        return true;
    }
    const char *message = result->message ? result->message : "";
    if (result->status == RS_STATUS_PASS && !flaky) {
        result->status = RS_STATUS_XPASS;
        message = rs_arena_printf(
            arena, error, "%s:%d: listed as a known failure, but it passes; remove the line",
            baseline->path, entry.line);
    } else if (entry.statuses & FAILURES & BIT(result->status)) {
        result->status = RS_STATUS_XFAIL;
        result->acceptable = false;
    } else if (FAILURES & BIT(result->status)) {
        message =
            rs_arena_printf(arena, error, "%s\n%s:%d: known to fail, but not as `%s`", message,
                            baseline->path, entry.line, rs_status_name(result->status));
    }
    result->message = message;
    return message != NULL;
}

const char *const *rs_skip_list_read(const char *path, rs_arena *arena, rs_error *error) {
    rs_text text = {0};
    char *rest =
        rs_read_text_file(path, &text, error) ? rs_arena_take_text(arena, &text, error) : NULL;
    rs_text_free(&text);
    const char **globs = rest ? rs_arena_grow(arena, NULL, 0, sizeof *globs, error) : NULL;
    int number = 0;
    size_t count = 0;
    for (char *line; globs && (line = next_line(&rest, &number));) {
        globs[count] = unquote(line);
        globs = rs_arena_grow(arena, globs, ++count, sizeof *globs, error);
    }
    return globs;
}
