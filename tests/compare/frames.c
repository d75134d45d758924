#include "frames.h"

static void fill(void *pixels, rs_rect area, const void *value) {
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            memcpy((char *)pixels + 4 * rs_pixel_index(WIDTH, x, y), value, 4);
        }
    }
}

void paint_grey(rs_frame *frame, rs_rect area, int level) {
    fill(frame->color.rgba, area, (uint8_t[]){(uint8_t)level, (uint8_t)level, (uint8_t)level, 255});
}

void paint_stored(rs_frame *frame, rs_rect area, float value) {
    fill(frame->depth.values, area, &value);
}

void paint_distance(rs_frame *frame, rs_rect area, double distance) {
    const rs_depth_mapping *mapping = &frame->depth.mapping;
    bool reversed = mapping->convention.reversed;
    double ndc = mapping->projection.m[2][3] / distance - mapping->projection.m[2][2];
    double depth = distance == BACKGROUND ? !reversed : reversed ? ndc : (ndc + 1) / 2;
    if (mapping->convention.format == RS_DEPTH_UNORM16) {
        depth = round(depth * 65535) / 65535;
    }
    paint_stored(frame, area, (float)depth);
}

void paint_object(rs_frame *frame, rs_rect area, uint32_t id) {
    if (!frame->objects.ids) {
        rs_error error;
        require_ok(rs_object_image_resize(&frame->objects, WIDTH, HEIGHT, &error), error);
        fill(frame->objects.ids, WHOLE, &(uint32_t){0});
    }
    fill(frame->objects.ids, area, &id);
}

void use_camera(rs_frame *frame, double near, bool reversed, rs_depth_format format) {
    double far = 100;
    double scale = (reversed ? near : -(far + near)) / (far - near);
    double offset = (reversed ? 1 : -2) * far * near / (far - near);
    frame->depth.has_mapping = true;
    frame->depth.mapping = (rs_depth_mapping){
        .projection = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, scale, offset}, {0, 0, -1, 0}}},
        .convention = {reversed, reversed, {0, 1}, format},
        .viewport = WHOLE,
    };
    paint_distance(frame, WHOLE, WALL_DISTANCE);
}

static void show_wall(rs_frame *frame) {
    rs_error error;
    require_ok(rs_image_resize(&frame->color, WIDTH, HEIGHT, false, &error), error);
    require_ok(rs_depth_image_resize(&frame->depth, WIDTH, HEIGHT, &error), error);
    paint_grey(frame, WHOLE, GREY);
    use_camera(frame, 0.1, false, RS_DEPTH_FLOAT32);
}

int start_comparison(void **state) {
    comparison *pair = calloc(1, sizeof *pair);
    require(pair);
    *state = pair;
    show_wall(&pair->expected);
    show_wall(&pair->actual);
    pair->tolerance = RS_DEFAULT_TOLERANCE;
    return 0;
}

int end_comparison(void **state) {
    comparison *pair = *state;
    rs_frame_release(&pair->expected);
    rs_frame_release(&pair->actual);
    rs_verdict_release(&pair->verdict);
    rs_text_free(&pair->description);
    free(pair);
    return 0;
}

bool passes(comparison *pair) {
    rs_error error;
    rs_verdict_release(&pair->verdict);
    require_ok(rs_compare(&pair->expected, &pair->actual, &pair->tolerance, &pair->verdict, &error),
               error);
    rs_text_truncate(&pair->description, 0);
    rs_verdict_describe(&pair->verdict, &pair->description);
    return pair->verdict.passed;
}
