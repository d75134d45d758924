#include <stdlib.h>
#include <string.h>

#include "compare/judge.h"
#include "golden/explain.h"

enum { MOST_NAMED = 4 };

typedef struct tally {
    rs_object_difference difference;
    const char *note;
    bool is_lost;
} tally;

/* Tallies are indexed by the ids of the verdict's objects. */
typedef struct object_tallies {
    tally *tallies;
    size_t count;
} object_tallies;

static void start_tallies(object_tallies *all, const rs_failure *failure, const rs_showing *before,
                          const rs_showing *now) {
    const rs_roster *roster = &failure->judged->objects;
    /* Only a scene whose objects have tolerances notes what shows through what. */
    rs_showing least = failure->scene->tolerance.objects ? RS_SHOWN_THROUGH : RS_SHOWN_IN_FRONT;
    all->tallies[0].difference = (rs_object_difference){.name = "background", .kind = "background"};
    for (size_t id = 1; id < all->count; id++) {
        tally *object = &all->tallies[id];
        bool is_deleted = id > failure->scene->frame.object_count;
        bool is_new =
            failure->judged->expected.objects.ids && !before[id] && now[id] == RS_SHOWN_IN_FRONT;
        object->difference =
            (rs_object_difference){.name = roster->names[id - 1], .kind = roster->kinds[id - 1]};
        object->is_lost = is_deleted || (before[id] >= least && !now[id]);
        object->note = is_deleted        ? "no longer in the scene"
                       : object->is_lost ? "no longer seen"
                       : is_new          ? "newly seen"
                                         : NULL;
    }
}

/* Where the two frames show different objects, the nearer is the one that came or went. Behind one
 * that stayed, it is one that is lost, or else the one with the tightest limit on colour. */
static uint32_t blamed_object(const object_tallies *all, const rs_judge *judge,
                              const rs_tolerance *tolerance, size_t pixel) {
    const rs_object_image *before = &judge->frames[RS_EXPECTED]->objects;
    const rs_object_image *now = &judge->frames[RS_ACTUAL]->objects;
    rs_object_stack was = rs_stack_at(before, pixel), is = rs_stack_at(now, pixel);
    if (was.id && was.id != is.id) {
        size_t width = (size_t)judge->width;
        bool came = rs_judge_came_nearer(judge, (int)(pixel % width), (int)(pixel / width)) ||
                    (is.behind && !was.behind);
        return is.id && came ? is.id : was.id;
    }
    for (; was.id; was = rs_stack_behind(before, was)) {
        if (all->tallies[was.id].is_lost) {
            return was.id;
        }
    }
    uint32_t blamed = is.id;
    for (; is.id; is = rs_stack_behind(now, is)) {
        if (rs_object_limits(tolerance, is.id).color < rs_object_limits(tolerance, blamed).color) {
            blamed = is.id;
        }
    }
    return blamed;
}

static void count_pixels(object_tallies *all, const rs_judge *judge, const rs_tolerance *tolerance,
                         const uint8_t *differences) {
    for (size_t i = 0; i < rs_pixel_count(judge->width, judge->height); i++) {
        uint8_t why = differences[i];
        if (why) {
            uint32_t id = blamed_object(all, judge, tolerance, i);
            rs_object_difference *found = &all->tallies[id < all->count ? id : 0].difference;
            found->pixels++;
            found->color_pixels += (why & RS_DIFFERS_COLOR) != 0;
            found->depth_pixels += (why & (RS_DIFFERS_DEPTH | RS_DIFFERS_NAN)) != 0;
            found->coverage_pixels += (why & RS_DIFFERS_COVERAGE) != 0;
        }
    }
}

/* It has no tallies when no pixel differs. Release them with free either way. */
static bool tally_objects(object_tallies *all, const rs_failure *failure, const rs_verdict *verdict,
                          rs_error *error) {
    const rs_golden_verdict *judged = failure->judged;
    *all = (object_tallies){0};
    if (!verdict->differences) {
        return true;
    }
    size_t count = judged->objects.count;
    rs_showing *before = rs_list_showing(&judged->expected.objects, count, error);
    rs_showing *now = rs_list_showing(&failure->actual->objects, count, error);
    rs_judge judge;
    bool ok = before && now && rs_judge_init(&judge, &judged->expected, failure->actual, error) &&
              (all->tallies = rs_allocate(count + 1, sizeof(tally), error));
    if (ok) {
        all->count = count + 1;
        start_tallies(all, failure, before, now);
        count_pixels(all, &judge, &judged->tolerance, verdict->differences);
    }
    free(before);
    free(now);
    return ok;
}

