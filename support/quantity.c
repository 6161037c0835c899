#include "support/quantity.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DIGITS = 60, MAX_EXPONENT = 9999 };

typedef struct {
    const char *unit, *kind, *example;
    bool prefixed;
} unit_form;

static const unit_form forms[] = {
    {"s", "a time", "60ms or 2.35us", true}, {"Hz", "a frequency", "60Hz or 31.5kHz", true},
    {"V", "a voltage", "0.7V or 5mV", true}, {"A", "a current", "2mA or 50uA", true},
    {"dB", "a ratio in dB", "-6dB", false},  {"deg", "an angle", "90deg", false},
    {"%", "a percentage", "75%", false},     {"", "a plain number", "2 or 0.67", false},
};

/* Sign and digits without the point, times a power of ten: a form that strtod reads alike in every locale. */
typedef struct {
    char digits[MAX_DIGITS + 2];
    int exponent;
} decimal;

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool same_letters(const char *a, const char *b)
{
    while (*a && lower(*a) == lower(*b))
        a++, b++;
    return !*a && !*b;
}

static const char *scan_exponent(const char *text, int *exponent)
{
    if (lower(*text) != 'e') return text;
    const char *at = text + 1 + (text[1] == '+' || text[1] == '-');
    if (!is_digit(*at)) return text;
    int size = 0;
    for (; is_digit(*at); at++)
        if (size < MAX_EXPONENT) size = size * 10 + (*at - '0');
    *exponent += text[1] == '-' ? -size : size;
    return at;
}

/* Returns what follows the number, or NULL if there is none. */
static const char *scan_decimal(const char *text, decimal *number)
{
    *number = (decimal){.digits = {*text == '-' ? '-' : '+'}};
    text += *text == '+' || *text == '-';
    int count = 0;
    for (bool fraction = false; is_digit(*text) || (*text == '.' && !fraction); text++) {
        if (*text == '.') {
            fraction = true;
            continue;
        }
        if (count == MAX_DIGITS) return NULL;
        number->digits[++count] = *text;
        number->exponent -= fraction;
    }
    return count ? scan_exponent(text, &number->exponent) : NULL;
}

static bool scan_unit(const char *text, const unit_form *form, int *exponent)
{
    static const struct {
        const char *prefix;
        int exponent;
    } prefixes[] = {{"p", -12}, {"n", -9}, {"u", -6}, {"\u00b5", -6}, {"\u03bc", -6}, {"m", -3}, {"k", 3}, {"g", 9}};

    if (same_letters(text, form->unit)) return true;
    for (size_t i = 0; form->prefixed && i < TV_COUNT(prefixes); i++) {
        const char *prefix = prefixes[i].prefix;
        const size_t length = strlen(prefix);
        const bool leads = length == 1 ? lower(*text) == *prefix : strncmp(text, prefix, length) == 0;
        if (!leads || !same_letters(text + length, form->unit)) continue;
        *exponent += *prefix == 'm' && strcmp(form->unit, "Hz") == 0 ? 6 : prefixes[i].exponent;
        return true;
    }
    return false;
}

bool tv_parse_quantity(const char *text, const char *unit, double *value, tv_error *error)
{
    const unit_form *form = forms;
    while (strcmp(form->unit, unit) != 0)
        if (++form == forms + TV_COUNT(forms)) return tv_fail(error, "there is no unit '%s'", unit);

    decimal number;
    const char *rest = scan_decimal(text, &number);
    if (rest && !*rest && *unit)
        return tv_fail(error, "'%s' has no unit: write %s such as %s", text, form->kind, form->example);
    if (!rest || !scan_unit(rest, form, &number.exponent))
        return tv_fail(error, "'%s' is not %s such as %s", text, form->kind, form->example);

    char plain[sizeof number.digits + 16];
    snprintf(plain, sizeof plain, "%se%d", number.digits, number.exponent);
    const double result = strtod(plain, NULL);
    if (!isfinite(result)) return tv_fail(error, "'%s' is too large", text);
    *value = result;
    return true;
}

bool tv_parse_integer(const char *text, int64_t *value, tv_error *error)
{
    const char *at = text + (*text == '+' || *text == '-');
    int base = 10;
    if (at[0] == '0' && (lower(at[1]) == 'x' || lower(at[1]) == 'b')) {
        base = lower(at[1]) == 'x' ? 16 : 2;
        at += 2;
    }
    int64_t size = 0;
    do {
        const int digit = is_digit(*at) ? *at - '0' : lower(*at) >= 'a' ? lower(*at) - 'a' + 10 : base;
        if (digit >= base) return tv_fail(error, "'%s' is not a whole number such as 12, 0x6c or 0b101", text);
        if (size > (INT64_MAX - digit) / base) return tv_fail(error, "'%s' is too large", text);
        size = size * base + digit;
    } while (*++at);
    *value = *text == '-' ? -size : size;
    return true;
}

tv_quantity_text tv_write_quantity(double value, const char *unit)
{
    static const char *const prefixes[] = {"n", "u", "m", "", "k", "M"};
    enum { PLAIN = 3 };
    const bool is_hz = strcmp(unit, "Hz") == 0, is_small = *unit && strchr("sVA", *unit) && !unit[1] && value != 0;
    int prefix = PLAIN;
    for (; is_small && prefix > 0 && fabs(value) < 1; prefix--)
        value *= 1e3;
    for (; is_hz && prefix + 1 < (int)TV_COUNT(prefixes) && value >= 1e3; prefix++)
        value /= 1e3;
    tv_quantity_text written;
    snprintf(written.text, sizeof written.text, "%.6g%s%s%s", value + 0.0, *unit ? " " : "", prefixes[prefix], unit);
    return written;
}
