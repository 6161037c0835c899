/* The register of a sync output. It holds each level for at least `clocks`, so that neither noise nor a switch between
 * sources leaves a runt, and it does not delay an edge that comes later than that. */
#ifndef TVSIM_TB1328_PULSE_GUARD_H
#define TVSIM_TB1328_PULSE_GUARD_H

#include "model/tb1328/tb1328_pkg.h"

typedef struct tv_tb1328_pulse_guard pulse_guard;

static inline void pulse_guard_tick(pulse_guard *self, int32_t clocks, bool level)
{
    if (level != self->level && self->left == 0)
        *self = (pulse_guard){clocks - 1, level};
    else
        self->left = tv_max(self->left - 1, 0);
}

#endif
