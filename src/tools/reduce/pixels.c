#include "tools/reduce/pixels.h"

#include "base/confine.h"
#include "golden/golden.h"

static bool renumber(const rs_object_map *map, const rs_scene *scene, rs_arena *arena,
                     rs_object_image *image, rs_error *error) {
    rs_lookup by_name = {0};
    uint32_t *ids = rs_arena_allocate(arena, map->count + 1, sizeof *ids, error);
    bool ok = ids != NULL;
    for (size_t i = 0; ok && i < map->count; i++) {
        ok = rs_lookup_set(&by_name, map->names[i], &map->names[i], error);
    }
    for (size_t i = 0; ok && i < scene->frame.object_count; i++) {
        const char *const *name = rs_lookup_find(&by_name, scene->frame.objects[i].name);
        if (name) {
            ids[name - map->names + 1] = (uint32_t)i + 1;
        }
    }
    for (size_t i = 0; ok && i < rs_pixel_count(image->width, image->height); i++) {
        image->ids[i] = ids[image->ids[i]];
    }
    rs_lookup_free(&by_name);
    return ok;
}

/* With a scene, the frame gets its objects too. */
static bool read_frame(const rs_side *side, const rs_scene *scene, rs_arena *arena, rs_frame *frame,
                       rs_error *error) {
    const char *folder = rs_arena_join(arena, side->folder, "actual", error);
    rs_golden_place place;
    rs_golden files = {0};
    const rs_object_map *map = &files.record.objects;
    bool ok = folder && rs_golden_place_of(folder, side->job.name, NULL, arena, &place, error) &&
              rs_golden_read(place.paths, arena, &files, error) &&
              rs_golden_decode(&files, place.paths, frame, error);
    if (ok && scene && map->runs) {
        ok = rs_object_map_expand(map, frame->color.width, frame->color.height, &frame->objects,
                                  error) &&
             renumber(map, scene, arena, &frame->objects, error);
    }
    rs_golden_release(&files);
    return ok;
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
    bool ok = ignored && read_frame(&sides->each[0], NULL, &arena, &a, error) &&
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
