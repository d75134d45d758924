#include "render/marks.h"

#include <stdlib.h>

struct rs_fault_tally {
    size_t in_this_pass, pixels; /* the second is the most in any pass */
    int x, y;                    /* of the first one seen */
};

void rs_marks_declare(rs_text *shader) {
    static const char *const names[RS_FAULT_KINDS] = {"exhausted", "not_a_number", "loops_cut",
                                                      "nan_color"};
    for (int kind = 0; kind < RS_FAULT_KINDS; kind++) {
        rs_text_printf(shader, "const uint rs_%s = 0x%Xu;\n", names[kind], RS_MARK(kind));
    }
}

static void tally_pixel(rs_faults *faults, uint32_t mark, int x, int y) {
    for (int kind = 0; kind < RS_FAULT_KINDS; kind++) {
        struct rs_fault_tally *tally =
            &faults->tallies[(size_t)(mark & RS_MARK_ID) * RS_FAULT_KINDS + (size_t)kind];
        if (!(mark & RS_MARK(kind))) {
            continue;
        }
        if (tally->pixels == 0) {
            tally->x = x;
            tally->y = y;
        }
        tally->in_this_pass++;
        tally->pixels = tally->in_this_pass > tally->pixels ? tally->in_this_pass : tally->pixels;
    }
}

bool rs_faults_take(rs_faults *faults, const rs_pass *pass, rs_object_image *marks,
                    rs_error *error) {
    size_t count = rs_pixel_count(marks->width, marks->height), width = (size_t)marks->width;
    uint32_t *ids = marks->ids, most = (uint32_t)pass->object_count, unusual = 0;
    for (size_t i = 0; i < count; i++) {
        unusual |= ids[i] > most;
    }
    if (!unusual) {
        return true;
    }
    size_t tally_count = (pass->object_count + 1) * RS_FAULT_KINDS;
    if (!faults->tallies) {
        faults->tallies = rs_allocate(tally_count, sizeof *faults->tallies, error);
    }
    if (!faults->tallies) {
        return false;
    }
    for (size_t i = 0; i < tally_count; i++) {
        faults->tallies[i].in_this_pass = 0;
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t id = ids[i] & RS_MARK_ID;
        if (ids[i] <= most) {
            continue;
        }
        if (id == 0 || id > most) {
            return RS_FAIL_AT(error, RS_ERROR_GL, pass->where,
                              "the driver wrote 0x%08X as the object id of pixel (%zu, %zu)",
                              ids[i], i % width, i / width);
        }
        tally_pixel(faults, ids[i], (int)(i % width), (int)(i / width));
        ids[i] = id;
    }
    return true;
}

static void warn(rs_text *warnings, const rs_object *object, const struct rs_fault_tally *tally,
                 const char *what, const char *advice) {
    if (warnings && tally->pixels > 0) {
        rs_warn(warnings, object->where, "\"%s\": %s on %zu pixel%s, first at (%d, %d); %s",
                object->name, what, tally->pixels, rs_plural(tally->pixels), tally->x, tally->y,
                advice);
    }
}

bool rs_faults_report(const rs_faults *faults, const rs_pass *pass, rs_text *warnings,
                      rs_error *error) {
    for (size_t i = 0; faults->tallies && i < pass->object_count; i++) {
        const rs_object *object = &pass->objects[i];
        const struct rs_fault_tally *tallies = &faults->tallies[(i + 1) * RS_FAULT_KINDS];
        const struct rs_fault_tally *cut = &tallies[RS_FAULT_LOOPS_CUT];
        if (cut->pixels > 0) {
            rs_error_set(error, RS_ERROR_GL, object->where,
                         "\"%s\": the driver's loop cap cut the shader's loops short on %zu "
                         "pixel%s, first at (%d, %d), so the frame is wrong",
                         object->name, cut->pixels, rs_plural(cut->pixels), cut->x, cut->y);
            return RS_FAIL_HINT(error, RS_LOOP_CAP_HINT);
        }
        warn(warnings, object, &tallies[RS_FAULT_EXHAUSTED], "the march exhausted its steps",
             "they are drawn where it stopped, so raise `steps`");
        warn(warnings, object, &tallies[RS_FAULT_NAN_DISTANCE], "the distance is NaN",
             "they are drawn magenta");
        warn(warnings, object, &tallies[RS_FAULT_NAN_COLOR], "the colour is NaN or undefined",
             "what is drawn there is up to the driver");
    }
    return !warnings || rs_text_check(warnings, error);
}

void rs_faults_release(rs_faults *faults) {
    free(faults->tallies);
    faults->tallies = NULL;
}
