#include "image/codec.h"
#include "samples.h"
#include "support/allocation.h"

static const int sizes[][2] = {{1, 1}, {3, 5}, {67, 33}, {1, 40}, {130, 16}};

static void png_keeps_every_sample(void **state) {
    (void)state;
    rs_error error;
    rs_image back = {0};
    for (size_t i = 0; i < 4 * RS_COUNT(sizes); i++) {
        rs_image image = sample_image(sizes[i / 4][0], sizes[i / 4][1], i & 1);
        require_ok(rs_png_write("a.png", &image, i & 2 ? RS_EFFORT_SMALL : RS_EFFORT_FAST, &error),
                   error);
        require_ok(rs_png_read("a.png", &back, &error), error);
        require(same_image(&image, &back));
        rs_image_release(&image);
    }
    rs_image_release(&back);
}

static void depth_files_keep_every_bit(void **state) {
    (void)state;
    rs_error error;
    rs_depth_image back = {0};
    for (size_t i = 0; i < 4 * RS_COUNT(sizes); i++) {
        rs_depth_image depth = sample_depth(sizes[i / 4][0], sizes[i / 4][1]);
        const char *path = i & 1 ? "a.EXR" : "a.pfm";
        depth.values[0] = i & 2 ? NAN : -0.0F;
        require_ok(rs_depth_write(path, &depth, i & 2 ? RS_EFFORT_SMALL : RS_EFFORT_FAST, &error),
                   error);
        require_ok(rs_depth_read(path, &back, &error), error);
        depth.has_mapping = i & 1;
        require(same_depth(&depth, &back));
        rs_depth_image_release(&depth);
    }
    rs_depth_image_release(&back);
}

static void depth_needs_a_known_extension(void **state) {
    (void)state;
    rs_error error;
    rs_depth_image depth = sample_depth(2, 2);
    assert_false(rs_depth_write("a.png", &depth, RS_EFFORT_FAST, &error));
    assert_contains(error.message, ".exr or .pfm");
    rs_depth_image_release(&depth);
}

static bool encode_and_decode(void *context, rs_error *error) {
    const rs_frame *frame = context;
    rs_text files[4] = {0};
    rs_frame back = {0};
    bool ok = rs_png_encode(&frame->color, RS_EFFORT_FAST, &files[0], error) &&
              rs_png_encode(&frame->color, RS_EFFORT_SMALL, &files[1], error) &&
              rs_exr_encode(&frame->depth, RS_EFFORT_FAST, &files[2], error) &&
              rs_pfm_encode(&frame->depth, &files[3], error);
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        const rs_text *file = &files[i];
        ok = ok && (i < 2 ? rs_png_decode(file->data, file->length, "a", &back.color, error)
                          : rs_depth_decode(file->data, file->length, "a", &back.depth, error));
        rs_text_free(&files[i]);
    }
    rs_frame_release(&back);
    return ok;
}

static void every_allocation_may_fail(void **state) {
    (void)state;
    rs_frame frame = {.color = sample_image(90, 70, false), .depth = sample_depth(40, 40)};
    sweep_allocation_failures(encode_and_decode, &frame);
    rs_frame_release(&frame);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(png_keeps_every_sample),
        test_in_folder(depth_files_keep_every_bit),
        test_in_folder(depth_needs_a_known_extension),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
