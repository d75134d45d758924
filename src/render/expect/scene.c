#include "render/expect/scene.h"

#include <string.h>

#include "base/file.h"
#include "compare/compare.h"
#include "scene/roster.h"

typedef struct drawn {
    const rs_scene *scene;
    const rs_frame *frame;
} drawn;

/* With no `case` given, a case is held against its namesake in another file, if there is one. */
static bool choose_case(const rs_scene *scene, const rs_expectation *expectation, const char **name,
                        rs_error *error) {
    *name = expectation->other_case;
    if (*name || !scene->case_name || rs_same_file(scene->path, expectation->other_path)) {
        return true;
    }
    rs_arena arena = {0};
    const char **names = NULL;
    size_t count = 0;
    bool ok = rs_scene_list_cases(expectation->other_path, &arena, &names, &count, error);
    for (size_t i = 0; ok && i < count; i++) {
        if (strcmp(names[i], scene->case_name) == 0) {
            *name = scene->case_name;
        }
    }
    rs_arena_free(&arena);
    return ok;
}

static bool check_is_another(const rs_scene *scene, const rs_scene *other, rs_error *error) {
    const char *name = scene->case_name ? scene->case_name : "";
    if (strcmp(name, other->case_name ? other->case_name : "") != 0 ||
        !rs_same_file(scene->path, other->path)) {
        return true;
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE, "this compares the scene with itself");
    return RS_FAIL_HINT(error, "name another file, or another `case` of this one");
}

/* A scene with objects, none of which came into the frame. */
static bool missed_its_objects(drawn side) {
    const rs_object_image *objects = &side.frame->objects;
    for (size_t i = 0; i < rs_pixel_count(objects->width, objects->height); i++) {
        if (objects->ids[i] != 0) {
            return false;
        }
    }
    return side.scene->frame.object_count > 0;
}

static void start_failure(const rs_expectation *expectation, const rs_scene *other, rs_text *out) {
    rs_location_format(out, expectation->where);
    rs_text_printf(out, "expected the frame to %s %s",
                   expectation->kind == RS_EXPECT_MATCHES ? "match" : "differ from", other->path);
    if (other->case_name) {
        rs_text_printf(out, " (case %s)", other->case_name);
    }
    rs_text_add(out, ", but ");
}

static void judge_match(drawn own, drawn other, const rs_expectation *expectation,
                        const rs_verdict *verdict, rs_text *failures) {
    if (!verdict->passed) {
        start_failure(expectation, other.scene, failures);
        rs_verdict_describe(verdict, failures);
        rs_text_add(failures, "\n");
    } else if (missed_its_objects(own) && missed_its_objects(other)) {
        start_failure(expectation, other.scene, failures);
        rs_text_add(failures, "neither frame shows any of its objects\n");
    }
}

/* Another size or a NaN differs from everything, so neither shows what the user meant to show. */
static void judge_difference(drawn side, const rs_expectation *expectation,
                             const rs_verdict *verdict, rs_text *failures) {
    const rs_scene *other = side.scene;
    size_t nan_colors = verdict->drawn_nan_colors ? verdict->drawn_nan_colors
                                                  : rs_count_nan_colors(&side.frame->floats);
    if (verdict->size_differs) {
        start_failure(expectation, other, failures);
        rs_text_printf(failures, "frames of %d x %d and %d x %d cannot be compared\n",
                       verdict->width, verdict->height, verdict->expected_width,
                       verdict->expected_height);
    } else if (verdict->nan_pixels > 0 || verdict->drawn_nan > 0) {
        size_t count = verdict->nan_pixels ? verdict->nan_pixels : verdict->drawn_nan;
        start_failure(expectation, other, failures);
        rs_text_printf(failures, "the depth of %zu pixel%s is NaN\n", count, rs_plural(count));
    } else if (nan_colors > 0) {
        start_failure(expectation, other, failures);
        rs_text_printf(failures, "the colour of %zu pixel%s is NaN\n", nan_colors,
                       rs_plural(nan_colors));
    } else if (verdict->passed) {
        start_failure(expectation, other, failures);
        rs_text_printf(failures, "they match within the tolerance (%zu of %zu pixels differ)\n",
                       verdict->differing, verdict->compared);
    }
}

static bool judge(drawn own, const rs_scene *other_scene, rs_frame *reference,
                  const rs_expectation *expectation, rs_text *failures, rs_error *error) {
    drawn other = {other_scene, reference};
    rs_arena arena = {0};
    rs_roster before, now;
    rs_tolerance tolerance = expectation->tolerance;
    tolerance.mixes_formats = true; /* two scenes may differ in just their format */
    rs_verdict verdict = {0};
    bool ok = rs_scene_roster(other.scene, &arena, &before, error) &&
              rs_scene_roster(own.scene, &arena, &now, error) &&
              rs_match_objects(&before, &reference->objects, &own.frame->objects, &now, &tolerance,
                               &arena, error) &&
              rs_compare(reference, own.frame, &tolerance, &verdict, error);
    if (ok && expectation->kind == RS_EXPECT_MATCHES) {
        judge_match(own, other, expectation, &verdict, failures);
    } else if (ok) {
        judge_difference(other, expectation, &verdict, failures);
    }
    rs_verdict_release(&verdict);
    rs_arena_free(&arena);
    return ok;
}

bool rs_expect_scene(rs_renderer *renderer, const rs_scene *scene, const rs_frame *frame,
                     const rs_expectation *expectation, rs_text *failures, rs_error *error) {
    rs_load_options options = {0};
    if (!choose_case(scene, expectation, &options.case_name, error)) {
        return false;
    }
    rs_scene *other = rs_scene_load(expectation->other_path, &options, error);
    if (!other && error->code == RS_ERROR_UNSUPPORTED) {
        error->code = RS_ERROR_INPUT; /* only what the driver lacks may skip a scene */
    }
    rs_frame other_frame = {0};
    bool ok = other && check_is_another(scene, other, error) &&
              rs_renderer_meets(renderer, other, error) &&
              rs_render(renderer, other, &other_frame, NULL, error) &&
              judge((drawn){scene, frame}, other, &other_frame, expectation, failures, error);
    rs_frame_release(&other_frame);
    rs_scene_free(other);
    return ok;
}
