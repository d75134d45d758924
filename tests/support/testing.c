#include "support/testing.h"

#include <math.h>
#include <unistd.h>

#include "base/file.h"
#include "base/limits.h"

void testing_fail(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void testing_contains(const char *text, const char *part, bool wanted, const char *file, int line) {
    if (!text || (strstr(text, part) != NULL) != wanted) {
        testing_fail(file, line, "\"%s\" is %s:\n%s", part, wanted ? "not in" : "in",
                     text ? text : "(null)");
    }
}

void testing_near(double value, double expected, double margin, const char *file, int line) {
    if (!(value == expected || fabs(value - expected) <= margin)) {
        testing_fail(file, line, "%.17g is not within %g of %.17g", value, margin, expected);
    }
}

int testing_enter_folder(void **state) {
    rs_error error;
    *state = rs_make_temporary_folder(&error);
    return *state ? chdir(*state) : -1;
}

int testing_leave_folder(void **state) {
    bool ok = chdir("/") == 0 && rs_remove_tree(*state);
    free(*state);
    return ok ? 0 : -1;
}

void write_bytes(const char *path, const void *bytes, size_t size) {
    rs_error error;
    require_ok(rs_make_parent_folders(path, &error) && rs_file_write(path, bytes, size, &error),
               error);
}

void write_text(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

rs_text read_whole(const char *path) {
    rs_text text = {0};
    rs_error error;
    require_ok(rs_file_read(path, RS_MAX_DATA_BYTES, &text, &error), error);
    return text;
}

/* A 64-bit linear congruential generator, with its weak low bits mixed with the high ones. */
uint64_t random_bits(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    uint64_t bits = (*seed ^ (*seed >> 32)) * 0x9e3779b97f4a7c15U;
    return bits ^ (bits >> 29);
}

double random_between(uint64_t *seed, double low, double high) {
    return low + (high - low) * ldexp((double)(random_bits(seed) >> 11), -53);
}
