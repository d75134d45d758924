#include "suite/judge.h"

#include <stdlib.h>

#include "golden/explain.h"
#include "suite/out_folder.h"

typedef struct comparison {
    rs_judge *judge;
    const rs_drawn_scene *drawn;
    rs_arena *arena;
    rs_result *result;
    rs_own_image *image; /* NULL for a scene */
    rs_golden *files;    /* the actual frame's, once it is encoded */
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

static bool compare_scene(comparison *self, const rs_tolerance *tolerance, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    return rs_golden_find(drawn->job->golden_folder, drawn->job->name, drawn->driver->driver,
                          self->arena, &self->place, error) &&
           rs_judge_by_golden(&self->place, drawn->frame, drawn->scene, tolerance, self->arena,
                              &self->judge->judged, error);
}

static bool compare_image(comparison *self, const rs_tolerance *tolerance, rs_error *error) {
    rs_text warnings = {0};
    bool ok = rs_judge_own_image(&self->place, self->image, tolerance, self->arena,
                                 &self->judge->judged, &warnings, error) &&
              keep_text(&warnings, self->arena, &self->result->warnings, error);
    rs_text_free(&warnings);
    return ok;
}

static bool judge_by_golden(comparison *self, const rs_tolerance *tolerance, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    const rs_job *job = drawn->job;
    rs_golden_verdict *judged = &self->judge->judged;
    if (drawn->scene && drawn->scene->no_golden && !job->rules.frames_only) {
        rs_error flaw;
        return rs_check_fit_for_golden(drawn->frame, &flaw) || note_flaw(self, &flaw, error);
    }
    const rs_tolerance exact = {0};
    bool is_exact = job->rules.exact || makes_reference(&job->rules);
    if (!(self->image ? compare_image : compare_scene)(self, is_exact ? &exact : tolerance,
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
                           rs_own_image_path(&judged->golden, self->place.paths));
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
        return (self->image ? rs_explain_driver : rs_explain)(&failure, self->arena,
                                                              &self->result->explanation, error);
    }
    rs_text text = {0};
    bool ok = self->image || !has_state(self, RS_GOLDEN_MATCHES) ||
              (rs_warn_of_lost_objects(&failure, &text, error) &&
               keep_text(&text, self->arena, &self->result->warnings, error));
    rs_text_free(&text);
    return ok;
}

static bool encode_frame(comparison *self, rs_effort effort, rs_error *error) {
    const rs_drawn_scene *drawn = self->drawn;
    rs_golden *fresh = self->files = self->image ? &self->image->files : &self->judge->fresh;
    rs_stage_mark(drawn->stage_file, RS_STAGE_WRITING);
    if (self->image) {
        return rs_own_image_record(fresh, *drawn->driver, error);
    }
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

/* A user's NAME.exr is saved in the files that reports show. */
static bool save_frame(comparison *self, const rs_golden *files, const rs_frame *frame,
                       bool is_actual, rs_error *error) {
    static const rs_artifact artifacts[][2] = {
        [RS_GOLDEN_COLOR] = {RS_ARTIFACT_GOLDEN, RS_ARTIFACT_ACTUAL},
        [RS_GOLDEN_DEPTH] = {RS_ARTIFACT_GOLDEN_DEPTH, RS_ARTIFACT_ACTUAL_DEPTH},
        [RS_GOLDEN_FLOATS] = {RS_ARTIFACT_GOLDEN_FLOATS, RS_ARTIFACT_ACTUAL_FLOATS}};
    rs_golden shown = {0};
    bool is_one_exr = files->bytes[RS_GOLDEN_EXR].length > 0;
    bool ok = !is_one_exr || rs_golden_encode(&shown, frame, RS_EFFORT_FAST, error);
    for (size_t i = 0; ok && i < RS_COUNT(artifacts); i++) {
        ok = save(self, artifacts[i][is_actual], &(is_one_exr ? &shown : files)->bytes[i], error);
    }
    rs_golden_release(&shown);
    return ok;
}

static bool save_actual(comparison *self, rs_error *error) {
    return encode_frame(self, RS_EFFORT_FAST, error) &&
           save(self, RS_ARTIFACT_ACTUAL_EXR, &self->files->bytes[RS_GOLDEN_EXR], error) &&
           save_frame(self, self->files, self->drawn->frame, true, error) &&
           save(self, RS_ARTIFACT_ACTUAL_RECORD, &self->files->bytes[RS_GOLDEN_RECORD], error);
}

static bool save_comparison(comparison *self, rs_error *error) {
    const rs_frame *frame = self->drawn->frame;
    const rs_verdict *verdict = &self->judged->verdict;
    bool depth_differs = verdict->depth_pixels + verdict->coverage_pixels + verdict->nan_pixels > 0;
    return save_frame(self, &self->judged->golden, &self->judged->expected, false, error) &&
           (verdict->size_differs ||
            ((!frame->color.rgba || save_difference(self, RS_ARTIFACT_DIFFERENCE, error)) &&
             (!frame->depth.values || !depth_differs ||
              save_difference(self, RS_ARTIFACT_DEPTH_DIFFERENCE, error))));
}

/* The first file that the frame has, or would have, as a golden. */
static const char *golden_path(const comparison *self) {
    return self->image ? rs_own_image_path(&self->image->files, self->place.paths)
                       : self->place.paths[RS_GOLDEN_COLOR];
}

static bool conclude_test(comparison *self, rs_error *error) {
    rs_result *result = self->result;
    const rs_job *job = self->drawn->job;
    result->status = self->is_wrong || has_state(self, RS_GOLDEN_DIFFERS) ? RS_STATUS_FAIL
                     : has_state(self, RS_GOLDEN_MISSING)                 ? RS_STATUS_NEW
                     : has_state(self, RS_GOLDEN_DAMAGED)                 ? RS_STATUS_ERROR
                                                                          : RS_STATUS_PASS;
    if (has_state(self, RS_GOLDEN_MISSING)) {
        rs_text_printf(new_line(&self->message), "there is no golden %s", golden_path(self));
    }
    bool passed = result->status == RS_STATUS_PASS;
    result->acceptable = !self->is_wrong && !passed;
    if (!job->out_folder || (passed && !job->rules.keep_frames)) {
        return true;
    }
    bool has_actual = save_actual(self, error);
    if (has_actual && (!has_state(self, RS_GOLDEN_DIFFERS) || save_comparison(self, error))) {
        return true;
    }
    /* A full disk must not hide the verdict. */
    result->acceptable &= has_actual;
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
    if (job->rules.override && !(self->image ? rs_own_image_place : rs_golden_place_of)(
                                   job->golden_folder, job->name, self->drawn->driver->driver,
                                   self->arena, &self->place, error)) {
        return false;
    }
    rs_effort effort = job->rules.frames_only ? RS_EFFORT_FAST : RS_EFFORT_SMALL;
    if ((self->image && !rs_own_image_may_replace(&self->place, error)) ||
        !rs_golden_warn_of_links(&self->place, self->arena, &result->warnings, error) ||
        (!job->rules.dry_run &&
         !(encode_frame(self, effort, error) &&
           rs_golden_write(self->files, &self->place, self->arena, error)))) {
        return false;
    }
    result->update = !self->place.exists                  ? RS_UPDATE_CREATED
                     : has_state(self, RS_GOLDEN_DAMAGED) ? RS_UPDATE_REPAIRED
                                                          : RS_UPDATE_REPLACED;
    result->golden_path = golden_path(self);
    return true;
}

static bool judge_and_conclude(comparison *self, const rs_tolerance *tolerance, rs_error *error) {
    bool is_update = self->drawn->job->rules.mode == RS_SUITE_UPDATE;
    return judge_by_golden(self, tolerance, error) && explain(self, error) &&
           (is_update ? conclude_update : conclude_test)(self, error);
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
    bool ok = judge_and_conclude(&self, &drawn->scene->tolerance, error) &&
              keep_text(&self.message, arena, &result->message, error);
    rs_text_free(&self.message);
    return ok;
}

/* The report shows what is missing if it can. The verdict stands without that. */
static bool conclude_missing_image(comparison *self, rs_error *error) {
    const rs_job *job = self->drawn->job;
    const rs_golden_place *place = &self->place;
    rs_golden_verdict *judged = &self->judge->judged;
    if (!place->exists || job->rules.mode == RS_SUITE_UPDATE) {
        return RS_FAIL_AT(error, RS_ERROR_NOT_FOUND,
                          RS_IN_FILE(self->image->place.paths[RS_GOLDEN_COLOR]),
                          "there is no such image");
    }
    rs_error ignored;
    (void)(rs_own_image_read(place->paths, self->arena, &judged->golden, &ignored) &&
           job->out_folder &&
           rs_own_image_decode(&judged->golden, place->paths, NULL, &judged->expected, NULL,
                               &ignored) &&
           save_frame(self, &judged->golden, &judged->expected, false, &ignored));
    self->result->status = RS_STATUS_FAIL;
    if (job->rules.reference[0]) {
        rs_text_printf(&self->message, "only %s has this image", job->rules.reference);
    } else {
        rs_text_printf(
            &self->message, "there is no image for the golden %s\n%s",
            rs_own_image_path(&judged->golden, place->paths),
            rs_golden_is_of_scene(place)
                ? "that is a scene's golden: give the images a folder of their own with --golden"
                : "if the image is gone for good, `update --prune` removes its golden");
    }
    return true;
}

static bool read_and_judge(comparison *self, rs_error *error) {
    const rs_job *job = self->drawn->job;
    rs_own_image *image = self->image;
    rs_tolerance tolerance = job->tolerance;
    tolerance.ignore =
        rs_arena_copy(self->arena, job->ignored, tolerance.ignore_count * sizeof(rs_rect), error);
    if (!tolerance.ignore ||
        !rs_own_image_place(job->scene_path, job->name, NULL, self->arena, &image->place, error) ||
        !rs_own_image_find(job->golden_folder, job->name, job->driver.driver, self->arena,
                           &self->place, error)) {
        return false;
    }
    if (!image->place.exists) {
        return conclude_missing_image(self, error);
    }
    image->place.paths[RS_GOLDEN_RECORD] = NULL;
    return rs_own_image_read(image->place.paths, self->arena, &image->files, error) &&
           judge_and_conclude(self, &tolerance, error);
}

bool rs_judge_image(rs_judge *judge, const rs_job *job, int stage_file, rs_arena *arena,
                    rs_result *result, rs_error *error) {
    rs_drawn_scene drawn = {job, NULL, &job->driver, &judge->image.frame, NULL, stage_file};
    comparison self = {
        .judge = judge, .drawn = &drawn, .arena = arena, .result = result, .image = &judge->image};
    rs_stage_mark(stage_file, RS_STAGE_COMPARING);
    bool ok =
        read_and_judge(&self, error) && keep_text(&self.message, arena, &result->message, error);
    rs_text_free(&self.message);
    return ok;
}

void rs_judge_release(rs_judge *judge) {
    rs_golden_release(&judge->image.files);
    rs_frame_release(&judge->image.frame);
    rs_golden_verdict_release(&judge->judged);
    rs_golden_release(&judge->fresh);
}
