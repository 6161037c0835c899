/* The TA1383's copy-guard detector: 31 sync pulses or more in a window of 17 lines. It slices at the V level, because
 * pseudo-syncs may stop short of the sync tip. */
#ifndef TVSIM_TA1383_SYNC_GUARD_H
#define TVSIM_TA1383_SYNC_GUARD_H

#include "model/ta1383/ta1383_sync_separator.h"

typedef struct tv_ta1383_guard ta1383_guard;

enum { GUARD_PULSES = 31 };

static inline void guard_count(ta1383_guard *self, bool pulse, bool window)
{
    if (self->window && !window) self->guarded = self->pulses == GUARD_PULSES;
    self->pulses = window ? tv_min(self->pulses + (pulse && !self->pulse), GUARD_PULSES) : 0;
    self->pulse = pulse;
    self->window = window;
}

/* The filter takes out the burst, which a high V level lets through. */
static inline void guard_tick(ta1383_guard *self, bool v_sliced, bool window)
{
    guard_count(self, self->glitch_filter.tripped, window);
    tv_integrator_tick(&self->glitch_filter, GLITCH_FILTER, v_sliced);
}

#endif
