#include "samples.h"

rs_image sample_image(int width, int height, bool wide) {
    rs_error error;
    rs_image image = {0};
    uint64_t seed = 1;
    require_ok(rs_image_resize(&image, width, height, wide, &error), error);
    for (size_t i = 0; i < rs_image_row_bytes(&image) * (size_t)height; i++) {
        image.rgba[i] = (uint8_t)(i / 64 % 2 ? random_bits(&seed) : i / 8);
    }
    return image;
}

rs_depth_image sample_depth(int width, int height) {
    rs_error error;
    rs_depth_image depth = {0};
    uint64_t seed = 2;
    require_ok(rs_depth_image_resize(&depth, width, height, &error), error);
    for (size_t i = 0; i < rs_pixel_count(width, height); i++) {
        depth.values[i] = i / 16 % 4 ? 0.25F : (float)random_between(&seed, 0, 1);
    }
    depth.has_mapping = true;
    depth.mapping = (rs_depth_mapping){
        .projection = {{{1.1, 0, 0.1, 0}, {0, 1.7, 0.2, 0}, {0, 0, -1e-3, 0.1}, {0, 0, 1, 0}}},
        .convention = {true, true, {0.1, 0.9}, RS_DEPTH_UNORM24},
        .viewport = {-1, 2, 30, 40},
        .left_handed = true,
    };
    return depth;
}

bool same_image(const rs_image *a, const rs_image *b) {
    return a->width == b->width && a->height == b->height && a->wide == b->wide &&
           memcmp(a->rgba, b->rgba, rs_image_row_bytes(a) * (size_t)a->height) == 0;
}

bool same_depth(const rs_depth_image *a, const rs_depth_image *b) {
    const void *a_bits = a->values, *b_bits = b->values;
    return a->width == b->width && a->height == b->height && a->has_mapping == b->has_mapping &&
           (!a->has_mapping || rs_depth_mappings_equal(&a->mapping, &b->mapping)) &&
           memcmp(a_bits, b_bits, rs_pixel_count(a->width, a->height) * sizeof(float)) == 0;
}
