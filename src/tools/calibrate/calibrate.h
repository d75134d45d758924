/* Finds the tightest tolerance that benign variations pass, and what it would still catch. */
#ifndef RS_TOOLS_CALIBRATE_CALIBRATE_H
#define RS_TOOLS_CALIBRATE_CALIBRATE_H

#include "compare/objects.h"
#include "tools/calibrate/faults.h"
#include "tools/calibrate/variations.h"

typedef struct rs_fault_score {
    size_t injected, caught;
    const char *missed_on; /* the first object on which it went unnoticed, or NULL */
} rs_fault_score;

typedef enum rs_variation_outcome {
    RS_NOT_TRIED, /* the variation is unavailable, or skips the scene */
    RS_NO_FRAME,  /* an error, a crash, a timeout or a NaN */
    RS_FAILS,
    RS_PASSES,
} rs_variation_outcome;

/* What one tolerance makes of a scene. */
typedef struct rs_assessment {
    rs_tolerance tolerance;
    rs_variation_outcome *outcomes; /* by variation */
    rs_fault_score faults[RS_FAULT_COUNT];
} rs_assessment;

enum { RS_PRESENT, RS_PROPOSED, RS_ASSESSMENTS };

typedef struct rs_calibrated_object {
    const char *name;
    rs_location where;
    size_t parent;
    bool has_own[RS_ASSESSMENTS]; /* a tolerance, written on it or on a parent */
} rs_calibrated_object;

typedef struct rs_calibrated_scene {
    const char *name, *path, *case_name;
    const char *left_out; /* why it is not calibrated, or NULL */
    const char *problems; /* lines that make the calibration fail, or NULL */
    bool written;

    rs_calibrated_object *objects;
    size_t object_count;
    rs_roster roster;
    size_t case_count; /* of its file; 1 when it has none */
    rs_color background;
    bool has_expectations;
    rs_assessment assessments[RS_ASSESSMENTS];
} rs_calibrated_scene;

typedef struct rs_calibrate_options {
    rs_suite_options suite; /* its driver draws the reference */
    rs_variation_choice variations;
    const char *scratch; /* an empty folder for frames; the caller removes it */
    double margin;       /* a fraction, added to every pixel budget */
    bool only_failing;   /* a file that passes as it is keeps its tolerance */
    bool write;
    /* Called with NULL once the reference is drawn, and then after each variation. */
    void (*on_drawn)(const rs_variation *variation, const rs_run *run, void *context);
} rs_calibrate_options;

/* Zero is empty. */
typedef struct rs_calibration {
    rs_reference reference;
    rs_variation *variations;
    rs_calibrated_scene *scenes; /* sorted by name */
    size_t variation_count, scene_count;
    rs_arena arena;
} rs_calibration;

/* Release the calibration either way. */
RS_MUST_CHECK bool rs_calibrate(const rs_calibrate_options *options, rs_calibration *calibration,
                                rs_error *error);
void rs_calibration_release(rs_calibration *calibration);

/* The sums over the scenes that were calibrated. */
typedef struct rs_score {
    size_t count, of;
} rs_score;

rs_score rs_total_passes(const rs_calibration *calibration, int assessment, size_t variation);
/* RS_FAULT_COUNT stands for all kinds. */
rs_score rs_total_caught(const rs_calibration *calibration, int assessment, rs_fault_kind fault);

#endif
