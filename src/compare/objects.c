#include "compare/objects.h"

#include <stdlib.h>
#include <string.h>

#include "base/lookup.h"

/* The share of their pixels that two objects have in common when they are one under two names. */
#define SAME_PLACE 0.75

static size_t pixels_of(const rs_object_image *image) {
    return image->ids ? rs_pixel_count(image->width, image->height) : 0;
}

rs_showing *rs_list_showing(const rs_object_image *image, size_t count, rs_error *error) {
    rs_showing *showing = rs_allocate(count + 1, sizeof *showing, error);
    rs_object_stack last = {0};
    for (size_t i = 0; showing && i < pixels_of(image); i++) {
        rs_object_stack at = rs_stack_at(image, i);
        if (at.id == last.id && at.behind == last.behind) {
            continue;
        }
        last = at;
        for (rs_showing how = RS_SHOWN_IN_FRONT; at.id; how = RS_SHOWN_THROUGH) {
            if (at.id <= count && showing[at.id] < how) {
                showing[at.id] = how;
            }
            at = rs_stack_behind(image, at);
        }
    }
    return showing;
}

bool rs_object_image_copy(const rs_object_image *from, rs_object_image *to, rs_error *error) {
    size_t pixels = pixels_of(from);
    if (!rs_object_image_resize(to, from->width, from->height, error)) {
        return false;
    }
    memcpy(to->ids, from->ids, pixels * sizeof *to->ids);
    if (from->stack_count == 0) {
        return true;
    }
    to->stacks = rs_allocate(from->stack_count, sizeof *to->stacks, error);
    to->behind = to->stacks ? rs_allocate(pixels, sizeof *to->behind, error) : NULL;
    if (to->behind) {
        to->stack_count = from->stack_count;
        memcpy(to->stacks, from->stacks, to->stack_count * sizeof *to->stacks);
        memcpy(to->behind, from->behind, pixels * sizeof *to->behind);
    }
    return to->behind != NULL;
}

static bool is_group(const rs_roster *roster, size_t index) {
    return strcmp(roster->kinds[index], "group") == 0;
}

/* Whether the name was made from the object's place in a list, which shifts as the list changes. */
static bool is_place(const char *name) {
    return rs_ends_with_ignoring_case(name, "]") &&
           (rs_starts_with(name, "objects[") || strstr(name, "/children["));
}

/* `ids` gives the id in `now` for each id in `before`. */
static bool match_names(const rs_roster *before, const rs_roster *now, bool with_places,
                        uint32_t *ids, rs_error *error) {
    rs_lookup by_name = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < now->count; i++) {
        ok = rs_lookup_set(&by_name, now->names[i], &now->names[i], error);
    }
    for (size_t i = 0; ok && i < before->count; i++) {
        const char *const *name = rs_lookup_find(&by_name, before->names[i]);
        if (name && (with_places || !is_place(*name)) &&
            is_group(before, i) == is_group(now, (size_t)(name - now->names))) {
            ids[i + 1] = (uint32_t)(name - now->names) + 1;
        }
    }
    rs_lookup_free(&by_name);
    return ok;
}

static void renumber(rs_object_image *image, const uint32_t *ids) {
    for (size_t i = 0; i < pixels_of(image); i++) {
        image->ids[i] = ids[image->ids[i]];
    }
    for (size_t i = 0; i < image->stack_count; i++) {
        image->stacks[i].id = ids[image->stacks[i].id];
    }
}

bool rs_renumber_objects(const rs_roster *before, const rs_roster *now, rs_object_image *image,
                         rs_error *error) {
    uint32_t *ids = rs_allocate(before->count + 1, sizeof *ids, error);
    bool ok = ids && match_names(before, now, true, ids, error);
    if (ok) {
        renumber(image, ids);
    }
    free(ids);
    return ok;
}

/* What now shows on the pixels that one object had. */
typedef struct successor {
    uint32_t id; /* of the object on most of them, if there is one */
    size_t lead, area, shared;
} successor;

