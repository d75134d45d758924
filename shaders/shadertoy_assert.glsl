// The site's st_assert. A pixel where one fails is red, or by its number green, blue or yellow.
#define rs_has_assertions
int rs_failed_assertion = -1;

void st_assert(bool holds, int number) {
    rs_failed_assertion = holds ? rs_failed_assertion
                                : max(rs_failed_assertion, number >= 0 && number < 3 ? number : 3);
}

void st_assert(bool holds) {
    st_assert(holds, 0);
}

vec4 rs_asserted(vec4 color) {
    int failed = rs_failed_assertion;
    return failed < 0 ? color : vec4(failed == 0 || failed == 3, (failed & 1) == 1, failed == 2, 1.0);
}
