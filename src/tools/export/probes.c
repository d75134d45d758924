#include "tools/export/probes.h"

#include <stdlib.h>

#include "tools/export/passes.h"

enum { TINY_FRAME_PIXELS = 1024, GRID_SIDE = 16, PROBES_AN_OBJECT = 8 };

/* How far a pixel may be from the mean of two opposite neighbours, and still count as smooth. */
static const double SMOOTH_LEVELS = 4, SMOOTH_DISTANCE = 2.5e-3;

/* shader_runner's buffer has 24 bits. The steps are the comparison's four, and as many again for
 * the rounding that a float buffer does not have. */
static const double LEAST_DEPTH_MARGIN = 8.0 / (1 << 24);

static const double RUNNER_DEPTH_TOLERANCE = 0.01;
static const float AT_AN_EDGE = 1e6F;

typedef enum choice { UNPROBED, PROBED, BOUNDED } choice;

typedef struct tally {
    size_t smooth, passed, taken;
    size_t smoothest; /* a pixel's index plus 1; 0 when the object is not seen */
} tally;

typedef struct chooser {
    const rs_scene *scene;
    const rs_frame *frame;
    rs_unprojection unprojection;
    float *roughness; /* up to 1 is smooth; NaN is an ignored pixel */
    uint8_t *choices;
    tally *tallies; /* by id */
} chooser;

rs_object_tolerance rs_export_tolerance(const rs_scene *scene, uint32_t id) {
    const rs_tolerance *all = &scene->tolerance;
    return id > 0 && id <= all->object_count
               ? all->objects[id - 1]
               : (rs_object_tolerance){.color = all->color, .depth = all->depth};
}

/* The change of depth that moves a pixel's point by this fraction of its eye distance. */
static double depth_margin(const chooser *work, int x, int y, double fraction) {
    const double step = 1e-9;
    double depth = work->frame->depth.values[rs_pixel_index(work->scene->frame.width, x, y)];
    double distance = rs_eye_distance(&work->unprojection, x, y, depth);
    double moved = rs_eye_distance(&work->unprojection, x, y, depth + step) - distance;
    double margin = fabs(fraction * distance * step / moved);
    return isfinite(margin) ? fmax(margin, LEAST_DEPTH_MARGIN) : LEAST_DEPTH_MARGIN;
}

static bool is_inside(rs_rect rect, int x, int y) {
    return x >= rect.x && x - rect.x < rect.width && y >= rect.y && y - rect.y < rect.height;
}

static bool is_ignored(const rs_tolerance *tolerance, int x, int y) {
    for (size_t i = 0; i < tolerance->ignore_count; i++) {
        if (is_inside(tolerance->ignore[i], x, y)) {
            return true;
        }
    }
    return false;
}

