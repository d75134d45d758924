#include "golden/record.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/escape.h"
#include "base/file.h"
#include "base/json.h"
#include "base/path.h"
#include "gl/driver_json.h"
#include "mesh/model.h"
#include "scene/roster.h"

enum { RECORD_VERSION = 1 };

static int by_file(const void *a, const void *b) {
    return strcmp(((const rs_record_input *)a)->file, ((const rs_record_input *)b)->file);
}

/* Spelt as JSON can hold it, so that it reads back equal. */
static const char *input_name(const char *folder, const char *path, rs_arena *arena,
                              rs_error *error) {
    char *relative = rs_path_relative(folder, path, error);
    if (!relative) {
        return NULL;
    }
    rs_text name = {0};
    rs_text_add_printable_line(&name, relative);
    free(relative);
    return rs_arena_take_text(arena, &name, error);
}

static bool list_inputs(const rs_scene *scene, rs_arena *arena, rs_record *record,
                        rs_error *error) {
    size_t count = scene->assets.input_count;
    rs_record_input *inputs = rs_arena_allocate(arena, count, sizeof *inputs, error);
    char *folder = inputs ? rs_path_folder(scene->path, error) : NULL;
    bool ok = folder != NULL;
    for (size_t i = 0; ok && i < count; i++) {
        const rs_input *input = &scene->assets.inputs[i];
        inputs[i].file = input_name(folder, input->path, arena, error);
        inputs[i].hash = rs_arena_string(arena, input->hash.hex, error);
        ok = inputs[i].file && inputs[i].hash;
    }
    free(folder);
    if (!ok) {
        return false;
    }
    qsort(inputs, count, sizeof *inputs, by_file);
    record->inputs = inputs;
    /* Two spellings of one path come to one name. */
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || by_file(&inputs[i - 1], &inputs[i]) != 0) {
            inputs[record->input_count++] = inputs[i];
        }
    }
    return true;
}

rs_record rs_record_of_driver(const rs_driver_info *driver) {
    rs_record record = {.tool = RS_VERSION, .driver = *driver};
    /* Neither changes a frame, and the path is no one else's business. */
    record.driver.backend = RS_BACKEND_AUTO;
    record.driver.library[0] = '\0';
    return record;
}

bool rs_record_origin(const rs_scene *scene, const rs_driver_info *driver, rs_arena *arena,
                      rs_record *record, rs_error *error) {
    char assimp[64];
    rs_assimp_version(assimp, sizeof assimp);
    *record = rs_record_of_driver(driver);
    record->assimp = rs_arena_string(arena, assimp, error);
    return record->assimp && list_inputs(scene, arena, record, error);
}

bool rs_record_objects(const rs_scene *scene, const rs_frame *frame, rs_arena *arena,
                       rs_record *record, rs_error *error) {
    rs_roster all;
    record->passes = frame->passes;
    record->pass_count = frame->pass_count;
    return rs_scene_roster(scene, arena, &all, error) &&
           rs_object_map_make(&all, &frame->objects, arena, &record->objects, error);
}

/* The record does not say whether a file was read as bytes or as text. */
static bool is_edited(const char *path, const char *recorded) {
    rs_error ignored;
    rs_hash hash;
    if (!rs_hash_file(path, &hash, &ignored) || strcmp(hash.hex, recorded) == 0) {
        return false;
    }
    rs_text text = {0};
    if (rs_read_text_file(path, &text, &ignored)) {
        hash = rs_hash_bytes(rs_text_string(&text), text.length);
    }
    rs_text_free(&text);
    return strcmp(hash.hex, recorded) != 0;
}

const char *rs_record_input_path(const char *file, const char *scene_path, rs_arena *arena,
                                 rs_error *error) {
    char *folder = rs_path_folder(scene_path, error);
    char *joined = folder ? rs_path_join(folder, file, error) : NULL;
    char *path = !joined                ? NULL
                 : scene_path[0] == '/' ? rs_path_absolute(joined, error)
                                        : rs_path_relative(".", joined, error);
    /* Past a link, ".." is not the folder that the path names before it. */
    const char *shown = path && rs_is_file(joined) && !rs_same_file(joined, path) ? joined : path;
    shown = shown ? rs_arena_string(arena, shown, error) : NULL;
    free(folder);
    free(joined);
    free(path);
    return shown;
}

const char *rs_record_edited_input(const rs_record *record, const char *scene_path) {
    const char *edited = NULL;
    for (size_t i = 0; !edited && i < record->input_count; i++) {
        rs_error ignored;
        const rs_record_input *input = &record->inputs[i];
        char *path = rs_path_beside(scene_path, input->file, &ignored);
        edited = path && is_edited(path, input->hash) ? input->file : NULL;
        free(path);
    }
    return edited;
}

