#include "suite/result_json.h"

#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/path.h"
#include "compare/json.h"
#include "gl/driver_json.h"

enum { RESULTS_VERSION = 1 };

static const char *const artifact_keys[RS_ARTIFACT_COUNT] = {
    [RS_ARTIFACT_ACTUAL] = "actual",
    [RS_ARTIFACT_ACTUAL_DEPTH] = "actual_depth",
    [RS_ARTIFACT_ACTUAL_RECORD] = "actual_record",
    [RS_ARTIFACT_GOLDEN] = "golden",
    [RS_ARTIFACT_GOLDEN_DEPTH] = "golden_depth",
    [RS_ARTIFACT_DIFFERENCE] = "difference",
    [RS_ARTIFACT_DEPTH_DIFFERENCE] = "depth_difference",
    [RS_ARTIFACT_ACTUAL_FLOATS] = "actual_floats",
    [RS_ARTIFACT_GOLDEN_FLOATS] = "golden_floats",
    [RS_ARTIFACT_ACTUAL_EXR] = "actual_exr",
};

static const char *const cause_names[] = {
    [RS_OK] = "",
    [RS_ERROR_INPUT] = "input",
    [RS_ERROR_NOT_FOUND] = "not_found",
    [RS_ERROR_IO] = "io",
    [RS_ERROR_MEMORY] = "memory",
    [RS_ERROR_LIMIT] = "limit",
    [RS_ERROR_SHADER] = "shader",
    [RS_ERROR_NO_CONTEXT] = "no_context",
    [RS_ERROR_GL] = "gl",
    [RS_ERROR_UNSUPPORTED] = "unsupported",
    [RS_ERROR_INTERRUPTED] = "interrupted",
};

static const char *const update_names[] = {
    [RS_UPDATE_NONE] = "",
    [RS_UPDATE_CREATED] = "created",
    [RS_UPDATE_REPLACED] = "replaced",
    [RS_UPDATE_REPAIRED] = "repaired",
};

static json_t *objects_to_json(const rs_result *result) {
    json_t *array = json_array();
    for (size_t i = 0; i < result->explanation.object_count; i++) {
        const rs_object_difference *difference = &result->explanation.objects[i];
        json_t *object = json_object();
        rs_json_put(&object, "name", rs_json_string(difference->name));
        rs_json_put(&object, "pixels", rs_json_count(difference->pixels));
        rs_json_put_text(&object, "kind", difference->kind);
        rs_json_put(&object, "color_pixels", rs_json_count(difference->color_pixels));
        rs_json_put(&object, "depth_pixels", rs_json_count(difference->depth_pixels));
        rs_json_put(&object, "coverage_pixels", rs_json_count(difference->coverage_pixels));
        rs_json_push(&array, object);
    }
    return array;
}

static json_t *passes_to_json(const rs_pass_changes *changes) {
    json_t *object = json_object();
    const char *name = changes->first_changed;
    rs_json_put(&object, "first_changed", name ? rs_json_string(name) : json_null());
    rs_json_put_text(&object, "frame", !name ? NULL : changes->only_later ? "last" : "first");
    rs_json_put(&object, "added", rs_json_strings(changes->added, changes->added_count));
    rs_json_put(&object, "removed", rs_json_strings(changes->removed, changes->removed_count));
    return object;
}

static void put_artifacts(json_t **object, const rs_result *result) {
    json_t *artifacts = json_object();
    for (int i = 0; i < RS_ARTIFACT_COUNT; i++) {
        rs_json_put_text(&artifacts, artifact_keys[i], result->artifacts[i]);
    }
    if (artifacts && json_object_size(artifacts) == 0) {
        json_decref(artifacts);
    } else {
        rs_json_put(object, "artifacts", artifacts);
    }
}

void rs_result_write(rs_text *out, const rs_result *result) {
    json_t *object = json_object();
    rs_json_put(&object, "name", rs_json_string(result->name));
    rs_json_put_text(&object, "status", rs_status_name(result->status));
    rs_json_put(&object, "message", rs_json_string(result->message ? result->message : ""));
    rs_json_put(&object, "objects", objects_to_json(result));
    rs_json_put(&object, "changed",
                rs_json_strings(result->explanation.changed, result->explanation.changed_count));
    if (result->explanation.passes.are_known) {
        rs_json_put(&object, "passes", passes_to_json(&result->explanation.passes));
    }
    rs_json_put_text(&object, "scene", result->scene_path);
    rs_json_put_text(&object, "cause", cause_names[result->cause]);
    rs_json_put_text(&object, "update", update_names[result->update]);
    rs_json_put_text(&object, "written", result->golden_path);
    rs_json_put_text(&object, "explanation", result->explanation.text);
    rs_json_put_text(&object, "reproduce", result->reproduce);
    rs_json_put_text(&object, "warnings", result->warnings);
    rs_json_put_text(&object, "fingerprint", result->fingerprint.hex);
    if (result->cached) {
        rs_json_put(&object, "cached", json_true());
    }
    if (result->known) {
        rs_json_put(&object, "known", json_true());
    }
    if (result->acceptable) {
        rs_json_put(&object, "acceptable", json_true());
        rs_json_put_text(&object, "accept", result->accept);
        rs_json_put_text(&object, "accept_word", result->accept_word);
    }
    rs_json_put(&object, "differing_pixels", rs_json_count(result->differing_pixels));
    rs_json_put_figures(&object, &result->figures);
    rs_json_put(&object, "seconds", json_real(result->seconds));
    rs_json_put(&object, "draw_seconds", json_real(result->draw_seconds));
    put_artifacts(&object, result);
    rs_json_dump(out, object, 0);
}

