#include <math.h>

#include "support/simd.h"
#include "tb/bench/instruments/instrument.h"

/* Integer sums, so that the reading does not depend on block size. */
typedef struct {
    int64_t count, sum, sum_of_squares;
    int min, max;
} totals;

typedef struct {
    tv_instrument instrument;
    totals totals;
    tv_level level;
} voltmeter;

TV_SIMD static void add(totals *to, const tv_sample *codes, int count)
{
    totals sums = *to;
    for (int i = 0; i < count; i++) {
        sums.sum += codes[i];
        sums.sum_of_squares += codes[i] * codes[i];
        sums.min = codes[i] < sums.min ? codes[i] : sums.min;
        sums.max = codes[i] > sums.max ? codes[i] : sums.max;
    }
    sums.count += count;
    *to = sums;
}

static void observe(tv_instrument *instrument, const tv_lane *lane, int64_t first, int clocks)
{
    (void)first;
    voltmeter *self = (voltmeter *)instrument;
    add(&self->totals, lane->at, clocks);
    const tv_pin *pin = instrument->pin;
    const double mean = (double)self->totals.sum / (double)self->totals.count;
    const double variance = (double)self->totals.sum_of_squares / (double)self->totals.count - mean * mean;
    self->level = (tv_level){.mean = pin->offset + mean * pin->per_lsb,
                             .min = tv_pin_value(pin, (tv_sample)self->totals.min),
                             .max = tv_pin_value(pin, (tv_sample)self->totals.max),
                             .rms = sqrt(fmax(variance, 0)) * pin->per_lsb};
}

static void spoil(tv_instrument *instrument)
{
    ((voltmeter *)instrument)->level = (tv_level){NAN, NAN, NAN, NAN};
}

static voltmeter *arm(tv_bench *bench, const char *pin)
{
    static const tv_instrument_type type = {sizeof(voltmeter), observe, spoil, NULL};
    voltmeter *self = tv_arm(bench, pin, &type);
    self->totals = (totals){.min = INT16_MAX, .max = INT16_MIN};
    spoil(&self->instrument);
    return self;
}

const tv_level *tv_arm_level(tv_bench *bench, const char *pin)
{
    return &arm(bench, pin)->level;
}

tv_level tv_measure_level(tv_bench *bench, const char *pin, double seconds)
{
    voltmeter *self = arm(bench, pin);
    tv_acquire_one(bench, &self->instrument, seconds);
    const tv_level level = self->level;
    tv_probe_remove(bench, &self->instrument.probe);
    return level;
}
