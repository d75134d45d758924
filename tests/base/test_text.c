#include "support/testing.h"

#include <math.h>

#include "base/encoding.h"
#include "base/escape.h"
#include "base/number.h"
#include "base/suggest.h"

static void numbers_are_read_as_people_write_them(void **state) {
    (void)state;
    const struct {
        const char *text;
        double value;
    } spellings[] = {{"1", 1},
                     {"+1.", 1},
                     {".5", 0.5},
                     {"1e-3", 0.001},
                     {"1E3", 1000},
                     {"0x10", 16},
                     {"1_000", 1000},
                     {"\xe2\x88\x92"
                      "2",
                      -2},
                     {"010", 10},
                     {".inf", INFINITY},
                     {"-.Inf", -INFINITY}};
    for (size_t i = 0; i < RS_COUNT(spellings); i++) {
        double value;
        require(rs_parse_number(spellings[i].text, &value));
        assert_near(value, spellings[i].value, 0);
    }
    const char *refused[] = {"", "nan", ".nan", "1,5", "1e999", "1 2", "one", "--1"};
    for (size_t i = 0; i < RS_COUNT(refused); i++) {
        double value;
        assert_false(rs_parse_number(refused[i], &value));
    }
}

static void written_numbers_read_back_exactly(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 1000; i++) {
        double value = random_between(&seed, -1, 1) * pow(10, random_between(&seed, -20, 20)), back;
        rs_text text = {0};
        rs_text_add_number(&text, value);
        require(rs_parse_number(text.data, &back));
        assert_near(back, value, 0);
        rs_text_free(&text);
    }
}

/* clang-format off */
#define BYTES(literal) {literal, sizeof(literal) - 1}
/* clang-format on */

static void every_encoding_gives_the_same_text(void **state) {
    (void)state;
    const struct {
        const char *bytes;
        size_t size;
    } files[] = {BYTES("x\xc3\xa9\n"),
                 BYTES("\xef\xbb\xbfx\xc3\xa9\r\n"),
                 BYTES("x\xe9\r"),
                 BYTES("\xff\xfex\0\xe9\0\r\0\n\0"),
                 BYTES("\xfe\xff\0x\0\xe9\0\n"),
                 BYTES("x\0\xe9\0\n\0")};
    for (size_t i = 0; i < RS_COUNT(files); i++) {
        rs_text text = {0};
        rs_error error;
        require_ok(rs_decode_text(files[i].bytes, files[i].size, "file", &text, &error), error);
        assert_string_equal(text.data, "x\xc3\xa9\n");
        rs_text_free(&text);
    }
}

static void escaped_text_cannot_steer_a_terminal_or_a_shell(void **state) {
    (void)state;
    rs_text text = {0};
    rs_text_add_printable_line(&text, "a\x1b[2J\n\xff\xc3\xa9");
    assert_string_equal(text.data, "a\\x1b[2J\\x0a\\xff\xc3\xa9");
    rs_text_truncate(&text, 0);
    rs_text_add_shell_word(&text, "it's $(x)");
    assert_string_equal(text.data, "'it'\\''s $(x)'");
    rs_text_free(&text);
}

static void only_a_close_word_is_suggested(void **state) {
    (void)state;
    rs_suggestion close = {.word = "raduis"}, distant = {.word = "banana"};
    const char *words[] = {"height", "radius", "tube"};
    for (size_t i = 0; i < RS_COUNT(words); i++) {
        rs_suggestion_offer(&close, words[i]);
        rs_suggestion_offer(&distant, words[i]);
    }
    assert_string_equal(close.best, "radius");
    assert_null(distant.best);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_people_write_them),
        cmocka_unit_test(written_numbers_read_back_exactly),
        cmocka_unit_test(every_encoding_gives_the_same_text),
        cmocka_unit_test(escaped_text_cannot_steer_a_terminal_or_a_shell),
        cmocka_unit_test(only_a_close_word_is_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
