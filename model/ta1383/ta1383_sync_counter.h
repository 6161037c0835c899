/* The TA1383's H and V frequency counters, and its judgement of pin 6's sync. The time unit Z is 632 cycles of the APC
 * oscillator, so the readings shift when that loop is pulled. */
#ifndef TVSIM_TA1383_SYNC_COUNTER_H
#define TVSIM_TA1383_SYNC_COUNTER_H

#include "model/common/tv_frequency_counter.h"
#include "model/ta1383/ta1383_sync_separator.h"
#include "support/simd.h"

typedef struct tv_ta1383_counter counter;

static inline void counter_separate(counter *self, const sync_mode *mode, const separated *in, sync_wire *hsync,
                                    sync_wire *vsync, int ticks)
{
    enum { PULSE_PINS = 3 };
    static const int32_t dropped_ticks[] = {51, 9, 2, 2}; /* 1.75 us, 0.3 us and 70 ns */
    const int source = mode->fields[FREQ_DET_SW];
    const tv_lane *csync = source < 2 ? in->sliced : source == PULSE_PINS ? in->hd.lane : in->pins[PIN_6].lane;
    integrate(&self->glitch_filter, tv_even_rates(dropped_ticks[source]), csync, hsync, ticks);
    integrate(&self->v_separator, tv_even_rates(TV_TICKS_IN_NS(9000)), csync, vsync, ticks);
    if (source == PULSE_PINS) {
        tv_lane_xor(fresh(&vsync->room), in->vd.lane, 0, 0, ticks);
        wire_adopt(vsync, ticks);
    }
    /* Trips when pin 6 is in sync for over 4 % of the time, as two-level sync is. Deep enough to ride through V sync.
     */
    tv_integrator_run(&self->sync_width, (tv_integrator_rates){(1 << 17) - 1, 24, 24, 1}, in->pins[PIN_6].lane, NULL, 0,
                      ticks);
}

/* With no line syncs the gate waits for the next V sync, and counts that. */
static inline int32_t counted_lines(const counter *self)
{
    return self->counter.h_count > 1 ? self->counter.h_count : 0;
}

TV_SIMD static int32_t count_cycles(const tv_sample *cycles, int ticks)
{
    tv_sample sum = 0;
    for (int i = 0; i < ticks; i++)
        sum = (tv_sample)(sum + cycles[i]);
    return sum;
}

static inline void counter_run(counter *self, const tv_lane *hsync, const tv_lane *vsync, const tv_sample *cycles,
                               int ticks)
{
    const tv_counter_sizes sizes = {.v_bits = 7, .h_bits = 8, .gate_start = 10, .gate_units = 12, .unit_cycles = 632};
    tv_reader h = {hsync, 0}, v = {vsync, 0};
    for (int at = 0, steady; at < ticks; at += steady) {
        steady = tv_min(tv_reader_steady(&h, at, ticks), tv_reader_steady(&v, at, ticks));
        tv_frequency_counter_tick(&self->counter, sizes, cycles[at], hsync->at[at], vsync->at[at]);
        tv_frequency_counter_skip(&self->counter, sizes, count_cycles(cycles + at + 1, steady - 1));
    }
}

#endif
