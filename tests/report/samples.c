#include "report/samples.h"

#include "base/file.h"
#include "image/codec.h"

rs_run run_of(rs_result *results, size_t count) {
    return (rs_run){
        .results = results, .result_count = count, .complete = true, .suite_size = count};
}

void write_report(rs_run *run, const char *folder) {
    rs_error error;
    require_ok(rs_report_write(run, folder, NULL, &error), error);
}

rs_frame sample_frame(int width, int height) {
    rs_error error;
    rs_frame frame = {0};
    require_ok(rs_image_resize(&frame.color, width, height, false, &error), error);
    require_ok(rs_depth_image_resize(&frame.depth, width, height, &error), error);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            size_t i = rs_pixel_index(width, x, y);
            const uint8_t rgba[] = {(uint8_t)(4 * x), (uint8_t)(5 * y), 77, 255};
            memcpy(frame.color.rgba + 4 * i, rgba, sizeof rgba);
            frame.depth.values[i] = x == 0 ? 1 : 0.75F;
        }
    }
    frame.depth.has_mapping = true;
    frame.depth.mapping = (rs_depth_mapping){
        .projection = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1.25, -2.25}, {0, 0, -1, 0}}},
        .convention = RS_DEFAULT_DEPTH_CONVENTION,
        .viewport = {.width = width, .height = height}};
    return frame;
}

static const char *name_artifact(rs_run *run, rs_result *result, rs_artifact kind,
                                 const char *folder, const char *stem) {
    bool is_depth = kind == RS_ARTIFACT_ACTUAL_DEPTH || kind == RS_ARTIFACT_GOLDEN_DEPTH;
    rs_error error;
    const char *path = rs_arena_printf(&run->arena, &error, "%s/%s.%d.%s", folder, stem, kind,
                                       is_depth ? "exr" : "png");
    require_ok(path && rs_make_parent_folders(path, &error), error);
    result->artifacts[kind] = path + strlen(folder) + 1;
    return path;
}

void add_picture(rs_run *run, rs_result *result, rs_artifact kind, const char *folder,
                 const char *stem, const rs_image *image) {
    rs_error error;
    const char *path = name_artifact(run, result, kind, folder, stem);
    require_ok(rs_png_write(path, image, RS_EFFORT_FAST, &error), error);
}

static void write_depth(const char *path, const rs_depth_image *depth) {
    rs_error error;
    require_ok(rs_depth_write(path, depth, RS_EFFORT_FAST, &error), error);
}

void add_actual(rs_run *run, rs_result *result, const char *folder, const char *stem,
                const rs_frame *frame) {
    add_picture(run, result, RS_ARTIFACT_ACTUAL, folder, stem, &frame->color);
    write_depth(name_artifact(run, result, RS_ARTIFACT_ACTUAL_DEPTH, folder, stem), &frame->depth);
}

void add_golden(rs_run *run, rs_result *result, const char *folder, const char *stem,
                const rs_frame *frame) {
    add_picture(run, result, RS_ARTIFACT_GOLDEN, folder, stem, &frame->color);
    write_depth(name_artifact(run, result, RS_ARTIFACT_GOLDEN_DEPTH, folder, stem), &frame->depth);
}
