#include "golden/verdict.h"

#include "base/file.h"
#include "image/pair.h"
#include "scene/roster.h"

static bool check_passed_itself(const rs_verdict *verdict, rs_error *error) {
    size_t count = verdict->drawn_nan ? verdict->drawn_nan : verdict->drawn_nan_colors;
    return verdict->passed ||
           RS_FAIL(error, RS_ERROR_INPUT, "the %s is NaN at %zu pixel%s",
                   verdict->drawn_nan ? "depth" : "colour", count, rs_plural(count));
}

bool rs_check_fit_for_golden(const rs_frame *frame, rs_error *error) {
    rs_verdict verdict;
    bool ok = rs_compare(frame, frame, &RS_DEFAULT_TOLERANCE, &verdict, error) &&
              check_passed_itself(&verdict, error);
    rs_verdict_release(&verdict);
    return ok;
}

/* A map that cannot be trusted or read is as good as none. */
static bool expand_objects(const rs_golden *golden, rs_frame *frame, rs_error *error) {
    const rs_object_map *map = &golden->record.objects;
    if (!golden->record_is_current || !map->runs) {
        rs_object_image_release(&frame->objects);
        return true;
    }
    return rs_object_map_expand(map, frame->color.width, frame->color.height, &frame->objects,
                                error) ||
           error->code != RS_ERROR_MEMORY;
}

static bool match_objects(rs_golden_verdict *judged, const rs_frame *frame, const rs_scene *scene,
                          rs_arena *arena, rs_error *error) {
    rs_object_image *before = &judged->expected.objects;
    if (!scene || !frame->objects.ids) {
        rs_object_image_release(before);
        return true;
    }
    return rs_scene_roster(scene, arena, &judged->objects, error) &&
           expand_objects(&judged->golden, &judged->expected, error) &&
           (!before->ids ||
            rs_match_objects(&judged->golden.record.objects.roster, before, &frame->objects,
                             &judged->objects, &judged->tolerance, arena, error));
}

/* `judged` has the verdict on the frame against itself, which stands if that is what the golden is.
 */
static bool read_and_compare(const rs_golden_place *place, const rs_frame *frame,
                             const rs_scene *scene, rs_arena *arena, rs_golden_verdict *judged,
                             rs_error *error) {
    /* A file that the frame has no part for is read too, so that the comparison refuses it. */
    const char *color = place->paths[RS_GOLDEN_COLOR], *depth = place->paths[RS_GOLDEN_DEPTH];
    const char *const paths[RS_GOLDEN_FILES] = {
        [RS_GOLDEN_COLOR] = frame->color.rgba || rs_is_file(color) ? color : NULL,
        [RS_GOLDEN_DEPTH] = frame->depth.values || rs_is_file(depth) ? depth : NULL,
        [RS_GOLDEN_FLOATS] = place->paths[RS_GOLDEN_FLOATS],
        [RS_GOLDEN_RECORD] = place->paths[RS_GOLDEN_RECORD]};
    if (!rs_golden_read(paths, arena, &judged->golden, error)) {
        return false;
    }
    if (judged->is_fit && rs_golden_holds(&judged->golden, frame)) {
        return true;
    }
    rs_verdict_release(&judged->verdict);
    judged->is_decoded = rs_golden_decode(&judged->golden, paths, &judged->expected, error);
    return judged->is_decoded && match_objects(judged, frame, scene, arena, error) &&
           rs_compare(&judged->expected, frame, &judged->tolerance, &judged->verdict, error);
}

/* Judges the frame against itself. False means that the tolerance was refused. */
static bool begin(const rs_frame *frame, const rs_tolerance *tolerance, rs_golden_verdict *judged) {
    rs_verdict_release(&judged->verdict);
    judged->tolerance = *tolerance;
    judged->objects = (rs_roster){0};
    judged->is_decoded = false;
    bool is_accepted = rs_compare(frame, frame, tolerance, &judged->verdict, &judged->flaw);
    judged->is_fit = is_accepted && check_passed_itself(&judged->verdict, &judged->flaw);
    return is_accepted;
}

static bool conclude(const rs_golden_place *place, bool is_accepted, bool was_compared,
                     rs_golden_verdict *judged, rs_error *error) {
    if (!place->exists) {
        judged->state = RS_GOLDEN_MISSING;
    } else if (was_compared) {
        judged->state = judged->verdict.passed ? RS_GOLDEN_MATCHES : RS_GOLDEN_DIFFERS;
    } else {
        judged->state = RS_GOLDEN_DAMAGED;
    }
    /* A failure says more than a refusal: all that the tolerance was strict on may have vanished.
     */
    if (!is_accepted &&
        (judged->state != RS_GOLDEN_DIFFERS || judged->flaw.code == RS_ERROR_MEMORY)) {
        *error = judged->flaw;
        return false;
    }
    return judged->state != RS_GOLDEN_DAMAGED || judged->damage.code != RS_ERROR_MEMORY ||
           RS_FAIL_MEMORY(error);
}

