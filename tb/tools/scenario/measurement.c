#include "tb/tools/scenario/measurement.h"

#include <math.h>
#include <strings.h>

#include "tb/bench/instruments/instruments.h"

/* Without gate=, a level takes one slice, and a timing as many as it needs to see two whole periods. */
static const double SLICE = 1 * TV_MS, LONGEST_GATE = 1;
enum { MOST_SLICES = 100, EDGES_OF_TWO_PERIODS = 3 };

typedef enum { FREQUENCY, PERIOD, WIDTH, HIGH, LOW, DUTY, DELAY, LEVEL, MIN, MAX, VPP, RMS } quantity_kind;

static const struct tv_pin_quantity {
    const char *name;
    const char *unit; /* of a timing; NULL for a level, which is in the pin's unit */
    quantity_kind kind;
} quantities[] = {
    {"frequency", "Hz", FREQUENCY},
    {"period", "s", PERIOD},
    {"width", "s", WIDTH},
    {"high", "s", HIGH},
    {"low", "s", LOW},
    {"duty", "%", DUTY},
    {"delay", "s", DELAY},
    {"level", NULL, LEVEL},
    {"min", NULL, MIN},
    {"max", NULL, MAX},
    {"vpp", NULL, VPP},
    {"rms", NULL, RMS},
};

static const struct tv_pin_quantity *find_quantity(const char *word, tv_error *error)
{
    tv_hint hint = {.wrong = word};
    for (size_t i = 0; i < TV_COUNT(quantities); i++) {
        if (strcasecmp(word, quantities[i].name) == 0) return &quantities[i];
        tv_hint_offer(&hint, quantities[i].name);
    }
    tv_fail(error, "cannot measure '%s'%s", word, tv_hint_text(&hint));
    for (size_t i = 0; i < TV_COUNT(quantities); i++)
        tv_fail(error, "%s%s%s", error->text, i ? ", " : "; a pin has ", quantities[i].name);
    return NULL;
}

bool tv_is_pin_quantity(const char *word)
{
    tv_error unused;
    return find_quantity(word, &unused);
}

static const char *unit_of(const tv_pin *pin)
{
    return pin->kind == TV_PIN_VOLTS ? "V" : pin->kind == TV_PIN_AMPS ? "A" : "";
}

static bool parse_reference(tv_pin_measurement *measurement, const tv_line *line, const char *name)
{
    if (measurement->quantity->kind != DELAY) return !name || tv_fail(line->error, "from= is only for a delay");
    if (!name) return tv_fail(line->error, "a delay needs the pin that it counts from: add from=PIN");
    tv_pin_place place;
    if (!tv_line_pin(line, name, false, &place)) return false;
    measurement->reference = place.pin;
    return true;
}

static bool parse_threshold(tv_pin_measurement *measurement, const tv_line *line, const char *text)
{
    const tv_pin *pin = measurement->pin;
    if (pin->kind == TV_PIN_LOGIC && measurement->reference) pin = measurement->reference;
    if (!measurement->is_timing || pin->kind == TV_PIN_LOGIC)
        return !text || tv_fail(line->error, "threshold= is only for timing an analogue pin");
    if (!text) return tv_fail(line->error, "%s is analogue: add threshold= to say where its edges are", pin->name);
    const int half_range = 1 << (pin->bits - 1);
    return tv_line_quantity(line, "threshold", text, unit_of(pin), tv_pin_value(pin, (tv_sample)-half_range),
                            tv_pin_value(pin, (tv_sample)(half_range - 1)), &measurement->threshold);
}

bool tv_parse_measurement(tv_pin_measurement *measurement, const tv_line *line, int first_option)
{
    tv_pin_place place;
    if (!tv_line_pin(line, line->words[0], false, &place)) return false;
    const struct tv_pin_quantity *quantity = find_quantity(line->words[1], line->error);
    if (!quantity) return false;
    *measurement = (tv_pin_measurement){.quantity = quantity,
                                        .pin = place.pin,
                                        .name = tv_line_keep(line, tv_format("%s %s", place.pin->name, quantity->name)),
                                        .unit = quantity->unit ? quantity->unit : unit_of(place.pin),
                                        .is_timing = quantity->unit};
    const char *gate = NULL, *threshold = NULL, *from = NULL;
    const tv_line_option options[] = {
        {"gate", &gate, false}, {"threshold", &threshold, false}, {"from", &from, false}, {0}};
    return tv_line_options(line, first_option, options) && parse_reference(measurement, line, from) &&
           parse_threshold(measurement, line, threshold) &&
           tv_line_quantity(line, "gate", gate, "s", 50 * TV_NS, LONGEST_GATE, &measurement->gate) &&
           tv_line_lasts(line, gate                     ? measurement->gate
                               : measurement->is_timing ? MOST_SLICES * SLICE
                                                        : SLICE);
}

static double take_level(const tv_pin_measurement *measurement, tv_bench *bench)
{
    const tv_level level =
        tv_measure_level(bench, measurement->pin->name, measurement->gate > 0 ? measurement->gate : SLICE);
    switch (measurement->quantity->kind) {
    case MIN:
        return level.min;
    case MAX:
        return level.max;
    case VPP:
        return level.max - level.min;
    case RMS:
        return level.rms;
    default:
        return level.mean;
    }
}

/* A pulse is the shorter of a signal's two phases. */
static tv_slope leading_slope(const tv_edges *edges)
{
    const double high = tv_widths(edges, TV_RISING).mean, low = tv_widths(edges, TV_FALLING).mean;
    return isnan(high) || low < high ? TV_FALLING : TV_RISING;
}

static double read_timing(quantity_kind kind, const tv_edges *edges, const tv_edges *reference)
{
    const double high = tv_widths(edges, TV_RISING).mean, low = tv_widths(edges, TV_FALLING).mean;
    const tv_slope leading = leading_slope(edges);
    switch (kind) {
    case FREQUENCY:
        return 1 / tv_periods(edges, leading).mean;
    case PERIOD:
        return tv_periods(edges, leading).mean;
    case HIGH:
        return high;
    case LOW:
        return low;
    case DUTY:
        return 100 * high / (high + low);
    case DELAY:
        return -tv_offsets(edges, leading, reference, leading_slope(reference)).mean;
    default:
        return fmin(high, low);
    }
}

static const tv_edges *arm(const tv_pin_measurement *measurement, const tv_pin *pin, tv_bench *bench)
{
    return tv_arm_crossings(bench, pin->name, pin->kind == TV_PIN_LOGIC ? 0.5 : measurement->threshold);
}

static bool has_two_periods(const tv_edges *edges)
{
    return edges->count[TV_RISING] >= EDGES_OF_TWO_PERIODS && edges->count[TV_FALLING] >= EDGES_OF_TWO_PERIODS;
}

double tv_take_measurement(const tv_pin_measurement *measurement, tv_bench *bench)
{
    if (!measurement->is_timing) return take_level(measurement, bench);
    const tv_edges *edges = arm(measurement, measurement->pin, bench);
    const tv_edges *reference = measurement->reference ? arm(measurement, measurement->reference, bench) : edges;
    for (int slice = 0; measurement->gate == 0 && slice < MOST_SLICES; slice++) {
        if (has_two_periods(edges) && has_two_periods(reference)) break;
        tv_wait(bench, SLICE);
    }
    tv_acquire(bench, measurement->gate);
    const double value = read_timing(measurement->quantity->kind, edges, reference);
    tv_discard_instruments(bench);
    return value;
}
