#include "compare/scan.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "compare/ledger.h"
#include "compare/span.h"

/* A pixel that differs is worse than any that is tolerated. */
typedef struct worst_pixel {
    bool differs;
    double gap;
    int x, y;
} worst_pixel;

typedef struct scanner {
    const rs_judge *judge;
    const rs_tolerance *tolerance;
    rs_ledger ledger;
    rs_verdict *verdict;
    const uint8_t *changed;          /* NULL unless moved outlines are excused */
    uint8_t *marks, *gaps, *ignored; /* of one row */
    bool row_is_marked;
    worst_pixel color, depth;
    double errors[2]; /* see rs_add_color_errors */
} scanner;

/* Part of a row that is not ignored. */
typedef struct span {
    int x, y;
    size_t count, index;
} span;

static void offer(worst_pixel *worst, worst_pixel pixel) {
    if (pixel.differs != worst->differs ? pixel.differs : pixel.gap > worst->gap) {
        *worst = pixel;
    }
}

static void judge_pixel(scanner *scan, int x, int y, bool with_color, bool with_depth) {
    const rs_judge *judge = scan->judge;
    double levels = with_color ? rs_judge_color_gap(judge, x, y) : 0;
    rs_depth_gap depth = with_depth ? rs_judge_depth_gap(judge, x, y) : (rs_depth_gap){0};
    if (levels == 0 && depth.fraction == 0) {
        return;
    }
    rs_object_tolerance limits = rs_ledger_limits(&scan->ledger, x, y);
    bool is_blamed = judge->flip_map && levels > 0 &&
                     judge->flip_map[rs_pixel_index(judge->width, x, y)] >= judge->blamed_level;
    bool color_passes =
        !is_blamed &&
        (levels <= limits.color ||
         (levels <= limits.visible && rs_judge_unseen_gap(judge, x, y) <= limits.color));
    bool depth_passes = depth.fraction == 0 ||
                        (depth.kind == RS_DIFFERS_DEPTH &&
                         (depth.fraction <= limits.depth || rs_judge_within_steps(judge, x, y)));
    uint8_t mark =
        (uint8_t)((color_passes ? 0 : RS_DIFFERS_COLOR) | (depth_passes ? 0 : depth.kind));
    if (mark && !is_blamed && scan->changed &&
        rs_judge_is_moved_edge(judge, scan->changed, x, y, &limits)) {
        scan->verdict->edge_pixels++;
        return;
    }
    scan->marks[x] |= mark;
    scan->row_is_marked |= mark != 0;
    offer(&scan->color, (worst_pixel){!color_passes, levels, x, y});
    offer(&scan->depth, (worst_pixel){!depth_passes, depth.fraction, x, y});
}

static void mark_gaps(uint8_t *restrict marks, const uint8_t *gaps, size_t count, uint8_t limit) {
    for (size_t i = 0; i < count; i++) {
        marks[i] = gaps[i] <= limit ? 0 : RS_DIFFERS_COLOR;
    }
}

static bool colors_are_equal(const rs_judge *judge, span part) {
    if (judge->floats) {
        const float *expected = rs_floats_at(&judge->frames[0]->floats, part.x, part.y);
        const float *actual = rs_floats_at(&judge->frames[1]->floats, part.x, part.y);
        return expected && actual && rs_floats_equal(expected, actual, 4 * part.count);
    }
    const rs_image *a = &judge->frames[0]->color, *b = &judge->frames[1]->color;
    size_t pixel_bytes = a->wide ? 8 : 4, offset = part.index * pixel_bytes;
    return !judge->has_color || (a->wide == b->wide && memcmp(a->rgba + offset, b->rgba + offset,
                                                              part.count * pixel_bytes) == 0);
}

/* Judges colour a register at a time where it can. True when it is left to judge_pixel. */
static bool needs_color_by_pixel(scanner *scan, span part) {
    const rs_judge *judge = scan->judge;
    if (colors_are_equal(judge, part)) {
        return false;
    }
    rs_judge_add_errors(judge, part.x, part.y, part.count, scan->errors);
    if (!rs_judge_has_bytes(judge) || scan->ledger.by_object || scan->changed ||
        scan->tolerance->has_flip) {
        return true;
    }
    const rs_image *a = &judge->frames[0]->color, *b = &judge->frames[1]->color;
    size_t offset = 4 * part.index;
    uint8_t limit = (uint8_t)fmin(scan->tolerance->color, UINT8_MAX);
    uint8_t largest = rs_color_gaps(a->rgba + offset, b->rgba + offset, part.count, scan->gaps);
    if (largest > limit) {
        mark_gaps(scan->marks + part.x, scan->gaps, part.count, limit);
        scan->row_is_marked = true;
    }
    if (largest > scan->color.gap) {
        const uint8_t *first = memchr(scan->gaps, largest, part.count);
        int x = part.x + (int)(first - scan->gaps);
        offer(&scan->color, (worst_pixel){largest > limit, largest, x, part.y});
    }
    return false;
}

static bool needs_depth_by_pixel(const scanner *scan, span part) {
    const rs_judge *judge = scan->judge;
    return judge->has_depth &&
           !(judge->same_scale &&
             rs_floats_equal(judge->frames[0]->depth.values + part.index,
                             judge->frames[1]->depth.values + part.index, part.count));
}

