/* The counter and time-interval meter. */
#include <math.h>
#include <stdlib.h>

#include "tb/bench/instruments/instrument.h"

typedef struct {
    tv_instrument instrument;
    tv_edges edges;
    size_t capacity[2];
    double threshold_code;
    bool started;
    tv_sample before;
} counter;

static void observe(tv_instrument *instrument, const tv_lane *lane, int64_t first, int clocks)
{
    counter *self = (counter *)instrument;
    tv_edges *edges = &self->edges;
    const double threshold = self->threshold_code;
    if (!self->started) {
        self->started = true;
        self->before = lane->at[0];
        edges->start = (double)first / instrument->clock_hz;
    }
    const bool two_level = instrument->pin->kind == TV_PIN_LOGIC;
    for (int at = 0; at < clocks; at = two_level || lane->still ? tv_lane_run_end(lane, at, clocks) : at + 1) {
        const tv_sample before = self->before, now = lane->at[at];
        self->before = now;
        if ((now > threshold) == (before > threshold)) continue;
        const tv_slope slope = now > before ? TV_RISING : TV_FALLING;
        const double clock = (double)(first + at) - (now - threshold) / (now - before);
        edges->at[slope] = tv_grow(edges->at[slope], edges->count[slope], &self->capacity[slope], sizeof(double));
        edges->at[slope][edges->count[slope]++] = clock / instrument->clock_hz;
    }
    edges->end = (double)(first + clocks - 1) / instrument->clock_hz;
}

static void spoil(tv_instrument *instrument)
{
    tv_edges *edges = &((counter *)instrument)->edges;
    edges->count[TV_FALLING] = edges->count[TV_RISING] = 0;
}

static void finish(tv_instrument *instrument)
{
    free(((counter *)instrument)->edges.at[TV_FALLING]);
    free(((counter *)instrument)->edges.at[TV_RISING]);
}

static counter *arm(tv_bench *bench, const char *pin, double threshold)
{
    static const tv_instrument_type type = {sizeof(counter), observe, spoil, finish};
    counter *self = tv_arm(bench, pin, &type);
    self->threshold_code = (threshold - self->instrument.pin->offset) / self->instrument.pin->per_lsb;
    return self;
}

static counter *arm_two_level(tv_bench *bench, const char *pin)
{
    counter *self = arm(bench, pin, 0.5);
    if (self->instrument.pin->kind != TV_PIN_LOGIC) tv_bench_fail(bench, "%s is analogue and needs a threshold", pin);
    return self;
}

const tv_edges *tv_arm_crossings(tv_bench *bench, const char *pin, double threshold)
{
    return &arm(bench, pin, threshold)->edges;
}

const tv_edges *tv_arm_edges(tv_bench *bench, const char *pin)
{
    return &arm_two_level(bench, pin)->edges;
}

static const tv_spread NOTHING = {NAN, NAN, NAN, 0};

static void include(tv_spread *spread, double value)
{
    if (spread->count++ == 0) spread->mean = value;
    spread->mean += (value - spread->mean) / (double)spread->count;
    spread->min = fmin(spread->min, value);
    spread->max = fmax(spread->max, value);
}

tv_spread tv_periods(const tv_edges *edges, tv_slope slope)
{
    tv_spread spread = NOTHING;
    for (size_t i = 1; i < edges->count[slope]; i++)
        include(&spread, edges->at[slope][i] - edges->at[slope][i - 1]);
    return spread;
}

tv_spread tv_delays(const tv_edges *from, tv_slope from_slope, const tv_edges *to, tv_slope to_slope)
{
    const double *starts = from->at[from_slope], *stops = to->at[to_slope];
    tv_spread spread = NOTHING;
    size_t stop = 0;
    for (size_t i = 0; i < from->count[from_slope]; i++) {
        while (stop < to->count[to_slope] && stops[stop] < starts[i])
            stop++;
        if (stop == to->count[to_slope]) break;
        if (i + 1 == from->count[from_slope] || stops[stop] < starts[i + 1]) include(&spread, stops[stop] - starts[i]);
    }
    return spread;
}

tv_spread tv_widths(const tv_edges *edges, tv_slope leading)
{
    return tv_delays(edges, leading, edges, leading == TV_RISING ? TV_FALLING : TV_RISING);
}

tv_spread tv_offsets(const tv_edges *from, tv_slope from_slope, const tv_edges *to, tv_slope to_slope)
{
    const double *others = to->at[to_slope];
    tv_spread spread = NOTHING;
    size_t near = 0;
    for (size_t i = 0; i < from->count[from_slope] && to->count[to_slope]; i++) {
        const double time = from->at[from_slope][i];
        while (near + 1 < to->count[to_slope] && fabs(others[near + 1] - time) < fabs(others[near] - time))
            near++;
        const double offset = others[near] - time;
        if (fabs(offset) <= fmin(time - to->start, to->end - time)) include(&spread, offset);
    }
    return spread;
}

double tv_frequency(tv_bench *bench, const char *pin, double seconds)
{
    counter *self = arm_two_level(bench, pin);
    tv_acquire_one(bench, &self->instrument, seconds);
    const tv_slope slope = self->edges.count[TV_RISING] > self->edges.count[TV_FALLING] ? TV_RISING : TV_FALLING;
    const double period = tv_periods(&self->edges, slope).mean;
    tv_probe_remove(bench, &self->instrument.probe);
    return 1 / period;
}

double tv_pulse_width(tv_bench *bench, const char *pin, tv_slope leading, double seconds)
{
    counter *self = arm_two_level(bench, pin);
    tv_acquire_one(bench, &self->instrument, seconds);
    const double width = tv_widths(&self->edges, leading).mean;
    tv_probe_remove(bench, &self->instrument.probe);
    return width;
}
