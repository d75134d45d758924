#include "suite/judge.h"

#include <stdlib.h>

#include "golden/explain.h"
#include "suite/out_folder.h"

typedef enum golden_state {
    GOLDEN_NOT_WANTED,
    GOLDEN_MATCHES,
    GOLDEN_DIFFERS,
    GOLDEN_MISSING,
    GOLDEN_DAMAGED,
} golden_state;

typedef struct comparison {
    rs_judge *judge;
    const rs_drawn_scene *drawn;
    rs_arena *arena;
    rs_result *result;
    rs_golden_place place;
    golden_state golden_state;
    bool decoded; /* the judge's `expected` holds this scene's golden */
    rs_verdict verdict;
    rs_text message;
} comparison;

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
static bool read_and_compare(comparison *self, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    rs_judge *judge = self->judge;
    const rs_suite_rules *rules = &drawn->job->rules;
    const rs_tolerance *tolerance =
        rules->has_tolerance ? &rules->tolerance : &drawn->scene->tolerance;
    if (!rs_golden_read(self->place.paths, self->arena, &judge->golden, error)) {
        return false;
    }
    if (rs_golden_holds(&judge->golden, drawn->frame)) {
        rs_frame same = {.color = drawn->frame->color, .depth = drawn->frame->depth};
        if (rs_compare(&same, drawn->frame, tolerance, &self->verdict, error) &&
            self->verdict.passed) {
            return true;
        }
        rs_verdict_release(&self->verdict);
    }
    self->decoded = rs_golden_decode(&judge->golden, self->place.paths, &judge->expected, error);
    return self->decoded &&
           rs_compare(&judge->expected, drawn->frame, tolerance, &self->verdict, error);
}

static bool find_golden_state(comparison *self, rs_error *error) {
    const rs_job *job = self->drawn->job;
    if (self->drawn->scene->no_golden && !job->rules.frames_only) {
        self->golden_state = GOLDEN_NOT_WANTED;
        return true;
    }
    if (!rs_golden_find(job->golden_folder, job->name, self->drawn->driver->driver, self->arena,
                        &self->place, error)) {
        return false;
    }
    if (!self->place.exists) {
        self->golden_state = GOLDEN_MISSING;
    } else if (read_and_compare(self, error)) {
        self->golden_state = self->verdict.passed ? GOLDEN_MATCHES : GOLDEN_DIFFERS;
        self->result->differing_pixels = self->verdict.differing;
    } else if (error->code == RS_ERROR_MEMORY) {
        return false;
    } else {
        self->golden_state = GOLDEN_DAMAGED;
        self->result->cause = error->code;
        rs_error_format(new_line(&self->message), error);
    }
    if (self->golden_state == GOLDEN_DIFFERS) {
        rs_verdict_describe(&self->verdict, new_line(&self->message));
        if (self->place.is_override) {
            rs_text_printf(new_line(&self->message), "compared with this driver's own golden, %s",
                           self->place.paths[RS_GOLDEN_COLOR]);
        }
    }
    return true;
}

static bool explain(comparison *self, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    rs_record now;
    const char *reference = drawn->job->rules.reference;
    rs_failure failure = {drawn->scene,
                          &self->judge->expected,
                          drawn->frame,
                          &self->verdict,
                          &self->judge->golden,
                          &now,
                          reference[0] ? reference : "the golden"};
    rs_text text = {0};
    bool ok = rs_record_origin(drawn->scene, drawn->driver, self->arena, &now, error) &&
              rs_explain_objects(&failure, self->arena, &self->result->explanation, &text, error) &&
              rs_explain_changes(&failure, self->arena, &self->result->explanation, new_line(&text),
                                 error) &&
              keep_text(&text, self->arena, &self->result->explanation.text, error);
    rs_text_free(&text);
    return ok;
}

/* A budget of pixels, or the tolerance of an object behind, can cover a whole object that is gone.
 * Only the record knows that it was there, and no verdict depends on the record. */
