#include "suite/judge.h"

#include <stdlib.h>

#include "golden/explain.h"
#include "suite/out_folder.h"

typedef struct comparison {
    rs_judge *judge;
    const rs_drawn_scene *drawn;
    rs_arena *arena;
    rs_result *result;
    rs_golden_place place;
    const rs_golden_verdict *judged; /* NULL for a scene that wants no golden */
    bool is_wrong;                   /* whatever its golden holds */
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

static bool has_state(const comparison *self, rs_golden_state state) {
    return self->judged && self->judged->state == state;
}

/* A frame that is only kept for another to be compared with is judged then, NaN and all. */
static bool makes_reference(const rs_suite_rules *rules) {
    return rules->frames_only && rules->mode == RS_SUITE_UPDATE;
}

static bool note_flaw(comparison *self, const rs_error *flaw, rs_error *error) {
    if (!self->drawn->job->rules.frames_only) {
        self->is_wrong = true;
        if (!has_state(self, RS_GOLDEN_DIFFERS) ||
            self->judged->verdict.drawn_nan + self->judged->verdict.drawn_nan_colors == 0) {
            rs_text_add(new_line(&self->message), flaw->message);
        }
    }
    return flaw->code != RS_ERROR_MEMORY || RS_FAIL_MEMORY(error);
}

static bool judge_by_golden(comparison *self, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    const rs_job *job = drawn->job;
    rs_golden_verdict *judged = &self->judge->judged;
    if (drawn->scene->no_golden && !job->rules.frames_only) {
        rs_error flaw;
        return rs_check_fit_for_golden(drawn->frame, &flaw) || note_flaw(self, &flaw, error);
    }
    const rs_tolerance exact = {0};
    bool is_exact = job->rules.exact || makes_reference(&job->rules);
    if (!rs_golden_find(job->golden_folder, job->name, drawn->driver->driver, self->arena,
                        &self->place, error) ||
        !rs_judge_by_golden(&self->place, drawn->frame, drawn->scene,
                            is_exact ? &exact : &drawn->scene->tolerance, self->arena, judged,
                            error)) {
        return false;
    }
    self->judged = judged;
    if (judged->state == RS_GOLDEN_DAMAGED) {
        self->result->cause = judged->damage.code;
        rs_error_format(new_line(&self->message), &judged->damage);
    } else if (judged->state != RS_GOLDEN_MISSING) {
        self->result->differing_pixels = judged->verdict.differing;
    }
    if (judged->state == RS_GOLDEN_DIFFERS) {
        if (job->rules.mode != RS_SUITE_UPDATE &&
            !rs_measure_flip(&judged->expected, drawn->frame, &judged->tolerance, &judged->verdict,
                             error)) {
            return false;
        }
        self->result->figures = judged->verdict.figures;
        rs_verdict_describe(&judged->verdict, new_line(&self->message));
        if (self->place.is_override) {
            rs_text_printf(new_line(&self->message), "compared with this driver's own golden, %s",
                           self->place.paths[RS_GOLDEN_COLOR]);
        }
    }
    return judged->is_fit || note_flaw(self, &judged->flaw, error);
}

static bool explain(comparison *self, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    const char *reference = drawn->job->rules.reference;
    rs_failure failure = {drawn->scene, drawn->frame, self->judged, drawn->driver,
                          reference[0] ? reference : "the golden"};
    if (has_state(self, RS_GOLDEN_DIFFERS)) {
        return rs_explain(&failure, self->arena, &self->result->explanation, error);
    }
    rs_text text = {0};
    bool ok = !has_state(self, RS_GOLDEN_MATCHES) ||
              (rs_warn_of_lost_objects(&failure, &text, error) &&
               keep_text(&text, self->arena, &self->result->warnings, error));
    rs_text_free(&text);
    return ok;
}

static bool encode_frame(comparison *self, rs_effort effort, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    rs_golden *fresh = &self->judge->fresh;
    rs_stage_mark(drawn->stage_file, RS_STAGE_WRITING);
    return rs_record_origin(drawn->scene, drawn->driver, self->arena, &fresh->record, error) &&
           rs_record_objects(drawn->scene, drawn->frame, self->arena, &fresh->record, error) &&
           rs_golden_encode(fresh, drawn->frame, effort, error);
}

static bool save(comparison *self, rs_artifact artifact, const rs_text *bytes, rs_error *error) {
    return bytes->length == 0 || rs_artifact_write(self->drawn->job->out_folder, artifact, bytes,
                                                   self->arena, self->result, error);
}

static bool save_difference(comparison *self, rs_artifact artifact, rs_error *error) {
    rs_indexed_image picture;
    rs_text bytes = {0};
    bool ok =
        rs_draw_difference(&self->judged->expected, self->drawn->frame, &self->judged->verdict,
                           artifact == RS_ARTIFACT_DEPTH_DIFFERENCE, &picture, error) &&
        rs_png_encode_indexed(&picture, &bytes, error) && save(self, artifact, &bytes, error);
    free(picture.indices);
    rs_text_free(&bytes);
    return ok;
}

static bool save_artifacts(comparison *self, rs_error *error) {
    const rs_text *actual = self->judge->fresh.bytes, *golden = self->judge->judged.golden.bytes;
    bool ok = encode_frame(self, RS_EFFORT_FAST, error) &&
              save(self, RS_ARTIFACT_ACTUAL, &actual[RS_GOLDEN_COLOR], error) &&
              save(self, RS_ARTIFACT_ACTUAL_DEPTH, &actual[RS_GOLDEN_DEPTH], error) &&
              save(self, RS_ARTIFACT_ACTUAL_FLOATS, &actual[RS_GOLDEN_FLOATS], error) &&
              save(self, RS_ARTIFACT_ACTUAL_RECORD, &actual[RS_GOLDEN_RECORD], error);
    if (!ok || !has_state(self, RS_GOLDEN_DIFFERS)) {
        return ok;
    }
    const rs_verdict *verdict = &self->judged->verdict;
    bool depth_differs = verdict->depth_pixels + verdict->coverage_pixels + verdict->nan_pixels > 0;
    return save(self, RS_ARTIFACT_GOLDEN, &golden[RS_GOLDEN_COLOR], error) &&
           save(self, RS_ARTIFACT_GOLDEN_DEPTH, &golden[RS_GOLDEN_DEPTH], error) &&
           save(self, RS_ARTIFACT_GOLDEN_FLOATS, &golden[RS_GOLDEN_FLOATS], error) &&
           (verdict->size_differs ||
            (save_difference(self, RS_ARTIFACT_DIFFERENCE, error) &&
             (!depth_differs || save_difference(self, RS_ARTIFACT_DEPTH_DIFFERENCE, error))));
}

static bool conclude_test(comparison *self, rs_error *error) {
    rs_result *result = self->result;
    const rs_job *job = self->drawn->job;
    result->status = self->is_wrong || has_state(self, RS_GOLDEN_DIFFERS) ? RS_STATUS_FAIL
                     : has_state(self, RS_GOLDEN_MISSING)                 ? RS_STATUS_NEW
                     : has_state(self, RS_GOLDEN_DAMAGED)                 ? RS_STATUS_ERROR
                                                                          : RS_STATUS_PASS;
    if (has_state(self, RS_GOLDEN_MISSING)) {
        rs_text_printf(new_line(&self->message), "there is no golden %s",
                       self->place.paths[RS_GOLDEN_COLOR]);
    }
    bool passed = result->status == RS_STATUS_PASS;
    result->acceptable = !self->is_wrong && !passed;
    if (!job->out_folder || (passed && !job->rules.keep_frames) || save_artifacts(self, error)) {
        return true;
    }
    /* A full disk must not hide the verdict. */
    result->acceptable &= result->artifacts[RS_ARTIFACT_ACTUAL_RECORD] != NULL;
    rs_text_add(new_line(&self->message), "its frames were not all saved: ");
    rs_error_format(&self->message, error);
    return !passed;
}

static bool conclude_update(comparison *self, rs_error *error) {
    const rs_job *job = self->drawn->job;
    rs_result *result = self->result;
    result->cause = RS_OK;
    result->status = self->is_wrong ? RS_STATUS_FAIL : RS_STATUS_PASS;
    if (self->is_wrong && self->judged) {
        rs_text_add(new_line(&self->message), "so this frame was not made a golden");
    }
    if (self->is_wrong || !self->judged ||
        (has_state(self, RS_GOLDEN_MATCHES) && !job->rules.force)) {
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
    result->update = !self->place.exists                  ? RS_UPDATE_CREATED
                     : has_state(self, RS_GOLDEN_DAMAGED) ? RS_UPDATE_REPAIRED
                                                          : RS_UPDATE_REPLACED;
    result->golden_path = self->place.paths[RS_GOLDEN_COLOR];
    return true;
}

bool rs_judge_frame(rs_judge *judge, const rs_drawn_scene *drawn, rs_arena *arena,
                    rs_result *result, rs_error *error) {
    comparison self = {.judge = judge,
                       .drawn = drawn,
                       .arena = arena,
                       .result = result,
                       .is_wrong = drawn->unmet != NULL};
    rs_stage_mark(drawn->stage_file, RS_STAGE_COMPARING);
    rs_text_add(&self.message, drawn->unmet ? drawn->unmet : "");
    bool ok = judge_by_golden(&self, error) && explain(&self, error) &&
              (drawn->job->rules.mode == RS_SUITE_UPDATE ? conclude_update
                                                         : conclude_test)(&self, error) &&
              keep_text(&self.message, arena, &result->message, error);
    rs_text_free(&self.message);
    return ok;
}

void rs_judge_release(rs_judge *judge) {
    rs_golden_verdict_release(&judge->judged);
    rs_golden_release(&judge->fresh);
}
