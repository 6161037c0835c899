/* get, measure and expect: each takes a reading of a field or a pin and prints it, and expect judges it too. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "support/quantity.h"
#include "tb/tools/scenario/measurement.h"
#include "tb/tools/scenario/transfer_text.h"

static const double ROUNDING = 1e-9; /* relative: 6.3 V typed and 6.3 V worked out from a code may differ by this */

typedef struct {
    const tv_field *field; /* or else: */
    tv_pin_measurement measurement;
    const char *range; /* as written; NULL where nothing is expected */
    double low, high;
} reading_step;

static bool parse_get(void *data, const tv_line *line)
{
    reading_step *step = data;
    step->field = tv_find_field(line->chip, line->words[0], true, line->error);
    /* A write may have to turn to the field's page first. */
    return step->field && tv_line_lasts(line, tv_longest_write_seconds(line->chip) +
                                                  tv_transfer_seconds(line->chip, 1, line->chip->bus.read_bytes));
}

static bool parse_measure(void *data, const tv_line *line)
{
    return tv_parse_measurement(&((reading_step *)data)->measurement, line, 2);
}

static bool parse_bound(const reading_step *step, const tv_line *line, const char *text, double *bound)
{
    if (!*text) return true;
    if (!step->field) return tv_parse_quantity(text, step->measurement.unit, bound, line->error);
    int value = 0;
    if (!tv_line_integer(line, step->field->name, text, 0, (1 << step->field->bits) - 1, &value)) return false;
    *bound = value;
    return true;
}

/* In 31.4..31.6kHz the low end borrows the unit of the high end. */
static const char *borrowed_unit(const char *low, int low_length, const char *high)
{
    if (low_length == 0 || !isdigit((unsigned char)low[low_length - 1])) return "";
    const char *unit = high + strlen(high);
    while (unit > high && !isdigit((unsigned char)unit[-1]) && unit[-1] != '.')
        unit--;
    return unit;
}

static bool parse_range(reading_step *step, const tv_line *line, const char *text)
{
    const char *dots = strstr(text, ".."), *high = dots ? dots + 2 : text, *low = text;
    if (dots) {
        const int length = (int)(dots - text);
        low =
            tv_line_keep(line, tv_format("%.*s%s", length, text, step->field ? "" : borrowed_unit(text, length, high)));
    }
    step->range = text;
    step->low = -INFINITY;
    step->high = INFINITY;
    if (!*low && !*high) return tv_fail(line->error, "a range needs at least one end, as in 5..7, 5.. or ..7");
    if (dots && *high == '.') return tv_fail(line->error, "'%s' is not a range: put two dots between its ends", text);
    if (!parse_bound(step, line, high, &step->high) || !parse_bound(step, line, low, &step->low)) return false;
    if (!dots && step->measurement.is_timing)
        return tv_fail(line->error, "a measured %s is never exact: give a range, LOW..HIGH", line->words[1]);
    return step->low <= step->high || tv_fail(line->error, "the range %s is empty: put the low end first", text);
}

/* A field and a pin may share a name, so the form of the line decides. */
static bool parse_expect(void *data, const tv_line *line)
{
    const char *name = line->words[0];
    const bool names_pin = tv_chip_input(line->chip, name) >= 0 || tv_chip_output(line->chip, name) >= 0;
    const bool names_field = tv_chip_read_field(line->chip, name) || tv_chip_write_field(line->chip, name);
    if (!tv_is_pin_quantity(line->words[1]) && (!names_pin || (names_field && line->count == 2))) {
        if (!parse_get(data, line) || !parse_range(data, line, line->words[1])) return false;
        return line->count == 2 || tv_line_misused(line, "'%s' is one word too many", line->words[2]);
    }
    const bool has_range = line->count > 2 && !strchr(line->words[2], '=');
    if (!tv_parse_measurement(&((reading_step *)data)->measurement, line, 2 + has_range)) return false;
    return has_range ? parse_range(data, line, line->words[2])
                     : tv_line_misused(line, "expect needs a range after '%s'", line->words[1]);
}

/* In a form that a scenario takes back: 31.4685 kHz. */
static void run_reading(const void *data, tv_bench *bench, tv_run *run)
{
    const reading_step *step = data;
    const char *name = step->field ? step->field->name : step->measurement.name;
    const double value = step->field ? tv_get(bench, name) : tv_take_measurement(&step->measurement, bench);
    const tv_quantity_text written = tv_write_quantity(value, step->field ? "" : step->measurement.unit);
    const char *text = isnan(value) ? "none (too few edges)" : written.text;
    if (!step->range) {
        tv_run_print(run, "%s = %s", name, text);
        return;
    }
    const double slack = ROUNDING * fabs(value);
    const bool held = value + slack >= step->low && value - slack <= step->high;
    tv_run_print(run, "%s = %s, expected %s: %s", name, text, step->range, held ? "pass" : "FAIL");
    if (!held) tv_run_fail(run, "%s is %s, expected %s", name, text, step->range);
}

TV_STEP(get, reading_step, parse_get, run_reading, 1, 1, "get FIELD")
TV_STEP(measure, reading_step, parse_measure, run_reading, 2, TV_ANY_NUMBER, "measure PIN frequency gate=2ms")
TV_STEP(expect, reading_step, parse_expect, run_reading, 2, TV_ANY_NUMBER,
        "expect FIELD 106..107, or expect PIN width 1us..1.4us")
