/* A golden's record with its object map, and an entry of results.json. */
#include <stdlib.h>

#include "golden/record.h"
#include "suite/result_json.h"

enum { SIDE = 16 };

static void check_record(const rs_text *bytes, rs_arena *arena) {
    rs_record record, again;
    rs_error error;
    if (!rs_record_parse(bytes, "record", arena, &record, &error)) {
        return;
    }
    rs_object_image image = {0};
    if (rs_object_map_expand(&record.objects, SIDE, SIDE, &image, &error)) {
        for (size_t i = 0; i < rs_pixel_count(SIDE, SIDE); i++) {
            for (rs_object_stack at = rs_stack_at(&image, i); at.id;
                 at = rs_stack_behind(&image, at)) {
                if (at.id > record.objects.roster.count) {
                    abort();
                }
            }
        }
    }
    rs_object_image_release(&image);
    rs_text written = {0};
    if (rs_record_write(&record, &written, &error) &&
        !rs_record_parse(&written, "record", arena, &again, &error)) {
        abort();
    }
    rs_text_free(&written);
}

static void check_result(const rs_text *bytes, rs_arena *arena) {
    rs_error error;
    rs_result result;
    json_t *entry = rs_json_parse(bytes->data, bytes->length, "result", &error);
    rs_json_reader reader = {"result", arena, &error, .failed = false};
    rs_result_read(&reader, entry, &result);
    json_decref(entry);
    rs_text written = {0};
    if (!reader.failed) {
        rs_result_write(&written, &result);
    }
    if (written.failed) {
        abort();
    }
    rs_text_free(&written);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    rs_text bytes = {0};
    rs_arena arena = {0};
    rs_text_append(&bytes, data, size);
    check_record(&bytes, &arena);
    check_result(&bytes, &arena);
    rs_arena_free(&arena);
    rs_text_free(&bytes);
    return 0;
}
