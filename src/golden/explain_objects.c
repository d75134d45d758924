#include <stdlib.h>
#include <string.h>

#include "base/lookup.h"
#include "golden/explain.h"

enum { MOST_NAMED = 4 };

typedef struct tally {
    rs_object_difference difference;
    const char *note;
    bool shown_before, shown_now;
} tally;

/* Tallies are indexed by the scene's object ids, and go on with the objects that it has lost. */
typedef struct object_tallies {
    tally *tallies;
    size_t count;
    rs_object_image before; /* in the ids of the golden's map; empty when there is none */
    size_t *tally_of;       /* for each of those ids */
    rs_unprojection expected, actual;
    bool has_distances;
} object_tallies;

static bool match_names(object_tallies *all, const rs_scene *scene, const rs_object_map *map,
                        rs_error *error) {
    rs_lookup by_name = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < scene->frame.object_count; i++) {
        ok = rs_lookup_set(&by_name, scene->frame.objects[i].name, &scene->frame.objects[i], error);
    }
    for (size_t i = 0; i < map->count; i++) {
        const rs_object *object = rs_lookup_find(&by_name, map->names[i]);
        size_t id = object ? (size_t)(object - scene->frame.objects) + 1 : 0;
        if (id == 0) {
            id = all->count++;
            all->tallies[id] = (tally){{.name = map->names[i], .kind = map->kinds[i]},
                                       .note = "no longer in the scene"};
        }
        all->tally_of[i + 1] = id;
        all->tallies[id].shown_before = true;
    }
    rs_lookup_free(&by_name);
    return ok;
}

static bool prepare(object_tallies *all, const rs_failure *failure, rs_arena *arena,
                    rs_error *error) {
    const rs_scene *scene = failure->scene;
    const rs_object_map *map = &failure->golden->record.objects;
    const rs_depth_image *expected = &failure->expected->depth, *actual = &failure->actual->depth;
    all->count = scene->frame.object_count + 1;
    all->tallies = rs_arena_allocate(arena, all->count + map->count, sizeof(tally), error);
    all->tally_of = rs_arena_allocate(arena, map->count + 1, sizeof(size_t), error);
    if (!all->tallies || !all->tally_of) {
        return false;
    }
    all->tallies[0].difference = (rs_object_difference){.name = "background", .kind = "background"};
    for (size_t i = 0; i < scene->frame.object_count; i++) {
        all->tallies[i + 1].difference =
            (rs_object_difference){.name = scene->frame.objects[i].name,
                                   .kind = rs_object_kind_name(scene->frame.objects[i].kind)};
    }
    all->has_distances =
        expected->has_mapping && actual->has_mapping &&
        rs_unprojection_init(&all->expected, &expected->mapping, expected->height) &&
        rs_unprojection_init(&all->actual, &actual->mapping, actual->height);
    rs_error ignored;
    if (!failure->golden->record_is_current ||
        !rs_object_map_expand(map, actual->width, actual->height, &all->before, &ignored)) {
        rs_object_image_release(&all->before);
        return true;
    }
    return match_names(all, scene, map, error);
}

/* Where the two frames show different objects, the nearer is the one that came or went. */
static size_t blamed_object(const object_tallies *all, const rs_failure *failure, size_t pixel,
                            size_t now) {
    size_t before = all->before.ids ? all->tally_of[all->before.ids[pixel]] : 0;
    if (before == 0 || now == 0 || before == now || !all->has_distances) {
        return now ? now : before;
    }
    size_t width = (size_t)failure->actual->depth.width;
    int x = (int)(pixel % width), y = (int)(pixel / width);
    double was = rs_eye_distance(&all->expected, x, y, failure->expected->depth.values[pixel]);
    double is = rs_eye_distance(&all->actual, x, y, failure->actual->depth.values[pixel]);
    return was < is ? before : now;
}

static void count_pixels(object_tallies *all, const rs_failure *failure) {
    const rs_object_image *objects = &failure->actual->objects;
    size_t pixels = rs_pixel_count(objects->width, objects->height);
    for (size_t i = 0; i < pixels; i++) {
        size_t now = objects->ids[i] <= failure->scene->frame.object_count ? objects->ids[i] : 0;
        all->tallies[now].shown_now = true;
        uint8_t why = failure->verdict->differences[i];
        if (why) {
            rs_object_difference *found =
                &all->tallies[blamed_object(all, failure, i, now)].difference;
            found->pixels++;
            found->color_pixels += (why & RS_DIFFERS_COLOR) != 0;
            found->depth_pixels += (why & (RS_DIFFERS_DEPTH | RS_DIFFERS_NAN)) != 0;
            found->coverage_pixels += (why & RS_DIFFERS_COVERAGE) != 0;
        }
    }
    for (size_t id = 1; all->before.ids && id <= failure->scene->frame.object_count; id++) {
        tally *object = &all->tallies[id];
        if (object->shown_before != object->shown_now) {
            object->note = object->shown_now ? "newly seen" : "no longer seen";
        }
    }
}

/* It has no tallies when no pixel differs. Release `before` either way. */
static bool tally_objects(object_tallies *all, const rs_failure *failure, rs_arena *arena,
                          rs_error *error) {
    *all = (object_tallies){0};
    if (!failure->verdict->differences) {
        return true;
    }
    if (!prepare(all, failure, arena, error)) {
        return false;
    }
    count_pixels(all, failure);
    return true;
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

bool rs_explain_objects(const rs_failure *failure, rs_arena *arena, rs_explanation *explanation,
                        rs_text *out, rs_error *error) {
    object_tallies all;
    bool ok = tally_objects(&all, failure, arena, error) &&
              (all.count == 0 || list_objects(&all, arena, explanation, out, error));
    rs_object_image_release(&all.before);
    return ok;
}

bool rs_warn_of_lost_objects(const rs_failure *failure, rs_arena *arena, rs_text *warnings,
                             rs_error *error) {
    object_tallies all;
    bool ok = tally_objects(&all, failure, arena, error);
    for (size_t id = 1; ok && id < all.count; id++) {
        const tally *object = &all.tallies[id];
        if (object->shown_before && !object->shown_now && object->difference.pixels > 0) {
            rs_text_add(warnings, "warning: the tolerance hides a missing object: ");
            describe(warnings, object);
            rs_text_add(warnings, "\n");
        }
    }
    rs_object_image_release(&all.before);
    return ok;
}
