/* A scene loads or is refused with a reason, and one that loads does so again once it has been
 * flattened and written out. */
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "scene/document.h"

/* Neither file exists, but both folders must: a flattened scene may search the old one. */
static const char path[] = "/usr/fuzz.scene", moved_path[] = "/fuzz.scene";

static bool is_sound(const rs_scene *scene) {
    rs_depth_mapping mapping =
        rs_camera_depth_mapping(&scene->frame.camera, &scene->frame.depth, scene->frame.viewport);
    rs_mat4 view = rs_camera_view(&scene->frame.camera);
    return rs_mat4_invert(&mapping.projection, &(rs_mat4){0}) &&
           rs_mat4_invert(&view, &(rs_mat4){0});
}

static bool survives_rewriting(const rs_scene *scene, const rs_load_options *options) {
    rs_arena arena = {0};
    rs_text text = {0};
    rs_error error;
    rs_yaml *tree = rs_scene_flatten(path, options, "/", &arena, &error);
    rs_scene *again = NULL;
    if (tree) {
        rs_yaml_remove(tree, "expect"); /* it may name this file, which is not on disk */
        rs_yaml_remove(tree, "golden");
    }
    if (tree && rs_yaml_write(tree, &text, &error)) {
        again = rs_scene_load(moved_path, &(rs_load_options){.text = text.data}, &error);
    }
    bool is_alike = again && again->frame.object_count == scene->frame.object_count &&
                    again->frame.camera.position.x == scene->frame.camera.position.x;
    rs_scene_free(again);
    rs_text_free(&text);
    rs_arena_free(&arena);
    return is_alike;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    rs_text text = {0};
    rs_error error = {0};
    /* A few digits of `segments` may rightly ask for more memory than a fuzzer allows. */
    if (rs_decode_text((const char *)data, size, path, &text, &error) &&
        !strcasestr(rs_text_string(&text), "segments")) {
        rs_load_options options = {.text = rs_text_string(&text)};
        rs_scene *scene = rs_scene_load(path, &options, &error);
        if (scene ? !is_sound(scene) || !survives_rewriting(scene, &options) : !error.message[0]) {
            abort();
        }
        rs_scene_free(scene);
    }
    rs_text_free(&text);
    return 0;
}
