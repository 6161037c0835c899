#include "tb/tools/formats/instrument_text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_DIGITS = 18, MOST_EXPONENT = 9999 };

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static double scaled(double value, int power)
{
    static const double exact[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                   1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const double factor = abs(power) < (int)TV_COUNT(exact) ? exact[abs(power)] : pow(10, abs(power));
    return value == 0 ? 0 : power < 0 ? value / factor : value * factor;
}

/* Not strtod: this is several times as fast, takes either decimal mark, and tells how finely the number is written. */
const char *tv_scan_number(const char *text, tv_printed_number *number)
{
    *number = (tv_printed_number){0};
    const bool true_minus = *text == '\xe2' && strncmp(text, "\u2212", 3) == 0, negative = true_minus || *text == '-';
    text += true_minus ? 3 : negative || *text == '+';
    int64_t whole = 0;
    bool any = false;
    for (; is_digit(*text) || (!number->mark && (*text == '.' || *text == ',')); text++) {
        any |= is_digit(*text);
        if (!is_digit(*text)) {
            number->mark = *text;
        } else if (number->digits < MOST_DIGITS) {
            whole = whole * 10 + (*text - '0');
            number->digits += whole != 0;
            number->last_place -= number->mark != 0;
        } else {
            number->last_place += !number->mark;
        }
    }
    if (!any) return NULL;
    if ((*text == 'e' || *text == 'E') && is_digit(text[1 + (text[1] == '+' || text[1] == '-')])) {
        const int sign = text[1] == '-' ? -1 : 1;
        int power = 0;
        for (text += 1 + !is_digit(text[1]); is_digit(*text); text++)
            if (power < MOST_EXPONENT) power = power * 10 + (*text - '0');
        number->last_place += sign * power;
    }
    number->value = scaled((double)(negative ? -whole : whole), number->last_place);
    return text;
}

bool tv_is_number(const char *text)
{
    tv_printed_number number;
    const char *rest = tv_scan_number(text, &number);
    return rest && !*rest;
}

static tv_unit_kind kind_of(const char *word)
{
    static const char *const words[] = {[TV_UNIT_TIME] = " s sec secs second seconds ",
                                        [TV_UNIT_RATE] = " hz sa/s s/s sps ",
                                        [TV_UNIT_LEVEL] = " v volt volts a amp amps ampere logic value ",
                                        [TV_UNIT_INDEX] = " sequence index sample samples point points "};
    char padded[32];
    snprintf(padded, sizeof padded, " %s ", word);
    for (tv_unit_kind kind = TV_UNIT_TIME; kind <= TV_UNIT_INDEX; kind++)
        if (!strchr(word, ' ') && strcasestr(words[kind], padded)) return kind;
    return TV_UNIT_UNKNOWN;
}

tv_printed_unit tv_scan_unit(const char *text)
{
    static const struct {
        const char *prefix;
        double factor;
    } prefixes[] = {{"", 1},          {"m", 1e-3},     {"milli", 1e-3}, {"u", 1e-6},    {"\u00b5", 1e-6},
                    {"\u03bc", 1e-6}, {"micro", 1e-6}, {"n", 1e-9},     {"nano", 1e-9}, {"p", 1e-12},
                    {"pico", 1e-12},  {"f", 1e-15},    {"k", 1e3},      {"g", 1e9}};
    text += strspn(text, " ([");
    if (strncasecmp(text, "in ", 3) == 0) text += 3;
    char word[24];
    int length = snprintf(word, sizeof word, "%.*s", (int)strcspn(text, ")]"), text);
    if (length >= (int)sizeof word) return (tv_printed_unit){TV_UNIT_UNKNOWN, 1};
    while (length && word[length - 1] == ' ')
        word[--length] = '\0';
    for (size_t i = 0; i < TV_COUNT(prefixes); i++) {
        const size_t skipped = strlen(prefixes[i].prefix);
        const tv_unit_kind kind =
            strncasecmp(word, prefixes[i].prefix, skipped) == 0 ? kind_of(word + skipped) : TV_UNIT_UNKNOWN;
        const bool is_mega = kind == TV_UNIT_RATE && strcmp(prefixes[i].prefix, "m") == 0;
        if (kind != TV_UNIT_UNKNOWN) return (tv_printed_unit){kind, is_mega ? 1e6 : prefixes[i].factor};
    }
    return (tv_printed_unit){TV_UNIT_UNKNOWN, 1};
}

double tv_scan_setting(const char *text, tv_unit_kind kind)
{
    tv_printed_number number;
    const char *rest = tv_scan_number(text + strspn(text, " "), &number);
    if (!rest) return 0;
    const tv_printed_unit unit = tv_scan_unit(rest);
    const double value = number.value * unit.factor;
    return (unit.kind == kind || !rest[strspn(rest, " ")]) && value >= 1e-18 && value <= 1e18 ? value : 0;
}
