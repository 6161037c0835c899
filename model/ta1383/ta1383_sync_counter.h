/* The TA1383's H and V frequency counters, and its judgement of pin 6's sync. The time unit Z is 632 cycles of the APC
 * oscillator, so the readings shift when that loop is pulled. */
#ifndef TVSIM_TA1383_SYNC_COUNTER_H
#define TVSIM_TA1383_SYNC_COUNTER_H

#include "model/common/tv_frequency_counter.h"
#include "model/ta1383/ta1383_sync_separator.h"

typedef struct tv_ta1383_counter ta1383_counter;

enum { COUNT_525I_SLOW, COUNT_525I_FAST, COUNT_PIN_6, COUNT_HD_VD }; /* the codes of FREQ_DET_SW */

/* By FREQ_DET_SW, the ticks of the longest pulse that is not counted: 1.75 us, 0.3 us and 70 ns. */
static const int32_t UNCOUNTED_TICKS[] = {51, 9, 2, 2};
enum { BROAD_PULSE_TICKS = TV_TICKS_IN_NS(9000) };

/* Trips when pin 6 is in sync for over 1/25 of the time, as two-level sync is. Deep enough to ride through V sync. */
static const tv_integrator_rates WIDE_SYNC = {.full = (1 << 17) - 1, .up = 24, .up_when_tripped = 24, .down = 1};

static const tv_counter_sizes COUNTER_SIZES = {
    .v_bits = 7, .h_bits = 8, .gate_start = 10, .gate_units = 12, .unit_cycles = 632};

static inline bool counted_vsync(const ta1383_counter *self, const sync_mode *mode, const separator_wires *syncs)
{
    return mode->fields[FREQ_DET_SW] == COUNT_HD_VD ? syncs->vd : self->v_separator.tripped;
}

/* The switch and the filters before the counters. tv_ta1383_count_run does the counting. */
static inline void counter_inputs_tick(ta1383_counter *self, const sync_mode *mode, const separator_wires *syncs)
{
    const int source = mode->fields[FREQ_DET_SW];
    const bool sync = source == COUNT_HD_VD ? syncs->hd : source == COUNT_PIN_6 ? syncs->pins[PIN_6] : syncs->sliced;
    tv_integrator_tick(&self->hsync, tv_even_rates(UNCOUNTED_TICKS[source]), sync);
    tv_integrator_tick(&self->v_separator, tv_even_rates(BROAD_PULSE_TICKS), sync);
    tv_integrator_tick(&self->wide_sync, WIDE_SYNC, syncs->pins[PIN_6]);
}

/* With no line syncs the gate waits for the next V sync, and counts that. */
static inline int32_t counted_lines(const ta1383_counter *self)
{
    return self->counts.h_count > 1 ? self->counts.h_count : 0;
}

#endif
