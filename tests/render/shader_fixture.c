#include "render/shader_fixture.h"

#include "image/codec.h"

static void *folder;

int shader_fixture_open(void **state) {
    uint8_t rgba[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255};
    rs_error error;
    require(testing_enter_folder(&folder) == 0);
    require_ok(rs_png_write("quad.png", &(rs_image){2, 2, false, rgba}, RS_EFFORT_FAST, &error),
               error);
    return fixture_open(state);
}

int shader_fixture_close(void **state) {
    return fixture_close(state) | testing_leave_folder(&folder);
}
