/* What steps share in reading their words. */
#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "support/quantity.h"
#include "tb/tools/scenario/internal.h"

void *tv_line_keep(const tv_line *line, void *memory)
{
    return tv_scenario_keep(line->scenario, memory);
}

bool tv_line_misused(const tv_line *line, const char *format, ...)
{
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return tv_fail(line->error, "%s; for example: %s", cause, line->type->usage);
}

bool tv_line_lasts(const tv_line *line, double seconds)
{
    line->scenario->most_seconds += seconds;
    return line->scenario->most_seconds <= TV_LONGEST_SCENARIO_S ||
           tv_fail(line->error, "a scenario may last at most %d s of simulated time", TV_LONGEST_SCENARIO_S);
}

bool tv_line_pin(const tv_line *line, const char *name, bool driven, tv_pin_place *place)
{
    if (!(driven ? tv_find_driven_pin : tv_find_pin)(line->chip, name, place, line->error)) return false;
    line->scenario->named_pins[(place->is_output ? line->chip->input_count : 0) + place->index] = true;
    return true;
}

bool tv_scenario_names_pin(const tv_scenario *scenario, const tv_pin *pin)
{
    const tv_chip *chip = scenario->chip;
    for (int i = 0; i < chip->input_count + chip->output_count; i++)
        if (pin == (i < chip->input_count ? &chip->inputs[i] : &chip->outputs[i - chip->input_count]))
            return scenario->named_pins[i];
    return false;
}

static bool take_option(const tv_line *line, const char *word, const tv_line_option *options)
{
    const char *equals = strchr(word, '=');
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    tv_hint hint = {.wrong = name};
    const tv_line_option *option = options;
    for (; option->name && strcasecmp(option->name, name) != 0; option++)
        tv_hint_offer(&hint, option->name);
    if (!option->name) {
        const char *guess = tv_hint_text(&hint);
        tv_fail(line->error, "there is no option '%s' here%s", name, guess);
        for (option = options; option->name && !*guess; option++)
            tv_fail(line->error, "%s%s%s%s", line->error->text, option == options ? "; the options are " : ", ",
                    option->name, option->is_flag ? "" : "=");
        return false;
    }
    if (*option->value) return tv_fail(line->error, "%s is given twice", option->name);
    if (option->is_flag && equals) return tv_fail(line->error, "%s takes no value", option->name);
    if (!option->is_flag && (!equals || !equals[1])) return tv_fail(line->error, "%s= needs a value", option->name);
    *option->value = equals ? equals + 1 : "";
    return true;
}

bool tv_line_options(const tv_line *line, int first, const tv_line_option *options)
{
    for (int i = first; i < line->count; i++)
        if (!take_option(line, line->words[i], options)) return false;
    return true;
}

bool tv_line_quantity(const tv_line *line, const char *what, const char *text, const char *unit, double low,
                      double high, double *value)
{
    if (!text) return true;
    if (!tv_parse_quantity(text, unit, value, line->error))
        return tv_fail(line->error, "%s: %s", what, line->error->text);
    return (*value >= low && *value <= high) ||
           tv_fail(line->error, "%s takes %g%s to %g%s, not %s", what, low, unit, high, unit, text);
}

bool tv_line_integer(const tv_line *line, const char *what, const char *text, int low, int high, int *value)
{
    int64_t number;
    if (!text) return true;
    if (!tv_parse_integer(text, &number, line->error)) return tv_fail(line->error, "%s: %s", what, line->error->text);
    if (number < low || number > high) return tv_fail(line->error, "%s takes %d to %d, not %s", what, low, high, text);
    *value = (int)number;
    return true;
}
