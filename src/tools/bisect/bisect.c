#include "tools/bisect/bisect.h"

#include <string.h>

#include "tools/bisect/step.h"

static bool judge(rs_bisector *search, const rs_bisect_position *position,
                  rs_revision_verdict *verdict, rs_error *error) {
    static const char *const words[] = {
        [RS_REVISION_UNKNOWN] = "skip", [RS_REVISION_GOOD] = "good", [RS_REVISION_BAD] = "bad"};
    rs_run run = {0};
    rs_text details = {0};
    bool ran = rs_bisector_compare(search, &search->good, search->history->good, position->next,
                                   false, &run, error);
    *verdict = ran ? rs_tracked_judge(&search->tracked, &run) : RS_REVISION_UNKNOWN;
    if (ran && *verdict == RS_REVISION_UNKNOWN) {
        rs_tracked_describe(&search->tracked, &run, RS_REVISION_UNKNOWN, &details);
    }
    rs_run_release(&run);
    if (!ran) {
        if (!rs_revision_is_to_blame(error)) {
            return false;
        }
        rs_text_printf(&details, "\n%s", error->message);
    }
    return rs_bisector_tell(search, words[*verdict], position->next, &details, error);
}

static bool narrow_down(rs_bisector *search, rs_bisect_position *position, rs_error *error) {
    rs_history *history = search->history;
    bool ok = history->advance(history, NULL, RS_REVISION_UNKNOWN, position, error);
    while (ok && position->next) {
        rs_revision_verdict verdict;
        ok = judge(search, position, &verdict, error) &&
             history->advance(history, position->next, verdict, position, error);
    }
    return ok;
}

static bool compare_sides(rs_bisector *search, const rs_reference *reference, const char *before,
                          rs_bisection *found, rs_error *error) {
    rs_run_release(&found->run);
    found->before = (rs_bisect_side){before, .driver = reference->run.driver};
    return rs_bisector_compare(search, reference, before, found->after.revision, true, &found->run,
                               error);
}

/* Against its neighbour, the report names only what this one revision changed. That fails to show
 * the fault when the neighbour cannot be drawn, or when frames drift a little at a time. */
static bool compare_with_neighbour(rs_bisector *search, const char *before, rs_bisection *found,
                                   bool *shown, rs_error *error) {
    rs_reference neighbour = {0};
    bool drawn = rs_bisector_draw(search, before, "before", &neighbour, error) &&
                 rs_run_outcome(&neighbour.run) == RS_OUTCOME_PASSED;
    bool ok = drawn ? compare_sides(search, &neighbour, before, found, error)
                    : neighbour.run.complete || rs_revision_is_to_blame(error);
    *shown = drawn && ok && rs_tracked_judge(&search->tracked, &found->run) == RS_REVISION_BAD;
    rs_run_release(&neighbour.run);
    return ok;
}

/* Drawing the answer once more also shows that it was no accident. */
static bool show_change(rs_bisector *search, const rs_bisect_position *position,
                        rs_bisection *found, rs_error *error) {
    const char *good = search->history->good;
    found->after.revision = position->candidates[position->suspects - 1];
    bool shown = false;
    if ((position->before && strcmp(position->before, good) != 0 &&
         !compare_with_neighbour(search, position->before, found, &shown, error)) ||
        (!shown && !compare_sides(search, &search->good, good, found, error))) {
        return false;
    }
    found->after.driver = found->run.driver;
    found->later_scenes = rs_tracked_count(&search->tracked, &found->run, RS_REVISION_GOOD);
    found->example = rs_tracked_first_bad(&search->tracked, &found->run);
    return found->example ||
           RS_FAIL(error, RS_ERROR_INPUT,
                   "the search ended at %s, which was not bad when it was drawn again: the fault "
                   "or the build is not reproducible",
                   found->after.revision);
}

static bool describe_findings(rs_bisector *search, const rs_bisect_position *position,
                              rs_bisection *found, rs_error *error) {
    rs_history *history = search->history;
    const char **lines = rs_arena_allocate(search->arena, position->suspects, sizeof *lines, error);
    bool ok = lines != NULL;
    for (size_t i = 0; ok && i < position->suspects; i++) {
        found->after.description = lines[i] =
            history->describe(history, position->candidates[i], error);
        ok = lines[i] != NULL;
    }
    found->candidates = lines;
    found->candidate_count = ok ? position->suspects : 0;
    return ok &&
           (found->before.description = history->describe(history, found->before.revision, error));
}

bool rs_bisect(rs_history *history, const rs_bisect_options *options, rs_arena *arena,
               rs_bisection *bisection, rs_error *error) {
    *bisection = (rs_bisection){0};
    rs_bisector search = {history, options, arena, .tracked.hunt = options->hunt};
    rs_bisect_position position;
    bool ok =
        rs_bisector_check_ends(&search, &bisection->may_be_reversed, error) &&
        narrow_down(&search, &position, error) &&
        options->claim_out_folder(options->suite.out_folder, error) &&
        show_change(&search, &position, bisection, error) &&
        describe_findings(&search, &position, bisection, error) &&
        (!history->keep || history->keep(history, bisection->before.revision,
                                         &bisection->before.kept, &bisection->after.kept, error));
    rs_run_release(&search.good.run);
    return ok;
}
