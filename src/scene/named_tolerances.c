#include "scene/named_tolerances.h"

#include "base/encoding.h"
#include "scene/keys/validate.h"
#include "scene/load/loader.h"

/* As the only key of a scene, so that it is held to the same table. */
static rs_yaml *validate(rs_yaml *value, const char *source, rs_arena *arena, rs_error *error) {
    rs_yaml *scene = rs_yaml_new(arena, RS_YAML_MAP, error);
    if (!scene || !rs_yaml_set(arena, scene, "tolerance", value, error)) {
        return NULL;
    }
    scene->where = scene->keys[0]->where = value->where;
    scene = rs_validate_scene(arena, scene, source, error);
    rs_yaml *valid = rs_yaml_get(scene, "tolerance");
    rs_tolerance tried = RS_DEFAULT_TOLERANCE;
    return valid && rs_named_tolerance_apply(valid, arena, &tried, error) ? valid : NULL;
}

const rs_yaml *rs_named_tolerances_read(const char *path, rs_arena *arena, rs_error *error) {
    rs_text source = {0};
    rs_yaml *map = rs_read_text_file(path, &source, error)
                       ? rs_yaml_parse(arena, rs_text_string(&source), path, &(size_t){0}, error)
                       : NULL;
    bool ok = map && (map->kind == RS_YAML_MAP || rs_yaml_is_null(map) ||
                      RS_FAIL_AT(error, RS_ERROR_INPUT, map->where,
                                 "expected globs with their tolerances, such as "
                                 "\"menu/*\": {color: 4}"));
    for (size_t i = 0; ok && i < map->count; i++) {
        ok = (map->items[i] = validate(map->items[i], rs_text_string(&source), arena, error));
    }
    rs_text_free(&source);
    return ok ? map : NULL;
}

/* The images may be of any size, so rectangles are read as in the largest frame. */
bool rs_named_tolerance_apply(const rs_yaml *value, rs_arena *arena, rs_tolerance *tolerance,
                              rs_error *error) {
    rs_pass largest = {.width = RS_MAX_FRAME_SIDE, .height = RS_MAX_FRAME_SIDE};
    rs_loader loader = {.arena = arena,
                        .error = error,
                        .pass = &largest,
                        .written_width = largest.width,
                        .written_height = largest.height};
    return rs_load_tolerance(&loader, value, RS_LEAVES_OBJECTS, tolerance);
}
