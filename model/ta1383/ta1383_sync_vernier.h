/* Where in its tick the latest edge of the sync source fell. A tick lasts 35 ns, which is nearly three pixels of 1080i
 * or 720p, so the line loop and HD take this into account. */
#ifndef TVSIM_TA1383_SYNC_VERNIER_H
#define TVSIM_TA1383_SYNC_VERNIER_H

#include "model/ta1383/ta1383_sync_mode.h"

typedef struct tv_ta1383_vernier ta1383_vernier;

enum { TICKING_CLOCK = TV_CLOCKS_PER_TICK - 1 };

/* From 0, on the clock after a tick, to TICKING_CLOCK on the next tick. */
static inline int clock_in_tick(tv_ticks ticks, int at)
{
    return (at - ticks.first + TICKING_CLOCK) % TV_CLOCKS_PER_TICK;
}

static inline void vernier_clock(ta1383_vernier *self, int clock, bool source)
{
    if (source != self->source) self->clocks = clock;
    self->source = source;
}

#endif
