#include "base/encoding.h"

#include "base/file.h"
#include "base/limits.h"
#include "base/memory.h"

typedef struct encoding {
    size_t unit; /* bytes in a code unit */
    bool big_endian;
} encoding;

size_t rs_utf8_next(const char *bytes, size_t size, uint32_t *code_point) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t lead = size > 0 ? (unsigned char)bytes[0] : 0xff;
    if (lead < 0x80) {
        *code_point = lead;
        return 1;
    }
    size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc0 || lead > 0xf4 || length > size) {
        return 0;
    }
    uint32_t value = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        uint32_t next = (unsigned char)bytes[i];
        if ((next & 0xc0) != 0x80) {
            return 0;
        }
        value = value << 6 | (next & 0x3f);
    }
    *code_point = value;
    bool is_surrogate = value >= 0xd800 && value < 0xe000;
    return value < least[length] || value > 0x10ffff || is_surrogate ? 0 : length;
}

static void append_utf8(rs_text *out, uint32_t value) {
    static const unsigned char leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = value < 0x80 ? 1 : value < 0x800 ? 2 : value < 0x10000 ? 3 : 4;
    unsigned char bytes[4];
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (unsigned char)(0x80 | (value & 0x3f));
        value >>= 6;
    }
    bytes[0] = (unsigned char)(leads[length] | value);
    rs_text_append(out, bytes, length);
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t high[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178};
    return byte >= 0x80 && byte < 0xa0 ? high[byte - 0x80] : byte;
}

static uint32_t read_unit(const char *bytes, encoding format) {
    uint32_t value = 0;
    for (size_t i = 0; i < format.unit; i++) {
        value = value << 8 | (unsigned char)bytes[format.big_endian ? i : format.unit - 1 - i];
    }
    return value;
}

/* Our formats all begin with ASCII, so the first unit gives a wide encoding away. */
static encoding detect_encoding(const char *bytes, size_t size) {
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < RS_COUNT(wide); i++) {
        uint32_t first = size >= wide[i].unit ? read_unit(bytes, wide[i]) : 0;
        if (first == 0xfeff || (first > 0 && first < 0x80)) {
            return wide[i];
        }
    }
    return (encoding){.unit = 1};
}

/* The bytes that the next character takes; 0 if it is malformed. */
static size_t next_character(const char *bytes, size_t size, encoding format, uint32_t *value) {
    if (format.unit == 1) {
        size_t length = rs_utf8_next(bytes, size, value);
        if (length == 0) {
            *value = from_windows_1252((unsigned char)bytes[0]);
        }
        return length > 0 ? length : 1;
    }
    if (size < format.unit) {
        return 0;
    }
    *value = read_unit(bytes, format);
    if (*value < 0xd800 || *value >= 0xe000) {
        return *value <= 0x10ffff ? format.unit : 0;
    }
    uint32_t low = format.unit == 2 && size >= 4 ? read_unit(bytes + 2, format) : 0;
    if (*value >= 0xdc00 || low < 0xdc00 || low >= 0xe000) {
        return 0;
    }
    *value = 0x10000 + ((*value - 0xd800) << 10) + (low - 0xdc00);
    return 4;
}

static size_t plain_ascii_run(const char *bytes, size_t size) {
    size_t length = 0;
    while (length < size && bytes[length] >= ' ' && bytes[length] <= '~') {
        length++;
    }
    return length;
}

bool rs_decode_text(const char *bytes, size_t size, const char *path, rs_text *out,
                    rs_error *error) {
    encoding format = detect_encoding(bytes, size);
    rs_location where = {.file = path, .line = 1};
    uint32_t previous = '\n';
    rs_text_reserve(out, size / format.unit);
    for (size_t at = 0; at < size;) {
        size_t length = format.unit == 1 ? plain_ascii_run(bytes + at, size - at) : 0;
        uint32_t value = ' ';
        if (length > 0) {
            rs_text_append(out, bytes + at, length);
        } else if ((length = next_character(bytes + at, size - at, format, &value)) == 0) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, where, "UTF-%zu text is damaged or cut short",
                              8 * format.unit);
        } else if (value == 0) {
            return RS_FAIL_AT(error, RS_ERROR_INPUT, where, "holds a zero byte: it is not text");
        } else if (value == '\r' || (value == '\n' && previous != '\r')) {
            rs_text_add(out, "\n");
            where.line++;
        } else if (value != '\n' && value != 0xfeff) {
            append_utf8(out, value);
        }
        previous = value;
        at += length;
    }
    return rs_text_check(out, error);
}

bool rs_read_text_file(const char *path, rs_text *out, rs_error *error) {
    rs_text bytes = {0};
    bool ok = rs_file_read(path, RS_MAX_TEXT_BYTES, &bytes, error) &&
              rs_decode_text(rs_text_string(&bytes), bytes.length, path, out, error);
    rs_text_free(&bytes);
    return ok;
}
