/* Whether the two ends of a bisect can carry a search. */
#include "tools/bisect/step.h"

enum { MOST_NAMED = 3 };

static const char *noun(const rs_bisector *search) {
    return rs_run_noun(&search->good.run);
}

static bool refuse_end(const char *end, const char *problem, rs_error *error) {
    if (rs_revision_is_to_blame(error)) {
        rs_error_prefix(error, "the %s end %s: %s%s", end, problem, error->file,
                        error->file[0] ? ": " : "");
    }
    return false;
}

/* One line for the user and then the scenes with this verdict, if there are any. */
static bool warn_of(rs_bisector *search, const rs_run *run, rs_revision_verdict verdict,
                    const char *why, rs_error *error) {
    size_t count = rs_tracked_count(&search->tracked, run, verdict);
    rs_text text = {0};
    if (count == 0) {
        return true;
    }
    rs_text_printf(&text, "%zu %s%s left out: %s", count, noun(search), rs_plural(count), why);
    rs_tracked_describe(&search->tracked, run, verdict, &text);
    return rs_bisector_tell(search, "note", NULL, &text, error);
}

static bool warn_of_breakdowns(rs_bisector *search, bool *any, rs_error *error) {
    const rs_run *run = &search->good.run;
    rs_text text = {0};
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const rs_result *result = &run->results[i];
        if (rs_result_is_breakdown(result) && ++count <= MOST_NAMED) {
            rs_text_printf(&text, "%s%s is left out: the good end does not draw it\n%s",
                           count > 1 ? "\n" : "", result->name, result->message);
        }
    }
    if (count > MOST_NAMED) {
        rs_text_printf(&text, "\nand %zu more", count - MOST_NAMED);
    }
    *any = count > 0;
    return count == 0 || rs_bisector_tell(search, "note", NULL, &text, error);
}

static bool draw_good_end(rs_bisector *search, bool *has_breakdowns, rs_error *error) {
    if (!rs_bisector_draw(search, search->history->good, "good", &search->good, error)) {
        return refuse_end("good", "is unusable", error);
    }
    if (!warn_of_breakdowns(search, has_breakdowns, error) ||
        !rs_track_drawn(&search->tracked, &search->good.run, search->arena, error)) {
        return false;
    }
    return search->tracked.count > 0 ||
           RS_FAIL(error, RS_ERROR_INPUT, "the good end is unusable: %s",
                   search->good.run.result_count > 0 ? "it draws none of the scenes"
                   : search->options->suite.images.command
                       ? "the command writes no image that is chosen"
                       : "the paths and filters give no scene there");
}

/* A scene that differs from itself would make any revision look bad. */
static bool repeat_good_end(rs_bisector *search, rs_run *run, rs_error *error) {
    static const char why[] = "the good end gave another result when it was drawn again";
    const char *good = search->history->good;
    if (!rs_bisector_compare(search, &search->good, good, good, false, run, error)) {
        return refuse_end("good", "is not reproducible", error);
    }
    if (!warn_of(search, run, RS_REVISION_BAD, why, error) ||
        !warn_of(search, run, RS_REVISION_UNKNOWN, why, error)) {
        return false;
    }
    rs_tracked_narrow(&search->tracked, run, RS_REVISION_GOOD);
    if (search->tracked.count == 0) {
        return RS_FAIL(error, RS_ERROR_INPUT,
                       "the good end is not reproducible: no %s matches its own frame",
                       noun(search));
    }
    rs_text text = {0};
    rs_text_printf(&text, "\nthe reference for %zu %s%s", search->tracked.count, noun(search),
                   rs_plural(search->tracked.count));
    return rs_bisector_tell(search, "good", good, &text, error);
}

static bool refuse_bad_end(rs_bisector *search, const rs_run *run, bool has_errors,
                           rs_error *error) {
    rs_text text = {0};
    rs_tracked_describe(&search->tracked, run, RS_REVISION_UNKNOWN, &text);
    if (text.length > 0) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                     "the bad end cannot be judged: nothing that it draws is bad, and%s",
                     text.data);
    } else if (search->tracked.hunt == RS_HUNT_ANY || search->tracked.hunt == RS_HUNT_FAIL) {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                     "the bad end does not differ from the good one in the %zu %s%s compared",
                     search->tracked.count, noun(search), rs_plural(search->tracked.count));
        if (!search->options->suite.rules.exact) {
            rs_error_hint(error, "--exact counts differences that the tolerances allow");
        }
    } else {
        rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "the bad end has no %s to hunt",
                     search->options->hunt_name);
    }
    if (has_errors) {
        rs_error_hint(error, "--hunt error finds where an error first appears");
    }
    rs_text_free(&text);
    return false;
}

static bool judge_bad_end(rs_bisector *search, const rs_run *run, rs_error *error) {
    rs_tracked_scenes *tracked = &search->tracked, of_errors = *tracked;
    of_errors.hunt = RS_HUNT_ERROR;
    bool has_errors = rs_tracked_judge(&of_errors, run) == RS_REVISION_BAD;
    if (rs_tracked_judge(tracked, run) != RS_REVISION_BAD) {
        if (!has_errors || !search->options->may_hunt_errors) {
            return refuse_bad_end(search, run, has_errors, error);
        }
        tracked->hunt = RS_HUNT_ERROR;
        search->options->on_step("note", "the bad end differs only by errors, so those are hunted");
    }
    if (!warn_of(search, run, RS_REVISION_UNKNOWN, "they cannot be judged at the bad end", error)) {
        return false;
    }
    rs_tracked_narrow(tracked, run, RS_REVISION_BAD);
    rs_text text = {0};
    rs_text_printf(&text, "\nsearching with %zu %s%s:", tracked->count, noun(search),
                   rs_plural(tracked->count));
    for (size_t i = 0; i < tracked->count && i <= MOST_NAMED; i++) {
        rs_text_printf(&text, " %s", i < MOST_NAMED ? tracked->names[i] : "...");
    }
    return rs_bisector_tell(search, "bad", search->history->bad, &text, error);
}

bool rs_bisector_check_ends(rs_bisector *search, bool *may_be_reversed, rs_error *error) {
    const rs_history *history = search->history;
    rs_run again = {0}, bad = {0};
    bool has_breakdowns = false;
    bool ok = draw_good_end(search, &has_breakdowns, error) &&
              repeat_good_end(search, &again, error) &&
              (rs_bisector_compare(search, &search->good, history->good, history->bad, false, &bad,
                                   error) ||
               refuse_end("bad", "cannot be judged", error)) &&
              judge_bad_end(search, &bad, error);
    *may_be_reversed = !ok && has_breakdowns && error->code == RS_ERROR_INPUT;
    rs_run_release(&again);
    rs_run_release(&bad);
    return ok;
}