bool rs_judge_by_golden(const rs_golden_place *place, const rs_frame *frame, const rs_scene *scene,
                        const rs_tolerance *tolerance, rs_arena *arena, rs_golden_verdict *judged,
                        rs_error *error) {
    bool is_accepted = begin(frame, tolerance, judged);
    bool was_compared =
        place->exists && read_and_compare(place, frame, scene, arena, judged, &judged->damage);
    return conclude(place, is_accepted, was_compared, judged, error);
}

/* Another program's PNG may be more than its floats clamped, so it is judged as well. */
static bool compare_pngs(rs_own_image *image, rs_golden_verdict *judged, rs_error *error) {
    bool has_png = image->files.bytes[RS_GOLDEN_COLOR].length > 0;
    if (has_png != (judged->golden.bytes[RS_GOLDEN_COLOR].length > 0)) {
        return RS_FAIL(error, RS_ERROR_INPUT, "only one of the two frames has a PNG");
    }
    if (!has_png) {
        return true;
    }
    rs_float_image_release(&image->frame.floats);
    rs_float_image_release(&judged->expected.floats);
    rs_verdict_release(&judged->verdict);
    return rs_compare(&judged->expected, &image->frame, &judged->tolerance, &judged->verdict,
                      error);
}

static bool compare_own_images(const rs_golden_place *place, rs_own_image *image,
                               rs_file_notes *notes, rs_golden_verdict *judged, rs_error *error) {
    if (judged->is_fit && rs_own_images_equal(&judged->golden, &image->files)) {
        return true;
    }
    rs_verdict_release(&judged->verdict);
    rs_file_notes before;
    judged->is_decoded = rs_own_image_decode(&judged->golden, place->paths, &image->files,
                                             &judged->expected, &before, error);
    rs_text_free(&before.warnings);
    if (judged->is_decoded && (before.has_halves || notes->has_halves)) {
        rs_allow_for_halves(&judged->expected.depth, &image->frame.depth,
                            before.has_halves ? before.path : notes->path, &notes->warnings);
    }
    if (!judged->is_decoded || !rs_compare(&judged->expected, &image->frame, &judged->tolerance,
                                           &judged->verdict, error)) {
        return false;
    }
    return !judged->verdict.passed || !image->frame.floats.rgba ||
           compare_pngs(image, judged, error);
}

bool rs_judge_own_image(const rs_golden_place *place, rs_own_image *image,
                        const rs_tolerance *tolerance, rs_arena *arena, rs_golden_verdict *judged,
                        rs_text *warnings, rs_error *error) {
    bool was_read =
        place->exists && rs_own_image_read(place->paths, arena, &judged->golden, &judged->damage);
    rs_file_notes notes;
    bool ok = rs_own_image_decode(&image->files, image->place.paths,
                                  was_read ? &judged->golden : NULL, &image->frame, &notes, error);
    bool is_accepted = ok && begin(&image->frame, tolerance, judged);
    bool was_compared =
        ok && was_read && compare_own_images(place, image, &notes, judged, &judged->damage);
    *warnings = notes.warnings;
    return ok && conclude(place, is_accepted, was_compared, judged, error);
}

void rs_golden_verdict_release(rs_golden_verdict *judged) {
    rs_verdict_release(&judged->verdict);
    rs_golden_release(&judged->golden);
    rs_frame_release(&judged->expected);
}

bool rs_golden_load(const char *folder, const char *name, const rs_roster *objects, rs_frame *frame,
                    rs_error *error) {
    rs_arena arena = {0};
    rs_golden_place place;
    rs_golden golden = {0};
    const rs_object_map *map = &golden.record.objects;
    bool ok = rs_golden_place_of(folder, name, NULL, &arena, &place, error) &&
              rs_golden_read(place.paths, &arena, &golden, error) &&
              rs_golden_decode(&golden, place.paths, frame, error) &&
              rs_object_map_expand(map, frame->color.width, frame->color.height, &frame->objects,
                                   error) &&
              rs_renumber_objects(&map->roster, objects, &frame->objects, error);
    rs_golden_release(&golden);
    rs_arena_free(&arena);
    return ok;
}
