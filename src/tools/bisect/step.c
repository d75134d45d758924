#include "tools/bisect/step.h"

#include <string.h>

#include "base/confine.h"
#include "suite/reproduce.h"

/* A revision that is ready already is not built again. */
static bool prepare(rs_bisector *search, const char *revision, rs_suite_options *options,
                    rs_error *error) {
    if (!search->prepared || strcmp(search->prepared, revision) != 0) {
        search->prepared = NULL;
        search->prepared_options = search->options->suite;
        if (!search->history->prepare(search->history, revision, &search->prepared_options,
                                      error)) {
            return false;
        }
        search->prepared = revision;
    }
    *options = search->prepared_options;
    options->filters = search->tracked.count > 0 ? search->tracked.filters : options->filters;
    return true;
}

bool rs_bisector_draw(rs_bisector *search, const char *revision, const char *folder,
                      rs_reference *reference, rs_error *error) {
    const char *path = rs_arena_join(search->arena, search->options->scratch, folder, error);
    rs_suite_options options;
    return path && prepare(search, revision, &options, error) &&
           rs_reference_make(&options, path, reference, error);
}

bool rs_bisector_compare(rs_bisector *search, const rs_reference *reference, const char *before,
                         const char *after, bool for_report, rs_run *run, rs_error *error) {
    rs_suite_options options;
    if (!prepare(search, after, &options, error)) {
        return false;
    }
    options.out_folder = for_report ? options.out_folder : NULL;
    rs_side_labels labels = {"the good revision", "this one", .gl = search->options->suite.gl};
    rs_text arguments = {0};
    search->history->pair(search->history, before, after, &labels, &arguments);
    if (strcmp(labels.verb, "bisect") == 0) {
        rs_add_command_option(&arguments, "hunt", search->options->hunt_name);
    }
    rs_text_add(&arguments, options.rules.exact ? " --exact" : "");
    labels.arguments = rs_text_string(&arguments);
    bool ok = rs_text_check(&arguments, error) &&
              rs_reference_compare(reference, &options, &labels, run, error);
    rs_text_free(&arguments);
    return ok;
}

bool rs_revision_is_to_blame(const rs_error *error) {
    return error->code == RS_ERROR_INPUT || error->code == RS_ERROR_NOT_FOUND ||
           error->code == RS_ERROR_NO_CONTEXT || error->code == RS_ERROR_LIMIT;
}

bool rs_bisector_tell(rs_bisector *search, const char *word, const char *revision, rs_text *details,
                      rs_error *error) {
    const char *line = revision ? search->history->describe(search->history, revision, error) : "";
    const char *lines =
        line && rs_text_check(details, error)
            ? rs_arena_printf(search->arena, error, "%s%s", line, rs_text_string(details))
            : NULL;
    rs_text_free(details);
    if (lines) {
        search->options->on_step(word, lines);
    }
    return lines != NULL;
}
