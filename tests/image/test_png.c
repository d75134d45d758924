#include <libdeflate.h>

#include "image/bytes.h"
#include "image/png/unfilter.h"
#include "png_builder.h"
#include "support/allocation.h"

static void require_both_decoders_read(png_recipe recipe) {
    rs_error error;
    rs_image wanted = {0}, fast = {0}, library = {0};
    rs_text file = build_png(recipe, &wanted);
    require_ok(rs_libpng_decode(file.data, file.length, &library, &error), error);
    require(rs_png_decode_fast(file.data, file.length, recipe.seed % 2, &fast, &error) ==
            RS_PNG_DECODED);
    require(same_image(&wanted, &fast));
    require(same_image(&wanted, &library));
    rs_image_release(&wanted);
    rs_image_release(&fast);
    rs_image_release(&library);
    rs_text_free(&file);
}

static void both_decoders_read_every_kind(void **state) {
    (void)state;
    static const int kinds[][2] = {{0, 1}, {0, 2}, {0, 4}, {0, 8}, {0, 16}, {2, 8}, {2, 16}, {3, 1},
                                   {3, 2}, {3, 4}, {3, 8}, {4, 8}, {4, 16}, {6, 8}, {6, 16}};
    uint64_t seed = 3;
    for (size_t i = 0; i < 48 * RS_COUNT(kinds); i++) {
        size_t variant = i / RS_COUNT(kinds), most = variant < 24 ? 5 : 40;
        require_both_decoders_read((png_recipe){
            .width = 1 + (int)(random_bits(&seed) % most),
            .height = 1 + (int)(random_bits(&seed) % most),
            .color = kinds[i % RS_COUNT(kinds)][0],
            .bits = kinds[i % RS_COUNT(kinds)][1],
            .interlaced = variant & 1,
            .transparent = variant & 2,
            .odd_chunks = variant & 4,
            .data_chunks = variant % 3 * 9,
            .seed = i,
        });
    }
}

/* Values at the ends of a byte and beside each other make the ties and overflows. */
static void vector_unfiltering_equals_plain(void **state) {
    (void)state;
    enum { WORDS = 61 };
    static const uint8_t awkward[] = {0, 0, 0, 1, 2, 127, 128, 129, 254, 255};
    uint64_t seed = 4;
    for (unsigned mix = 0; mix < 5 * 5 * 5 * 5; mix++) {
        rs_png_filter filters[] = {mix % 5, mix / 5 % 5, mix / 25 % 5, mix / 125};
        uint32_t words[2][RS_BAND_ROWS + 1][WORDS + 2 * RS_BAND_MARGIN] = {0};
        rs_png_band bands[2];
        for (size_t row = 0; row <= RS_BAND_ROWS; row++) {
            uint32_t *first = &words[0][row][RS_BAND_MARGIN],
                     *second = &words[1][row][RS_BAND_MARGIN];
            for (size_t i = 0; i < sizeof(uint32_t) * WORDS; i++) {
                ((uint8_t *)first)[i] = awkward[random_bits(&seed) % RS_COUNT(awkward)];
            }
            memcpy(second, first, sizeof(uint32_t) * WORDS);
            *(row ? &bands[0].rows[row - 1] : &bands[0].above) = first;
            *(row ? &bands[1].rows[row - 1] : &bands[1].above) = second;
        }
        rs_png_unfilter(&bands[0], filters, WORDS);
        rs_png_unfilter_plain(&bands[1], filters, WORDS);
        for (size_t row = 0; row <= RS_BAND_ROWS; row++) {
            assert_memory_equal(words[0][row], words[1][row],
                                sizeof(uint32_t) * (RS_BAND_MARGIN + WORDS));
        }
    }
}

static rs_error refusal(const void *bytes, size_t size) {
    rs_error error;
    rs_image image = {0};
    require(!rs_png_decode(bytes, size, "a.png", &image, &error));
    assert_string_equal(error.file, "a.png");
    rs_image_release(&image);
    return error;
}

static const png_recipe small = {
    .width = 7, .height = 6, .color = 3, .bits = 2, .transparent = true, .data_chunks = 3};

static void require_reads_as(const rs_text *file, const rs_image *wanted) {
    rs_error error;
    rs_image image = {0};
    require_ok(rs_png_decode(file->data, file->length, "a.png", &image, &error), error);
    require(same_image(wanted, &image));
    rs_image_release(&image);
}

/* Where the chunk of this type begins. */
static size_t offset_of(const rs_text *file, const char *type) {
    const char *found = memmem(file->data, file->length, type, 4);
    require(found);
    return (size_t)(found - file->data) - 4;
}

