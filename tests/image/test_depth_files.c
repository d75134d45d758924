#include "image/exr/internal.h"
#include "samples.h"

/* A file as another program would write it, through OpenEXRCore's own encoders. */
typedef struct exr_recipe {
    exr_compression_t compression;
    bool tiled, half, with_others;
    const char *channel; /* NULL is Z */
} exr_recipe;

enum { TILE = 16 };

static void write_foreign_block(exr_context_t file, exr_recipe recipe, const rs_depth_image *depth,
                                int x, int y) {
    exr_chunk_info_t block;
    exr_encode_pipeline_t pipeline = EXR_ENCODE_PIPELINE_INITIALIZER;
    require(!(recipe.tiled ? exr_write_tile_chunk_info(file, 0, x / TILE, y / TILE, 0, 0, &block)
                           : exr_write_scanline_chunk_info(file, 0, y, &block)));
    require(!exr_encoding_initialize(file, 0, &block, &pipeline));
    for (int i = 0; i < pipeline.channel_count; i++) {
        exr_coding_channel_info_t *channel = &pipeline.channels[i];
        channel->encode_from_ptr = (void *)(depth->values + rs_pixel_index(depth->width, x, y));
        channel->user_data_type = EXR_PIXEL_FLOAT;
        channel->user_bytes_per_element = sizeof(float);
        channel->user_pixel_stride = sizeof(float);
        channel->user_line_stride = depth->width * channel->user_pixel_stride;
    }
    require(!exr_encoding_choose_default_routines(file, 0, &pipeline));
    require(!exr_encoding_run(file, 0, &pipeline));
    exr_encoding_destroy(file, &pipeline);
}

static rs_text foreign_exr(exr_recipe recipe, const rs_depth_image *depth) {
    exr_context_t file = NULL;
    int part = 0, rows = TILE;
    require(!exr_start_write(&file, "foreign.exr", EXR_WRITE_FILE_DIRECTLY, NULL));
    require(
        !exr_add_part(file, NULL, recipe.tiled ? EXR_STORAGE_TILED : EXR_STORAGE_SCANLINE, &part));
    require(!exr_initialize_required_attr_simple(file, 0, depth->width, depth->height,
                                                 recipe.compression));
    require(!exr_add_channel(file, 0, recipe.channel ? recipe.channel : "Z",
                             recipe.half ? EXR_PIXEL_HALF : EXR_PIXEL_FLOAT, 0, 1, 1));
    require(!recipe.with_others || (!exr_add_channel(file, 0, "A", EXR_PIXEL_HALF, 0, 1, 1) &&
                                    !exr_add_channel(file, 0, "id", EXR_PIXEL_HALF, 0, 1, 1)));
    require(!recipe.tiled || !exr_set_tile_descriptor(file, 0, TILE, TILE, EXR_TILE_ONE_LEVEL, 0));
    require(!depth->has_mapping || !rs_exr_write_mapping(file, &depth->mapping));
    require(!exr_write_header(file));
    require(recipe.tiled || !exr_get_scanlines_per_chunk(file, 0, &rows));
    for (int y = 0; y < depth->height; y += rows) {
        for (int x = 0; x < depth->width; x += recipe.tiled ? TILE : depth->width) {
            write_foreign_block(file, recipe, depth, x, y);
        }
    }
    require(!exr_finish(&file));
    return read_whole("foreign.exr");
}

static rs_error refusal(const void *bytes, size_t size) {
    rs_error error;
    rs_depth_image depth = {0};
    require(!rs_depth_decode(bytes, size, "depth", &depth, &error));
    assert_string_equal(error.file, "depth");
    rs_depth_image_release(&depth);
    return error;
}

static void require_reads_as(const void *bytes, size_t size, const rs_depth_image *wanted) {
    rs_error error;
    rs_depth_image depth = {0};
    require_ok(rs_depth_decode(bytes, size, "depth", &depth, &error), error);
    require(same_depth(wanted, &depth));
    rs_depth_image_release(&depth);
}

static void every_lossless_layout_is_read(void **state) {
    (void)state;
    rs_depth_image depth = sample_depth(70, 45);
    for (unsigned i = 0; i < 4 * (EXR_COMPRESSION_PIZ + 1); i++) {
        depth.has_mapping = i % 3;
        exr_recipe recipe = {.compression = i / 4, .tiled = i & 1, .with_others = i & 2};
        recipe.channel = i % 8 == 0 ? "Y" : NULL;
        rs_text file = foreign_exr(recipe, &depth);
        require_reads_as(file.data, file.length, &depth);
        rs_text_free(&file);
    }
    rs_depth_image_release(&depth);
}

static void files_that_cannot_hold_depth_say_why(void **state) {
    (void)state;
    static const struct {
        exr_recipe recipe;
        const char *message;
    } cases[] = {
        {{.compression = EXR_COMPRESSION_PXR24}, "lossy compression pxr24"},
        {{.half = true}, "half floats"},
        {{.with_others = true, .channel = "mask"}, "none is the depth"},
    };
    rs_depth_image depth = sample_depth(40, 8);
    for (size_t i = 0; i < RS_COUNT(cases); i++) {
        rs_text file = foreign_exr(cases[i].recipe, &depth);
        assert_contains(refusal(file.data, file.length).message, cases[i].message);
        rs_text_free(&file);
    }
    rs_depth_image_release(&depth);
}

