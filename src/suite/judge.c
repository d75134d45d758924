#include "suite/judge.h"

#include <stdlib.h>

#include "suite/explain.h"
#include "suite/out_folder.h"

typedef enum standing {
    GOLDEN_NOT_WANTED,
    GOLDEN_MATCHES,
    GOLDEN_DIFFERS,
    GOLDEN_MISSING,
    GOLDEN_DAMAGED,
} standing;

typedef struct hearing {
    rs_judge *judge;
    const rs_trial *trial;
    rs_arena *arena;
    rs_result *result;
    rs_golden_place place;
    standing standing;
    bool decoded; /* the judge's `expected` holds this scene's golden */
    rs_verdict verdict;
    rs_text message;
} hearing;

static rs_text *new_line(rs_text *text) {
    if (text->length > 0 && text->data[text->length - 1] != '\n') {
        rs_text_add(text, "\n");
    }
    return text;
}

static bool keep_text(rs_text *text, rs_arena *arena, const char **kept, rs_error *error) {
    if (text->length > 0 && text->data[text->length - 1] == '\n') {
        rs_text_truncate(text, text->length - 1);
    }
    return rs_text_check(text, error) &&
           (text->length == 0 || (*kept = rs_arena_string(arena, text->data, error)));
}

/* When hashes prove the golden to be this very frame, the frame stands in for it. The verdict is
 * still the comparison's, so a NaN fails as it would have. */
static bool read_and_compare(hearing *h, rs_error *error) {
    const rs_trial *trial = h->trial;
    rs_judge *judge = h->judge;
    const rs_suite_rules *rules = &trial->job->rules;
    const rs_tolerance *tolerance =
        rules->has_tolerance ? &rules->tolerance : &trial->scene->tolerance;
    if (!rs_golden_read(h->place.paths, h->arena, &judge->golden, error)) {
        return false;
    }
    if (rs_golden_holds(&judge->golden, trial->frame)) {
        rs_frame same = {.color = trial->frame->color, .depth = trial->frame->depth};
        if (rs_compare(&same, trial->frame, tolerance, &h->verdict, error) && h->verdict.passed) {
            return true;
        }
        rs_verdict_release(&h->verdict);
    }
    h->decoded = rs_golden_decode(&judge->golden, h->place.paths, &judge->expected, error);
    return h->decoded && rs_compare(&judge->expected, trial->frame, tolerance, &h->verdict, error);
}

static bool find_standing(hearing *h, rs_error *error) {
    const rs_job *job = h->trial->job;
    if (h->trial->scene->no_golden && !job->rules.frames_only) {
        h->standing = GOLDEN_NOT_WANTED;
        return true;
    }
    if (!rs_golden_find(job->golden_folder, job->name, h->trial->driver->driver, h->arena,
                        &h->place, error)) {
        return false;
    }
    if (!h->place.exists) {
        h->standing = GOLDEN_MISSING;
    } else if (read_and_compare(h, error)) {
        h->standing = h->verdict.passed ? GOLDEN_MATCHES : GOLDEN_DIFFERS;
        h->result->differing_pixels = h->verdict.differing;
    } else if (error->code == RS_ERROR_MEMORY) {
        return false;
    } else {
        h->standing = GOLDEN_DAMAGED;
        h->result->cause = error->code;
        rs_error_format(new_line(&h->message), error);
    }
    if (h->standing == GOLDEN_DIFFERS) {
        rs_verdict_describe(&h->verdict, new_line(&h->message));
        if (h->place.is_override) {
            rs_text_printf(new_line(&h->message), "compared with this driver's own golden, %s",
                           h->place.paths[RS_GOLDEN_COLOR]);
        }
    }
    return true;
}

