#include "tb/tools/formats/instrument_text.h"

#include <ctype.h>
#include <errno.h>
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

static const tv_printed_unit NO_UNIT = {.kind = TV_UNIT_UNKNOWN, .factor = 1};

static tv_printed_unit unit_named(const char *word)
{
    static const struct {
        const char *words;
        tv_printed_unit unit;
    } units[] = {
        {",s,sec,secs,second,seconds,", {.kind = TV_UNIT_TIME}},
        {",hz,sa/s,s/s,sps,", {.kind = TV_UNIT_RATE}},
        {",v,volt,volts,", {.kind = TV_UNIT_LEVEL, .symbol = "V"}},
        {",a,amp,amps,ampere,", {.kind = TV_UNIT_LEVEL, .symbol = "A"}},
        {",logic,value,", {.kind = TV_UNIT_LEVEL}},
        {",sequence,index,sample,samples,point,points,", {.kind = TV_UNIT_INDEX}},
        {",bin,binary,", {.kind = TV_UNIT_RADIX, .radix = 2}},
        {",oct,octal,", {.kind = TV_UNIT_RADIX, .radix = 8}},
        {",unsigned,unsigned decimal,unsigned_dec,dec,decimal,", {.kind = TV_UNIT_RADIX, .radix = 10}},
        {",signed,signed decimal,signed_dec,", {.kind = TV_UNIT_RADIX, .radix = 10, .is_signed = true}},
        {",hex,hexadecimal,", {.kind = TV_UNIT_RADIX, .radix = 16}},
        {",ascii,", {.kind = TV_UNIT_RADIX}},
    };
    char padded[32];
    snprintf(padded, sizeof padded, ",%s,", word);
    for (size_t i = 0; i < TV_COUNT(units) && !strchr(word, ','); i++)
        if (strcasestr(units[i].words, padded)) return units[i].unit;
    return NO_UNIT;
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
    if (strncasecmp(text, "radix - ", 8) == 0) text += 8;
    char word[24];
    int length = snprintf(word, sizeof word, "%.*s", (int)strcspn(text, ")]"), text);
    if (length >= (int)sizeof word) return NO_UNIT;
    while (length && word[length - 1] == ' ')
        word[--length] = '\0';
    for (size_t i = 0; i < TV_COUNT(prefixes); i++) {
        const size_t skipped = strlen(prefixes[i].prefix);
        if (strncasecmp(word, prefixes[i].prefix, skipped) != 0) continue;
        tv_printed_unit unit = unit_named(word + skipped);
        unit.factor = unit.kind == TV_UNIT_RATE && strcmp(prefixes[i].prefix, "m") == 0 ? 1e6 : prefixes[i].factor;
        if (unit.kind != TV_UNIT_UNKNOWN && (!skipped || unit.kind < TV_UNIT_INDEX)) return unit;
    }
    return NO_UNIT;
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

bool tv_scan_reading(const char *text, tv_printed_number *number, tv_printed_unit *unit)
{
    *unit = NO_UNIT;
    const char *rest = tv_scan_number(text, number);
    if (!rest || !*rest) return rest != NULL;
    char joined[48]; /* without the spaces between groups of three decimals */
    size_t length = 0;
    for (const char *at = text; *at; at++) {
        if (length == sizeof joined - 1) return false;
        if (*at != ' ' || at < rest || !number->mark || strspn(at + 1, "0123456789") != 3) joined[length++] = *at;
    }
    joined[length] = '\0';
    rest = tv_scan_number(joined, number);
    if (!rest || strpbrk(rest, "([")) return false;
    *unit = tv_scan_unit(rest);
    return unit->kind == TV_UNIT_TIME || (unit->symbol && *unit->symbol == 'V');
}

static bool scan_decimal_code(const char *text, uint64_t all, uint64_t *code)
{
    const bool negative = *text == '-';
    text += negative;
    char *end;
    errno = 0;
    const uint64_t size = strtoull(text, &end, 10);
    *code = (negative ? -size : size) & all;
    return is_digit(*text) && !*end && !errno && size <= (negative ? all / 2 + 1 : all);
}

bool tv_scan_code(const char *text, int radix, int bits, uint64_t *code, uint64_t *unknown)
{
    static const char DIGITS[] = "0123456789abcdef";
    const uint64_t all = bits < 64 ? (UINT64_C(1) << bits) - 1 : UINT64_MAX;
    *code = *unknown = 0;
    if (radix == 10 && (!*text || text[strspn(text, "xX")])) return scan_decimal_code(text, all, code);
    if (radix == 16 && strncasecmp(text, "0x", 2) == 0 && isxdigit((unsigned char)text[2])) text += 2;
    const int width = radix == 2 ? 1 : radix == 8 ? 3 : 4;
    for (const char *at = text; *at; at++) {
        int letter = tolower((unsigned char)*at);
        if (radix == 2 && (letter == 'l' || letter == 'h' || (letter == 'z' && bits == 1)))
            letter = '0' + (letter != 'l');
        const char *digit = memchr(DIGITS, letter, (size_t)radix);
        if ((!digit && !strchr(radix == 2 ? "xzuw-" : "xz", letter)) || *code >> (64 - width)) return false;
        if (!digit && at == text) *unknown = UINT64_MAX; /* the bits that are left out in front are like it */
        *code = *code << width | (digit ? (uint64_t)(digit - DIGITS) : 0);
        *unknown = *unknown << width | (digit ? 0 : (UINT64_C(1) << width) - 1);
    }
    *unknown &= all;
    return *text && *code <= all;
}
