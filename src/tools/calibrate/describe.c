#include "tools/calibrate/describe.h"

#include "base/escape.h"
#include "base/number.h"
#include "report/wording.h"
#include "tools/calibrate/rewrite.h"

#define INDENT "            "
enum { NAME_COLUMNS = 28, SCORE_COLUMNS = 14 };

static void add_limits(rs_text *out, double color, double depth, const rs_pixel_budget *pixels) {
    rs_text_add(out, "{color: ");
    rs_text_add_number(out, color);
    rs_text_add(out, ", depth: ");
    rs_text_add_number(out, depth);
    if (pixels) {
        rs_text_add(out, pixels->percent ? ", pixels: \"" : ", pixels: ");
        rs_text_add_number(out, pixels->amount);
        rs_text_add(out, pixels->percent ? "%\"" : "");
    }
}

static void add_tolerance(rs_text *out, const rs_calibrated_scene *scene, int which) {
    const rs_tolerance *tolerance = &scene->assessments[which].tolerance;
    add_limits(out, tolerance->color, tolerance->depth, &tolerance->pixels);
    if (tolerance->has_cluster) {
        rs_text_printf(out, ", cluster: %zu", tolerance->cluster);
    }
    rs_text_printf(out, "%s}%s\n", tolerance->edges ? ", edges: true" : "",
                   tolerance->ignore_count ? " and the scene's `ignore`" : "");
    for (size_t i = 0; i < tolerance->object_count; i++) {
        const rs_object_tolerance *own = &tolerance->objects[i];
        if (scene->objects[i].has_own[which]) {
            rs_text_add(out, INDENT "on ");
            rs_text_add_printable_line(out, scene->objects[i].name);
            rs_text_add(out, ": ");
            add_limits(out, own->color, own->depth, own->has_pixels ? &own->pixels : NULL);
            rs_text_add(out, "}\n");
        }
    }
}

static void add_outcomes(rs_text *out, const rs_calibration *calibration,
                         const rs_variation_outcome *outcomes) {
    size_t failed = 0, passed = 0;
    for (size_t i = 0; i < calibration->variation_count; i++) {
        passed += outcomes[i] == RS_PASSES;
        if (outcomes[i] == RS_FAILS || outcomes[i] == RS_NO_FRAME) {
            rs_text_printf(out, "%s%s", failed++ ? ", " : INDENT "fails under ",
                           calibration->variations[i].name);
        }
    }
    if (failed == 0) {
        rs_text_printf(out, INDENT "passes under %zu variation%s", passed, rs_plural(passed));
    }
}

static void add_faults(rs_text *out, const rs_fault_score *scores) {
    size_t caught = 0, injected = 0;
    for (rs_fault_kind fault = 0; fault < RS_FAULT_COUNT; fault++) {
        caught += scores[fault].caught;
        injected += scores[fault].injected;
    }
    rs_text_printf(out, "; catches %zu of %zu fault%s\n", caught, injected, rs_plural(injected));
    for (rs_fault_kind fault = 0; fault < RS_FAULT_COUNT; fault++) {
        size_t missed = scores[fault].injected - scores[fault].caught;
        if (missed == 0) {
            continue;
        }
        rs_text_printf(out, INDENT "misses a %s", rs_fault_words(fault));
        if (scores[fault].missed_on) {
            rs_text_add(out, " on ");
            rs_text_add_printable_line(out, scores[fault].missed_on);
        }
        if (missed > 1) {
            rs_text_printf(out, " and %zu other object%s", missed - 1, rs_plural(missed - 1));
        }
        rs_text_add(out, "\n");
    }
}

static void add_problem(rs_text *out, const char *line, const void *context) {
    (void)context;
    rs_text_printf(out, "  problem   %s\n", line);
}

static void add_scene(rs_text *out, const rs_calibration *calibration,
                      const rs_calibrated_scene *scene) {
    const rs_assessment *assessments = scene->assessments;
    rs_text_add_printable_line(out, scene->name);
    rs_text_add(out, "\n");
    if (scene->left_out) {
        rs_text_printf(out, "  left out  %s\n", scene->left_out);
    }
    for (int which = 0; !scene->left_out && which < RS_ASSESSMENTS; which++) {
        rs_text_add(out, which == RS_PRESENT ? "  present   " : "  proposed  ");
        if (which == RS_PROPOSED &&
            rs_tolerances_equal(&assessments[RS_PRESENT].tolerance, &assessments[which].tolerance,
                                scene->object_count)) {
            rs_text_add(out, "the same\n");
            break;
        }
        add_tolerance(out, scene, which);
        add_outcomes(out, calibration, assessments[which].outcomes);
        add_faults(out, assessments[which].faults);
    }
    rs_write_lines(out, scene->problems, add_problem, NULL);
    if (scene->written) {
        rs_text_printf(out, "  written   %s\n", scene->path);
    }
}

static void add_row(rs_text *out, const char *name, rs_score present, rs_score proposed) {
    rs_text_printf(out, "  %-*s %6zu of %-6zu %6zu of %zu\n", NAME_COLUMNS, name, present.count,
                   present.of, proposed.count, proposed.of);
}

static void add_heading(rs_text *out, const char *title) {
    rs_text_printf(out, "\n%-*s %*s   %*s\n", NAME_COLUMNS, title, SCORE_COLUMNS, "present",
                   SCORE_COLUMNS, "proposed");
}

static void add_totals(rs_text *out, const rs_calibration *calibration) {
    add_heading(out, "scenes that pass under");
    for (size_t i = 0; i < calibration->variation_count; i++) {
        const rs_variation *variation = &calibration->variations[i];
        if (variation->unavailable) {
            rs_text_printf(out, "  %-*s    unavailable\n", NAME_COLUMNS, variation->name);
        } else {
            add_row(out, variation->name, rs_total_passes(calibration, RS_PRESENT, i),
                    rs_total_passes(calibration, RS_PROPOSED, i));
        }
    }
    add_heading(out, "injected faults caught");
    for (rs_fault_kind fault = 0; fault <= RS_FAULT_COUNT; fault++) {
        add_row(out, fault < RS_FAULT_COUNT ? rs_fault_words(fault) : "all",
                rs_total_caught(calibration, RS_PRESENT, fault),
                rs_total_caught(calibration, RS_PROPOSED, fault));
    }
}

void rs_calibration_describe(const rs_calibration *calibration, rs_text *out) {
    size_t left_out = 0, troubled = 0, written = 0;
    for (size_t i = 0; i < calibration->scene_count; i++) {
        const rs_calibrated_scene *scene = &calibration->scenes[i];
        rs_text_add(out, i == 0 ? "\n" : "");
        add_scene(out, calibration, scene);
        left_out += scene->left_out != NULL;
        troubled += scene->problems != NULL;
        written += scene->written;
    }
    size_t calibrated = calibration->scene_count - left_out;
    if (calibrated > 0) {
        add_totals(out, calibration);
    }
    rs_text_printf(out, "\n%zu scene%s calibrated, %zu left out, %zu with problems, %zu written\n",
                   calibrated, rs_plural(calibrated), left_out, troubled, written);
}