/* An object whose name is gone is the newcomer that has taken its pixels. */
static bool match_pixels(const rs_roster *before, const rs_object_image *image,
                         const rs_roster *now, const rs_object_image *actual, uint32_t *ids,
                         rs_arena *arena, rs_error *error) {
    successor *all = rs_arena_allocate(arena, before->count + 1, sizeof *all, error);
    size_t *areas = rs_arena_allocate(arena, now->count + 1, sizeof *areas, error);
    bool *is_taken = rs_arena_allocate(arena, now->count + 1, sizeof *is_taken, error);
    if (!all || !areas || !is_taken) {
        return false;
    }
    for (size_t i = 0; i < pixels_of(image); i++) {
        /* Boyer and Moore's majority vote. */
        successor *vote = &all[image->ids[i]];
        uint32_t id = actual->ids[i] <= now->count ? actual->ids[i] : 0;
        vote->id = vote->lead == 0 ? id : vote->id;
        vote->lead = vote->id == id ? vote->lead + 1 : vote->lead - 1;
        vote->area++;
        areas[id]++;
    }
    for (size_t i = 0; i < pixels_of(image); i++) {
        all[image->ids[i]].shared += all[image->ids[i]].id == actual->ids[i];
    }
    for (size_t id = 0; id <= before->count; id++) {
        is_taken[ids[id]] = true;
    }
    for (size_t id = 1; id <= before->count; id++) {
        double most = (double)all[id].shared / SAME_PLACE;
        if (!ids[id] && !is_taken[all[id].id] && (double)all[id].area <= most &&
            (double)areas[all[id].id] <= most) {
            ids[id] = all[id].id;
        }
    }
    return true;
}

static size_t count_unmatched(const rs_roster *before, const uint32_t *ids) {
    size_t count = 0;
    for (size_t id = 1; id <= before->count; id++) {
        count += ids[id] == 0;
    }
    return count;
}

static bool add_unmatched(const rs_roster *before, uint32_t *ids, rs_roster *now,
                          rs_tolerance *tolerance, rs_arena *arena, rs_error *error) {
    size_t count = now->count + count_unmatched(before, ids);
    const char **names = rs_arena_allocate(arena, count, sizeof *names, error);
    const char **kinds = rs_arena_allocate(arena, count, sizeof *kinds, error);
    rs_object_tolerance *limits = rs_arena_allocate(arena, count, sizeof *limits, error);
    if (!names || !kinds || !limits) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        bool is_present = i < now->count;
        names[i] = is_present ? now->names[i] : NULL;
        kinds[i] = is_present ? now->kinds[i] : NULL;
        limits[i] = rs_object_limits(tolerance, is_present ? (uint32_t)i + 1 : 0);
    }
    for (size_t i = 0, next = now->count; i < before->count; i++) {
        if (ids[i + 1]) {
            continue;
        }
        names[next] = before->names[i];
        kinds[next] = before->kinds[i];
        if (before->limits) {
            limits[next] = before->limits[i];
            limits[next].name = names[next];
            limits[next].group = ids[limits[next].group]; /* a group comes before its members */
        }
        ids[i + 1] = (uint32_t)++next;
    }
    if (tolerance->objects || before->limits) {
        tolerance->objects = limits;
        tolerance->object_count = count;
    }
    *now = (rs_roster){names, kinds, tolerance->objects, count, now->drawn};
    return true;
}

bool rs_match_objects(const rs_roster *before, rs_object_image *image,
                      const rs_object_image *actual, rs_roster *now, rs_tolerance *tolerance,
                      rs_arena *arena, rs_error *error) {
    /* Once a scene has fewer objects, what stands in the place of one may be what was behind it. */
    bool has_fewer = now->drawn < (before->drawn ? before->drawn : before->count);
    bool has_as_many = before->drawn ? now->drawn == before->drawn : !has_fewer;
    bool is_same_size =
        actual->ids && image->width == actual->width && image->height == actual->height;
    uint32_t *ids = rs_arena_allocate(arena, before->count + 1, sizeof *ids, error);
    bool ok = ids && match_names(before, now, has_as_many, ids, error) &&
              (has_fewer || !is_same_size || count_unmatched(before, ids) == 0 ||
               match_pixels(before, image, now, actual, ids, arena, error)) &&
              (count_unmatched(before, ids) == 0 ||
               add_unmatched(before, ids, now, tolerance, arena, error));
    if (ok) {
        renumber(image, ids);
    }
    return ok;
}
