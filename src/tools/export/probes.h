/* Which pixels of the good frame a test looks at, and how closely. */
#ifndef RS_TOOLS_EXPORT_PROBES_H
#define RS_TOOLS_EXPORT_PROBES_H

#include "tools/export/export.h"

typedef struct rs_export_probe {
    int x, y;    /* from the bottom left, as shader_runner counts */
    uint32_t id; /* as in rs_object_image */
    double color[4];
    double allowed[4];    /* how far each channel may be off */
    double depth;         /* NaN if the runner has none */
    double depth_margin;  /* 0 leaves it to `probe depth` alone */
    bool has_loose_depth; /* the scene allows more than `probe depth` would */
} rs_export_probe;

/* Sorted by id. Free the list. */
typedef struct rs_export_probes {
    rs_export_probe *list;
    size_t count;
} rs_export_probes;

RS_MUST_CHECK bool rs_export_choose_probes(const rs_scene *scene, const rs_frame *frame,
                                           const rs_export_options *options,
                                           rs_export_probes *probes, rs_text *warnings,
                                           rs_error *error);

/* The colour and depth tolerance of the pixels with this id. */
rs_object_tolerance rs_export_tolerance(const rs_scene *scene, uint32_t id);

#endif
