#include "compare/scan.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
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
    rs_account *accounts;
    rs_verdict *verdict;
    const uint32_t *ids[2]; /* NULL unless objects have tolerances and a frame has objects */
    uint8_t *marks, *gaps, *ignored; /* of one row */
    bool row_is_marked;
    worst_pixel color, depth;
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

/* The object's own tolerance, or NULL. */
static const rs_object_tolerance *object_at(const scanner *scan, rs_side side, size_t index) {
    uint32_t id = scan->ids[side] ? scan->ids[side][index] : 0;
    return id > 0 && id <= scan->tolerance->object_count ? &scan->tolerance->objects[id - 1] : NULL;
}

static rs_object_tolerance limits_at(const scanner *scan, size_t index) {
    rs_object_tolerance frame = {.color = scan->tolerance->color, .depth = scan->tolerance->depth};
    const rs_object_tolerance *a = object_at(scan, RS_EXPECTED, index);
    const rs_object_tolerance *b = object_at(scan, RS_ACTUAL, index);
    if (!a && !b) {
        return frame;
    }
    a = a ? a : &frame;
    b = b ? b : &frame;
    return (rs_object_tolerance){.color = fmin(a->color, b->color),
                                 .depth = fmin(a->depth, b->depth)};
}

static void judge_pixel(scanner *scan, int x, int y, bool with_color, bool with_depth) {
    const rs_judge *judge = scan->judge;
    double levels = with_color ? rs_judge_color_gap(judge, x, y) : 0;
    rs_depth_gap depth = with_depth ? rs_judge_depth_gap(judge, x, y) : (rs_depth_gap){0};
    if (levels == 0 && depth.fraction == 0) {
        return;
    }
    rs_object_tolerance limits = limits_at(scan, rs_pixel_index(judge->width, x, y));
    bool color_passes = levels <= limits.color;
    bool depth_passes = depth.fraction == 0 ||
                        (depth.kind == RS_DIFFERS_DEPTH &&
                         (depth.fraction <= limits.depth || rs_judge_within_steps(judge, x, y)));
    uint8_t mark =
        (uint8_t)((color_passes ? 0 : RS_DIFFERS_COLOR) | (depth_passes ? 0 : depth.kind));
    if (mark && scan->tolerance->edges && rs_judge_is_moved_edge(judge, x, y, mark, &limits)) {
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

/* Judges colour a register at a time where it can. True when it is left to judge_pixel. */
static bool needs_color_by_pixel(scanner *scan, span part) {
    const rs_image *a = &scan->judge->frames[0]->color, *b = &scan->judge->frames[1]->color;
    size_t pixel_bytes = a->wide ? 8 : 4, offset = part.index * pixel_bytes;
    if (!scan->judge->has_color || (a->wide == b->wide && memcmp(a->rgba + offset, b->rgba + offset,
                                                                 part.count * pixel_bytes) == 0)) {
        return false;
    }
    if (a->wide || b->wide || scan->ids[0] || scan->tolerance->edges) {
        return true;
    }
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
             rs_depths_equal(judge->frames[0]->depth.values + part.index,
                             judge->frames[1]->depth.values + part.index, part.count));
}

static size_t account_at(const scanner *scan, rs_side side, size_t index) {
    const rs_object_tolerance *object = object_at(scan, side, index);
    return object && object->has_pixels ? scan->ids[side][index] : 0;
}

/* A pixel that shows two objects is charged to both. */
static void charge_objects(const scanner *scan, span part) {
    const uint8_t *marks = scan->marks + part.x;
    for (size_t i = 0; i < part.count; i++) {
        size_t owners[2] = {account_at(scan, RS_EXPECTED, part.index + i),
                            account_at(scan, RS_ACTUAL, part.index + i)};
        for (size_t side = owners[0] == owners[1]; side < 2; side++) {
            scan->accounts[owners[side]].compared++;
            scan->accounts[owners[side]].differing += marks[i] != 0;
        }
    }
}

static void scan_span(scanner *scan, int x, int y, int count) {
    span part = {x, y, (size_t)count, rs_pixel_index(scan->judge->width, x, y)};
    bool with_color = needs_color_by_pixel(scan, part);
    bool with_depth = needs_depth_by_pixel(scan, part);
    for (int i = 0; i < count && (with_color || with_depth); i++) {
        judge_pixel(scan, x + i, y, with_color, with_depth);
    }
    scan->verdict->compared += part.count;
    if (scan->ids[0]) {
        charge_objects(scan, part);
    }
}

/* The first column from `x` on that is ignored, or that is not; the width when there is none. */
static int find_column(const scanner *scan, int x, bool ignored) {
    int width = scan->judge->width;
    const uint8_t *found = memchr(scan->ignored + x, ignored, (size_t)(width - x));
    return found ? (int)(found - scan->ignored) : width;
}

static void scan_row(scanner *scan, int y) {
    int width = scan->judge->width;
    memset(scan->ignored, false, (size_t)width);
    for (size_t i = 0; i < scan->tolerance->ignore_count; i++) {
        rs_rect part = rs_rect_intersection(scan->tolerance->ignore[i], (rs_rect){0, y, width, 1});
        if (part.width > 0 && part.height > 0) {
            memset(scan->ignored + part.x, true, (size_t)part.width);
        }
    }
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

bool rs_scan_frames(const rs_judge *judge, const rs_tolerance *tolerance, rs_account *accounts,
                    rs_verdict *verdict, rs_error *error) {
    size_t width = (size_t)judge->width;
    uint8_t *rows = rs_allocate(3, width, error);
    if (!rows) {
        return false;
    }
    scanner scan = {
        .judge = judge,
        .tolerance = tolerance,
        .accounts = accounts,
        .verdict = verdict,
        .marks = rows,
        .gaps = rows + width,
        .ignored = rows + 2 * width,
    };
    for (int side = 0; side < 2 && tolerance->objects; side++) {
        const uint32_t *own = judge->frames[side]->objects.ids;
        scan.ids[side] = own ? own : judge->frames[1 - side]->objects.ids;
    }
    bool ok = true;
    for (int y = 0; y < judge->height && ok; y++) {
        scan_row(&scan, y);
        ok = !scan.row_is_marked || record_row(&scan, y, error);
    }
    if (!scan.ids[0]) {
        accounts[0].differing = verdict->differing;
    }
    record_worst(&scan);
    free(rows);
    return ok;
}
