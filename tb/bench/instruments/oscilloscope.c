#include <math.h>
#include <stdlib.h>

#include "tb/bench/instruments/instrument.h"

typedef struct {
    tv_instrument instrument;
    tv_trace trace;
    size_t capacity;
} oscilloscope;

static void observe(tv_instrument *instrument, const tv_lane *lane, int64_t first, int clocks)
{
    oscilloscope *self = (oscilloscope *)instrument;
    tv_trace *trace = &self->trace;
    if (trace->count == 0) trace->start = (double)first / instrument->clock_hz;
    trace->values = tv_grow(trace->values, trace->count + (size_t)clocks, &self->capacity, sizeof(float));
    const double offset = instrument->pin->offset, per_lsb = instrument->pin->per_lsb;
    float *values = trace->values + trace->count;
    for (int i = 0; i < clocks; i++)
        values[i] = (float)(offset + lane->at[i] * per_lsb);
    trace->count += (size_t)clocks;
}

static void spoil(tv_instrument *instrument)
{
    ((oscilloscope *)instrument)->trace.count = 0;
}

static void finish(tv_instrument *instrument)
{
    free(((oscilloscope *)instrument)->trace.values);
}

static oscilloscope *arm(tv_bench *bench, const char *pin)
{
    static const tv_instrument_type type = {sizeof(oscilloscope), observe, spoil, finish};
    oscilloscope *self = tv_arm(bench, pin, &type);
    self->trace.sample_hz = self->instrument.clock_hz;
    return self;
}

const tv_trace *tv_arm_trace(tv_bench *bench, const char *pin)
{
    return &arm(bench, pin)->trace;
}

static size_t index_at(const tv_trace *trace, double time)
{
    return (size_t)fmin(fmax(round((time - trace->start) * trace->sample_hz), 0), (double)trace->count);
}

tv_trace tv_trace_between(const tv_trace *trace, double from, double to)
{
    tv_trace view = {.sample_hz = trace->sample_hz};
    if (isnan(from) || isnan(to)) return view;
    const size_t first = index_at(trace, from), end = index_at(trace, to);
    if (end <= first) return view;
    return (tv_trace){trace->values + first, end - first, trace->start + (double)first / trace->sample_hz,
                      trace->sample_hz};
}

tv_level tv_trace_level(const tv_trace *trace)
{
    if (trace->count == 0) return (tv_level){NAN, NAN, NAN, NAN};
    tv_level level = {.min = INFINITY, .max = -INFINITY};
    for (size_t i = 0; i < trace->count; i++) {
        level.mean += trace->values[i];
        level.min = fmin(level.min, trace->values[i]);
        level.max = fmax(level.max, trace->values[i]);
    }
    level.mean /= (double)trace->count;
    for (size_t i = 0; i < trace->count; i++)
        level.rms += (trace->values[i] - level.mean) * (trace->values[i] - level.mean);
    level.rms = sqrt(level.rms / (double)trace->count);
    return level;
}

double tv_trace_crossing(const tv_trace *trace, double threshold, tv_slope slope)
{
    for (size_t i = 1; i < trace->count; i++) {
        const double before = trace->values[i - 1], now = trace->values[i];
        if ((now > threshold) != (before > threshold) && (now > before) == (slope == TV_RISING))
            return trace->start + ((double)i - (now - threshold) / (now - before)) / trace->sample_hz;
    }
    return NAN;
}

tv_sine_fit tv_measure_sine(tv_bench *bench, const char *pin, double hz, double seconds)
{
    oscilloscope *self = arm(bench, pin);
    tv_acquire_one(bench, &self->instrument, seconds);
    const tv_sine_fit fit = tv_fit_sine(&self->trace, hz);
    tv_probe_remove(bench, &self->instrument.probe);
    return fit;
}