rs_hash rs_record_hash_frame(const rs_record *record, const rs_frame *frame) {
    const rs_depth_mapping *mapping = &frame->depth.mapping;
    size_t pixels = rs_pixel_count(frame->color.width, frame->color.height);
    const double shape[] = {
        frame->color.width,           frame->color.height,
        mapping->viewport.x,          mapping->viewport.y,
        mapping->viewport.width,      mapping->viewport.height,
        mapping->left_handed,         mapping->convention.zero_to_one,
        mapping->convention.reversed, mapping->convention.range[0],
        mapping->convention.range[1], mapping->convention.format,
    };
    const rs_hash parts[] = {
        record->color_file,
        record->depth_file,
        rs_hash_bytes(shape, sizeof shape),
        rs_hash_bytes(&mapping->projection, sizeof mapping->projection),
        rs_hash_bytes(frame->color.rgba, pixels * 4),
        rs_hash_bytes(frame->depth.values, pixels * sizeof *frame->depth.values),
    };
    rs_hash hash = rs_hash_bytes(parts, sizeof parts);
    if (!frame->floats.rgba) {
        return hash;
    }
    const rs_hash with_floats[] = {hash, record->floats_file,
                                   rs_hash_bytes(frame->floats.rgba, pixels * 4 * sizeof(float))};
    return rs_hash_bytes(with_floats, sizeof with_floats);
}

/* Only what the object or a parent states. */
static json_t *limits_to_json(const rs_object_tolerance *limits) {
    json_t *object = json_object();
    if (!limits->inherits_color) {
        rs_json_put(&object, "color", json_real(limits->color));
    }
    if (!limits->inherits_depth) {
        rs_json_put(&object, "depth", json_real(limits->depth));
    }
    if (limits->has_pixels) {
        rs_json_put(&object, limits->pixels.percent ? "percent" : "pixels",
                    json_real(limits->pixels.amount));
    }
    if (limits->group) {
        rs_json_put(&object, "group", rs_json_count(limits->group));
    }
    return object;
}

static json_t *objects_to_json(const rs_object_map *map) {
    const rs_roster *roster = &map->roster;
    json_t *objects = json_object();
    rs_json_put(&objects, "names", rs_json_strings(roster->names, roster->count));
    rs_json_put(&objects, "kinds", rs_json_strings(roster->kinds, roster->count));
    if (roster->limits) {
        json_t *list = json_array();
        for (size_t i = 0; i < roster->count; i++) {
            rs_json_push(&list, limits_to_json(&roster->limits[i]));
        }
        rs_json_put(&objects, "limits", list);
    }
    rs_json_put(&objects, "drawn", rs_json_count(roster->drawn));
    rs_json_put_text(&objects, "runs", map->runs);
    rs_json_put_text(&objects, "stacks", map->stacks);
    rs_json_put_text(&objects, "behind", map->behind);
    return objects;
}

static json_t *passes_to_json(const rs_record *record) {
    json_t *list = json_array();
    for (size_t i = 0; i < record->pass_count; i++) {
        const rs_pass_hash *pass = &record->passes[i];
        json_t *object = json_object();
        rs_json_put_text(&object, "name", pass->name);
        rs_json_put_text(&object, "first", pass->first.hex);
        rs_json_put_text(&object, "last", pass->last.hex);
        rs_json_push(&list, object);
    }
    return list;
}