/* Correct drivers disagree where a frame is not smooth: at edges, creases and fractal noise. */
static float roughness_at(const chooser *work, int x, int y) {
    static const int directions[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
    const rs_frame *frame = work->frame;
    rs_rect whole = {0, 0, frame->color.width, frame->color.height};
    const uint32_t *ids = frame->objects.ids;
    const uint8_t *rgba = frame->color.rgba;
    const float *depths = frame->depth.values;
    size_t here = rs_pixel_index(whole.width, x, y);
    double roughness = 0, margin = depth_margin(work, x, y, SMOOTH_DISTANCE);
    for (size_t i = 0; i < RS_COUNT(directions); i++) {
        int dx = directions[i][0], dy = directions[i][1];
        if (!is_inside(whole, x + dx, y + dy) || !is_inside(whole, x - dx, y - dy)) {
            roughness += AT_AN_EDGE;
            continue;
        }
        size_t a = rs_pixel_index(whole.width, x + dx, y + dy), b = 2 * here - a;
        double bend = fabs(((double)depths[a] + depths[b]) / 2 - depths[here]) / margin;
        for (size_t c = 0; c < 4; c++) {
            double mean = (rgba[4 * a + c] + rgba[4 * b + c]) / 2.0;
            bend = fmax(bend, fabs(mean - rgba[4 * here + c]) / SMOOTH_LEVELS);
        }
        bool at_edge = ids[a] != ids[here] || ids[b] != ids[here];
        roughness = at_edge ? roughness + AT_AN_EDGE : fmax(roughness, fmin(bend, AT_AN_EDGE));
    }
    return (float)roughness;
}

static void survey(chooser *work) {
    const rs_scene *scene = work->scene;
    size_t i = 0;
    for (int y = 0; y < scene->frame.height; y++) {
        for (int x = 0; x < scene->frame.width; x++, i++) {
            float roughness = is_ignored(&scene->tolerance, x, y) ? NAN : roughness_at(work, x, y);
            tally *seen = &work->tallies[work->frame->objects.ids[i]];
            work->roughness[i] = roughness;
            seen->smooth += roughness <= 1;
            if (roughness < (seen->smoothest ? work->roughness[seen->smoothest - 1] : INFINITY)) {
                seen->smoothest = i + 1;
            }
        }
    }
}

/* The smooth pixel nearest to the middle of a cell of the grid. */
static void choose_in_cell(chooser *work, int column, int row) {
    int width = work->scene->frame.width, height = work->scene->frame.height;
    int left = column * width / GRID_SIDE, right = (column + 1) * width / GRID_SIDE;
    int top = row * height / GRID_SIDE, bottom = (row + 1) * height / GRID_SIDE;
    int least = width + height;
    uint8_t *chosen = NULL;
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            size_t i = rs_pixel_index(width, x, y);
            int away = abs(x - (left + right) / 2) + abs(y - (top + bottom) / 2);
            if (work->roughness[i] <= 1 && away < least) {
                least = away;
                chosen = &work->choices[i];
            }
        }
    }
    if (chosen) {
        *chosen = PROBED;
    }
}

/* At even steps through each object's smooth pixels, however small a part of the frame it is. */
static void choose_on_objects(chooser *work, rs_text *warnings) {
    const rs_scene *scene = work->scene;
    for (size_t i = 0; i < rs_pixel_count(scene->frame.width, scene->frame.height); i++) {
        tally *seen = &work->tallies[work->frame->objects.ids[i]];
        if (work->roughness[i] <= 1 &&
            seen->passed++ >= (2 * seen->taken + 1) * seen->smooth / PROBES_AN_OBJECT / 2) {
            work->choices[i] = BOUNDED;
            seen->taken++;
        }
    }
    for (size_t id = 1; id <= scene->frame.object_count; id++) {
        const tally *seen = &work->tallies[id];
        if (seen->smoothest && seen->smooth == 0) {
            work->choices[seen->smoothest - 1] = BOUNDED;
            rs_warn(warnings, scene->frame.objects[id - 1].where,
                    "\"%s\" shows only edges or noise, so its probe may fail on a correct driver",
                    scene->frame.objects[id - 1].name);
        }
    }
}

static void choose(chooser *work, const rs_export_options *options, rs_text *warnings) {
    size_t count = rs_pixel_count(work->scene->frame.width, work->scene->frame.height);
    survey(work);
    if (count <= TINY_FRAME_PIXELS) {
        for (size_t i = 0; i < count; i++) {
            work->choices[i] = isnan(work->roughness[i]) ? UNPROBED : BOUNDED;
        }
    } else {
        for (int cell = 0; cell < GRID_SIDE * GRID_SIDE; cell++) {
            choose_in_cell(work, cell % GRID_SIDE, cell / GRID_SIDE);
        }
        choose_on_objects(work, warnings);
    }
    for (size_t i = 0; i < options->pixel_count; i++) {
        rs_probed_pixel pixel = options->pixels[i];
        work->choices[rs_pixel_index(work->scene->frame.width, pixel.x, pixel.y)] = BOUNDED;
    }
}

