#include "mesh/model/source.h"

#include <string.h>

#include "base/encoding.h"

bool rs_model_record(rs_model_source *source, const rs_text *bytes) {
    return rs_assets_record(source->assets, source->path, RS_INPUT_MODEL, rs_text_string(bytes),
                            bytes->length, source->error);
}

/* Most large models need no decoding, and so no copy. With no early exit, this is vectorised. */
static bool is_plain_ascii(const rs_text *bytes) {
    unsigned char odd = 0;
    for (size_t i = 0; i < bytes->length; i++) {
        odd |= ((signed char)bytes->data[i] <= 0) | (bytes->data[i] == '\r');
    }
    return !odd;
}

bool rs_model_decode(rs_model_source *source, rs_text *bytes) {
    bool ok = true;
    if (!is_plain_ascii(bytes)) {
        rs_text decoded = {0};
        ok = rs_decode_text(bytes->data, bytes->length, source->path, &decoded, source->error);
        rs_text_free(bytes);
        *bytes = decoded;
    }
    return ok && rs_model_record(source, bytes);
}

bool rs_model_declare(rs_model_source *source, size_t primitives) {
    rs_assets projected = {.triangles = source->assets->triangles + source->declared};
    if (!rs_assets_count_triangles(&projected, primitives, source->error)) {
        return false;
    }
    source->declared += primitives;
    return true;
}

void rs_model_omit(rs_model_source *source, const char *what) {
    enum { LONGEST_NAME = 80, LONGEST_LIST = 2000 };
    rs_text *list = &source->omitted;
    size_t start = list->length;
    int length = 0;
    while (length < LONGEST_NAME && (unsigned char)what[length] >= ' ') {
        length++;
    }
    if (start > LONGEST_LIST) {
        return;
    }
    rs_text_printf(list, " %.*s,", length, what);
    for (size_t at = 0; !list->failed && at < start; at += strcspn(list->data + at, ",") + 1) {
        if (strncmp(list->data + at, list->data + start, list->length - start) == 0) {
            rs_text_truncate(list, start);
            return;
        }
    }
    rs_text_add(list, list->length > LONGEST_LIST ? " and more," : "");
}

void *rs_model_allocate(rs_model_source *source, size_t count, size_t size) {
    return rs_arena_allocate(&source->scratch.arena, count, size, source->error);
}

char *rs_model_string(rs_model_source *source, rs_span span) {
    char *copy = rs_model_allocate(source, rs_span_length(span) + 1, 1);
    return copy ? memcpy(copy, span.start, rs_span_length(span)) : NULL;
}

rs_model_material *rs_model_add_material(rs_model_source *source) {
    return rs_arena_copy(&source->scratch.arena, &RS_NO_MODEL_MATERIAL, sizeof(rs_model_material),
                         source->error);
}

double rs_model_color_scale(const float *colors, size_t count) {
    for (size_t i = 0; i < 4 * count; i++) {
        if (i % 4 < 3 && colors[i] >= 2 && isfinite(colors[i])) {
            return 1.0 / 255;
        }
    }
    return 1;
}

void rs_model_make_linear(rs_model_source *source, float *colors, size_t count, double scale) {
    bool some_fade = false, some_show = false;
    for (float *color = colors; count-- > 0; color += 4) {
        for (int c = 0; c < 3; c++) {
            double unit = color[c] * scale;
            color[c] = unit >= 1 ? 1 : unit > 0 ? (float)rs_srgb_to_linear(unit) : 0;
        }
        some_fade |= (color[3] < 2 ? color[3] : color[3] / 255) < 1;
        some_show |= color[3] > 0;
    }
    /* An alpha of 0 throughout is an exporter's way to give none. */
    if (some_fade && some_show) {
        rs_model_omit(source, "the alpha of vertex or face colours");
    }
}
