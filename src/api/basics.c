#include <stdio.h>

#include "image/frame.h"
#include "scene/scene.h"

const char *rs_version(void) {
    return RS_VERSION;
}

const char *rs_error_text(const rs_error *error, char *buffer, size_t size) {
    rs_text text = {0};
    rs_error_format(&text, error);
    snprintf(buffer, size, "%s", text.failed ? error->message : rs_text_string(&text));
    rs_text_free(&text);
    return buffer;
}

rs_scene *rs_scene_open(const char *path, const rs_scene_params *params, rs_error *error) {
    const rs_scene_params given = params ? *params : (rs_scene_params){0};
    if ((given.width || given.height) && !rs_check_frame_size(given.width, given.height, error)) {
        return NULL;
    }
    const rs_load_options options = {
        .case_name = given.case_name,
        .width = given.width,
        .height = given.height,
        .has_time = given.time != NULL,
        .time = given.time ? *given.time : 0,
        .text = given.text,
    };
    return rs_scene_load(path, &options, error);
}

void rs_scene_close(rs_scene *scene) {
    rs_scene_free(scene);
}

const char *rs_scene_warnings(const rs_scene *scene) {
    return rs_text_string(&scene->assets.warnings);
}
