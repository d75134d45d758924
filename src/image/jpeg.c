#include "image/jpeg.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
/* Needs the header above. */
#include <jerror.h>

/* Encoders write about ten. Each costs a pass over the image, however few bytes it has. */
enum { MOST_SCANS = 500 };

typedef struct jpeg_reader {
    struct jpeg_decompress_struct decoder;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    const uint8_t *start;
    bool lacks_end; /* the file stops without the marker that says so */
    const char *path;
    rs_error *error;
} jpeg_reader;

static void give_up(j_common_ptr common) {
    jpeg_reader *reader = common->client_data;
    char cause[JMSG_LENGTH_MAX];
    common->err->format_message(common, cause);
    rs_error_code code =
        common->err->msg_code == JERR_OUT_OF_MEMORY ? RS_ERROR_MEMORY : RS_ERROR_INPUT;
    rs_error_set(reader->error, code, RS_IN_FILE(reader->path), "cannot decode the JPEG: %s",
                 cause);
    longjmp(reader->escape, 1);
}

/* Bytes that a scan leaves unread are the usual sign of damage in it, unless they are a filling. */
static bool is_padding(const jpeg_reader *reader) {
    if (reader->decoder.input_scan_number == 0) {
        return true;
    }
    const uint8_t *end = reader->decoder.src->next_input_byte;
    size_t count = (size_t)reader->errors.msg_parm.i[0];
    return !reader->lacks_end && count <= (size_t)(end - reader->start) &&
           (end[-1] == 0 || count >= 4) && memcmp(end - count, end - count + 1, count - 1) == 0;
}

static bool is_harmless(jpeg_reader *reader, int warning) {
    switch (warning) {
    case JWRN_JFIF_MAJOR:
    case JWRN_ADOBE_XFORM:
    case JWRN_NOT_SEQUENTIAL:
        return true;
    case JWRN_EXTRANEOUS_DATA:
        return is_padding(reader);
    case JWRN_JPEG_EOF:
        /* A Huffman scan that runs out of bits gives a warning of its own. */
        reader->lacks_end = true;
        return reader->decoder.input_scan_number > 0 && !reader->decoder.arith_code;
    default:
        return false;
    }
}

/* A negative level is a warning. After most, libjpeg would invent the pixels that it lacks. */
static void take_message(j_common_ptr common, int level) {
    if (level < 0 && !is_harmless(common->client_data, common->err->msg_code)) {
        give_up(common);
    }
}

/* Whether the scans so far have given every bit of every component. */
static bool has_all_scans(const struct jpeg_decompress_struct *decoder) {
    bool all = true;
    for (int c = 0; c < decoder->num_components; c++) {
        all = all && decoder->comp_info[c].quant_table;
        for (int i = 0; decoder->progressive_mode && i < DCTSIZE2; i++) {
            all = all && decoder->coef_bits[c][i] == 0;
        }
    }
    return all;
}

static void count_scans(j_common_ptr common) {
    jpeg_reader *reader = common->client_data;
    if (reader->decoder.input_scan_number > MOST_SCANS) {
        rs_error_set(reader->error, RS_ERROR_LIMIT, RS_IN_FILE(reader->path),
                     "the JPEG is past the limit of %d scans", MOST_SCANS);
        longjmp(reader->escape, 1);
    }
}

/* Files with Adobe's marker, which is nearly all, store each ink inverted. */
static void inks_to_rgba(rs_image *image, bool inverted) {
    unsigned flip = inverted ? 0 : 255;
    uint8_t *end = image->rgba + 4 * rs_pixel_count(image->width, image->height);
    for (uint8_t *pixel = image->rgba; pixel < end; pixel += 4) {
        for (int channel = 0; channel < 3; channel++) {
            pixel[channel] = (uint8_t)(((pixel[channel] ^ flip) * (pixel[3] ^ flip) + 127) / 255);
        }
        pixel[3] = 255;
    }
}

static bool read_pixels(jpeg_reader *reader, const void *bytes, size_t size, rs_image *image) {
    struct jpeg_decompress_struct *decoder = &reader->decoder;
    if (setjmp(reader->escape)) {
        return false;
    }
    jpeg_create_decompress(decoder);
    decoder->progress = &reader->progress;
    jpeg_mem_src(decoder, bytes, size);
    jpeg_read_header(decoder, TRUE);
    if (!rs_image_resize(image, (int)decoder->image_width, (int)decoder->image_height, false,
                         reader->error)) {
        return RS_FAIL_AT(reader->error, reader->error->code, RS_IN_FILE(reader->path), "%s",
                          reader->error->message);
    }
    decoder->out_color_space = decoder->num_components == 4 ? JCS_CMYK : JCS_EXT_RGBA;
    decoder->dct_method = JDCT_ISLOW; /* the one that gives the same samples on every CPU */
    jpeg_start_decompress(decoder);   /* it reads all the scans, if there are several */
    if (reader->lacks_end && !has_all_scans(decoder)) {
        ERREXIT(decoder, JWRN_JPEG_EOF);
    }
    while (decoder->output_scanline < decoder->output_height) {
        JSAMPROW row =
            image->rgba + 4 * rs_pixel_index(image->width, 0, (int)decoder->output_scanline);
        jpeg_read_scanlines(decoder, &row, 1);
    }
    if (decoder->out_color_space == JCS_CMYK) {
        inks_to_rgba(image, decoder->saw_Adobe_marker);
    }
    jpeg_finish_decompress(decoder);
    return true;
}

bool rs_jpeg_decode(const void *bytes, size_t size, const char *path, rs_image *image,
                    rs_error *error) {
    jpeg_reader reader = {
        .start = bytes, .path = path, .error = error, .progress.progress_monitor = count_scans};
    reader.decoder.err = jpeg_std_error(&reader.errors);
    reader.decoder.client_data = &reader;
    reader.errors.error_exit = give_up;
    reader.errors.emit_message = take_message;
    bool ok = read_pixels(&reader, bytes, size, image);
    jpeg_destroy_decompress(&reader.decoder);
    return ok;
}
