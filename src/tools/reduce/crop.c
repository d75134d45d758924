/* Cuts the frame down and moves the viewport and the scissors with it, so that each pixel left
 * keeps its ray. Passes are pinned, and stay as they are. */
#include "tools/reduce/search.h"

/* Drivers shade pixels two by two, so a smaller frame is no less to step through. */
enum { LEAST_SIDE = 2, EDGES = 4 };

static rs_yaml *new_rect(rs_search *search, rs_rect rect) {
    const double numbers[] = {rect.x, rect.y, rect.width, rect.height};
    return rs_yaml_new_numbers(&search->arena, numbers, RS_COUNT(numbers), search->error);
}

static bool move_ignored(rs_search *search, rs_yaml *root, rs_rect window) {
    const rs_tolerance *original = &search->fault->scene->tolerance;
    const rs_yaml *given = rs_yaml_get(root, "tolerance");
    if (!rs_yaml_get(given, "ignore")) {
        return true;
    }
    rs_arena *arena = &search->arena;
    rs_yaml *tolerance = rs_search_draft(search, given);
    rs_yaml *list = rs_yaml_new(arena, RS_YAML_LIST, search->error);
    bool ok = tolerance && list && rs_yaml_set(arena, root, "tolerance", tolerance, search->error);
    for (size_t i = 0; ok && i < original->ignore_count; i++) {
        rs_rect part = rs_rect_intersection(original->ignore[i], window);
        part.x -= window.x;
        part.y -= window.y;
        ok = part.width <= 0 || part.height <= 0 ||
             rs_yaml_insert(arena, list, list->count, new_rect(search, part), search->error);
    }
    return ok && (list->count > 0 ? rs_yaml_set(arena, tolerance, "ignore", list, search->error)
                                  : rs_yaml_remove(tolerance, "ignore"));
}

/* A draft of a list of objects, with their scissors moved by that much. */
static rs_yaml *move_scissors(rs_search *search, const rs_yaml *objects, int right, int up) {
    rs_arena *arena = &search->arena;
    rs_error *error = search->error;
    rs_yaml *list = rs_search_draft(search, objects);
    for (size_t i = 0; !search->failed && i < list->count; i++) {
        rs_yaml *object = list->items[i] = rs_search_draft(search, list->items[i]);
        const rs_yaml *children = rs_yaml_get(object, "children");
        const rs_yaml *given = rs_yaml_get(object, "state"), *box = rs_yaml_get(given, "scissor");
        rs_yaml *state = box ? rs_search_draft(search, given) : NULL;
        if (state) {
            rs_rect moved = {(int)box->items[0]->number + right, (int)box->items[1]->number + up,
                             (int)box->items[2]->number, (int)box->items[3]->number};
            rs_search_check(search,
                            rs_yaml_set(arena, state, "scissor", new_rect(search, moved), error) &&
                                rs_yaml_set(arena, object, "state", state, error));
        }
        rs_search_check(search, !children ||
                                    rs_yaml_set(arena, object, "children",
                                                move_scissors(search, children, right, up), error));
    }
    return search->failed ? NULL : list;
}

static bool try_window(rs_search *search, rs_rect window) {
    const rs_scene *scene = search->fault->scene;
    rs_yaml *draft =
        rs_fault_may_show_in(search->fault, window) ? rs_search_draft(search, search->root) : NULL;
    if (!draft) {
        return false;
    }
    rs_rect viewport = scene->frame.viewport, before = search->window;
    viewport.x -= window.x;
    viewport.y -= scene->frame.height - window.y - window.height; /* it counts from the bottom */
    rs_arena *arena = &search->arena;
    rs_error *error = search->error;
    rs_yaml *size = rs_yaml_new_numbers(arena, (double[]){window.width, window.height}, 2, error);
    rs_yaml *objects = move_scissors(search, rs_yaml_get(draft, "objects"), before.x - window.x,
                                     window.y + window.height - before.y - before.height);
    rs_search_check(search,
                    rs_yaml_set(arena, draft, "objects", objects, error) &&
                        rs_yaml_set(arena, draft, "size", size, error) &&
                        rs_yaml_set(arena, draft, "viewport", new_rect(search, viewport), error) &&
                        move_ignored(search, draft, window));
    search->window = window;
    bool kept = rs_search_try(search, search->root, draft);
    search->window = kept ? window : before;
    return kept;
}

/* A side may break on a frame of pure background too, but then the other side's frame would say
 * nothing about what should have been drawn. So what that side shows is kept in view. */
typedef struct scenery {
    rs_object_image objects; /* empty when there is nothing to keep in view */
    rs_rect window;          /* that the image shows */
} scenery;

static bool has_object_in(const scenery *seen, rs_rect window) {
    for (int y = 0; seen->objects.ids && y < window.height; y++) {
        const uint32_t *ids =
            seen->objects.ids + rs_pixel_index(seen->objects.width, window.x - seen->window.x,
                                               window.y - seen->window.y + y);
        for (int x = 0; x < window.width; x++) {
            if (ids[x]) {
                return true;
            }
        }
    }
    return false;
}

static scenery survey(rs_search *search) {
    const rs_fault *fault = search->fault;
    scenery seen = {.window = search->window};
    size_t good = fault->symptoms[0].length > 0 ? 1 : 0;
    if (fault->is_difference || good == search->sides->count || fault->symptoms[good].length > 0 ||
        !rs_search_save(search)) {
        return seen;
    }
    const rs_side *side = &search->sides->each[good];
    bool ok = rs_sides_keep(search->sides, good, search->trial_path, search->error) &&
              (side->result.status != RS_STATUS_NEW ||
               rs_read_shown_objects(side, fault->scene, &seen.objects, search->error));
    if (!rs_search_check(search, ok) || !has_object_in(&seen, seen.window)) {
        rs_object_image_release(&seen.objects);
    }
    return seen;
}

/* Cuts one of `parts` equal strips off the right, the bottom, the left or the top. */
static bool trim(rs_search *search, const scenery *seen, int edge, int parts) {
    rs_rect window = search->window;
    int *start = edge % 2 ? &window.y : &window.x;
    int *length = edge % 2 ? &window.height : &window.width;
    int strip = *length / parts < *length - LEAST_SIDE ? *length / parts : *length - LEAST_SIDE;
    *length -= strip;
    *start += edge < 2 ? 0 : strip;
    return strip > 0 && (!seen->objects.ids || has_object_in(seen, window)) &&
           try_window(search, window);
}

void rs_reduce_crop(rs_search *search) {
    const rs_rect *window = &search->window;
    if (window->width <= LEAST_SIDE && window->height <= LEAST_SIDE) {
        return;
    }
    scenery seen = survey(search);
    for (int parts = 2; !search->failed && (parts <= window->width || parts <= window->height);) {
        bool trimmed = false;
        for (int edge = 0; edge < EDGES; edge++) {
            trimmed |= trim(search, &seen, edge, parts);
        }
        if (trimmed) {
            rs_search_tell(search, "trial %zu: cropped to %d x %d at (%d, %d)", search->trials,
                           window->width, window->height, window->x, window->y);
        } else {
            parts *= 2;
        }
    }
    rs_object_image_release(&seen.objects);
}
