/* The attributes that turn an EXR's depth values into distances. docs/formats.md lists them. */
#include <libdeflate.h>

#include "image/bytes.h"
#include "image/exr/internal.h"

enum { FORMAT_VERSION = 1 };

#define PREFIX "renderScene"
#define VERSION_NAME PREFIX "Version"
#define PROJECTION_NAME PREFIX "Projection"
#define CHECKSUM_NAME PREFIX "Checksum"

/* Only types that OpenImageIO carries over unchanged when it rewrites a file. */
enum { ZERO_TO_ONE, REVERSED, BITS, LEFT_HANDED, X, Y, WIDTH, HEIGHT, INTEGER_COUNT };
static const char *const integer_names[INTEGER_COUNT] = {
    PREFIX "ClipZeroToOne", PREFIX "Reversed",  PREFIX "DepthBits",     PREFIX "LeftHanded",
    PREFIX "ViewportX",     PREFIX "ViewportY", PREFIX "ViewportWidth", PREFIX "ViewportHeight",
};
static const char *const range_names[2] = {PREFIX "DepthRangeNear", PREFIX "DepthRangeFar"};
static const int32_t format_bits[] = {
    [RS_DEPTH_FLOAT32] = 32, [RS_DEPTH_UNORM24] = 24, [RS_DEPTH_UNORM16] = 16};

typedef struct attributes {
    exr_attr_m44d_t projection;
    double range[2];
    int32_t integers[INTEGER_COUNT];
} attributes;

static void ignore_message(exr_const_context_t file, exr_result_t code, const char *message) {
    (void)file;
    (void)code;
    (void)message;
}

exr_context_initializer_t rs_exr_initializer(void *stream) {
    exr_context_initializer_t initializer = EXR_DEFAULT_CONTEXT_INITIALIZER;
    initializer.error_handler_fn = ignore_message;
    initializer.user_data = stream;
    return initializer;
}

static uint32_t add_to_checksum(uint32_t sum, double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    bits = htole64(bits);
    return libdeflate_crc32(sum, &bits, sizeof bits);
}

/* An EXR's header has no checksum of its own, and a damaged projection could hide a change. */
static int32_t checksum(const attributes *stored) {
    uint32_t sum = 0;
    for (size_t i = 0; i < RS_COUNT(stored->projection.m); i++) {
        sum = add_to_checksum(sum, stored->projection.m[i]);
    }
    sum = add_to_checksum(add_to_checksum(sum, stored->range[0]), stored->range[1]);
    for (size_t i = 0; i < INTEGER_COUNT; i++) {
        sum = add_to_checksum(sum, stored->integers[i]);
    }
    return (int32_t)(sum & INT32_MAX);
}

exr_result_t rs_exr_write_mapping(exr_context_t file, const rs_depth_mapping *mapping) {
    const rs_depth_convention *convention = &mapping->convention;
    rs_rect viewport = mapping->viewport;
    attributes stored = {
        .range = {convention->range[0], convention->range[1]},
        .integers = {convention->zero_to_one, convention->reversed, format_bits[convention->format],
                     mapping->left_handed, viewport.x, viewport.y, viewport.width, viewport.height},
    };
    memcpy(&stored.projection, &mapping->projection, sizeof stored.projection);
    exr_result_t result = exr_attr_set_int(file, 0, VERSION_NAME, FORMAT_VERSION);
    result = result ? result : exr_attr_set_m44d(file, 0, PROJECTION_NAME, &stored.projection);
    for (size_t i = 0; i < 2 && !result; i++) {
        result = exr_attr_set_double(file, 0, range_names[i], stored.range[i]);
    }
    for (size_t i = 0; i < INTEGER_COUNT && !result; i++) {
        result = exr_attr_set_int(file, 0, integer_names[i], stored.integers[i]);
    }
    return result ? result : exr_attr_set_int(file, 0, CHECKSUM_NAME, checksum(&stored));
}

static bool has_attribute(exr_const_context_t file, int part, const char *name) {
    const exr_attribute_t *attribute = NULL;
    return exr_get_attribute_by_name(file, part, name, &attribute) == EXR_ERR_SUCCESS;
}

/* Returns the name of an attribute that is missing or has another type, or NULL. */
static const char *read_attributes(exr_const_context_t file, int part, attributes *stored,
                                   int32_t *sum) {
    if (exr_attr_get_m44d(file, part, PROJECTION_NAME, &stored->projection)) {
        return PROJECTION_NAME;
    }
    for (size_t i = 0; i < 2; i++) {
        if (exr_attr_get_double(file, part, range_names[i], &stored->range[i])) {
            return range_names[i];
        }
    }
    for (size_t i = 0; i < INTEGER_COUNT; i++) {
        if (exr_attr_get_int(file, part, integer_names[i], &stored->integers[i])) {
            return integer_names[i];
        }
    }
    return exr_attr_get_int(file, part, CHECKSUM_NAME, sum) ? CHECKSUM_NAME : NULL;
}

static bool mapping_from(const attributes *stored, rs_depth_mapping *mapping) {
    const int32_t *integers = stored->integers;
    *mapping = (rs_depth_mapping){
        .convention = {.zero_to_one = integers[ZERO_TO_ONE],
                       .reversed = integers[REVERSED],
                       .range = {stored->range[0], stored->range[1]}},
        .viewport = {integers[X], integers[Y], integers[WIDTH], integers[HEIGHT]},
        .left_handed = integers[LEFT_HANDED],
    };
    memcpy(&mapping->projection, &stored->projection, sizeof mapping->projection);
    for (size_t format = 0; format < RS_COUNT(format_bits); format++) {
        if (format_bits[format] == integers[BITS]) {
            mapping->convention.format = (rs_depth_format)format;
            return true;
        }
    }
    return false;
}

bool rs_exr_read_mapping(exr_const_context_t file, int part, rs_depth_image *depth,
                         rs_error *error) {
    if (!has_attribute(file, part, VERSION_NAME) && !has_attribute(file, part, PROJECTION_NAME)) {
        return true;
    }
    int32_t version = 0, sum = 0;
    bool has_version = !exr_attr_get_int(file, part, VERSION_NAME, &version) && version > 0;
    if (version > FORMAT_VERSION) {
        return RS_FAIL(error, RS_ERROR_UNSUPPORTED,
                       "has depth format version %d; this render-scene reads up to version %d",
                       version, FORMAT_VERSION);
    }
    attributes stored;
    const char *missing = has_version ? read_attributes(file, part, &stored, &sum) : VERSION_NAME;
    if (missing) {
        return RS_FAIL(error, RS_ERROR_INPUT, "damaged EXR: its header has no usable %s", missing);
    }
    depth->has_mapping = sum == checksum(&stored) && mapping_from(&stored, &depth->mapping);
    return depth->has_mapping ||
           RS_FAIL(error, RS_ERROR_INPUT,
                   "damaged EXR: the camera in its header does not match " CHECKSUM_NAME);
}
