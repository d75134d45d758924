#include "compare/json.h"

enum { FORMAT_VERSION = 1 };

/* JSON has no infinity and no NaN. */
static json_t *number(double value) {
    if (!isfinite(value)) {
        return json_null();
    }
    return value == floor(value) && fabs(value) <= INT32_MAX ? json_integer((json_int_t)value)
                                                             : json_real(value);
}

static json_t *color(const double levels[4]) {
    return json_pack("[oooo]", number(levels[0]), number(levels[1]), number(levels[2]),
                     number(levels[3]));
}

static json_t *worst_color(const rs_worst_color *worst) {
    return worst->levels == 0
               ? json_null()
               : json_pack("{si si so so so ss}", "x", worst->x, "y", worst->y, "levels",
                           number(worst->levels), "expected", color(worst->expected), "actual",
                           color(worst->actual), "unit", worst->are_floats ? "float" : "level");
}

static json_t *depth(const rs_worst_depth *worst, double value, bool is_background) {
    return worst->are_distances && is_background ? json_null() : number(value);
}

static json_t *worst_depth(const rs_worst_depth *worst) {
    if (worst->fraction == 0) {
        return json_null();
    }
    return json_pack("{si si so so so ss}", "x", worst->x, "y", worst->y, "fraction",
                     number(worst->fraction), "expected",
                     depth(worst, worst->expected, worst->expected_is_background), "actual",
                     depth(worst, worst->actual, worst->actual_is_background), "unit",
                     worst->are_distances ? "distance" : "stored");
}

void rs_json_put_figures(json_t **object, const rs_figures *figures) {
    if (figures->has_errors) {
        rs_json_put(object, "mean_error", number(figures->mean_error));
        rs_json_put(object, "psnr", number(figures->psnr));
    }
    if (figures->has_flip) {
        rs_json_put(object, "flip",
                    json_pack("{sf sf}", "mean", figures->flip.mean, "max", figures->flip.max));
    }
}

rs_figures rs_json_read_figures(rs_json_reader *reader, const json_t *object) {
    const json_t *flip = rs_json_member(reader, object, "flip", JSON_OBJECT);
    const json_t *psnr = json_object_get(object, "psnr");
    return (rs_figures){
        .has_errors = psnr != NULL,
        .has_flip = flip != NULL,
        .mean_error = rs_json_read_number(reader, object, "mean_error"),
        .psnr = json_is_number(psnr) ? json_number_value(psnr) : INFINITY,
        .flip = {rs_json_read_number(reader, flip, "mean"),
                 rs_json_read_number(reader, flip, "max")},
    };
}

static void add_findings(json_t **object, const rs_verdict *verdict) {
    const struct {
        const char *key;
        size_t value;
    } counts[] = {
        {"compared_pixels", verdict->compared},
        {"differing_pixels", verdict->differing},
        {"allowed_pixels", verdict->allowed},
        {"color_pixels", verdict->color_pixels},
        {"depth_pixels", verdict->depth_pixels},
        {"coverage_pixels", verdict->coverage_pixels},
        {"nan_pixels", verdict->nan_pixels},
        {"edge_pixels", verdict->edge_pixels},
        {"largest_cluster", verdict->largest_cluster},
    };
    for (size_t i = 0; i < RS_COUNT(counts); i++) {
        rs_json_put(object, counts[i].key, rs_json_count(counts[i].value));
    }
    rs_json_put_figures(object, &verdict->figures);
    rs_json_put(object, "worst_color", worst_color(&verdict->worst_color));
    rs_json_put(object, "worst_depth", worst_depth(&verdict->worst_depth));
}

bool rs_verdict_to_json(const rs_verdict *verdict, const char *warnings, rs_text *out,
                        rs_error *error) {
    rs_text message = {0};
    rs_verdict_describe(verdict, &message);
    json_t *object = json_pack("{si ss ss s[ii] s[ii]}", "version", FORMAT_VERSION, "status",
                               verdict->passed ? "pass" : "fail", "message",
                               rs_text_string(&message), "expected_size", verdict->expected_width,
                               verdict->expected_height, "size", verdict->width, verdict->height);
    if (!verdict->size_differs) {
        add_findings(&object, verdict);
    }
    rs_json_put_text(&object, "warnings", warnings);
    out->failed |= message.failed;
    rs_text_add_json(out, object, JSON_INDENT(2) | JSON_REAL_PRECISION(9));
    json_decref(object);
    rs_text_free(&message);
    return rs_text_check(out, error);
}
