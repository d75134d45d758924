#include "render/occlusion.h"

#include <epoxy/gl.h>
#include <stdlib.h>
#include <string.h>

/* Below this many pixels, waiting for the draws so far costs more than it can save. */
enum { FEWEST_PIXELS = 128 * 128 };

/* Of a depth, what the floats of a shader may be off by. */
static const double ROUNDING = 4e-6;

/* 1 if the lesser depth wins, -1 if the greater does, and 0 if a loser still has an effect. */
static double winning_way(const rs_draw_state *state) {
    double test = state->depth_test[0] != 0 && state->stencil[0] == 0 ? state->depth_func[0] : 0;
    return (test == GL_LESS || test == GL_LEQUAL) - (test == GL_GREATER || test == GL_GEQUAL);
}

/* The part of `area` around those of its depths, top row first, that do not win against `best`. */
static rs_rect open_part(rs_rect area, const float *depths, double way, double best) {
    int left = area.width, right = 0, top = area.height, bottom = 0;
    for (int y = 0; y < area.height; y++, depths += area.width) {
        int first = 0, end = area.width;
        while (first < end && way * depths[first] < way * best) {
            first++;
        }
        while (first < end && way * depths[end - 1] < way * best) {
            end--;
        }
        if (first < end) {
            left = first < left ? first : left;
            right = end > right ? end : right;
            top = y < top ? y : top;
            bottom = y + 1;
        }
    }
    return left < right
               ? (rs_rect){area.x + left, area.y + area.height - bottom, right - left, bottom - top}
               : (rs_rect){0};
}

bool rs_leave_out_hidden(rs_execution *how, const rs_draw *draw, rs_error *error) {
    const rs_pass *pass = how->pass;
    const double *span = draw->depth_span;
    double way = winning_way(&how->state);
    rs_rect area = draw->scissor;
    if (!(way * span[0] < way * span[1]) || pass->samples > 0 || pass->shape != RS_TEXTURE_2D ||
        how->state.scissor[2] * how->state.scissor[3] < FEWEST_PIXELS) {
        return true;
    }
    const rs_program *program = rs_programs_find(&how->stores->renderer->programs, draw, error);
    if (!program || program->has_storage) {
        return program != NULL;
    }
    float *depths = rs_allocate(rs_pixel_count(area.width, area.height), sizeof *depths, error);
    bool ok = depths && rs_target_read_area(
                            rs_store_of(how->stores, pass)->current, RS_LAYER_DEPTH, 0, area,
                            rs_layer_layout((rs_pass_layer){pass, RS_LAYER_DEPTH}), depths, error);
    if (ok) {
        double doubt = 2 * rs_depth_step(pass->depth.format, span[0]) + ROUNDING * fabs(span[0]);
        area = open_part(area, depths, way, span[0] - way * doubt);
        memcpy(how->state.scissor, (double[]){area.x, area.y, area.width, area.height},
               sizeof how->state.scissor);
    }
    free(depths);
    return ok;
}
