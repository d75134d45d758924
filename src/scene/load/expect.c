#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "base/suggest.h"
#include "compare/vacuous.h"
#include "scene/load/loader.h"

static const char *const value_keys[] = {"color", "distance", "depth", "object", NULL};

static bool find_object(rs_loader *loader, const rs_yaml *name, uint32_t *id) {
    const rs_object *object = rs_lookup_find(&loader->names, name->text);
    *id = object ? (uint32_t)(object - loader->objects) + 1 : 0;
    if (object || rs_equal_ignoring_case(name->text, "background")) {
        return true;
    }
    rs_suggestion suggestion = {.word = name->text};
    rs_suggestion_offer(&suggestion, "background");
    for (size_t i = 0; i < loader->scene->frame.object_count; i++) {
        rs_suggestion_offer(&suggestion, loader->objects[i].name);
    }
    (void)RS_REFUSE(loader, name->where, "no object is named `%s`", name->text);
    if (suggestion.best) {
        rs_error_hint(loader->error, "did you mean `%s`?", suggestion.best);
    }
    return false;
}

static bool load_pixels(rs_loader *loader, const rs_yaml *node, rs_expectation *entry) {
    const rs_yaml *pixel = rs_yaml_get(node, "pixel"), *color = rs_yaml_get(node, "color");
    const rs_yaml *area = pixel ? pixel : rs_yaml_get(node, "rect");
    const rs_yaml *object = rs_yaml_get(node, "object");
    if (!rs_load_forbid(loader, node, (const char *const[]){"case", NULL},
                        "goes only with `matches` or `differs`") ||
        !rs_load_rect(loader, area, pixel ? "`pixel`" : "`rect`", &entry->rect)) {
        return false;
    }
    rs_rect inside = rs_rect_intersection(
        entry->rect, (rs_rect){0, 0, loader->written_width, loader->written_height});
    if (inside.width != entry->rect.width || inside.height != entry->rect.height) {
        return RS_REFUSE(loader, area->where, "`rect` reaches outside the %d x %d frame",
                         loader->written_width, loader->written_height);
    }
    for (size_t i = 0; i < rs_yaml_count(color) && loader->pass->formats[0]->kind != RS_TEXEL_FINE;
         i++) {
        if (color->items[i]->number < 0 || color->items[i]->number > 1) {
            (void)RS_REFUSE(loader, color->items[i]->where,
                            "colours run from 0 to 1 in a frame of %s",
                            loader->pass->formats[0]->name);
            return RS_FAIL_HINT(loader->error, "write levels of 255 as \"#rrggbb\"; for floats, "
                                               "give the scene `color: {format: rgba16f}`");
        }
    }
    entry->has_color = color != NULL;
    entry->has_alpha = rs_color_has_alpha(color);
    entry->color = rs_load_color(color, (rs_color){0});
    entry->has_distance = rs_yaml_get(node, "distance") != NULL;
    entry->distance = rs_load_number(node, "distance", 0);
    entry->has_depth = rs_yaml_get(node, "depth") != NULL;
    entry->depth = rs_load_number(node, "depth", 0);
    entry->has_object = object != NULL;
    if (!color && !object && !entry->has_distance && !entry->has_depth) {
        return RS_REFUSE(loader, node->where,
                         "this entry of `expect` checks nothing: it needs `color`, `distance`, "
                         "`depth` or `object`");
    }
    return !object || find_object(loader, object, &entry->object_id);
}

static bool is_same_path(rs_loader *loader, const char *a, const char *b, bool *same) {
    char *first = rs_path_absolute(a, loader->error);
    char *second = first ? rs_path_absolute(b, loader->error) : NULL;
    bool ok = second != NULL;
    *same = ok && strcmp(first, second) == 0;
    free(first);
    free(second);
    return ok;
}

/* A frame is its own reference only by a mistake, or as the one case that a scene-wide entry holds
 * all the others to. There the entry is left out, since it could not fail. */
static bool check_own_file(rs_loader *loader, const rs_expectation *entry, bool *keep) {
    const rs_yaml *cases = loader->document->cases;
    const char *own = loader->scene->case_name;
    if (entry->other_case &&
        !rs_document_check_case(loader->document, entry->other_case, entry->where, loader->error)) {
        return false;
    }
    if (cases && strcmp(entry->other_case ? entry->other_case : cases->keys[0]->text, own) != 0) {
        return true;
    }
    *keep = false;
    return (rs_yaml_count(cases) > 1 && !rs_yaml_get(rs_yaml_get(cases, own), "expect")) ||
           RS_REFUSE(loader, entry->where, "this entry of `expect` compares the frame with itself");
}

