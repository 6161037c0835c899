#include "tb/judges/runner/units.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "support/base.h"

static const struct {
    const char *spelling, *name, *base;
    double scale;
} plain_units[] = {{"%", "%", "ratio", 0.01}, {"ratio", "ratio", "ratio", 1}, {"dB", "dB", "dB", 1},
                   {"deg", "deg", "deg", 1},  {"°", "deg", "deg", 1},         {"H", "H", "H", 1},
                   {"IRE", "IRE", "IRE", 1},  {"bit", "bit", "bit", 1}};

static const char *const prefixed_units[] = {"s", "Hz", "V", "Vpp", "Vrms", "A"};

/* The micro sign, and the Greek letter in both cases. */
static const struct {
    const char *spelling, *name;
    double scale;
} prefixes[] = {{"", "", 1},           {"p", "p", 1e-12},     {"n", "n", 1e-9}, {"u", "u", 1e-6}, {"\u00b5", "u", 1e-6},
                {"\u03bc", "u", 1e-6}, {"\u039c", "u", 1e-6}, {"m", "m", 1e-3}, {"k", "k", 1e3}};

static bool set(tv_unit *unit, const char *prefix, const char *name, const char *base, double scale)
{
    snprintf(unit->name, sizeof unit->name, "%s%s", prefix, name);
    snprintf(unit->base, sizeof unit->base, "%s", base);
    unit->scale = scale;
    return true;
}

static bool parse_simple(const char *text, tv_unit *unit)
{
    for (size_t i = 0; i < TV_COUNT(plain_units); i++)
        if (strcasecmp(text, plain_units[i].spelling) == 0)
            return set(unit, "", plain_units[i].name, plain_units[i].base, plain_units[i].scale);
    if (strcasecmp(text, "MHz") == 0) return set(unit, "M", "Hz", "Hz", 1e6);
    for (size_t p = 0; p < TV_COUNT(prefixes); p++) {
        const size_t length = strlen(prefixes[p].spelling);
        if (strncasecmp(text, prefixes[p].spelling, length) != 0) continue;
        for (size_t i = 0; i < TV_COUNT(prefixed_units); i++)
            if (strcasecmp(text + length, prefixed_units[i]) == 0)
                return set(unit, prefixes[p].name, prefixed_units[i], prefixed_units[i], prefixes[p].scale);
    }
    return false;
}

bool tv_unit_parse(const char *text, tv_unit *unit)
{
    const char *slash = strchr(text, '/');
    if (!slash) return parse_simple(text, unit);
    char numerator[24];
    snprintf(numerator, sizeof numerator, "%.*s", (int)(slash - text), text);
    tv_unit above, below;
    if (!parse_simple(numerator, &above) || !parse_simple(slash + 1, &below)) return false;
    snprintf(unit->name, sizeof unit->name, "%.11s/%.11s", above.name, below.name);
    snprintf(unit->base, sizeof unit->base, "%.11s/%.11s", above.base, below.base);
    unit->scale = above.scale / below.scale;
    return true;
}
