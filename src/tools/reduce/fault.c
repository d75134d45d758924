#include "tools/reduce/fault.h"

#include <string.h>

#include "tools/reduce/symptom.h"

static bool take_warnings(rs_fault *fault, const char *lines, rs_error *error) {
    char *rest = rs_arena_string(&fault->arena, lines, error);
    bool ok = rest != NULL;
    while (ok && rest) {
        const char *kind = strsep(&rest, "\n");
        ok = rs_lookup_set(&fault->warnings, kind, kind, error);
    }
    return ok;
}

static bool blames(const rs_result *result, const char *name) {
    for (size_t i = 0; i < result->explanation.object_count; i++) {
        if (strcmp(result->explanation.objects[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_within(const rs_pass *frame, const char *name, size_t ancestor) {
    /* Descendants follow their ancestor, and RS_NO_PARENT is past every index. */
    for (size_t i = ancestor; i < frame->object_count; i++) {
        size_t parent = frame->objects[i].parent;
        if (i > ancestor && (parent < ancestor || parent >= i)) {
            break;
        }
        if (strcmp(frame->objects[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* A frame may differ for several reasons, and a stray pixel must not stand in for the main one. */
static const char *most_changed_object(const rs_fault *fault, const rs_result *result) {
    const rs_verdict *verdict = &fault->pixels.verdict;
    bool by_own_budget = verdict->counted <= verdict->allowed && verdict->overrun.differing > 0;
    for (size_t i = 0; by_own_budget && i < result->explanation.object_count; i++) {
        const char *name = result->explanation.objects[i].name;
        if (is_within(&fault->scene->frame, name, verdict->overrun.object)) {
            return name;
        }
    }
    return result->explanation.objects[0].name;
}

static bool take_difference(rs_fault *fault, const rs_sides *sides, const char *object,
                            rs_error *error) {
    const rs_result *result = &sides->each[1].result;
    const rs_verdict *verdict = &fault->pixels.verdict;
    rs_location where = RS_IN_FILE(fault->scene->path);
    rs_rect whole = {0, 0, fault->scene->frame.width, fault->scene->frame.height};
    if (result->explanation.object_count == 0) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, where, "%s", result->message);
    }
    if (object && !blames(result, object)) {
        rs_error_set(error, RS_ERROR_INPUT, where, "no pixel of an object \"%s\" differs", object);
        return RS_FAIL_HINT(error, "most are of \"%s\"", result->explanation.objects[0].name);
    }
    if (!rs_differing_pixels_find(sides, fault->scene, whole, &fault->pixels, error)) {
        return false;
    }
    fault->is_difference = true;
    fault->least_pixels = verdict->counted > verdict->allowed ? verdict->allowed + 1 : 1;
    fault->followed_object =
        rs_arena_string(&fault->arena, object ? object : most_changed_object(fault, result), error);
    return fault->followed_object != NULL;
}

bool rs_fault_take(rs_fault *fault, const rs_sides *sides, const rs_scene *scene,
                   const char *object, rs_error *error) {
    *fault = (rs_fault){.scene = scene};
    rs_text warnings = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sides->count; i++) {
        rs_add_symptom(&fault->symptoms[i], &sides->each[i].result);
        rs_add_warning_kinds(&warnings, &sides->each[i].result);
        ok = rs_text_check(&fault->symptoms[i], error);
    }
    ok = ok && rs_text_check(&warnings, error) &&
         take_warnings(fault, rs_text_string(&warnings), error);
    rs_text_free(&warnings);
    bool differs = sides->count > 1 && sides->each[1].result.status == RS_STATUS_FAIL;
    return ok && (!differs || !scene || take_difference(fault, sides, object, error));
}

void rs_fault_release(rs_fault *fault) {
    for (size_t i = 0; i < RS_MOST_SIDES; i++) {
        rs_text_free(&fault->symptoms[i]);
    }
    rs_differing_pixels_release(&fault->pixels);
    rs_lookup_free(&fault->warnings);
    rs_arena_free(&fault->arena);
}

bool rs_fault_may_show_in(const rs_fault *fault, rs_rect window) {
    return !fault->is_difference ||
           rs_differing_pixels_shared(&fault->pixels, window, NULL) >= fault->least_pixels;
}

/* A march that now gives NaN, or reads a uniform that is not set, is wrong in a way of its own. */
static bool check_warnings(const rs_fault *fault, const rs_result *result, bool *shows,
                           rs_error *error) {
    rs_text kinds = {0};
    rs_add_warning_kinds(&kinds, result);
    bool ok = rs_text_check(&kinds, error);
    for (char *rest = kinds.data; ok && rest && *rest;) {
        *shows &= rs_lookup_find(&fault->warnings, strsep(&rest, "\n")) != NULL;
    }
    rs_text_free(&kinds);
    return ok;
}

static bool check_symptom(const rs_fault *fault, const rs_sides *sides, size_t side, bool *shows,
                          rs_error *error) {
    rs_text symptom = {0};
    rs_add_symptom(&symptom, &sides->each[side].result);
    bool ok = rs_text_check(&symptom, error);
    *shows &= strcmp(rs_text_string(&symptom), rs_text_string(&fault->symptoms[side])) == 0;
    rs_text_free(&symptom);
    return ok;
}

/* The sides that are to break go first, since most candidates fail there. */
static bool look_for_breakdown(const rs_fault *fault, rs_sides *sides, const char *path,
                               bool *shows, rs_error *error) {
    size_t first = fault->symptoms[0].length > 0 ? 0 : 1;
    bool ok = true;
    for (size_t i = 0; ok && *shows && i < sides->count; i++) {
        size_t side = (first + i) % sides->count;
        ok = rs_sides_draw(sides, side, path, error) &&
             check_symptom(fault, sides, side, shows, error) &&
             (fault->symptoms[side].length > 0 ||
              check_warnings(fault, &sides->each[side].result, shows, error));
    }
    return ok;
}

static bool look_for_difference(const rs_fault *fault, rs_sides *sides, const char *path,
                                rs_rect window, bool *shows, rs_error *error) {
    const rs_result *a = &sides->each[0].result, *b = &sides->each[1].result;
    if (!rs_sides_compare(sides, path, error)) {
        return false;
    }
    *shows = b->status == RS_STATUS_FAIL && blames(b, fault->followed_object);
    if (!check_warnings(fault, a, shows, error) || !check_warnings(fault, b, shows, error)) {
        return false;
    }
    if (!*shows) {
        return true;
    }
    rs_differing_pixels now;
    bool ok = rs_differing_pixels_find(sides, fault->scene, window, &now, error);
    *shows = ok && rs_differing_pixels_shared(&fault->pixels, window, &now) >= fault->least_pixels;
    rs_differing_pixels_release(&now);
    return ok;
}

bool rs_fault_look_for(const rs_fault *fault, rs_sides *sides, const char *path, rs_rect window,
                       bool *shows, rs_error *error) {
    *shows = true;
    return fault->is_difference ? look_for_difference(fault, sides, path, window, shows, error)
                                : look_for_breakdown(fault, sides, path, shows, error);
}

void rs_fault_describe(const rs_sides *sides, rs_text *out) {
    for (size_t i = 0; i < sides->count; i++) {
        const rs_side *side = &sides->each[i];
        const rs_result *result = &side->result;
        if (!side->has_result) {
            continue;
        }
        rs_text_printf(out, "%s ", side->label);
        if (result->status == RS_STATUS_NEW) {
            rs_text_add(out, "draws a frame");
        } else if (result->status == RS_STATUS_PASS) {
            rs_text_add(out, "draws the same frame, within the scene's tolerance");
        } else {
            rs_text_add(out, result->status == RS_STATUS_FAIL      ? "draws another: "
                             : result->status == RS_STATUS_CRASH   ? "crashes: "
                             : result->status == RS_STATUS_TIMEOUT ? "hangs: "
                                                                   : "fails: ");
            rs_add_headline(out, result);
        }
        rs_text_add(out, "\n");
    }
}