static bool load_comparison(rs_loader *loader, const rs_yaml *node, rs_expectation *entry,
                            bool *keep) {
    const rs_yaml *matches = rs_yaml_get(node, "matches");
    const rs_yaml *other = matches ? matches : rs_yaml_get(node, "differs");
    const rs_yaml *file = rs_yaml_get(other, "file"), *name = rs_yaml_get(other, "case");
    entry->kind = matches ? RS_EXPECT_MATCHES : RS_EXPECT_DIFFERS;
    if (!rs_load_forbid(loader, node, value_keys, "goes only with `pixel` or `rect`") ||
        (name && !rs_load_forbid(loader, node, (const char *const[]){"case", NULL},
                                 "is given twice in this entry"))) {
        return false;
    }
    name = name ? name : rs_yaml_get(node, "case");
    const char *own_path = loader->scene->path;
    entry->other_path = file ? rs_arena_string(loader->arena, file->text, loader->error) : own_path;
    entry->other_case = name ? rs_arena_string(loader->arena, name->text, loader->error) : NULL;
    bool is_own = true;
    if (!entry->other_path || (name && !entry->other_case) ||
        (file && !is_same_path(loader, file->text, own_path, &is_own))) {
        return false;
    }
    if (is_own) {
        return check_own_file(loader, entry, keep);
    }
    return rs_is_file(entry->other_path) ||
           RS_FAIL_AT(loader->error, RS_ERROR_NOT_FOUND, other->where, "there is no scene %s",
                      entry->other_path);
}

/* Floats and signed values can be off by more than 255 levels. */
static bool is_unbounded(const rs_pass *frame) {
    const char *format = frame->formats[0]->name;
    return rs_ends_with_ignoring_case(format, "f") || rs_ends_with_ignoring_case(format, "snorm");
}

static bool check_entry_can_fail(rs_loader *loader, const rs_expectation *entry) {
    const rs_pass *frame = &loader->scene->frame;
    if (entry->kind != RS_EXPECT_PIXELS) {
        return rs_check_tolerance_can_fail(&entry->tolerance, frame->width, frame->height, true,
                                           loader->error);
    }
    rs_tolerance limits = entry->tolerance;
    limits.ignore_count = 0;
    limits.has_flip = false;
    rs_tolerance_override(&limits, (rs_override){.pixels = &(rs_pixel_budget){0}},
                          RS_REPLACES_OBJECTS);
    bool checks_more = entry->has_distance || entry->has_depth || entry->has_object;
    return rs_check_tolerance_can_fail(&limits, 1, 1, checks_more || is_unbounded(frame),
                                       loader->error);
}

static bool check_golden_can_fail(rs_loader *loader) {
    const rs_pass *frame = &loader->scene->frame;
    bool has_depth = false;
    for (size_t i = 0; i < frame->object_count; i++) {
        const rs_object *object = &frame->objects[i];
        has_depth |= object->kind != RS_OBJECT_GROUP && object->kind != RS_OBJECT_COMPUTE &&
                     !rs_is_backdrop(object) && rs_state_writes_depth(object->state);
    }
    return rs_check_tolerance_can_fail(&loader->scene->tolerance, frame->width, frame->height,
                                       has_depth || is_unbounded(frame), loader->error);
}

bool rs_load_expectations(rs_loader *loader) {
    rs_scene *scene = loader->scene;
    const rs_yaml *list = rs_yaml_get(loader->root, "expect");
    rs_expectation *entries =
        rs_arena_allocate(loader->arena, rs_yaml_count(list), sizeof *entries, loader->error);
    scene->expectations = entries;
    if (!entries) {
        return false;
    }
    bool is_resized = scene->frame.width != loader->written_width ||
                      scene->frame.height != loader->written_height;
    bool checks_something = false;
    for (size_t i = 0; i < rs_yaml_count(list); i++) {
        const rs_yaml *node = list->items[i];
        rs_expectation entry = {.where = node->where, .tolerance = scene->tolerance};
        bool has_pixels = rs_yaml_get(node, "pixel") || rs_yaml_get(node, "rect"), keep = true;
        if (!rs_load_tolerance(loader, rs_yaml_get(node, "tolerance"), RS_REPLACES_OBJECTS,
                               &entry.tolerance) ||
            !(has_pixels ? load_pixels(loader, node, &entry)
                         : load_comparison(loader, node, &entry, &keep)) ||
            !check_entry_can_fail(loader, &entry)) {
            return false;
        }
        checks_something |= keep;
        if (keep && !(has_pixels && is_resized)) {
            entries[scene->expectation_count++] = entry;
        }
    }
    scene->no_golden = !rs_yaml_boolean(rs_yaml_get(loader->root, "golden"), true);
    if (!scene->no_golden) {
        return check_golden_can_fail(loader);
    }
    return checks_something ||
           RS_REFUSE(loader, rs_yaml_key_location(loader->root, "golden"),
                     "with `golden: false` and nothing in `expect`, the scene would test nothing");
}