static void scan_span(scanner *scan, int x, int y, int count) {
    span part = {x, y, (size_t)count, rs_pixel_index(scan->judge->width, x, y)};
    bool with_color = needs_color_by_pixel(scan, part);
    bool with_depth = needs_depth_by_pixel(scan, part);
    for (int i = 0; i < count && (with_color || with_depth); i++) {
        judge_pixel(scan, x + i, y, with_color, with_depth);
    }
    rs_ledger_enter(&scan->ledger, x, y, part.count, scan->marks + x);
}

/* The first column from `x` on that is ignored, or that is not; the width when there is none. */
static int find_column(const scanner *scan, int x, bool ignored) {
    int width = scan->judge->width;
    const uint8_t *found = memchr(scan->ignored + x, ignored, (size_t)(width - x));
    return found ? (int)(found - scan->ignored) : width;
}

static void scan_row(scanner *scan, int y) {
    int width = scan->judge->width;
    rs_mark_ignored(scan->tolerance, y, width, scan->ignored);
    for (int x = find_column(scan, 0, false); x < width; x = find_column(scan, x, false)) {
        int end = find_column(scan, x, true);
        scan_span(scan, x, y, end - x);
        x = end;
    }
}

static bool record_row(scanner *scan, int y, rs_error *error) {
    rs_verdict *verdict = scan->verdict;
    size_t width = (size_t)verdict->width;
    if (!verdict->differences) {
        verdict->differences = rs_allocate_pixels(width * (size_t)verdict->height, error);
    }
    if (!verdict->differences) {
        return false;
    }
    verdict->differing += rs_count_marked(scan->marks, width, UINT8_MAX);
    verdict->color_pixels += rs_count_marked(scan->marks, width, RS_DIFFERS_COLOR);
    if (scan->judge->has_depth) {
        verdict->depth_pixels += rs_count_marked(scan->marks, width, RS_DIFFERS_DEPTH);
        verdict->coverage_pixels += rs_count_marked(scan->marks, width, RS_DIFFERS_COVERAGE);
        verdict->nan_pixels += rs_count_marked(scan->marks, width, RS_DIFFERS_NAN);
    }
    memcpy(verdict->differences + (size_t)y * width, scan->marks, width);
    memset(scan->marks, 0, width);
    scan->row_is_marked = false;
    return true;
}

static void record_worst(const scanner *scan) {
    const rs_judge *judge = scan->judge;
    if (scan->color.gap > 0) {
        rs_worst_color *worst = &scan->verdict->worst_color;
        *worst =
            (rs_worst_color){.x = scan->color.x, .y = scan->color.y, .levels = scan->color.gap};
        rs_judge_color(judge, RS_EXPECTED, worst->x, worst->y, worst->expected);
        rs_judge_color(judge, RS_ACTUAL, worst->x, worst->y, worst->actual);
        worst->are_floats = judge->floats;
        for (size_t i = 0; worst->are_floats && i < 4; i++) {
            worst->expected[i] /= 255;
            worst->actual[i] /= 255;
        }
    }
    if (scan->depth.gap > 0) {
        int x = scan->depth.x, y = scan->depth.y;
        scan->verdict->worst_depth = (rs_worst_depth){
            .x = x,
            .y = y,
            .fraction = scan->depth.gap,
            .expected = rs_judge_distance(judge, RS_EXPECTED, x, y),
            .actual = rs_judge_distance(judge, RS_ACTUAL, x, y),
            .are_distances = judge->mappings[0] != NULL,
            .expected_is_background = rs_judge_is_background(judge, RS_EXPECTED, x, y),
            .actual_is_background = rs_judge_is_background(judge, RS_ACTUAL, x, y),
        };
    }
}

static void record_errors(const scanner *scan) {
    double samples = 3 * (double)scan->verdict->compared;
    if (scan->judge->has_color && samples > 0) {
        double mean_square = scan->errors[1] / samples;
        scan->verdict->figures = (rs_figures){
            .has_errors = true,
            .mean_error = scan->errors[0] / samples,
            .psnr = mean_square > 0 ? 10 * log10(255 * 255 / mean_square) : INFINITY,
        };
    }
}

bool rs_scan_frames(const rs_judge *judge, const rs_tolerance *tolerance, const uint8_t *changed,
                    rs_verdict *verdict, rs_error *error) {
    size_t width = (size_t)judge->width;
    uint8_t *rows = rs_allocate(3, width, error);
    if (!rows) {
        return false;
    }
    scanner scan = {
        .judge = judge,
        .tolerance = tolerance,
        .changed = changed,
        .verdict = verdict,
        .marks = rows,
        .gaps = rows + width,
        .ignored = rows + 2 * width,
    };
    bool ok = rs_ledger_open(&scan.ledger, judge, tolerance, verdict, error);
    for (int y = 0; y < judge->height && ok; y++) {
        scan_row(&scan, y);
        ok = !scan.row_is_marked || record_row(&scan, y, error);
    }
    if (ok) {
        rs_ledger_settle(&scan.ledger, verdict);
        record_worst(&scan);
        record_errors(&scan);
    }
    rs_ledger_close(&scan.ledger);
    free(rows);
    return ok;
}
