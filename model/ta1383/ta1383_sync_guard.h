/* The TA1383's copy-guard detector: 31 sync pulses or more in a window of 17 lines. It slices at the V level, because
 * pseudo-syncs may stop short of the sync tip. */
#ifndef TVSIM_TA1383_SYNC_GUARD_H
#define TVSIM_TA1383_SYNC_GUARD_H

#include "model/ta1383/ta1383_sync_separator.h"

typedef struct tv_ta1383_guard guard_detector;

enum { GUARD_PULSES = 31 };

/* The window is the bit `window_bit` of `words`. */
static inline void guard_run(guard_detector *self, const tv_lane *sliced, const tv_lane *words, int window_bit,
                             int ticks)
{
    sync_wire pulses; /* without the burst, which a high V level lets through */
    integrate(&self->glitch_filter, tv_even_rates(GLITCH_TICKS), sliced, &pulses, ticks);
    tv_reader pulse_reader = {pulses.lane, 0}, word_reader = {words, 0};
    for (int at = 0; at < ticks;) {
        const bool pulse = pulses.lane->at[at], window = words->at[at] & window_bit;
        if (self->window && !window) self->guarded = self->pulses == GUARD_PULSES;
        self->pulses = window ? tv_min(self->pulses + (pulse && !self->pulse), GUARD_PULSES) : 0;
        self->pulse = pulse;
        self->window = window;
        at += tv_min(tv_reader_steady(&pulse_reader, at, ticks), tv_reader_steady(&word_reader, at, ticks));
    }
}

#endif
