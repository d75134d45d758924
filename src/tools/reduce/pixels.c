#include "tools/reduce/pixels.h"

#include "base/confine.h"
#include "golden/verdict.h"
#include "scene/roster.h"

static bool read_frame(const rs_side *side, const rs_scene *original, rs_arena *arena,
                       rs_frame *frame, rs_error *error) {
    const char *folder = rs_arena_join(arena, side->folder, "actual", error);
    rs_roster objects;
    return folder && rs_scene_roster(original, arena, &objects, error) &&
           rs_golden_load(folder, side->job.name, &objects, frame, error);
}

bool rs_read_shown_objects(const rs_side *side, const rs_scene *original, rs_object_image *objects,
                           rs_error *error) {
    rs_arena arena = {0};
    rs_frame frame = {0};
    bool ok = read_frame(side, original, &arena, &frame, error);
    *objects = frame.objects;
    frame.objects = (rs_object_image){0};
    rs_frame_release(&frame);
    rs_arena_free(&arena);
    return ok;
}

bool rs_differing_pixels_find(const rs_sides *sides, const rs_scene *original, rs_rect window,
                              rs_differing_pixels *found, rs_error *error) {
    *found = (rs_differing_pixels){0};
    rs_arena arena = {0};
    rs_frame a = {0}, b = {0};
    rs_tolerance tolerance = original->tolerance;
    rs_rect *ignored = rs_arena_allocate(&arena, tolerance.ignore_count, sizeof *ignored, error);
    for (size_t i = 0; ignored && i < tolerance.ignore_count; i++) {
        ignored[i] = tolerance.ignore[i];
        ignored[i].x -= window.x;
        ignored[i].y -= window.y;
    }
    tolerance.ignore = ignored;
    /* The sides have given the verdict. This keeps budgets that cover a small window from being
     * refused, and changes no count. */
    tolerance.has_cluster = true;
    tolerance.cluster = 0;
    bool ok = ignored && read_frame(&sides->each[0], original, &arena, &a, error) &&
              read_frame(&sides->each[1], original, &arena, &b, error) &&
              rs_compare(&a, &b, &tolerance, &found->verdict, error);
    found->objects = b.objects;
    b.objects = (rs_object_image){0};
    rs_frame_release(&a);
    rs_frame_release(&b);
    rs_arena_free(&arena);
    return ok;
}

void rs_differing_pixels_release(rs_differing_pixels *pixels) {
    rs_verdict_release(&pixels->verdict);
    rs_object_image_release(&pixels->objects);
}

size_t rs_differing_pixels_shared(const rs_differing_pixels *whole, rs_rect window,
                                  const rs_differing_pixels *part) {
    if (!whole->verdict.differences || (part && !part->verdict.differences)) {
        return 0;
    }
    size_t count = 0;
    for (int y = 0; y < window.height; y++) {
        const uint8_t *ways = whole->verdict.differences +
                              rs_pixel_index(whole->verdict.width, window.x, window.y + y);
        for (int x = 0; x < window.width; x++) {
            size_t index = rs_pixel_index(window.width, x, y);
            count += (ways[x] & (part ? part->verdict.differences[index] : UINT8_MAX)) != 0;
        }
    }
    return count;
}