static bool warn_of_lost_objects(comparison *self, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    const rs_tolerance *own = &drawn->scene->tolerance;
    if (!self->decoded || (self->verdict.differing == 0 && !own->objects)) {
        return true;
    }
    rs_tolerance plain = RS_DEFAULT_TOLERANCE;
    plain.ignore = own->ignore;
    plain.ignore_count = own->ignore_count;
    rs_verdict verdict;
    rs_failure failure = {.scene = drawn->scene,
                          .expected = &self->judge->expected,
                          .actual = drawn->frame,
                          .verdict = &verdict,
                          .golden = &self->judge->golden};
    rs_text text = {0};
    bool ok = rs_compare(failure.expected, failure.actual, &plain, &verdict, error) &&
              rs_warn_of_lost_objects(&failure, self->arena, &text, error) &&
              keep_text(&text, self->arena, &self->result->warnings, error);
    rs_verdict_release(&verdict);
    rs_text_free(&text);
    return ok;
}

static bool encode_frame(comparison *self, rs_effort effort, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    rs_golden *fresh = &self->judge->fresh;
    rs_stage_mark(drawn->stage_file, RS_STAGE_WRITING);
    return rs_record_origin(drawn->scene, drawn->driver, self->arena, &fresh->record, error) &&
           rs_object_map_make(drawn->scene, &drawn->frame->objects, self->arena,
                              &fresh->record.objects, error) &&
           rs_golden_encode(fresh, drawn->frame, effort, error);
}

static bool save(comparison *self, rs_artifact artifact, const rs_text *bytes, rs_error *error) {
    return rs_artifact_write(self->drawn->job->out_folder, artifact, bytes, self->arena,
                             self->result, error);
}

static bool save_difference(comparison *self, rs_artifact artifact, rs_error *error) {
    rs_indexed_image picture;
    rs_text bytes = {0};
    bool ok = rs_draw_difference(&self->judge->expected, self->drawn->frame, &self->verdict,
                                 artifact == RS_ARTIFACT_DEPTH_DIFFERENCE, &picture, error) &&
              rs_png_encode_indexed(&picture, &bytes, error) && save(self, artifact, &bytes, error);
    free(picture.indices);
    rs_text_free(&bytes);
    return ok;
}

static bool save_artifacts(comparison *self, rs_error *error) {
    const rs_text *actual = self->judge->fresh.bytes, *golden = self->judge->golden.bytes;
    bool ok = encode_frame(self, RS_EFFORT_FAST, error) &&
              save(self, RS_ARTIFACT_ACTUAL, &actual[RS_GOLDEN_COLOR], error) &&
              save(self, RS_ARTIFACT_ACTUAL_DEPTH, &actual[RS_GOLDEN_DEPTH], error) &&
              save(self, RS_ARTIFACT_ACTUAL_RECORD, &actual[RS_GOLDEN_RECORD], error);
    if (!ok || self->golden_state != GOLDEN_DIFFERS) {
        return ok;
    }
    const rs_verdict *verdict = &self->verdict;
    bool depth_differs = verdict->depth_pixels + verdict->coverage_pixels + verdict->nan_pixels > 0;
    return save(self, RS_ARTIFACT_GOLDEN, &golden[RS_GOLDEN_COLOR], error) &&
           save(self, RS_ARTIFACT_GOLDEN_DEPTH, &golden[RS_GOLDEN_DEPTH], error) &&
           (self->verdict.size_differs ||
            (save_difference(self, RS_ARTIFACT_DIFFERENCE, error) &&
             (!depth_differs || save_difference(self, RS_ARTIFACT_DEPTH_DIFFERENCE, error))));
}

/* Whether the frame is wrong whatever its golden holds. No pixel budget covers a NaN that was
 * drawn. */
static bool is_wrong_in_itself(comparison *self) {
    const rs_drawn_scene *drawn = self->drawn;
    size_t count = drawn->job->rules.frames_only ? 0 : rs_count_nan(&drawn->frame->depth);
    if (count > 0) {
        rs_text_printf(new_line(&self->message), "the depth is NaN at %zu pixel%s", count,
                       rs_plural(count));
    }
    return count > 0 || drawn->unmet;
}

