#include "vectors/generator/options.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "support/quantity.h"
#include "vectors/generator/video.h"

typedef struct {
    char text[32];
} amount;

static amount amount_of(double value, const char *unit)
{
    static const char *const prefixes[] = {"n", "u", "m", "", "k", "M", "G"};
    size_t prefix = 3;
    if (value != 0 && *unit && strcmp(unit, "deg") != 0) {
        const size_t least = strcmp(unit, "Hz") == 0 ? 3 : 0, most = least ? TV_COUNT(prefixes) - 1 : 3;
        for (; fabs(value) < 0.9995 && prefix > least; prefix--)
            value *= 1e3;
        for (; fabs(value) >= 1e3 && prefix < most; prefix++)
            value /= 1e3;
    }
    amount result;
    snprintf(result.text, sizeof result.text, "%.10g%s%s", value, prefixes[prefix], unit);
    return result;
}

static bool check_range(const tv_option *option, double value, tv_error *error)
{
    if (value >= option->low && value <= option->high) return true;
    return tv_fail(error, "%s is %s, but must be from %s to %s", option->name, amount_of(value, option->unit).text,
                   amount_of(option->low, option->unit).text, amount_of(option->high, option->unit).text);
}

static bool check_color(const tv_option *option, const tv_color *color, tv_error *error)
{
    return check_range(option, color->r, error) && check_range(option, color->g, error) &&
           check_range(option, color->b, error);
}

bool tv_check_options(const tv_option *options, const void *values, tv_error *error)
{
    for (const tv_option *option = options; option->name; option++) {
        const void *field = (const char *)values + option->offset;
        double value = 0;
        if (option->kind == TV_OPTION_QUANTITY || option->kind == TV_OPTION_RATIO) value = *(const double *)field;
        if (option->kind == TV_OPTION_INTEGER || option->kind == TV_OPTION_CHOICE) value = *(const int *)field;
        if (option->kind == TV_OPTION_COLOR && !check_color(option, field, error)) return false;
        if (value != 0 && !check_range(option, value, error)) return false;
    }
    return true;
}

const tv_choice *tv_find_choice(const tv_choice *choices, const char *name, tv_hint *hint)
{
    for (const tv_choice *choice = choices; choice->name; choice++) {
        if (strcasecmp(name, choice->name) == 0) return choice;
        tv_hint_offer(hint, choice->name);
    }
    return NULL;
}

static bool parse_choice(const tv_choice *choices, const char *text, int *value, tv_error *error)
{
    tv_hint hint = {.wrong = text};
    const tv_choice *found = tv_find_choice(choices, text, &hint);
    if (found) {
        *value = found->value;
        return true;
    }
    tv_fail(error, "'%s' is not one of", text);
    for (const tv_choice *choice = choices; choice->name; choice++)
        tv_fail(error, "%s%s %s", error->text, choice == choices ? "" : ",", choice->name);
    return tv_fail(error, "%s%s", error->text, tv_hint_text(&hint));
}

static bool parse_ratio(const char *text, double *value, tv_error *error)
{
    tv_error other_form;
    if (tv_parse_quantity(text, "", value, &other_form)) return true;
    if (tv_parse_quantity(text, "%", value, &other_form)) {
        *value /= 100;
        return true;
    }
    if (!tv_parse_quantity(text, "dB", value, &other_form))
        return tv_fail(error, "'%s' is not a ratio such as 0.5, 50%% or -6dB", text);
    *value = (float)pow(10, *value / 20); /* rounded, because the last bit of pow differs between systems */
    return true;
}

static bool parse_color(const char *text, tv_color *color, tv_error *error)
{
    static const tv_choice names[] = {{"black", 0},   {"blue", 1},   {"green", 2}, {"cyan", 3}, {"red", 4},
                                      {"magenta", 5}, {"yellow", 6}, {"white", 7}, {0}};
    tv_hint hint = {.wrong = text};
    const tv_choice *named = tv_find_choice(names, text, &hint);
    if (named) {
        *color = (tv_color){(named->value & 4) != 0, (named->value & 2) != 0, (named->value & 1) != 0};
        return true;
    }
    char r[32], g[32], b[32], excess;
    if (sscanf(text, "%31[^,],%31[^,],%31[^,]%c", r, g, b, &excess) != 3)
        return tv_fail(error, "'%s' is not a colour such as red or 0.75,0.75,0%s", text, tv_hint_text(&hint));
    return parse_ratio(r, &color->r, error) && parse_ratio(g, &color->g, error) && parse_ratio(b, &color->b, error);
}

static bool parse_flag(const char *text, bool *flag, tv_error *error)
{
    static const tv_choice states[] = {{"on", 1}, {"off", 0}, {"1", 1}, {"0", 0}, {0}};
    int state = 1;
    if (text && !parse_choice(states, text, &state, error)) return false;
    *flag = state;
    return true;
}

static bool blame(const tv_option *option, tv_error *error)
{
    return tv_fail(error, "%s: %s", option->name, error->text);
}

static bool set_real(const tv_option *option, const char *text, double *field, tv_error *error)
{
    const bool parsed = option->kind == TV_OPTION_RATIO ? parse_ratio(text, field, error)
                                                        : tv_parse_quantity(text, option->unit, field, error);
    if (!parsed) return blame(option, error);
    if (*field == 0 && option->has_default) *field = TV_ZERO;
    return check_range(option, *field, error);
}

static bool set_whole(const tv_option *option, const char *text, void *field, tv_error *error)
{
    int64_t value = 0;
    if (!tv_parse_integer(text, &value, error)) return blame(option, error);
    if (!check_range(option, (double)value, error)) return false;
    if (option->kind == TV_OPTION_COUNT)
        *(int64_t *)field = value;
    else
        *(int *)field = (int)value;
    return true;
}

bool tv_set_option(const tv_option *option, const char *text, void *values, tv_error *error)
{
    void *field = (char *)values + option->offset;
    if (option->kind == TV_OPTION_FLAG) return parse_flag(text, field, error) || blame(option, error);
    if (!text || !*text) return tv_fail(error, "%s needs a value: write %s=VALUE", option->name, option->name);
    switch (option->kind) {
    case TV_OPTION_CHOICE:
        return parse_choice(option->choices, text, field, error) || blame(option, error);
    case TV_OPTION_COLOR:
        return parse_color(text, field, error) ? check_color(option, field, error) : blame(option, error);
    case TV_OPTION_INTEGER:
    case TV_OPTION_COUNT:
        return set_whole(option, text, field, error);
    default:
        return set_real(option, text, field, error);
    }
}