static bool explain(hearing *h, rs_error *error) {
    const rs_trial *trial = h->trial;
    rs_record now;
    const char *reference = trial->job->rules.reference;
    rs_failure failure = {trial->scene,
                          &h->judge->expected,
                          trial->frame,
                          &h->verdict,
                          &h->judge->golden,
                          &now,
                          reference[0] ? reference : "the golden"};
    rs_text text = {0};
    bool ok = rs_record_origin(trial->scene, trial->driver, h->arena, &now, error) &&
              rs_explain_objects(&failure, h->arena, h->result, &text, error) &&
              rs_explain_changes(&failure, h->arena, h->result, new_line(&text), error) &&
              keep_text(&text, h->arena, &h->result->explanation, error);
    rs_text_free(&text);
    return ok;
}

/* A budget of pixels, or the tolerance of an object behind, can cover a whole object that is gone.
 * Only the record knows that it was there, and no verdict depends on the record. */
static bool look_for_losses(hearing *h, rs_error *error) {
    const rs_trial *trial = h->trial;
    const rs_tolerance *own = &trial->scene->tolerance;
    if (!h->decoded || (h->verdict.differing == 0 && !own->objects)) {
        return true;
    }
    rs_tolerance plain = RS_DEFAULT_TOLERANCE;
    plain.ignore = own->ignore;
    plain.ignore_count = own->ignore_count;
    rs_verdict verdict;
    rs_failure failure = {.scene = trial->scene,
                          .expected = &h->judge->expected,
                          .actual = trial->frame,
                          .verdict = &verdict,
                          .golden = &h->judge->golden};
    rs_text text = {0};
    bool ok = rs_compare(failure.expected, failure.actual, &plain, &verdict, error) &&
              rs_warn_of_lost_objects(&failure, h->arena, &text, error) &&
              keep_text(&text, h->arena, &h->result->warnings, error);
    rs_verdict_release(&verdict);
    rs_text_free(&text);
    return ok;
}

static bool encode_frame(hearing *h, rs_effort effort, rs_error *error) {
    const rs_trial *trial = h->trial;
    rs_golden *fresh = &h->judge->fresh;
    rs_stage_mark(trial->stage_file, RS_STAGE_WRITING);
    return rs_record_origin(trial->scene, trial->driver, h->arena, &fresh->record, error) &&
           rs_object_map_make(trial->scene, &trial->frame->objects, h->arena,
                              &fresh->record.objects, error) &&
           rs_golden_encode(fresh, trial->frame, effort, error);
}

static bool save(hearing *h, rs_artifact artifact, const rs_text *bytes, rs_error *error) {
    return rs_artifact_write(h->trial->job->out_folder, artifact, bytes, h->arena, h->result,
                             error);
}

static bool save_difference(hearing *h, rs_artifact artifact, rs_error *error) {
    rs_indexed_image picture;
    rs_text bytes = {0};
    bool ok = rs_draw_difference(&h->judge->expected, h->trial->frame, &h->verdict,
                                 artifact == RS_ARTIFACT_DEPTH_DIFFERENCE, &picture, error) &&
              rs_png_encode_indexed(&picture, &bytes, error) && save(h, artifact, &bytes, error);
    free(picture.indices);
    rs_text_free(&bytes);
    return ok;
}

static bool save_artifacts(hearing *h, rs_error *error) {
    const rs_text *actual = h->judge->fresh.bytes, *golden = h->judge->golden.bytes;
    bool ok = encode_frame(h, RS_EFFORT_FAST, error) &&
              save(h, RS_ARTIFACT_ACTUAL, &actual[RS_GOLDEN_COLOR], error) &&
              save(h, RS_ARTIFACT_ACTUAL_DEPTH, &actual[RS_GOLDEN_DEPTH], error) &&
              save(h, RS_ARTIFACT_ACTUAL_RECORD, &actual[RS_GOLDEN_RECORD], error);
    if (!ok || h->standing != GOLDEN_DIFFERS) {
        return ok;
    }
    return save(h, RS_ARTIFACT_GOLDEN, &golden[RS_GOLDEN_COLOR], error) &&
           save(h, RS_ARTIFACT_GOLDEN_DEPTH, &golden[RS_GOLDEN_DEPTH], error) &&
           (h->verdict.size_differs || (save_difference(h, RS_ARTIFACT_DIFFERENCE, error) &&
                                        save_difference(h, RS_ARTIFACT_DEPTH_DIFFERENCE, error)));
}