static bool conclude_test(comparison *self, bool is_wrong, rs_error *error) {
    rs_result *result = self->result;
    const rs_job *job = self->drawn->job;
    result->status = is_wrong || self->golden_state == GOLDEN_DIFFERS ? RS_STATUS_FAIL
                     : self->golden_state == GOLDEN_MISSING           ? RS_STATUS_NEW
                     : self->golden_state == GOLDEN_DAMAGED           ? RS_STATUS_ERROR
                                                                      : RS_STATUS_PASS;
    if (self->golden_state == GOLDEN_MISSING) {
        rs_text_printf(new_line(&self->message), "there is no golden %s",
                       self->place.paths[RS_GOLDEN_COLOR]);
    }
    bool passed = result->status == RS_STATUS_PASS;
    result->acceptable = !is_wrong && !passed;
    if (!job->out_folder || (passed && !job->rules.keep_frames) || save_artifacts(self, error)) {
        return true;
    }
    /* A full disk must not hide the verdict. */
    result->acceptable &= result->artifacts[RS_ARTIFACT_ACTUAL_RECORD] != NULL;
    rs_text_add(new_line(&self->message), "its frames were not all saved: ");
    rs_error_format(&self->message, error);
    return !passed;
}

static bool conclude_update(comparison *self, bool is_wrong, rs_error *error) {
    const rs_job *job = self->drawn->job;
    rs_result *result = self->result;
    result->cause = RS_OK;
    result->status = is_wrong ? RS_STATUS_FAIL : RS_STATUS_PASS;
    if (is_wrong && self->golden_state != GOLDEN_NOT_WANTED) {
        rs_text_add(new_line(&self->message), "so this frame was not made a golden");
    }
    if (is_wrong || self->golden_state == GOLDEN_NOT_WANTED ||
        (self->golden_state == GOLDEN_MATCHES && !job->rules.force)) {
        return true;
    }
    if (job->rules.override &&
        !rs_golden_place_of(job->golden_folder, job->name, self->drawn->driver->driver, self->arena,
                            &self->place, error)) {
        return false;
    }
    if (!encode_frame(self, job->rules.frames_only ? RS_EFFORT_FAST : RS_EFFORT_SMALL, error) ||
        !rs_golden_warn_of_links(&self->place, self->arena, &result->warnings, error) ||
        !rs_golden_write(&self->judge->fresh, &self->place, self->arena, error)) {
        return false;
    }
    result->update = !self->place.exists                    ? RS_UPDATE_CREATED
                     : self->golden_state == GOLDEN_DAMAGED ? RS_UPDATE_REPAIRED
                                                            : RS_UPDATE_REPLACED;
    result->golden_path = self->place.paths[RS_GOLDEN_COLOR];
    return true;
}

bool rs_judge_frame(rs_judge *judge, const rs_drawn_scene *drawn, rs_arena *arena,
                    rs_result *result, rs_error *error) {
    comparison self = {.judge = judge, .drawn = drawn, .arena = arena, .result = result};
    rs_stage_mark(drawn->stage_file, RS_STAGE_COMPARING);
    rs_text_add(&self.message, drawn->unmet ? drawn->unmet : "");
    bool ok = find_golden_state(&self, error) &&
              (self.golden_state != GOLDEN_DIFFERS || explain(&self, error)) &&
              (self.golden_state != GOLDEN_MATCHES || warn_of_lost_objects(&self, error)) &&
              (drawn->job->rules.mode == RS_SUITE_UPDATE ? conclude_update : conclude_test)(
                  &self, is_wrong_in_itself(&self), error) &&
              keep_text(&self.message, arena, &result->message, error);
    rs_verdict_release(&self.verdict);
    rs_text_free(&self.message);
    return ok;
}

void rs_judge_release(rs_judge *judge) {
    rs_golden_release(&judge->golden);
    rs_golden_release(&judge->fresh);
    rs_frame_release(&judge->expected);
}