static json_t *run_header(const rs_run *run) {
    json_t *object = json_object();
    rs_json_put(&object, "version", json_integer(RESULTS_VERSION));
    rs_json_put_text(&object, "tool", RS_VERSION);
    rs_json_put(&object, "complete", json_boolean(run->complete));
    if (run->shard_count > 0) {
        rs_json_put(&object, "shard",
                    json_pack("{sisi}", "index", run->shard_index, "count", run->shard_count));
    }
    rs_json_put(&object, "suite_size", rs_json_count(run->suite_size));
    rs_json_put_text(&object, "suite_hash", run->suite_hash);
    rs_json_put(&object, "seconds", json_real(run->seconds));
    rs_json_put(&object, "driver", rs_json_driver(&run->driver));
    rs_json_put(&object, "orphans", rs_json_strings(run->orphans, run->orphan_count));
    rs_json_put_text(&object, "warnings", run->warnings);
    if (run->of_images) {
        rs_json_put(&object, "images", json_true());
    }
    rs_json_put_text(&object, "golden_folder", run->golden_folder);
    rs_json_put_text(&object, "accept_prefix", run->accept_prefix);
    return object;
}

/* One result at a time, each on its own line: no tree of the whole run is built. */
bool rs_run_to_json(const rs_run *run, rs_text *out, rs_error *error) {
    rs_text_add(out, "{");
    rs_json_dump(out, run_header(run), JSON_EMBED);
    rs_text_add(out, ", \"results\": [");
    for (size_t i = 0; i < run->result_count; i++) {
        rs_text_add(out, i ? ",\n  " : "\n  ");
        rs_result_write(out, &run->results[i]);
    }
    rs_text_add(out, "\n]}\n");
    return rs_text_check(out, error);
}

/* A word that a later version adds reads as the first, which says nothing. */
static unsigned read_word(rs_json_reader *reader, const json_t *object, const char *key,
                          const char *const *words, size_t count) {
    const char *word = json_string_value(rs_json_member(reader, object, key, JSON_STRING));
    for (unsigned i = 0; word && i < count; i++) {
        if (strcmp(word, words[i]) == 0) {
            return i;
        }
    }
    return 0;
}

static void read_objects(rs_json_reader *reader, const json_t *object, rs_result *result) {
    const json_t *array = rs_json_member(reader, object, "objects", JSON_ARRAY);
    size_t count = json_array_size(array);
    rs_object_difference *objects = count ? rs_json_allocate(reader, count, sizeof *objects) : NULL;
    for (size_t i = 0; objects && i < count; i++) {
        const json_t *item = json_array_get(array, i);
        const char *name = rs_json_read_text(reader, item, "name");
        const char *kind = rs_json_read_text(reader, item, "kind");
        objects[result->explanation.object_count++] = (rs_object_difference){
            .name = name ? name : "",
            .kind = kind ? kind : "",
            .pixels = rs_json_read_count(reader, item, "pixels"),
            .color_pixels = rs_json_read_count(reader, item, "color_pixels"),
            .depth_pixels = rs_json_read_count(reader, item, "depth_pixels"),
            .coverage_pixels = rs_json_read_count(reader, item, "coverage_pixels"),
        };
    }
    result->explanation.objects = objects;
}

static void read_passes(rs_json_reader *reader, const json_t *object, rs_pass_changes *changes) {
    static const char *const frames[] = {"first", "last"};
    const json_t *passes = rs_json_member(reader, object, "passes", JSON_OBJECT);
    if (passes) {
        changes->are_known = true;
        changes->first_changed = rs_json_read_text(reader, passes, "first_changed");
        changes->only_later = read_word(reader, passes, "frame", frames, RS_COUNT(frames)) == 1;
        changes->added = rs_json_read_texts(reader, passes, "added", &changes->added_count);
        changes->removed = rs_json_read_texts(reader, passes, "removed", &changes->removed_count);
    }
}

