#include "render/expect/expect.h"

#include "render/expect/pixels.h"
#include "render/expect/scene.h"

bool rs_check_expectations(rs_renderer *renderer, const rs_scene *scene, const rs_frame *frame,
                           rs_text *failures, rs_error *error) {
    for (size_t i = 0; i < scene->expectation_count; i++) {
        const rs_expectation *expectation = &scene->expectations[i];
        bool judged = expectation->kind == RS_EXPECT_PIXELS
                          ? rs_expect_pixels(scene, frame, expectation, failures, error)
                          : rs_expect_scene(renderer, scene, frame, expectation, failures, error);
        if (!judged) {
            rs_error_locate(error, expectation->where);
            return false;
        }
    }
    return rs_text_check(failures, error);
}
