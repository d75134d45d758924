#include "compare/compare.h"

static void add_kinds(const rs_verdict *verdict, rs_text *out) {
    const struct {
        size_t count;
        const char *words;
    } kinds[] = {
        {verdict->color_pixels, "in colour"},
        {verdict->depth_pixels, "in depth"},
        {verdict->coverage_pixels, "in coverage"},
        {verdict->nan_pixels, "with NaN depth"},
    };
    const char *separator = ": ";
    for (size_t i = 0; i < RS_COUNT(kinds); i++) {
        if (kinds[i].count > 0) {
            rs_text_printf(out, "%s%zu %s", separator, kinds[i].count, kinds[i].words);
            separator = ", ";
        }
    }
}

static void add_limits(const rs_verdict *verdict, rs_text *out) {
    if (verdict->counted < verdict->differing) {
        rs_text_printf(out, "; %zu outside objects with budgets of their own", verdict->counted);
    }
    if (verdict->overrun.differing > 0) {
        const rs_budget_overrun *overrun = &verdict->overrun;
        rs_text_printf(out, "; %zu on %s, which allows %zu", overrun->differing,
                       overrun->name ? overrun->name : "an object", overrun->allowed);
    }
    if (verdict->too_many_edges > 0) {
        rs_text_printf(out, "; %zu are on edges that moved, which is too many to be outlines",
                       verdict->too_many_edges);
    }
    if (verdict->drawn_nan > 0) {
        rs_text_printf(out, "; the depth is NaN at %zu pixel%s, which no tolerance allows",
                       verdict->drawn_nan, rs_plural(verdict->drawn_nan));
    }
    if (verdict->drawn_nan_colors > 0) {
        rs_text_printf(out, "; the colour is NaN at %zu pixel%s, which no tolerance allows",
                       verdict->drawn_nan_colors, rs_plural(verdict->drawn_nan_colors));
    }
    if (verdict->largest_cluster > verdict->allowed_cluster) {
        rs_text_printf(out, "; a cluster of %zu at (%d, %d), where %zu may touch",
                       verdict->largest_cluster, verdict->cluster_x, verdict->cluster_y,
                       verdict->allowed_cluster);
    }
}

static void add_color(const rs_worst_color *worst, const double values[4], rs_text *out) {
    for (size_t i = 0; i < 4; i++) {
        rs_text_add(out, i == 0 ? "[" : ", ");
        if (isnan(values[i])) {
            rs_text_add(out, "NaN");
        } else {
            rs_text_printf(out, "%.*g", worst->are_floats ? 9 : 6, values[i]);
        }
    }
    rs_text_add(out, "]");
}

static void add_worst_color(const rs_worst_color *worst, rs_text *out) {
    rs_text_printf(out, "; worst colour at (%d, %d)", worst->x, worst->y);
    if (isfinite(worst->levels)) {
        rs_text_printf(out, " is off by %.4g level%s", worst->levels,
                       worst->levels == 1 ? "" : "s");
    }
    rs_text_add(out, ": expected ");
    add_color(worst, worst->expected, out);
    rs_text_add(out, ", got ");
    add_color(worst, worst->actual, out);
}

static void add_depth(const rs_worst_depth *worst, double value, bool is_background, rs_text *out) {
    if (isnan(value)) {
        rs_text_add(out, "NaN");
    } else if (!worst->are_distances) {
        rs_text_printf(out, "%.9g", value);
    } else if (is_background) {
        rs_text_add(out, "background");
    } else {
        rs_text_printf(out, "distance %.7g", value);
    }
}

static void add_worst_depth(const rs_worst_depth *worst, rs_text *out) {
    rs_text_printf(out, "; worst depth at (%d, %d)", worst->x, worst->y);
    if (isfinite(worst->fraction)) {
        rs_text_printf(out, " is off by %.4g%%", 100 * worst->fraction);
    }
    rs_text_add(out, ": expected ");
    add_depth(worst, worst->expected, worst->expected_is_background, out);
    rs_text_add(out, ", got ");
    add_depth(worst, worst->actual, worst->actual_is_background, out);
}

static void add_flip(const char *words, double found, bool fails, double allowed, rs_text *out) {
    rs_text_printf(out, "%s %.4g", words, found);
    if (fails) {
        rs_text_printf(out, " (%g allowed)", allowed);
    }
}

static void add_figures(const rs_verdict *verdict, rs_text *out) {
    const rs_figures *figures = &verdict->figures;
    if (figures->mean_error > 0) {
        rs_text_printf(out, "; mean error %.3g level%s, PSNR %.1f dB", figures->mean_error,
                       figures->mean_error == 1 ? "" : "s", figures->psnr);
    }
    if (figures->flip.max > 0) {
        add_flip("; FLIP mean", figures->flip.mean, verdict->flip_mean_fails,
                 verdict->allowed_flip.mean, out);
        add_flip(", max", figures->flip.max, verdict->flip_max_fails, verdict->allowed_flip.max,
                 out);
    }
}

void rs_verdict_describe(const rs_verdict *verdict, rs_text *out) {
    if (verdict->size_differs) {
        rs_text_printf(out, "the size differs: expected %d x %d, got %d x %d",
                       verdict->expected_width, verdict->expected_height, verdict->width,
                       verdict->height);
        return;
    }
    if (verdict->lost_floats || verdict->gained_floats) {
        rs_text_printf(out, "the colour format differs: expected %s; ",
                       verdict->lost_floats ? "floats, got 8 bits" : "8 bits, got floats");
    }
    rs_text_printf(out, "%zu of %zu pixel%s differ%s", verdict->differing, verdict->compared,
                   rs_plural(verdict->compared), verdict->differing == 1 ? "s" : "");
    if (verdict->allowed > 0) {
        rs_text_printf(out, " (%zu allowed)", verdict->allowed);
    }
    add_kinds(verdict, out);
    add_limits(verdict, out);
    if (verdict->edge_pixels > 0) {
        rs_text_printf(out, "; %zu allowed as moved edges", verdict->edge_pixels);
    }
    if (verdict->color_pixels > 0) {
        add_worst_color(&verdict->worst_color, out);
    }
    if (verdict->depth_pixels + verdict->coverage_pixels + verdict->nan_pixels > 0) {
        add_worst_depth(&verdict->worst_depth, out);
    }
    add_figures(verdict, out);
}
