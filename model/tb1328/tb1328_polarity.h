/* Turns HD or VD of either polarity into high pulses. A pin is negative once it has been high for `limit` clocks, and
 * positive again after a shorter high pulse, or when it has been low for four times as long.
 *
 * The datasheet's HD-POL and VD-POL go by the high time. The TA1318 and TA1383 go by duty (their HD-DUTY rows), and so
 * does tv_pulse_polarity: 14 us high at 15.7 kHz must be negative here and positive there. */
#ifndef TVSIM_TB1328_POLARITY_H
#define TVSIM_TB1328_POLARITY_H

#include "model/tb1328/tb1328_pkg.h"

typedef struct tv_tb1328_polarity polarity;

/* How long a level must hold to be the one between pulses. */
static inline int32_t polarity_idle_clocks(int32_t limit, bool level)
{
    return level ? limit : 4 * limit;
}

static inline void polarity_tick(polarity *self, int32_t limit, bool level)
{
    if (level != self->level) {
        if (self->level && self->held < limit) self->negative = false;
        self->held = 0;
    } else {
        if (self->held == polarity_idle_clocks(limit, level)) self->negative = level;
        self->held = tv_min(self->held + 1, polarity_idle_clocks(limit, false));
    }
    self->level = level;
}

static inline void tv_tb1328_polarity_run(polarity *self, int32_t limit, const tv_lane *level, tv_lane *pulse, int from,
                                          int to)
{
    for (int at = from; at < to; at++) {
        tv_lane_put(pulse, at, (bool)level->at[at] != self->negative);
        polarity_tick(self, limit, level->at[at]);
    }
}
TV_HAS_KERNEL(tv_tb1328_polarity_run);

#endif
