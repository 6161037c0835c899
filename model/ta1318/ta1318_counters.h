/* The TA1318's H and V frequency counters. Their time unit Z is 240 cycles of the AFC's 503 kHz oscillator, so the
 * readings shift when the loop is pulled. */
#ifndef TVSIM_TA1318_COUNTERS_H
#define TVSIM_TA1318_COUNTERS_H

#include "model/common/tv_frequency_counter.h"
#include "model/common/tv_integrator.h"
#include "model/common/tv_line_oscillator.h"
#include "model/ta1318/ta1318_fields.h"

typedef struct tv_ta1318_counters counters;

enum { SECTORS = 128 /* of a line */, HALF_CYCLE_PARTS = 256, COUNTER_TRIP_TICKS = TV_TICKS_IN_NS(9000) };

/* The time base is the oscillator's half cycles. */
static const tv_counter_sizes COUNTER_SIZES = {7, 7, .gate_start = 6, .gate_units = 5, .unit_cycles = 2 * 240};

typedef struct {
    bool separate; /* V comes from vd3_in, not out of composite sync */
    int32_t parts_a_sector;
} counter_settings;

static inline counter_settings counter_settings_for(const int *fields)
{
    static const int32_t parts[] = {128, 64, 60, 45}; /* the oscillator is divided by 32, 16, 15 or 11.25 */
    return (counter_settings){fields[FREQ_DET_SW] >= 2, parts[fields[H_FREQUENCY]]};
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

/* How many half cycles have ended since the call before, which was less than a line ago. */
static inline int32_t half_cycles_until(counters *self, const counter_settings *settings, uint32_t line_phase)
{
    const uint32_t sector = line_phase / (TV_LINE_PHASE / SECTORS);
    const int32_t parts = self->parts + (int32_t)((sector - self->sector) % SECTORS) * settings->parts_a_sector;
    self->sector = sector;
    self->parts = parts % HALF_CYCLE_PARTS;
    return parts / HALF_CYCLE_PARTS;
}

/* `line_phase` is the one that the last of the ticks sees. */
static inline void counters_skip(counters *self, const counter_settings *settings, bool csync, uint32_t line_phase,
                                 int32_t ticks)
{
    tv_frequency_counter_skip(&self->counter, COUNTER_SIZES, half_cycles_until(self, settings, line_phase));
    tv_integrator_skip(&self->separator, tv_even_rates(COUNTER_TRIP_TICKS), csync, ticks);
}

static inline void counters_tick(counters *self, const counter_settings *settings, bool csync, bool vsync3,
                                 uint32_t line_phase)
{
    tv_frequency_counter_tick(&self->counter, COUNTER_SIZES, half_cycles_until(self, settings, line_phase), csync,
                              counted_v(self, settings, vsync3));
    tv_integrator_tick(&self->separator, tv_even_rates(COUNTER_TRIP_TICKS), csync);
}

#endif
