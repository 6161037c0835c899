/* The TA1318's H and V frequency counters. Their time unit Z is 240 cycles of the AFC's 503 kHz oscillator, so the
 * readings shift when the loop is pulled. */
#ifndef TVSIM_TA1318_COUNTERS_H
#define TVSIM_TA1318_COUNTERS_H

#include "model/common/tv_frequency_counter.h"
#include "model/common/tv_integrator.h"
#include "model/ta1318/ta1318_fields.h"

typedef struct tv_ta1318_counters counters;

enum { UNIT_EIGHTHS = 240 * 8, COUNTER_TRIP_TICKS = TV_TICKS_IN_NS(9000) };

typedef struct {
    bool separate; /* V comes from vd3_in, not out of composite sync */
    int32_t eighths_a_half_line;
} counter_settings;

static inline counter_settings counter_settings_for(const int *fields)
{
    static const int32_t eighths[] = {128, 64, 60, 45}; /* the oscillator is divided by 32, 16, 15 or 11.25 */
    return (counter_settings){fields[FREQ_DET_SW] >= 2, eighths[fields[H_FREQUENCY]]};
}

static inline bool counted_v(const counters *self, const counter_settings *settings, bool vsync3)
{
    return settings->separate ? vsync3 : self->separator.tripped;
}

static inline int32_t counters_quiet(const counters *self, const counter_settings *settings, bool csync, bool vsync3)
{
    return tv_min(tv_integrator_quiet(&self->separator, tv_even_rates(COUNTER_TRIP_TICKS), csync),
                  tv_frequency_counter_quiet(&self->counter, csync, counted_v(self, settings, vsync3)));
}

static inline void counters_skip(counters *self, bool csync, int32_t ticks)
{
    tv_integrator_skip(&self->separator, tv_even_rates(COUNTER_TRIP_TICKS), csync, ticks);
}

static inline void counters_tick(counters *self, const counter_settings *settings, bool csync, bool vsync3,
                                 bool half_line)
{
    const tv_counter_sizes sizes = {.v_bits = 7, .h_bits = 7, .gate_start = 5, .gate_units = 5};
    if (half_line) self->eighths += settings->eighths_a_half_line;
    const bool unit = self->eighths >= UNIT_EIGHTHS;
    if (unit) self->eighths -= UNIT_EIGHTHS;
    tv_frequency_counter_tick(&self->counter, sizes, unit, csync, counted_v(self, settings, vsync3));
    counters_skip(self, csync, 1);
}

#endif
