/* The TA1318's H and V frequency counters. Their time unit Z is 240 cycles of the AFC's 503 kHz oscillator, so the
 * readings shift when the loop is pulled. */
#ifndef TVSIM_TA1318_COUNTERS_H
#define TVSIM_TA1318_COUNTERS_H

#include "model/common/tv_frequency_counter.h"
#include "model/common/tv_integrator.h"
#include "model/common/tv_line_oscillator.h"
#include "model/ta1318/ta1318_fields.h"

typedef struct tv_ta1318_counters counters;

/* The loop's oscillator stands for the 503 kHz one after its divider. To get the half cycles back, a line is cut into
 * sectors, and each sector adds so many parts of a half cycle: four times the divider's ratio. */
enum { SECTORS = 128, HALF_CYCLE_PARTS = 256 };
enum { COUNTER_TRIP_TICKS = TV_TICKS_IN_NS(9000) }; /* a longer pulse is V sync */

/* The time base is those half cycles, and a unit is Z. H is counted for 5 Z, from the sixth Z of the field. */
static const tv_counter_sizes COUNTER_SIZES = {
    .v_bits = 7, .h_bits = 7, .gate_start = 6, .gate_units = 5, .unit_cycles = 2 * 240};

typedef struct {
    bool separate; /* V comes from vd3_in, not out of composite sync */
    int32_t parts_a_sector;
} counter_settings;

static inline counter_settings counter_settings_for(const int *fields)
{
    static const int32_t parts[] = {128, 64, 60, 45}; /* the oscillator is divided by 32, 16, 15 or 11.25 */
    return (counter_settings){fields[FREQ_DET_SW] >= PAIR_3, parts[fields[H_FREQUENCY]]};
}

static inline bool counted_v(const counters *self, const counter_settings *settings, bool vsync3)
{
    return settings->separate ? vsync3 : self->separator.tripped;
}

static inline void counters_tick(counters *self, const counter_settings *settings, bool csync, bool vsync3,
                                 uint32_t line_phase)
{
    const uint32_t sector = line_phase / (TV_LINE_PHASE / SECTORS);
    if (sector != self->sector) self->parts += settings->parts_a_sector;
    const bool half_cycle = self->parts >= HALF_CYCLE_PARTS;
    self->parts %= HALF_CYCLE_PARTS;
    self->sector = sector;

    tv_frequency_counter_tick(&self->counter, COUNTER_SIZES, half_cycle, csync, counted_v(self, settings, vsync3));
    tv_integrator_tick(&self->separator, tv_even_rates(COUNTER_TRIP_TICKS), csync);
}

#endif