void rs_result_read(rs_json_reader *reader, const json_t *object, rs_result *result) {
    *result = (rs_result){
        .name = rs_json_read_text(reader, object, "name"),
        .scene_path = rs_json_read_text(reader, object, "scene"),
        .known = rs_json_read_flag(reader, object, "known"),
        .cached = rs_json_read_flag(reader, object, "cached"),
        .acceptable = rs_json_read_flag(reader, object, "acceptable"),
        .update = read_word(reader, object, "update", update_names, RS_COUNT(update_names)),
        .golden_path = rs_json_read_text(reader, object, "written"),
        .cause = read_word(reader, object, "cause", cause_names, RS_COUNT(cause_names)),
        .message = rs_json_read_text(reader, object, "message"),
        .explanation.text = rs_json_read_text(reader, object, "explanation"),
        .reproduce = rs_json_read_text(reader, object, "reproduce"),
        .warnings = rs_json_read_text(reader, object, "warnings"),
        .accept = rs_json_read_text(reader, object, "accept"),
        .accept_word = rs_json_read_text(reader, object, "accept_word"),
        .seconds = rs_json_read_number(reader, object, "seconds"),
        .draw_seconds = rs_json_read_number(reader, object, "draw_seconds"),
        .differing_pixels = rs_json_read_count(reader, object, "differing_pixels"),
        .figures = rs_json_read_figures(reader, object),
    };
    const char *status = json_string_value(rs_json_member(reader, object, "status", JSON_STRING));
    if (!result->name) {
        rs_json_refuse(reader, "a result has no \"name\"");
        return;
    }
    if (!status || !rs_status_parse(status, &result->status)) {
        rs_json_refuse(reader, "the result \"%s\" has no known \"status\"", result->name);
    }
    const char *fingerprint = json_string_value(json_object_get(object, "fingerprint"));
    snprintf(result->fingerprint.hex, sizeof(rs_hash), "%s", fingerprint ? fingerprint : "");
    read_objects(reader, object, result);
    read_passes(reader, object, &result->explanation.passes);
    result->explanation.changed =
        rs_json_read_texts(reader, object, "changed", &result->explanation.changed_count);
    const json_t *artifacts = rs_json_member(reader, object, "artifacts", JSON_OBJECT);
    for (int i = 0; i < RS_ARTIFACT_COUNT; i++) {
        result->artifacts[i] = rs_json_read_text(reader, artifacts, artifact_keys[i]);
        if (result->artifacts[i] && !rs_path_stays_inside(result->artifacts[i])) {
            rs_json_refuse(reader, "the result \"%s\" names a file outside its folder: %s",
                           result->name, result->artifacts[i]);
        }
    }
}

static void read_results(rs_json_reader *reader, const json_t *root, rs_run *run) {
    const json_t *array = rs_json_member(reader, root, "results", JSON_ARRAY);
    if (!array) {
        rs_json_refuse(reader, "has no \"results\" list");
    }
    run->results = rs_json_allocate(reader, json_array_size(array), sizeof *run->results);
    while (!reader->failed && run->result_count < json_array_size(array)) {
        rs_result_read(reader, json_array_get(array, run->result_count),
                       &run->results[run->result_count]);
        run->result_count++;
    }
    if (!reader->failed) {
        rs_run_sort(run);
    }
    for (size_t i = 1; !reader->failed && i < run->result_count; i++) {
        if (strcmp(run->results[i - 1].name, run->results[i].name) == 0) {
            rs_json_refuse(reader, "has two results named \"%s\"", run->results[i].name);
        }
    }
}

static void read_run(rs_json_reader *reader, const json_t *root, rs_run *run) {
    rs_json_check_version(reader, root, RESULTS_VERSION);
    read_results(reader, root, run);
    run->complete =
        !json_object_get(root, "complete") || rs_json_read_flag(reader, root, "complete");
    const json_t *shard = rs_json_member(reader, root, "shard", JSON_OBJECT);
    run->shard_index = rs_json_read_int(reader, shard, "index");
    run->shard_count = rs_json_read_int(reader, shard, "count");
    if (shard && (run->shard_index < 1 || run->shard_index > run->shard_count)) {
        rs_json_refuse(reader, "there is no shard %d/%d", run->shard_index, run->shard_count);
    }
    run->suite_size = json_object_get(root, "suite_size")
                          ? rs_json_read_count(reader, root, "suite_size")
                          : run->result_count;
    run->suite_hash = rs_json_read_text(reader, root, "suite_hash");
    run->seconds = rs_json_read_number(reader, root, "seconds");
    run->orphans = rs_json_read_texts(reader, root, "orphans", &run->orphan_count);
    run->warnings = rs_json_read_text(reader, root, "warnings");
    run->of_images = rs_json_read_flag(reader, root, "images");
    run->golden_folder = rs_json_read_text(reader, root, "golden_folder");
    run->accept_prefix = rs_json_read_text(reader, root, "accept_prefix");
    rs_json_read_driver(reader, root, &run->driver);
}

bool rs_run_read(const char *path, rs_run *run, rs_error *error) {
    *run = (rs_run){0};
    rs_text bytes = {0};
    json_t *root = rs_file_read(path, RS_MAX_DATA_BYTES, &bytes, error)
                       ? rs_json_parse(bytes.data, bytes.length, path, error)
                       : NULL;
    rs_text_free(&bytes);
    rs_json_reader reader = {path, &run->arena, error, .failed = !root};
    if (root) {
        read_run(&reader, root, run);
    }
    json_decref(root);
    if (reader.failed) {
        rs_run_release(run);
    }
    return !reader.failed;
}