static void a_cut_or_a_flipped_bit_is_an_error_unless_no_pixel_depends_on_it(void **state) {
    (void)state;
    rs_error error;
    rs_image wanted = {0}, image = {0};
    png_recipe recipe = small;
    recipe.odd_chunks = true;
    for (int i = 0; i < 2; i++, recipe.color = 0, recipe.bits = 8) {
        rs_text file = build_png(recipe, &wanted);
        size_t odd = offset_of(&file, "gAMA"), end = offset_of(&file, "IEND");
        size_t needed = offset_of(&file, i ? "tRNS" : "PLTE");
        uint8_t *bytes = (uint8_t *)file.data;
        for (size_t at = 0; at < file.length; at++) {
            require(at == end || refusal(bytes, at).code == RS_ERROR_INPUT);
            for (int bit = 0; bit < 8; bit++) {
                bytes[at] ^= (uint8_t)(1 << bit);
                if (rs_png_decode(bytes, file.length, "a.png", &image, &error)) {
                    require((at >= odd && at < needed) || at >= end);
                    require(same_image(&wanted, &image));
                }
                bytes[at] ^= (uint8_t)(1 << bit);
            }
        }
        rs_text_free(&file);
    }
    rs_image_release(&wanted);
    rs_image_release(&image);
}

static void harmless_oddities_are_read(void **state) {
    (void)state;
    static const struct {
        const char *type, *content, *before;
    } extras[] = {{"IDAT", "padding", "IEND"}, {"tEXt", "early", "IHDR"}, {"IEND", "full", "IEND"}};
    rs_image wanted = {0};
    png_recipe recipe = small;
    for (recipe.surplus_bytes = 0; recipe.surplus_bytes < 2; recipe.surplus_bytes++) {
        rs_text file = build_png(recipe, &wanted);
        size_t first_data = offset_of(&file, "IDAT");
        size_t between = first_data + 12 + rs_load_big32(file.data + first_data);
        insert_chunk(&file, between, "tEXt", "between");
        require_reads_as(&file, &wanted);
        file.data[between + 8] ^= 1;
        for (size_t i = 0; i < RS_COUNT(extras); i++) {
            insert_chunk(&file, offset_of(&file, extras[i].before), extras[i].type,
                         extras[i].content);
            require_reads_as(&file, &wanted);
        }
        rs_text_truncate(&file, offset_of(&file, "IEND"));
        require_reads_as(&file, &wanted);
        rs_text_free(&file);
    }
    rs_image_release(&wanted);
}

static void damage_under_good_chunk_checksums_is_an_error(void **state) {
    (void)state;
    for (size_t i = 0; i < 12; i++) {
        png_recipe recipe = small;
        recipe.wrong_adler = i % 2 == 0;
        recipe.wrong_filter = i % 4 == 1;
        recipe.surplus_bytes = (int[]){0, 0, 1, -1}[i % 4];
        recipe.data_chunks = (size_t[]){1, 3, 60}[i / 4];
        rs_text file = build_png(recipe, NULL);
        assert_contains(refusal(file.data, file.length).message, "damaged PNG");
        rs_text_free(&file);
    }
}

static void a_huge_size_is_refused_by_name(void **state) {
    (void)state;
    static const uint32_t sizes[][2] = {{16385, 1}, {9000, 9000}, {INT32_MAX, INT32_MAX}};
    for (size_t i = 0; i < RS_COUNT(sizes); i++) {
        rs_text file = build_png(small, NULL);
        rs_store_big32(file.data + 16, sizes[i][0]);
        rs_store_big32(file.data + 20, sizes[i][1]);
        rs_store_big32(file.data + 29, libdeflate_crc32(0, file.data + 12, 17));
        assert_int_equal(refusal(file.data, file.length).code, RS_ERROR_LIMIT);
        rs_text_free(&file);
    }
}

static void other_files_are_named_for_what_they_are(void **state) {
    (void)state;
    assert_contains(refusal(NULL, 0).message, "empty");
    assert_contains(refusal("\xff\xd8\xff\xe0", 4).message, "JPEG");
    assert_contains(refusal("\x89PNG\n\x1a\n\0", 8).message, "line ends");
    assert_contains(refusal("version https://git-lfs.github", 30).message, "git lfs pull");
}

static bool decode_both_ways(void *context, rs_error *error) {
    const rs_text *file = context;
    rs_image image = {0};
    bool ok = rs_png_decode(file->data, file->length, "a.png", &image, error);
    rs_image_release(&image);
    ok = ok && rs_libpng_decode(file->data, file->length, &image, error);
    rs_image_release(&image);
    return ok;
}

static void every_allocation_may_fail(void **state) {
    (void)state;
    png_recipe recipe = small;
    recipe.interlaced = true;
    rs_text file = build_png(recipe, NULL);
    sweep_allocation_failures(decode_both_ways, &file);
    rs_text_free(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_decoders_read_every_kind),
        cmocka_unit_test(vector_unfiltering_equals_plain),
        cmocka_unit_test(a_cut_or_a_flipped_bit_is_an_error_unless_no_pixel_depends_on_it),
        cmocka_unit_test(harmless_oddities_are_read),
        cmocka_unit_test(damage_under_good_chunk_checksums_is_an_error),
        cmocka_unit_test(a_huge_size_is_refused_by_name),
        cmocka_unit_test(other_files_are_named_for_what_they_are),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