static rs_export_probe probe_at(const chooser *work, size_t index) {
    const rs_scene *scene = work->scene;
    int x = (int)(index % (size_t)scene->frame.width),
        y = (int)(index / (size_t)scene->frame.width);
    uint32_t id = work->frame->objects.ids[index];
    float depth = rs_export_is_in_window(&scene->frame) ? work->frame->depth.values[index] : NAN;
    rs_object_tolerance tolerance = rs_export_tolerance(scene, id);
    bool is_bounded = work->choices[index] == BOUNDED && id > 0 && !isnan(depth) &&
                      depth != rs_depth_background(&scene->frame.depth) &&
                      scene->frame.objects[id - 1].state->depth_test[0] != 0 &&
                      scene->frame.objects[id - 1].state->depth_func[0] == RS_AUTOMATIC;
    double margin = depth_margin(work, x, y, tolerance.depth);
    rs_export_probe probe = {.x = x,
                             .y = scene->frame.height - 1 - y,
                             .id = id,
                             .depth = depth,
                             .depth_margin = is_bounded ? margin : 0,
                             .has_loose_depth = margin > RUNNER_DEPTH_TOLERANCE};
    const float *floats = work->frame->floats.rgba;
    for (size_t i = 0; i < 4; i++) {
        double value =
            floats ? floats[4 * index + i] : work->frame->color.rgba[4 * index + i] / 255.0;
        /* A float's levels grow with it past 1. For 8 bits, half a level more keeps the runner's
         * own rounding out of it. */
        double levels = floats ? tolerance.color * (isfinite(value) ? fmax(fabs(value), 1) : 0)
                               : floor(tolerance.color) + 0.5;
        probe.color[i] = value;
        probe.allowed[i] = levels / 255;
    }
    return probe;
}

static int by_object(const void *first, const void *second) {
    const rs_export_probe *a = first, *b = second;
    return a->id != b->id ? (a->id < b->id ? -1 : 1) : a->y != b->y ? a->y - b->y : a->x - b->x;
}

static bool can_fail(const rs_export_probe *probe, bool has_floats) {
    return has_floats || probe->allowed[0] < 1 || probe->depth_margin > 0 ||
           (!isnan(probe->depth) && !probe->has_loose_depth);
}

static bool list_chosen(const chooser *work, rs_export_probes *probes, rs_error *error) {
    for (size_t i = 0; i < rs_pixel_count(work->scene->frame.width, work->scene->frame.height);
         i++) {
        if (work->choices[i] != UNPROBED &&
            !RS_ARRAY_PUSH(probes->list, probes->count, error, probe_at(work, i))) {
            return false;
        }
    }
    if (!probes->list) {
        rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(work->scene->path),
                     "no pixel of the frame is fit to probe, so the test could not fail");
        return RS_FAIL_HINT(error, "name one with --probe X,Y");
    }
    qsort(probes->list, probes->count, sizeof *probes->list, by_object);
    for (size_t i = 0; i < probes->count; i++) {
        if (can_fail(&probes->list[i], work->frame->floats.rgba != NULL)) {
            return true;
        }
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_IN_FILE(work->scene->path),
                 "any colour passes and the depth cannot be probed, so the test could not fail");
    return RS_FAIL_HINT(error, "lower the tolerance's `color`, or draw into rgba8");
}

bool rs_export_choose_probes(const rs_scene *scene, const rs_frame *frame,
                             const rs_export_options *options, rs_export_probes *probes,
                             rs_text *warnings, rs_error *error) {
    size_t count = rs_pixel_count(scene->frame.width, scene->frame.height);
    chooser work = {.scene = scene, .frame = frame};
    if (!rs_unprojection_init(&work.unprojection, &frame->depth.mapping, scene->frame.height)) {
        return RS_FAIL_AT(error, RS_ERROR_INPUT, RS_IN_FILE(scene->path),
                          "the camera's projection is singular");
    }
    work.roughness = rs_allocate(count, sizeof *work.roughness, error);
    work.choices = rs_allocate(count, 1, error);
    work.tallies = rs_allocate(scene->frame.object_count + 1, sizeof *work.tallies, error);
    bool ok = work.roughness && work.choices && work.tallies;
    if (ok) {
        choose(&work, options, warnings);
        ok = list_chosen(&work, probes, error);
    }
    free(work.roughness);
    free(work.choices);
    free(work.tallies);
    return ok;
}
