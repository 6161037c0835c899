/* The no-input detector, ticking at fsc. Sync drains the capacitor on sync_filter; a comparator finds the pulses that
 * were long enough, and SIG_DET follows whether 2 ms windows hold a likely number of them. */
#ifndef TVSIM_TB1328_NO_SIGNAL_H
#define TVSIM_TB1328_NO_SIGNAL_H

#include "model/tb1328/tb1328_pkg.h"

typedef struct tv_tb1328_no_signal no_signal;

enum { SUPPLY = 1650, LOWEST_THRESHOLD = 275, THRESHOLD_STEP = 125 }; /* codes of 2 mV: 3.3, 0.55 and 0.25 V */
enum { NO_SIGNAL_WINDOW_TICKS = 7159 /* 2 ms */, MOST_PULSES = 63 };

static inline void no_signal_end_window(no_signal *self, const int *fields)
{
    const bool likely = self->pulses >= 16 + 2 * fields[H_COUNT_MIN] && self->pulses <= 32 + 2 * fields[H_COUNT_MAX];
    const int32_t needed = 2 * fields[self->detected ? SIG_RESET_N : SIG_DET_N]; /* 0 acts as 1 */
    if (likely == self->detected || ++self->against >= needed) {
        self->detected = likely;
        self->against = 0;
    }
    self->ticks = self->pulses = 0;
}

/* Reads the three inputs of sync_filter on clock `at`. */
static inline void no_signal_tick(no_signal *self, const span *s, int at, bool sync)
{
    const int *fields = s->fields;
    const bool low = self->filter < LOWEST_THRESHOLD + THRESHOLD_STEP * fields[SIG_DET_LVL];
    if (++self->ticks == NO_SIGNAL_WINDOW_TICKS) no_signal_end_window(self, fields);
    self->pulses = tv_min(self->pulses + (low && !self->low), MOST_PULSES);
    self->low = low;
    if (fields[SIG_RESET]) self->pulses = self->against = self->detected = 0;

    /* What is left of a difference after a tick, in 256ths: 20, 15, 10 and 6 kohm with 100 pF. */
    static const int32_t left[] = {223, 213, 194, 161};
    const int32_t kept = s->inputs[TV_TB1328_SYNC_FILTER_CAPACITOR].at[at] ? left[self->resistor] : 0;
    const int32_t supplied = sync ? 0 : SUPPLY * (256 - kept) + 255; /* rounds up, so as to reach the supply */
    self->filter = (self->filter * kept + supplied) >> 8;
    if (s->inputs[TV_TB1328_SYNC_FILTER_FORCED].at[at]) self->filter = s->inputs[TV_TB1328_SYNC_FILTER_FORCE].at[at];
    self->resistor = fields[SIG_DET_IMPE];
}

static inline void tv_tb1328_no_signal_run(no_signal *self, const span *s, const tv_lane *sync)
{
    for (int at = s->from; at < s->to; at++) {
        if ((s->time + at - s->from) % FSC_CLOCKS == FSC_CLOCKS - 1) no_signal_tick(self, s, at, sync->at[at]);
        tv_lane_put(&s->outputs[TV_TB1328_SYNC_FILTER], at, self->filter);
    }
}
TV_HAS_KERNEL(tv_tb1328_no_signal_run);

#endif
