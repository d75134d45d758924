/* The allowance for edges that move by a pixel. Each frame's value must be found across an edge in
 * the other frame, so that nothing can appear or vanish; a slope is no edge, so that a change to a
 * whole surface is not excused; and the edge must move alone, so that a pattern is not. */
#include "compare/judge.h"

/* An edge is a step this many times larger than the tolerance, and than a step beside it. */
#define SHARPNESS 4.0
#define LEAST_COLOR_EDGE 16.0
/* Near its outline, a round surface changes this many times faster than one pixel further in. */
#define RIM_STEEPENING 3.0
/* Stands for the step from a surface to the background, which would allow any depth. */
#define LARGEST_DEPTH_EDGE 0.4

/* A thin line that moves changes two pixels side by side, and one more where it meets an edge. */
enum { WIDEST_CHANGE = 3 };

/* A line across an outline meets few other changes nearby: the far side of the shape, and those of
 * a neighbour. A line across a pattern meets one after another. */
static const struct { int reach, most_changes; } crowds[] = {{8, 3}, {16, 4}};

typedef struct point {
    int x, y;
} point;

/* The last four are the opposites of the first. */
static const point directions[] = {{1, 0},  {0, 1},  {1, 1},   {1, -1},
                                   {-1, 0}, {0, -1}, {-1, -1}, {-1, 1}};

/* Colour or depth, in one of the frames. */
typedef struct aspect {
    const rs_judge *judge;
    const uint8_t *changed;
    rs_side side;
    bool is_depth;
    double tolerance;
} aspect;

static point moved(point from, point direction, int steps) {
    return (point){from.x + steps * direction.x, from.y + steps * direction.y};
}

static bool is_inside(const rs_judge *judge, point at) {
    return at.x >= 0 && at.y >= 0 && at.x < judge->width && at.y < judge->height;
}

/* Past 255 the levels grow with the brighter float, so a step is as high from either side. It is
 * NaN beside a NaN or an infinity. */
static double largest_gap(const double a[4], const double b[4]) {
    double gap = 0;
    for (size_t i = 0; i < 4; i++) {
        double scale = fmax(fmax(fabs(a[i]), fabs(b[i])) / 255, 1);
        double step = a[i] == b[i] ? 0 : fabs(a[i] - b[i]) / scale;
        gap = step > gap || isnan(step) ? step : gap;
    }
    return gap;
}

/* From `a` in the aspect's frame to `b` in the frame `b_side`. NaN outside the frame. */
static double gap_to(const aspect *view, point a, rs_side b_side, point b) {
    const rs_judge *judge = view->judge;
    if (!is_inside(judge, a) || !is_inside(judge, b)) {
        return NAN;
    }
    if (!view->is_depth) {
        double from[4], to[4];
        rs_judge_color(judge, view->side, a.x, a.y, from);
        rs_judge_color(judge, b_side, b.x, b.y, to);
        return largest_gap(from, to);
    }
    bool a_empty = rs_judge_is_background(judge, view->side, a.x, a.y);
    bool b_empty = rs_judge_is_background(judge, b_side, b.x, b.y);
    if (a_empty || b_empty) {
        return a_empty && b_empty ? 0 : INFINITY;
    }
    return rs_judge_fraction(judge, rs_judge_distance(judge, view->side, a.x, a.y),
                             rs_judge_distance(judge, b_side, b.x, b.y));
}

static double step(const aspect *view, point a, point b) {
    return gap_to(view, a, view->side, b);
}

static bool is_edge(const aspect *view, double jump, double step_beside) {
    return jump > SHARPNESS * view->tolerance && jump > SHARPNESS * step_beside &&
           (view->is_depth || jump >= LEAST_COLOR_EDGE);
}

/* How far the surface at `at` may change over one more pixel, beside an edge of height `jump`. */
static double surface_slack(const aspect *view, point at, double jump) {
    double most = (view->is_depth ? fmin(jump, LARGEST_DEPTH_EDGE) : jump) / SHARPNESS;
    double slope = 0;
    for (size_t i = 0; i < RS_COUNT(directions); i++) {
        double change = step(view, at, moved(at, directions[i], 1));
        slope = change < most ? fmax(slope, change) : slope;
    }
    return fmin(RIM_STEEPENING * slope, most);
}

/* Whether the other frame shows at `at` what this one shows across an edge in `direction`. */
static bool came_from(const aspect *view, point at, point direction) {
    point source = moved(at, direction, 1);
    double jump = step(view, at, source);
    double beside =
        fmin(step(view, at, moved(at, direction, -1)), step(view, source, moved(at, direction, 2)));
    return is_edge(view, jump, beside) && gap_to(view, source, 1 - view->side, at) <=
                                              view->tolerance + surface_slack(view, source, jump);
}