/* Whether the frame is wrong whatever its golden holds. No pixel budget covers a NaN that was
 * drawn. */
static bool is_unfit(hearing *h) {
    const rs_trial *trial = h->trial;
    size_t count = trial->job->rules.frames_only ? 0 : rs_count_nan(&trial->frame->depth);
    if (count > 0) {
        rs_text_printf(new_line(&h->message), "the depth is NaN at %zu pixel%s", count,
                       rs_plural(count));
    }
    return count > 0 || trial->unmet;
}

static bool conclude_test(hearing *h, bool unfit, rs_error *error) {
    rs_result *result = h->result;
    const rs_job *job = h->trial->job;
    result->status = unfit || h->standing == GOLDEN_DIFFERS ? RS_STATUS_FAIL
                     : h->standing == GOLDEN_MISSING        ? RS_STATUS_NEW
                     : h->standing == GOLDEN_DAMAGED        ? RS_STATUS_ERROR
                                                            : RS_STATUS_PASS;
    if (h->standing == GOLDEN_MISSING) {
        rs_text_printf(new_line(&h->message), "there is no golden %s",
                       h->place.paths[RS_GOLDEN_COLOR]);
    }
    bool passed = result->status == RS_STATUS_PASS;
    result->acceptable = !unfit && !passed;
    if (!job->out_folder || (passed && !job->rules.keep_frames) || save_artifacts(h, error)) {
        return true;
    }
    /* A full disk must not hide the verdict. */
    rs_text_add(new_line(&h->message), "its frames were not all saved: ");
    rs_error_format(&h->message, error);
    return !passed;
}

static bool conclude_update(hearing *h, bool unfit, rs_error *error) {
    const rs_job *job = h->trial->job;
    rs_result *result = h->result;
    result->cause = RS_OK;
    result->status = unfit ? RS_STATUS_FAIL : RS_STATUS_PASS;
    if (unfit && h->standing != GOLDEN_NOT_WANTED) {
        rs_text_add(new_line(&h->message), "so this frame was not made a golden");
    }
    if (unfit || h->standing == GOLDEN_NOT_WANTED ||
        (h->standing == GOLDEN_MATCHES && !job->rules.force)) {
        return true;
    }
    if (job->rules.override &&
        !rs_golden_place_of(job->golden_folder, job->name, h->trial->driver->driver, h->arena,
                            &h->place, error)) {
        return false;
    }
    if (!encode_frame(h, job->rules.frames_only ? RS_EFFORT_FAST : RS_EFFORT_SMALL, error) ||
        !rs_golden_write(&h->judge->fresh, &h->place, h->arena, error)) {
        return false;
    }
    result->update = !h->place.exists                ? RS_UPDATE_CREATED
                     : h->standing == GOLDEN_DAMAGED ? RS_UPDATE_REPAIRED
                                                     : RS_UPDATE_REPLACED;
    result->golden_path = h->place.paths[RS_GOLDEN_COLOR];
    return true;
}

bool rs_judge_frame(rs_judge *judge, const rs_trial *trial, rs_arena *arena, rs_result *result,
                    rs_error *error) {
    hearing h = {.judge = judge, .trial = trial, .arena = arena, .result = result};
    rs_stage_mark(trial->stage_file, RS_STAGE_COMPARING);
    rs_text_add(&h.message, trial->unmet ? trial->unmet : "");
    bool ok = find_standing(&h, error) && (h.standing != GOLDEN_DIFFERS || explain(&h, error)) &&
              (h.standing != GOLDEN_MATCHES || look_for_losses(&h, error)) &&
              (trial->job->rules.mode == RS_SUITE_UPDATE ? conclude_update : conclude_test)(
                  &h, is_unfit(&h), error) &&
              keep_text(&h.message, arena, &result->message, error);
    rs_verdict_release(&h.verdict);
    rs_text_free(&h.message);
    return ok;
}

void rs_judge_release(rs_judge *judge) {
    rs_golden_release(&judge->golden);
    rs_golden_release(&judge->fresh);
    rs_frame_release(&judge->expected);
}
