#include "scene/roster.h"

bool rs_scene_roster(const rs_scene *scene, rs_arena *arena, rs_roster *roster, rs_error *error) {
    size_t count = scene->frame.object_count;
    const rs_object_tolerance *own = scene->tolerance.objects;
    const char **names = rs_arena_allocate(arena, count, sizeof *names, error);
    const char **kinds = rs_arena_allocate(arena, count, sizeof *kinds, error);
    rs_object_tolerance *limits =
        own ? rs_arena_copy(arena, own, count * sizeof *own, error) : NULL;
    *roster = (rs_roster){names, kinds, limits, count, 0};
    bool ok = names && kinds && (limits || !own);
    for (size_t i = 0; ok && i < count; i++) {
        const rs_object *object = &scene->frame.objects[i];
        names[i] = rs_arena_string(arena, object->name, error);
        kinds[i] = rs_object_kind_name(object->kind);
        roster->drawn += object->kind != RS_OBJECT_GROUP;
        if (limits) {
            limits[i].name = names[i];
        }
        ok = names[i] != NULL;
    }
    return ok;
}
