#include "suite/reference.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/limits.h"
#include "golden/golden.h"
#include "suite/out_folder.h"
#include "suite/reproduce.h"

typedef struct comparison {
    const rs_reference *reference;
    const rs_suite_options *options;
    const rs_side_labels *labels;
} comparison;

static int by_name(const void *name, const void *result) {
    return strcmp(name, ((const rs_result *)result)->name);
}

const rs_result *rs_run_find(const rs_run *run, const char *name) {
    if (rs_run_command_failed(run)) {
        return run->results;
    }
    return run->result_count
               ? bsearch(name, run->results, run->result_count, sizeof *run->results, by_name)
               : NULL;
}

bool rs_reference_make(const rs_suite_options *options, const char *folder, rs_reference *reference,
                       rs_error *error) {
    rs_suite_options drawing = *options;
    drawing.rules = (rs_suite_rules){.mode = RS_SUITE_UPDATE, .frames_only = true};
    drawing.golden_folder = reference->folder = folder;
    drawing.out_folder = NULL;
    return rs_suite_run(&drawing, &reference->run, error);
}

static void add_account(rs_text *out, const char *side, const rs_result *result) {
    const char *verb = result->status == RS_STATUS_SKIP      ? "skips it"
                       : result->status == RS_STATUS_CRASH   ? "crashes"
                       : result->status == RS_STATUS_TIMEOUT ? "times out"
                                                             : "has an error";
    rs_text_printf(out, "%s %s: %s", side, verb, result->message ? result->message : "");
}

static bool has_frame(const rs_result *result) {
    return result->status != RS_STATUS_SKIP && !rs_result_is_breakdown(result);
}

/* Of a scene that has no frame on one side at least. */
static void join_results(const rs_side_labels *labels, const rs_result *first, rs_result *second,
                         rs_text *out) {
    bool is_frame = strcmp(second->name, RS_COMMAND_RESULT) != 0;
    if (is_frame && (has_frame(first) || has_frame(second))) {
        rs_text_printf(out, "only %s draws it\n",
                       has_frame(first) ? labels->reference : labels->other);
    } else if (is_frame && (rs_result_is_breakdown(first) || rs_result_is_breakdown(second))) {
        rs_text_add(out, "neither side draws it\n");
    }
    if (first->status == second->status && first->message && second->message &&
        strcmp(first->message, second->message) == 0) {
        add_account(out, "each side", first);
        return;
    }
    if (!has_frame(first)) {
        add_account(out, labels->reference, first);
        rs_text_add(out, has_frame(second) ? "" : "\n");
    }
    if (!has_frame(second)) {
        add_account(out, labels->other, second);
    }
    if (!has_frame(first) && !rs_result_is_breakdown(second)) {
        second->status = first->status;
        second->cause = first->cause;
    }
}

/* So that the report shows what the other side failed to draw. The verdict stands without it. */
static void attach_reference_frame(const comparison *self, rs_result *result, rs_arena *arena) {
    static const rs_artifact artifacts[] = {[RS_GOLDEN_COLOR] = RS_ARTIFACT_GOLDEN,
                                            [RS_GOLDEN_DEPTH] = RS_ARTIFACT_GOLDEN_DEPTH,
                                            [RS_GOLDEN_FLOATS] = RS_ARTIFACT_GOLDEN_FLOATS};
    rs_golden_place place;
    rs_error ignored;
    bool ok = self->options->out_folder && rs_golden_place_of(self->reference->folder, result->name,
                                                              NULL, arena, &place, &ignored);
    for (size_t i = 0; ok && i < RS_COUNT(artifacts); i++) {
        rs_text bytes = {0};
        ok = rs_file_read(place.paths[i], RS_MAX_DATA_BYTES, &bytes, &ignored) &&
             rs_artifact_write(self->options->out_folder, artifacts[i], &bytes, arena, result,
                               &ignored);
        rs_text_free(&bytes);
    }
}

static bool add_command(const comparison *self, rs_result *result, rs_arena *arena,
                        rs_error *error) {
    const rs_side_labels *labels = self->labels;
    rs_suite_options shown = *self->options;
    shown.golden_folder = NULL;
    shown.gl = labels->gl;
    rs_entry entry = {result->name, result->scene_path, .case_name = strrchr(result->name, '@')};
    rs_text text = {0};
    rs_add_scene_command(&text, labels->verb, &shown, &entry);
    rs_text_add(&text, labels->arguments);
    return (result->reproduce = rs_arena_take_text(arena, &text, error)) != NULL;
}

static bool revise(const void *reviser, rs_result *result, rs_arena *arena, rs_error *error) {
    const comparison *self = reviser;
    const rs_side_labels *labels = self->labels;
    const rs_run *drawn = &self->reference->run;
    const rs_result *first = rs_run_find(drawn, result->name);
    /* A command that worked has no result of its own. */
    if (!first && drawn->of_images && strcmp(result->name, RS_COMMAND_RESULT) == 0) {
        static const rs_result worked = {.status = RS_STATUS_PASS};
        first = &worked;
    }
    result->acceptable = false;
    rs_text text = {0};
    if (!first && result->status == RS_STATUS_NEW) {
        rs_text_printf(&text, "%s has no such %s", labels->reference,
                       rs_has_images(self->options) ? "image" : "scene");
    } else if (first && !(has_frame(first) && has_frame(result))) {
        join_results(labels, first, result, &text);
    }
    if (first && has_frame(first) && rs_result_is_breakdown(result)) {
        attach_reference_frame(self, result, arena);
    }
    return ((text.length == 0 && !text.failed) ||
            (result->message = rs_arena_take_text(arena, &text, error))) &&
           (!labels->copy ||
            rs_result_respell(result, labels->copy, labels->original, arena, error)) &&
           (!labels->verb || !rs_result_fails(result) || add_command(self, result, arena, error));
}

bool rs_reference_compare(const rs_reference *reference, const rs_suite_options *options,
                          const rs_side_labels *labels, rs_run *run, rs_error *error) {
    comparison self = {reference, options, labels};
    rs_suite_options comparing = *options;
    comparing.rules.mode = RS_SUITE_TEST;
    comparing.rules.frames_only = true;
    snprintf(comparing.rules.reference, sizeof comparing.rules.reference, "%s", labels->reference);
    comparing.golden_folder = reference->folder;
    comparing.revise = revise;
    comparing.reviser = &self;
    bool ok = rs_suite_run(&comparing, run, error);
    run->orphan_count = 0;
    return ok;
}