static int by_pixels(const void *a, const void *b) {
    const rs_object_difference *first = &((const tally *)a)->difference;
    const rs_object_difference *second = &((const tally *)b)->difference;
    if (first->pixels != second->pixels) {
        return first->pixels > second->pixels ? -1 : 1;
    }
    return strcmp(first->name, second->name);
}

static void describe(rs_text *out, const tally *object) {
    const rs_object_difference *difference = &object->difference;
    rs_text_add(out, difference->name);
    if (strcmp(difference->kind, "background") != 0) {
        rs_text_printf(out, " (%s%s%s)", difference->kind, object->note ? ", " : "",
                       object->note ? object->note : "");
    }
    rs_text_printf(out, ": %zu pixel%s in", difference->pixels, rs_plural(difference->pixels));
    const size_t counts[] = {difference->color_pixels, difference->depth_pixels,
                             difference->coverage_pixels};
    static const char *const ways[] = {"colour", "depth", "coverage"};
    const char *joint = " ";
    for (size_t i = 0; i < RS_COUNT(ways); i++) {
        if (counts[i] > 0) {
            rs_text_printf(out, "%s%s", joint, ways[i]);
            joint = i == 0 && counts[1] && counts[2] ? ", " : " and ";
        }
    }
}

static bool list_objects(object_tallies *all, rs_arena *arena, rs_explanation *explanation,
                         rs_text *out, rs_error *error) {
    qsort(all->tallies, all->count, sizeof *all->tallies, by_pixels);
    rs_object_difference *objects = rs_arena_allocate(arena, all->count, sizeof *objects, error);
    size_t count = 0;
    for (; objects && count < all->count && all->tallies[count].difference.pixels > 0; count++) {
        objects[count] = all->tallies[count].difference;
        if (count < MOST_NAMED) {
            rs_text_add(out, count ? "; " : "");
            describe(out, &all->tallies[count]);
        }
    }
    if (count > MOST_NAMED) {
        rs_text_printf(out, "; and %zu more", count - MOST_NAMED);
    }
    explanation->objects = objects;
    explanation->object_count = count;
    return objects != NULL;
}

bool rs_explain(const rs_failure *failure, rs_arena *arena, rs_explanation *explanation,
                rs_error *error) {
    object_tallies all;
    rs_text text = {0};
    bool ok = tally_objects(&all, failure, &failure->judged->verdict, error) &&
              (all.count == 0 || list_objects(&all, arena, explanation, &text, error));
    rs_text_add(&text, text.length > 0 ? "\n" : "");
    ok = ok && rs_explain_passes(failure, arena, &explanation->passes, &text, error) &&
         rs_explain_changes(failure, arena, explanation, &text, error) &&
         (explanation->text = rs_arena_take_text(arena, &text, error));
    rs_text_free(&text);
    free(all.tallies);
    return ok;
}

/* The limits of an object can be wide enough to cover all of it. */
bool rs_warn_of_lost_objects(const rs_failure *failure, rs_text *warnings, rs_error *error) {
    const rs_golden_verdict *judged = failure->judged;
    if (!judged->is_decoded || (judged->verdict.differing == 0 && !judged->tolerance.objects &&
                                !judged->tolerance.has_flip)) {
        return true;
    }
    if (judged->verdict.differing > 0 && judged->tolerance.objects &&
        !judged->expected.objects.ids) {
        rs_text_add(warnings,
                    "warning: the golden's record is missing or stale, so an object's budget "
                    "may hide another that has vanished; `update --force` renews it\n");
        return true;
    }
    rs_tolerance plain = RS_DEFAULT_TOLERANCE;
    plain.ignore = judged->tolerance.ignore;
    plain.ignore_count = judged->tolerance.ignore_count;
    rs_verdict verdict;
    object_tallies all = {0};
    bool ok = rs_compare(&judged->expected, failure->actual, &plain, &verdict, error) &&
              tally_objects(&all, failure, &verdict, error);
    for (size_t id = 1; ok && id < all.count; id++) {
        const tally *object = &all.tallies[id];
        if (object->is_lost && object->difference.pixels > 0) {
            rs_text_add(warnings, "warning: the tolerance hides a missing object: ");
            describe(warnings, object);
            rs_text_add(warnings, "\n");
        }
    }
    rs_verdict_release(&verdict);
    free(all.tallies);
    return ok;
}
