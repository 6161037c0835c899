#include "support/quantity.h"
#include "tb/tests/harness/test.h"

TV_TEST(generator_quantity, reads_prefixes_in_any_case)
{
    static const struct {
        const char *text, *unit;
        double value;
    } cases[] = {
        {"2.35us", "s", 2.35e-6},
        {"2.35\u00b5s", "s", 2.35e-6},
        {"2.35\u03bcS", "s", 2.35e-6},
        {"60MS", "s", 0.06},
        {"186ns", "s", 186e-9},
        {"1e-3s", "s", 1e-3},
        {"31.5KHZ", "Hz", 31500},
        {"1mhz", "Hz", 1e6},
        {"5MV", "V", 0.005},
        {"-.5v", "V", -0.5},
        {"+2.mA", "A", 0.002},
        {"-6db", "dB", -6},
        {"90deg", "deg", 90},
        {"75%", "%", 75},
        {"1.5E2", "", 150},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        tv_test_case("%s", cases[i].text);
        double value = 0;
        tv_error error = {{0}};
        TV_CHECK(tv_parse_quantity(cases[i].text, cases[i].unit, &value, &error));
        TV_CHECK_NEAR(value, cases[i].value, 0);
    }
}

TV_TEST(generator_quantity, says_what_is_wrong)
{
    static const char *const cases[][3] = {
        {"60", "s", "'60' has no unit: write a time such as 60ms"},
        {"60Hz", "s", "'60Hz' is not a time such as"},
        {"", "V", "not a voltage"},
        {"nanV", "V", "not a voltage"},
        {"inf", "", "not a plain number"},
        {"0x10", "", "not a plain number"},
        {"1,5V", "V", "not a voltage"},
        {"1.2.3V", "V", "not a voltage"},
        {"1kdB", "dB", "not a ratio"},
        {"1e99999999999s", "s", "too large"},
    };
    for (size_t i = 0; i < TV_COUNT(cases); i++) {
        double value = 0;
        tv_error error = {{0}};
        TV_CHECK(!tv_parse_quantity(cases[i][0], cases[i][1], &value, &error));
        TV_CHECK_CONTAINS(error.text, cases[i][2]);
    }
}

TV_TEST(generator_quantity, reads_integers_in_three_bases)
{
    static const struct {
        const char *text;
        int64_t value;
    } good[] = {{"0", 0}, {"010", 10}, {"-12", -12}, {"0X6c", 108}, {"0b101", 5}, {"9223372036854775807", INT64_MAX}};
    static const char *const bad[] = {"", "-", "0x", "0b2", "12a", "1.0", " 1", "9223372036854775808"};
    int64_t value = 0;
    tv_error error;
    for (size_t i = 0; i < TV_COUNT(good); i++) {
        TV_CHECK(tv_parse_integer(good[i].text, &value, &error));
        TV_CHECK_INT(value, good[i].value);
    }
    for (size_t i = 0; i < TV_COUNT(bad); i++) {
        tv_test_case("'%s'", bad[i]);
        TV_CHECK(!tv_parse_integer(bad[i], &value, &error));
    }
}