static rs_text own_exr(const rs_depth_image *depth) {
    rs_error error;
    rs_text file = {0};
    require_ok(rs_exr_encode(depth, RS_EFFORT_SMALL, &file, &error), error);
    return file;
}

/* `attribute` is a name and a type; its value follows them and a length. */
static uint8_t *value_of(const rs_text *file, const char *attribute, size_t size) {
    uint8_t *found = memmem(file->data, file->length, attribute, size);
    require(found);
    return found + size + 4;
}

static void a_later_version_and_a_huge_size_are_refused(void **state) {
    (void)state;
    static const char version[] = "renderSceneVersion\0int", window[] = "dataWindow\0box2i";
    rs_depth_image depth = sample_depth(8, 8);
    rs_text file = own_exr(&depth);
    value_of(&file, version, sizeof version)[0] = 2;
    assert_contains(refusal(file.data, file.length).message, "version 2");
    value_of(&file, window, sizeof window)[10] = 0x10;
    assert_int_equal(refusal(file.data, file.length).code, RS_ERROR_LIMIT);
    rs_text_free(&file);
    rs_depth_image_release(&depth);
}

/* Of the lossless compressions only ZIP has a checksum, so only there must damage be noticed. */
static void damage(rs_text *file, const rs_depth_image *original, bool has_checksum) {
    rs_error error;
    rs_depth_image depth = {0};
    uint8_t *bytes = (uint8_t *)file->data;
    for (size_t i = 0; i < file->length; i++) {
        assert_int_equal(refusal(bytes, i).code, RS_ERROR_INPUT);
        for (size_t bit = has_checksum ? 0 : i % 8; bit < 8; bit += has_checksum ? 1 : 8) {
            bytes[i] ^= (uint8_t)(1 << bit);
            bool read = rs_depth_decode(bytes, file->length, "depth", &depth, &error);
            require(!read || !has_checksum || same_depth(original, &depth));
            bytes[i] ^= (uint8_t)(1 << bit);
        }
    }
    rs_depth_image_release(&depth);
    rs_text_free(file);
}

static void damage_is_an_error_or_changes_nothing(void **state) {
    (void)state;
    rs_error error;
    rs_depth_image depth = sample_depth(12, 20);
    rs_text file = own_exr(&depth);
    damage(&file, &depth, true);
    require_ok(rs_pfm_encode(&depth, &file, &error), error);
    damage(&file, &depth, false);
    depth.has_mapping = false;
    for (unsigned i = 0; i < 2 * (EXR_COMPRESSION_PIZ + 1); i++) {
        file = foreign_exr((exr_recipe){.compression = i / 2, .tiled = i & 1}, &depth);
        damage(&file, &depth, false);
    }
    rs_depth_image_release(&depth);
}

#define BYTES(literal) literal, sizeof(literal) - 1

static void pfm_is_read_bottom_up_in_either_byte_order(void **state) {
    (void)state;
    const rs_depth_image wanted = {.width = 1, .height = 2, .values = (float[]){0.5F, 1}};
    require_reads_as(BYTES("Pf\n1 2\n-1.0\n\0\0\x80\x3f\0\0\0\x3f"), &wanted);
    require_reads_as(BYTES("Pf\n1 2\n-1.0 \n\0\0\x80\x3f\0\0\0\x3f\n"), &wanted);
    require_reads_as(BYTES("PF\n1 2\n-1\n\0\0\x80\x3f\0\0\x80\x3f\0\0\x80\x3f"
                           "\0\0\0\x3f\0\0\0\x3f\0\0\0\x3f"),
                     &wanted);
    require_reads_as(BYTES("Pf\n1 2\n1.0\n\x3f\x80\0\0\x3f\0\0\0"), &wanted);
    require_reads_as(BYTES("Pf\r\n# note\r\n1\r\n2\r\n-1\r\n\0\0\x80\x3f\0\0\0\x3f"), &wanted);
}

static void bad_pfm_says_why(void **state) {
    (void)state;
    assert_contains(refusal(BYTES("PF\n1 1\n-1\n123456789012")).message, "holds colour");
    assert_contains(refusal(BYTES("Pf\n1 1\n-1\n123")).message, "truncated");
    assert_contains(refusal(BYTES("Pf\r\n1 1\r\n-1\r\n123")).message, "truncated");
    assert_contains(refusal(BYTES("Pf\n1 1\n-1\n12345")).message, "takes 4 bytes");
    assert_contains(refusal(BYTES("Pf\n1 1\n0\n1234")).message, "header");
    assert_contains(refusal(BYTES("Pf\n-1 1\n-1\n1234")).message, "header");
    assert_contains(refusal(BYTES("Pf\n0 1\n-1\n")).message, "no pixels");
    assert_int_equal(refusal(BYTES("Pf\n99999 99999\n-1\n")).code, RS_ERROR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(every_lossless_layout_is_read),
        test_in_folder(files_that_cannot_hold_depth_say_why),
        cmocka_unit_test(a_later_version_and_a_huge_size_are_refused),
        test_in_folder(damage_is_an_error_or_changes_nothing),
        cmocka_unit_test(pfm_is_read_bottom_up_in_either_byte_order),
        cmocka_unit_test(bad_pfm_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