static bool is_mix_of(const double color[4], const double a[4], const double b[4], double margin) {
    double along = 0, length = 0, mix[4];
    for (size_t i = 0; i < 4; i++) {
        along += (color[i] - a[i]) * (b[i] - a[i]);
        length += (b[i] - a[i]) * (b[i] - a[i]);
    }
    for (size_t i = 0; i < 4; i++) {
        mix[i] = a[i] + fmin(fmax(along / length, 0), 1) * (b[i] - a[i]);
    }
    return largest_gap(color, mix) <= margin;
}

/* An antialiased edge moves by mixing its two unchanged sides in another proportion. */
static bool is_remixed(const aspect *view, point at, point direction) {
    point a = moved(at, direction, -1), b = moved(at, direction, 1);
    double jump = step(view, a, b);
    if (!is_edge(view, jump, step(view, a, moved(at, direction, -2))) ||
        !is_edge(view, jump, step(view, b, moved(at, direction, 2))) ||
        !(gap_to(view, a, 1 - view->side, a) <= view->tolerance) ||
        !(gap_to(view, b, 1 - view->side, b) <= view->tolerance)) {
        return false;
    }
    double first[4], second[4], own[4], other[4];
    rs_judge_color(view->judge, view->side, a.x, a.y, first);
    rs_judge_color(view->judge, view->side, b.x, b.y, second);
    rs_judge_color(view->judge, view->side, at.x, at.y, own);
    rs_judge_color(view->judge, 1 - view->side, at.x, at.y, other);
    double rounding = 1;
    double margin = view->tolerance + rounding +
                    fmax(surface_slack(view, a, jump), surface_slack(view, b, jump));
    return is_mix_of(own, first, second, margin) && is_mix_of(other, first, second, margin);
}

static bool has_changed(const aspect *view, point at) {
    return is_inside(view->judge, at) &&
           view->changed[rs_pixel_index(view->judge->width, at.x, at.y)] != 0;
}

static bool is_crowded(const aspect *view, point at, point direction) {
    for (size_t i = 0; i < RS_COUNT(crowds); i++) {
        int changes = 0;
        bool was_changed = false;
        for (int steps = -crowds[i].reach; steps <= crowds[i].reach; steps++) {
            bool is_changed = has_changed(view, moved(at, direction, steps));
            changes += is_changed && !was_changed;
            was_changed = is_changed;
        }
        if (changes > crowds[i].most_changes) {
            return true;
        }
    }
    return false;
}

/* Whether, along `direction`, the change at `at` is narrow and has few others near it. */
static bool moves_alone(const aspect *view, point at, point direction) {
    int width = 1;
    for (int way = -1; way <= 1; way += 2) {
        for (int i = 1; i <= WIDEST_CHANGE && has_changed(view, moved(at, direction, way * i));
             i++) {
            width++;
        }
    }
    return width <= WIDEST_CHANGE && !is_crowded(view, at, direction);
}

/* A low strip of pattern, such as a line of text, is crowded only along its length. So is a ragged
 * outline, but not two pixels to its side as well. */
static bool is_in_strip(const aspect *view, point at) {
    for (size_t axis = 0; axis < 2; axis++) {
        point along = directions[axis], across = directions[1 - axis];
        if (is_crowded(view, at, along) && (is_crowded(view, moved(at, across, 2), along) ||
                                            is_crowded(view, moved(at, across, -2), along))) {
            return true;
        }
    }
    return false;
}

static bool is_explained(const aspect *view, point at) {
    for (size_t i = 0; i < RS_COUNT(directions); i++) {
        if (moves_alone(view, at, directions[i]) &&
            (came_from(view, at, directions[i]) ||
             (!view->is_depth && i < 4 && is_remixed(view, at, directions[i])))) {
            return true;
        }
    }
    return false;
}

bool rs_judge_is_moved_edge(const rs_judge *judge, const uint8_t *changed, int x, int y,
                            const rs_object_tolerance *limits) {
    unsigned differences = changed[rs_pixel_index(judge->width, x, y)];
    bool explained = !(differences & RS_DIFFERS_NAN) &&
                     !is_in_strip(&(aspect){.judge = judge, .changed = changed}, (point){x, y});
    for (rs_side side = RS_EXPECTED; side <= RS_ACTUAL && explained; side++) {
        aspect color = {judge, changed, side, false, limits->color};
        aspect depth = {judge, changed, side, true, limits->depth};
        bool depth_differs = differences & (RS_DIFFERS_DEPTH | RS_DIFFERS_COVERAGE);
        explained = (!(differences & RS_DIFFERS_COLOR) || is_explained(&color, (point){x, y})) &&
                    (!depth_differs || is_explained(&depth, (point){x, y}));
    }
    return explained;
}
