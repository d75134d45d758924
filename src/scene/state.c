#include "scene/state.h"

#include <epoxy/gl.h>
#include <string.h>

#define ROW(name, count, scope, needs, type, help, call, ...) .name = {__VA_ARGS__},
const rs_draw_state rs_default_state = {
#include "scene/state_table.h"
};

const rs_sampling rs_default_sampling = {
#include "scene/sampling_table.h"
};
#undef ROW

#define NO_NEED 0, NULL
#define NEED(version, extension) version, extension
#define ROW(name, count, scope, needs, ...) {#name, offsetof(TABLE, name), count, scope, {needs}},

const rs_setting rs_state_settings[] = {
#define TABLE rs_draw_state
#include "scene/state_table.h"
#undef TABLE
    {0}};

const rs_setting rs_sampling_settings[] = {
#define TABLE rs_sampling
#include "scene/sampling_table.h"
    {0}};

bool rs_setting_differs(const rs_setting *setting, const void *a, const void *b) {
    return memcmp((const char *)a + setting->offset, (const char *)b + setting->offset,
                  setting->count * sizeof(double)) != 0;
}

bool rs_state_writes_depth(const rs_draw_state *state) {
    return state->depth_test[0] != 0 && state->depth_write[0] != 0;
}

bool rs_state_hides(const rs_draw_state *state) {
    const double *mask = state->color_mask;
    return rs_state_writes_depth(state) && state->blend[0] == 0 && state->logic_op[0] == 0 &&
           state->alpha_to_coverage[0] == 0 && state->sample_mask[0] < 0 &&
           mask[0] * mask[1] * mask[2] * mask[3] != 0;
}

bool rs_sampling_uses_mipmaps(const rs_sampling *sampling) {
    return sampling->min_filter[0] != GL_NEAREST && sampling->min_filter[0] != GL_LINEAR;
}