bool rs_record_write(const rs_record *record, rs_text *out, rs_error *error) {
    json_t *root = json_object(), *inputs = json_object();
    rs_json_put(&root, "version", json_integer(RECORD_VERSION));
    rs_json_put_text(&root, "tool", record->tool);
    rs_json_put(&root, "driver", rs_json_driver(&record->driver));
    rs_json_put_text(&root, "assimp", record->assimp);
    for (size_t i = 0; i < record->input_count; i++) {
        rs_json_put_text(&inputs, record->inputs[i].file, record->inputs[i].hash);
    }
    rs_json_put(&root, "inputs", inputs);
    rs_json_put(&root, "hashes",
                json_pack("{ss ss ss* ss*}", "color", record->color_file.hex, "depth",
                          record->depth_file.hex, "floats",
                          record->floats_file.hex[0] ? record->floats_file.hex : NULL, "pixels",
                          record->pixels.hex[0] ? record->pixels.hex : NULL));
    if (record->pass_count > 0) {
        rs_json_put(&root, "passes", passes_to_json(record));
    }
    if (record->objects.runs) {
        rs_json_put(&root, "objects", objects_to_json(&record->objects));
    }
    rs_text_add_json(out, root, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    json_decref(root);
    rs_text_add(out, "\n");
    return rs_text_check(out, error);
}

static void read_inputs(rs_json_reader *reader, json_t *root, rs_record *record) {
    json_t *members = (json_t *)rs_json_member(reader, root, "inputs", JSON_OBJECT);
    rs_record_input *inputs = rs_json_allocate(reader, json_object_size(members), sizeof *inputs);
    for (void *member = json_object_iter(members); member && inputs;
         member = json_object_iter_next(members, member)) {
        const char *key = json_object_iter_key(member);
        const char *hash = rs_json_read_text(reader, members, key);
        char *file = rs_json_allocate(reader, strlen(key) + 1, 1);
        if (file && hash) {
            memcpy(file, key, strlen(key) + 1);
            inputs[record->input_count++] = (rs_record_input){file, hash};
        }
    }
    if (inputs) {
        qsort(inputs, record->input_count, sizeof *inputs, by_file);
    }
    record->inputs = inputs;
}

static rs_hash read_hash(rs_json_reader *reader, const json_t *hashes, const char *key) {
    const char *text = json_string_value(rs_json_member(reader, hashes, key, JSON_STRING));
    rs_hash hash = {0};
    snprintf(hash.hex, sizeof hash.hex, "%s", text ? text : "");
    return hash;
}

/* Damage here must not cost the record its objects, which can tighten a verdict. */
static void read_passes(rs_json_reader *reader, json_t *root, rs_record *record) {
    json_t *list = json_object_get(root, "passes");
    size_t count = json_array_size(list);
    rs_pass_hash *passes = count ? rs_json_allocate(reader, count, sizeof *passes) : NULL;
    for (size_t i = 0; passes && i < count; i++) {
        const char *name, *first, *last;
        if (json_unpack(json_array_get(list, i), "{ss ss ss}", "name", &name, "first", &first,
                        "last", &last) == 0) {
            rs_pass_hash *pass = &passes[record->pass_count++];
            snprintf(pass->name, sizeof pass->name, "%s", name);
            snprintf(pass->first.hex, sizeof pass->first.hex, "%s", first);
            snprintf(pass->last.hex, sizeof pass->last.hex, "%s", last);
        }
    }
    record->passes = passes;
}

static rs_object_tolerance read_limits(rs_json_reader *reader, const json_t *object, size_t index) {
    bool percent = json_object_get(object, "percent") != NULL;
    rs_object_tolerance limits = {
        .color = rs_json_read_number(reader, object, "color"),
        .depth = rs_json_read_number(reader, object, "depth"),
        .inherits_color = !json_object_get(object, "color"),
        .inherits_depth = !json_object_get(object, "depth"),
        .has_pixels = percent || json_object_get(object, "pixels"),
        .pixels = {rs_json_read_number(reader, object, percent ? "percent" : "pixels"), percent},
        .group = (uint32_t)rs_json_read_count(reader, object, "group"),
    };
    if (limits.color < 0 || limits.depth < 0 || limits.pixels.amount < 0 || limits.group > index) {
        rs_json_refuse(reader, "\"limits\" has a value that is out of range");
    }
    return limits;
}

static void read_objects(rs_json_reader *reader, const json_t *objects, rs_object_map *map) {
    rs_roster *roster = &map->roster;
    size_t kind_count;
    roster->names = rs_json_read_texts(reader, objects, "names", &roster->count);
    roster->kinds = rs_json_read_texts(reader, objects, "kinds", &kind_count);
    roster->drawn = rs_json_read_count(reader, objects, "drawn");
    map->runs = rs_json_read_text(reader, objects, "runs");
    map->stacks = rs_json_read_text(reader, objects, "stacks");
    map->behind = rs_json_read_text(reader, objects, "behind");
    const json_t *list = rs_json_member(reader, objects, "limits", JSON_ARRAY);
    if (kind_count != roster->count || (list && json_array_size(list) != roster->count)) {
        rs_json_refuse(reader, "the lists of \"objects\" differ in length");
    }
    rs_object_tolerance *limits =
        list ? rs_json_allocate(reader, roster->count, sizeof *limits) : NULL;
    for (size_t i = 0; limits && i < roster->count; i++) {
        limits[i] = read_limits(reader, json_array_get(list, i), i);
    }
    roster->limits = limits;
}

static void read_record(rs_json_reader *reader, json_t *root, rs_record *record) {
    rs_json_check_version(reader, root, RECORD_VERSION);
    record->tool = rs_json_read_text(reader, root, "tool");
    record->assimp = rs_json_read_text(reader, root, "assimp");
    rs_json_read_driver(reader, root, &record->driver);
    read_inputs(reader, root, record);

    const json_t *hashes = rs_json_member(reader, root, "hashes", JSON_OBJECT);
    record->color_file = read_hash(reader, hashes, "color");
    record->depth_file = read_hash(reader, hashes, "depth");
    record->floats_file = read_hash(reader, hashes, "floats");
    record->pixels = read_hash(reader, hashes, "pixels");
    read_passes(reader, root, record);
    read_objects(reader, rs_json_member(reader, root, "objects", JSON_OBJECT), &record->objects);
}

bool rs_record_parse(const rs_text *bytes, const char *path, rs_arena *arena, rs_record *record,
                     rs_error *error) {
    *record = (rs_record){0};
    json_t *root = rs_json_parse(bytes->data, bytes->length, path, error);
    rs_json_reader reader = {path, arena, error, .failed = !root};
    if (root) {
        read_record(&reader, root, record);
    }
    json_decref(root);
    if (reader.failed) {
        *record = (rs_record){0};
    }
    return !reader.failed;
}
